/* Timing all sides fairly on a machine whose speed drifts. They take short turns at the same views,
 * each while the others sleep. Every turn begins by drawing its views once, untimed. That compiles
 * llvmpipe's shaders, and leaves each side's caches as it fills them itself, whoever went before.
 */
#include "tests/bench/race.h"

#include "tests/bench/machine.h"

enum { TURN_VIEWS = 8, MOST_TIMED_PASSES = 8 };

/* A fast side draws its views again until it has had this long, so that a hiccup weighs little. */
static const double LEAST_TURN_MS = 60;

/* One of the two is NULL. */
typedef struct {
    runner *ours;
    const opponent *theirs;
} side;

static bool draw_pass(side drawing, stretch part, double *ms, enf_error *error)
{
    const opponent *theirs = drawing.theirs;
    return theirs ? rival_draw(theirs->best, theirs->fastest, part, ms, NULL, error)
                  : runner_draw_stretch(drawing.ours, part, ms, error);
}

/* Adds the mean time of a pass to `total_ms`. */
static bool take_turn(side drawing, stretch part, double *total_ms, enf_error *error)
{
    machine_wait_until_idle();
    if (!draw_pass(drawing, part, NULL, error))
        return false;
    part.is_walked = true;
    double ms = 0;
    uint32_t passes = 0;
    for (; passes < MOST_TIMED_PASSES && ms < LEAST_TURN_MS; passes++)
        if (!draw_pass(drawing, part, &ms, error))
            return false;
    *total_ms += ms / passes;
    return true;
}

static bool run_round(heat *both, enf_error *error)
{
    for (size_t first = 0; first < both->views.count; first += TURN_VIEWS) {
        const stretch part = views_stretch(both->views, first, TURN_VIEWS);
        if (!take_turn((side){.theirs = &both->theirs}, part, &both->llvmpipe_ms, error))
            return false;
        for (size_t index = 0; index < both->runner_count; index++)
            if (!take_turn((side){.ours = &both->runners[index]}, part, &both->enfilade_ms[index],
                           error))
                return false;
    }
    return true;
}

static bool run_rounds(heat *both, uint32_t rounds, enf_error *error)
{
    const bool is_pinned = both->theirs.best->threads.pinned;
    cpu_list all;
    if (is_pinned && !machine_pin(&all, error))
        return false;
    bool done = true;
    for (uint32_t round = 0; done && round < rounds; round++)
        done = run_round(both, error);
    if (is_pinned)
        machine_unpin(&all);
    return done;
}

static bool run_heat(heat *both, uint32_t rounds, const enf_image *picture, enf_error *error)
{
    if (!both->runner_count)
        return true;
    if (!opponent_choose(&both->theirs, both->views, both->runners, picture, error))
        return false;
    if (!run_rounds(both, rounds, error))
        return false;
    const double frames = (double)both->views.count * rounds;
    both->llvmpipe_ms /= frames;
    for (size_t index = 0; index < both->runner_count; index++)
        both->enfilade_ms[index] /= frames;
    return true;
}

bool race_time(race *contest, uint32_t rounds, enf_error *error)
{
    return run_heat(&contest->heats[MAIN_HEAT], rounds, &contest->picture, error) &&
           run_heat(&contest->heats[SIDE_HEAT], 1, &contest->picture, error);
}
