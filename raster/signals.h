/* The signals that ask a program to end. The pool's threads never take one, so that a thread of the
 * program's own can hold them back until a file is whole. */
#ifndef RASTER_SIGNALS_H
#define RASTER_SIGNALS_H

#include <signal.h>

static inline sigset_t ending_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGHUP);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGQUIT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

#endif
