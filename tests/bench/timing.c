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
    const opponent *theirs = &contest->opponents[playing];
    if (!theirs->best)
        return true;
    bool done = take_turn((side){.theirs = theirs}, part, &contest->llvmpipe_ms[playing], error);
    for (size_t index = 0; done && index < contest->runner_count; index++) {
        runner *ours = &contest->runners[index];
        if (race_league(ours) == playing)
            done = take_turn((side){.ours = ours}, part, &contest->enfilade_ms[index], error);
    }
    return done;
}

static bool run_round(race *contest, enf_error *error)
{
    bool done = true;
    for (size_t first = 0; done && first < contest->views.count; first += TURN_VIEWS) {
        const stretch part = views_stretch(contest->views, first, TURN_VIEWS);
        cpu_list all;
        if (!take_turns(contest, ON_MANY_CPUS, part, error) || !machine_pin(&all, error))
            return false;
        done = take_turns(contest, ON_ONE_CPU, part, error);
        machine_unpin(&all);
    }
    return done;
}

bool race_time(race *contest, uint32_t rounds, enf_error *error)
{
    for (opponent *theirs = contest->opponents; theirs < contest->opponents + LEAGUES; theirs++)
        if (theirs->rival_count &&
            !opponent_choose(theirs, contest->views, contest->runners, &contest->picture, error))
            return false;
    for (uint32_t round = 0; round < rounds; round++)
        if (!run_round(contest, error))
            return false;
    const double frames = (double)rounds * (double)contest->views.count;
    for (league each = 0; each < LEAGUES; each++)
        contest->llvmpipe_ms[each] /= frames;
    for (size_t index = 0; index < contest->runner_count; index++)
        contest->enfilade_ms[index] /= frames;
    return true;
}
