/* Enfilade and llvmpipe on the same model and the same cameras: their pictures and their times. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "app/walkthrough.h"
#include "tests/bench/painter.h"

typedef struct {
    const walkthrough *walk;
    model flat;
    mesa gl;
    enf_image image; /* Enfilade's */
} race;

typedef struct {
    double enfilade_ms, llvmpipe_ms; /* the means of a frame */
    tactic fastest;
    double mean_percent, worst_percent; /* of pixels that differ */
    size_t worst_frame;
    /* The highest mean of any tactic over its trial, to show that none gains by drawing less. It
     * is above the others where surfaces coincide, since a tactic draws in its own order. */
    double tactics_percent;
} race_result;

/* The settings must ask for unlit shading and a fixed background. Close it whatever this returns.
 */
bool race_open(race *contest, const walkthrough *walk, enf_error *error);
void race_close(race *contest);

/* Compares every view. If there is an output, it gets the pictures of the worst one. */
bool race_compare(race *contest, race_result *result, enf_error *error);

/* Finds llvmpipe's fastest tactic for this model, and times it against Enfilade. */
bool race_time(race *contest, race_result *result, enf_error *error);

void race_draw_llvmpipe(const race *contest, const painter *paint, size_t frame);

#endif
