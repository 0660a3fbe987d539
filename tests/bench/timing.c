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
    double ms = 0;
    uint32_t passes = 0;
    for (; passes < MOST_TIMED_PASSES && ms < LEAST_TURN_MS; passes++)
        if (!draw_pass(drawing, part, &ms, error))
            return false;
    *total_ms += ms / passes;
    return true;
}

static bool take_turns(race *contest, league playing, stretch part, enf_error *error)
{
    bool done = take_turn((side){.theirs = &contest->opponents[playing]}, part,
                          &contest->llvmpipe_ms[playing], error);
    for (size_t index = 0; done && index < contest->runner_count; index++) {
        runner *ours = &contest->runners[index];
        if (race_league(ours) == playing)
            done = take_turn((side){.ours = ours}, part, &contest->enfilade_ms[index], error);
    }
    return done;
}

static bool take_turns_on_one_cpu(race *contest, stretch part, enf_error *error)
{
    cpu_list all;
    if (!machine_pin(&all, error))
        return false;
    const bool done = take_turns(contest, ON_ONE_CPU, part, error);
    machine_unpin(&all);
    return done;
}

static bool run_round(race *contest, bool on_many, bool on_one, enf_error *error)
{
    for (size_t first = 0; first < contest->views.count; first += TURN_VIEWS) {
        const stretch part = views_stretch(contest->views, first, TURN_VIEWS);
        if ((on_many && !take_turns(contest, ON_MANY_CPUS, part, error)) ||
            (on_one && !take_turns_on_one_cpu(contest, part, error)))
            return false;
    }
    return true;
}

bool race_time(race *contest, const uint32_t rounds[LEAGUES], enf_error *error)
{
    uint32_t played[LEAGUES] = {0};
    for (league each = 0; each < LEAGUES; each++) {
        opponent *theirs = &contest->opponents[each];
        if (!theirs->rival_count)
            continue;
        played[each] = rounds[each];
        if (!opponent_choose(theirs, contest->views, contest->runners, &contest->picture, error))
            return false;
    }
    for (uint32_t round = 0; round < played[ON_MANY_CPUS] || round < played[ON_ONE_CPU]; round++)
        if (!run_round(contest, round < played[ON_MANY_CPUS], round < played[ON_ONE_CPU], error))
            return false;
    const double views = (double)contest->views.count;
    for (league each = 0; each < LEAGUES; each++)
        contest->llvmpipe_ms[each] /= views * rounds[each];
    for (size_t index = 0; index < contest->runner_count; index++)
        contest->enfilade_ms[index] /= views * rounds[race_league(&contest->runners[index])];
    return true;
}
