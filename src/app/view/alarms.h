/* What comes from outside the window: a signal, a file that changes, or the end of the display. */
#ifndef APP_VIEW_ALARMS_H
#define APP_VIEW_ALARMS_H

#include "enfilade.h"

/* False if they failed. */
typedef bool last_words(void *data);

/* From now on, SIGINT, SIGTERM and SIGHUP and news on `watch_descriptor`, which may be -1, wake the
 * main thread with an SDL_USEREVENT. If a library ends the process, `speak` is called first. There
 * is one set of alarms for the process; stop it whatever this returns. */
bool alarms_start(int watch_descriptor, last_words *speak, void *data, enf_error *error);

/* Wakes the main thread likewise, from any thread, between the start and the stop. */
void alarms_ring(void);

/* Has the last words spoken, and ends the process under its other threads: by the signal that has
 * come, or else with a status. */
_Noreturn void alarms_end_process(void);

/* Nothing wakes the main thread any more, but signals are still held back until the stop. */
void alarms_silence(void);
void alarms_stop(void);

/* The signal that has come, or 0. */
int alarms_signal(void);

#endif
