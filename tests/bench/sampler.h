/* A profiler that needs no privileges and no marks in the code. A timer interrupts each thread of
 * the process, running or asleep, and its stack is noted. There can be only one at a time. */
#ifndef BENCH_SAMPLER_H
#define BENCH_SAMPLER_H

#include "base/error.h"

enum { DEEPEST_STACK = 32 };

/* Innermost first, as addr2line takes them for the program's file. Those in shared libraries lie
 * beyond it. */
typedef struct {
    uintptr_t addresses[DEEPEST_STACK];
    uint32_t depth;
} stack;

/* It needs Linux and glibc 2.34. */
bool sampler_is_available(void);

/* Samples the threads that exist now. Stop it whatever this returns. */
bool sampler_start(enf_error *error);

/* Returns the number of stacks, which last until the next start. */
uint32_t sampler_stop(void);
stack sampler_stack(uint32_t index);

#endif
