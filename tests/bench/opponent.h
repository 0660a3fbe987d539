/* llvmpipe at its best for one count of threads: the fastest of its settings and its tactics. */
#ifndef BENCH_OPPONENT_H
#define BENCH_OPPONENT_H

#include "tests/bench/rival.h"
#include "tests/bench/runner.h"

enum { MOST_RIVALS = 2 };

/* A zeroed one may be closed. */
typedef struct {
    rival rivals[MOST_RIVALS];
    uint32_t rival_count;

    const rival *best;
    tactic fastest;
    /* Of pixels that differ: the highest mean of any tactic over its trial, to show that none gains
     * by drawing less. It is high where surfaces coincide, since a tactic draws in its own order.
     */
    double tactics_percent;
} opponent;

/* `threads` is 0 for all CPUs. With 1 it keeps to one CPU, where it tries both no worker and one.
 * An opponent may not be moved once it is open. Close it whatever this returns. */
bool opponent_open(opponent *theirs, const rival_scene *scene, uint32_t threads, enf_error *error);
void opponent_close(opponent *theirs);

/* Tries every tactic on every rival, and compares their pictures with the referee's. `picture` is
 * for scratch. */
bool opponent_choose(opponent *theirs, view_list views, runner *referee, const enf_image *picture,
                     enf_error *error);

const char *tactic_name(tactic chosen);

#endif
