/* One variant of Enfilade: a renderer and a picture of its own, on a scene that it shares. */
#ifndef BENCH_RUNNER_H
#define BENCH_RUNNER_H

#include "app/walkthrough.h"
#include "tests/bench/views.h"

typedef struct {
    settings asked;
    walkthrough walk; /* borrows all but its renderer */
    enf_image image;
    size_t next_frame; /* of its walk */
} runner;

/* A runner may not be moved once it is open. Close it whatever this returns. */
bool runner_open(runner *ours, const walkthrough *shared, const settings *asked, enf_error *error);
void runner_close(runner *ours);

/* Draws a frame with the pixels that a whole walk gives it, and adds its time to `ms` unless that
 * is NULL. Where those pixels depend on the frames before, it steps through them first, untimed. */
bool runner_draw(runner *ours, size_t frame, double *ms, enf_error *error);

/* Likewise, for each view of a stretch. */
bool runner_draw_stretch(runner *ours, stretch part, double *ms, enf_error *error);

#endif
