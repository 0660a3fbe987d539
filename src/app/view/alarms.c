/* SDL sleeps on the display alone, so a thread sleeps on the rest and wakes it. */
#include "app/view/alarms.h"

#include "app/console.h"
#include "base/array.h"

#include <SDL.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* One save is a burst of events. It is over when the folder has been quiet for a moment. */
enum { QUIET_MS = 50, MOST_WAITS_FOR_QUIET = 10, EVENT_BYTES = 4096 };

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
static const char WAKE_BYTE = 'w', STOP_BYTE = 'q';

/* Handlers of signals and of exit() take no data. */
static struct {
    int bell[2]; /* a pipe to the thread */
    int watch_descriptor;
    pthread_t thread;
    bool is_running;
    atomic_int signal_number;
    pthread_mutex_t lock; /* over the two below */
    last_words *speak;
    void *data;
} alarms = {.bell = {-1, -1}, .lock = PTHREAD_MUTEX_INITIALIZER};

void alarms_ring(void)
{
    (void)!write(alarms.bell[1], &WAKE_BYTE, 1);
}

static void on_signal(int number)
{
    const int cause = errno;
    alarms.signal_number = number;
    alarms_ring();
    errno = cause;
}

/* Xlib calls exit() when the server goes away or the window is destroyed, and gives status 1. */
static void on_exit_call(void)
{
    pthread_mutex_lock(&alarms.lock);
    if (alarms.speak) {
        console_note("the display is lost");
        alarms.speak(alarms.data);
        _exit(EXIT_ERROR);
    }
    pthread_mutex_unlock(&alarms.lock);
}

static void wait_for_quiet(struct pollfd *files)
{
    char events[EVENT_BYTES];
    for (int waits = 0; waits < MOST_WAITS_FOR_QUIET; waits++) {
        while (read(files->fd, events, sizeof events) > 0)
            continue;
        SDL_Delay(QUIET_MS);
        if (poll(files, 1, 0) == 0)
            return;
    }
}

static void *keep_watch(void *unused)
{
    struct pollfd sources[] = {{.fd = alarms.bell[0], .events = POLLIN},
                               {.fd = alarms.watch_descriptor, .events = POLLIN}};
    for (;;) {
        if (poll(sources, COUNT_OF(sources), -1) < 0) {
            if (errno == EINTR)
                continue;
            return unused;
        }
        char byte;
        if (sources[0].revents && read(alarms.bell[0], &byte, 1) == 1 && byte == STOP_BYTE)
            return unused;
        if (sources[1].revents)
            wait_for_quiet(&sources[1]);
        SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
    }
}

/* A signal that is ignored, as under nohup, stays so. */
static void handle_signals(void (*handler)(int))
{
    for (size_t index = 0; index < COUNT_OF(SIGNALS); index++) {
        struct sigaction before;
        if (sigaction(SIGNALS[index], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(SIGNALS[index],
                      &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
    }
}

static void set_last_words(last_words *speak, void *data)
{
    pthread_mutex_lock(&alarms.lock);
    alarms.speak = speak;
    alarms.data = data;
    pthread_mutex_unlock(&alarms.lock);
}

bool alarms_start(int watch_descriptor, last_words *speak, void *data, enf_error *error)
{
    alarms.watch_descriptor = watch_descriptor;
    const int cause = pipe(alarms.bell) != 0 || fcntl(alarms.bell[1], F_SETFL, O_NONBLOCK) != 0
                          ? errno
                          : pthread_create(&alarms.thread, NULL, keep_watch, NULL);
    if (cause)
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot wait for signals: %s", strerror(cause));
    alarms.is_running = true;
    handle_signals(on_signal);
    set_last_words(speak, data);
    /* Once for each thread that talks to the display. When a session ends both may find it gone,
     * and the second must wait for the first instead of ending the process under it. */
    for (int thread = 0; thread < 2; thread++)
        if (atexit(on_exit_call) != 0)
            return fail_memory(error);
    return true;
}

_Noreturn void alarms_end_process(void)
{
    pthread_mutex_lock(&alarms.lock);
    const bool has_spoken = alarms.speak(alarms.data);
    handle_signals(SIG_DFL);
    if (alarms.signal_number)
        raise(alarms.signal_number);
    _exit(has_spoken ? EXIT_DONE : EXIT_ERROR);
}

void alarms_silence(void)
{
    if (alarms.is_running && write(alarms.bell[1], &STOP_BYTE, 1) == 1)
        pthread_join(alarms.thread, NULL);
    alarms.is_running = false;
}

void alarms_stop(void)
{
    alarms_silence();
    set_last_words(NULL, NULL);
    handle_signals(SIG_DFL);
    for (size_t end = 0; end < COUNT_OF(alarms.bell); end++)
        if (alarms.bell[end] >= 0)
            close(alarms.bell[end]);
}

int alarms_signal(void)
{
    return alarms.signal_number;
}
