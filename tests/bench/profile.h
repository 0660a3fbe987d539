/* Where the time of a frame goes, and how little it could be. */
#ifndef BENCH_PROFILE_H
#define BENCH_PROFILE_H

#include "app/walkthrough.h"
#include "tests/bench/views.h"

typedef struct {
    double frame_ms; /* the mean, while nothing is sampled */
    double fill_ms;  /* to set every pixel to one colour, on the same threads */
    uint32_t stacks; /* in the sampler */
} profile;

/* Every thread of the process is sampled, so no other renderer may exist. */
bool profile_take(profile *result, const walkthrough *walk, const settings *variant,
                  view_list views, enf_error *error);

#endif
