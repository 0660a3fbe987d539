/* POSIX timers that signal one thread each, and glibc's backtrace() in the handler. */
#include "tests/bench/sampler.h"

#include <stdlib.h>

#if defined(__linux__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
#include "base/array.h"

#include <dirent.h>
#include <errno.h>
#include <execinfo.h>
#include <link.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

enum {
    PERIOD_NANOSECONDS = 997000, /* no multiple of the kernel's tick */
    MOST_SAMPLES = 1 << 15,
    HANDLER_FRAMES = 2, /* the handler, and the kernel's way back from it */
};

typedef struct {
    void *frames[HANDLER_FRAMES + DEEPEST_STACK];
    atomic_int depth;
} sample;

/* A signal handler can reach nothing else. */
static sample samples[MOST_SAMPLES];
static atomic_uint sample_count;
static ARRAY(timer_t) timers;

static void take_sample(int signal_number)
{
    (void)signal_number;
    const int saved_errno = errno;
    const uint32_t index = atomic_fetch_add(&sample_count, 1);
    if (index < MOST_SAMPLES) {
        sample *taken = &samples[index];
        atomic_store(&taken->depth, backtrace(taken->frames, COUNT_OF(taken->frames)));
    }
    errno = saved_errno;
}

static bool start_timer(pid_t thread)
{
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGPROF};
    event._sigev_un._tid = thread;
    const struct timespec period = {.tv_nsec = PERIOD_NANOSECONDS};
    if (!ARRAY_RESERVE(&timers, (uint64_t)timers.count + 1) ||
        timer_create(CLOCK_MONOTONIC, &event, &timers.items[timers.count]) != 0)
        return false;
    return !timer_settime(timers.items[timers.count++], 0, &(struct itimerspec){period, period},
                          NULL);
}

static bool start_timers(void)
{
    DIR *threads = opendir("/proc/self/task");
    if (!threads)
        return false;
    bool started = true;
    for (const struct dirent *entry; started && (entry = readdir(threads));)
        started = entry->d_name[0] == '.' || start_timer((pid_t)strtol(entry->d_name, NULL, 10));
    closedir(threads);
    return started;
}

bool sampler_is_available(void)
{
    return true;
}

bool sampler_start(enf_error *error)
{
    /* The first backtrace loads the unwinder, which a signal handler must not do. */
    backtrace(samples[0].frames, 1);
    memset(samples, 0, sizeof samples);
    atomic_store(&sample_count, 0);
    const struct sigaction action = {.sa_handler = take_sample, .sa_flags = SA_RESTART};
    return (sigaction(SIGPROF, &action, NULL) == 0 && start_timers()) ||
           FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot sample the threads: %s", strerror(errno));
}

uint32_t sampler_stop(void)
{
    while (timers.count)
        timer_delete(timers.items[--timers.count]);
    const uint32_t count = atomic_load(&sample_count);
    return count < MOST_SAMPLES ? count : MOST_SAMPLES;
}

/* The program is the first object that is listed. */
static int note_load_address(struct dl_phdr_info *object, size_t size, void *address)
{
    (void)size;
    *(uintptr_t *)address = object->dlpi_addr;
    return 1;
}

stack sampler_stack(uint32_t index)
{
    uintptr_t loaded_at = 0;
    dl_iterate_phdr(note_load_address, &loaded_at);
    const sample *taken = &samples[index];
    stack found = {0};
    /* All but the innermost are places to return to, which lie just past the call. */
    for (int frame = HANDLER_FRAMES; frame < atomic_load(&taken->depth); frame++)
        found.addresses[found.depth++] =
            (uintptr_t)taken->frames[frame] - loaded_at - (frame > HANDLER_FRAMES);
    return found;
}
#else
bool sampler_is_available(void)
{
    return false;
}

bool sampler_start(enf_error *error)
{
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "sampling needs Linux and glibc 2.34");
}

uint32_t sampler_stop(void)
{
    return 0;
}

stack sampler_stack(uint32_t index)
{
    (void)index;
    return (stack){0};
}
#endif
