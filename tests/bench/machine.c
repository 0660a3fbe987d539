/* Pinning threads, and waiting for them to sleep. */
#include "tests/bench/machine.h"

#include <errno.h>
#include <string.h>
#include <time.h>

enum { NAP_NANOSECONDS = 2000000, MOST_NAPS = 500 };

#ifdef CPU_COUNT
bool machine_pin(cpu_list *before, enf_error *error)
{
    cpu_list one;
    CPU_ZERO(&one);
    if (sched_getaffinity(0, sizeof *before, before) == 0) {
        size_t last = CPU_SETSIZE - 1;
        while (!CPU_ISSET(last, before))
            last--;
        CPU_SET(last, &one);
        if (sched_setaffinity(0, sizeof one, &one) == 0)
            return true;
    }
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot keep to one CPU: %s", strerror(errno));
}

void machine_unpin(const cpu_list *before)
{
    sched_setaffinity(0, sizeof *before, before);
}
#else
bool machine_pin(cpu_list *before, enf_error *error)
{
    (void)error;
    *before = 0;
    return true;
}

void machine_unpin(const cpu_list *before)
{
    (void)before;
}
#endif

void machine_wait_until_idle(void)
{
    const clock_t idle_ticks = (clock_t)(CLOCKS_PER_SEC * (NAP_NANOSECONDS / 1e9) / 10);
    for (uint32_t nap = 0; nap < MOST_NAPS; nap++) {
        const clock_t before = clock();
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
        if (clock() - before < idle_ticks)
            return;
    }
}
