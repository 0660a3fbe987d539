/* Giving the side whose turn it is the CPUs that it should have, and no others. */
#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include "base/error.h"

#include <sched.h>

#ifdef CPU_COUNT
typedef cpu_set_t cpu_list;
#else
typedef int cpu_list;
#endif

/* Keeps the calling thread, and those that it starts, on the last of the CPUs that it may use.
 * `before` gets them all. Where the system cannot pin a thread, nothing happens. */
bool machine_pin(cpu_list *before, enf_error *error);
void machine_unpin(const cpu_list *before);

/* Workers may spin for a while after a frame. Naps until the whole process sleeps through one. */
void machine_wait_until_idle(void);

#endif
