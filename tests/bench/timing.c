/* Timing the two renderers fairly on a machine whose speed drifts. */
#include "tests/bench/race.h"

#include "app/measure.h"
#include "tests/bench/difference.h"

#include <time.h>

enum {
    TRIAL_FRAMES = 16, /* spread over the path, to choose a tactic */
    TRIAL_PASSES = 3,
    TURN_FRAMES = 32, /* that one side draws before the other has its turn */
    LEAST_TIMED_FRAMES = 256,
    MOST_ROUNDS = 16,
    NAP_NANOSECONDS = 2000000,
    MOST_NAPS = 500,
};

static const tactic TACTICS[] = {
    {"per mesh", .merged = false},
    {"per mesh, overlapped", .merged = false, .overlapped = true},
    {"merged", .merged = true},
    {"merged, overlapped", .merged = true, .overlapped = true},
};

enum { TACTIC_COUNT = COUNT_OF(TACTICS) };

typedef struct {
    double milliseconds, differing_percent;
} trial;

static size_t at_most(size_t count, size_t limit)
{
    return count < limit ? count : limit;
}

/* Workers may spin for a while after a frame. Naps until the whole process sleeps through one. */
static void wait_until_idle(void)
{
    const clock_t idle_ticks = (clock_t)(CLOCKS_PER_SEC * (NAP_NANOSECONDS / 1e9) / 10);
    for (uint32_t nap = 0; nap < MOST_NAPS; nap++) {
        const clock_t before = clock();
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
        if (clock() - before < idle_ticks)
            return;
    }
}

/* The least time of a few tries, so that the first one warms up. */
static double trial_milliseconds(const race *contest, const painter *paint, size_t frame)
{
    double least = INFINITY;
    for (uint32_t pass = 0; pass < TRIAL_PASSES; pass++) {
        const double start = clock_milliseconds();
        race_draw_llvmpipe(contest, paint, frame);
        least = lesser(least, clock_milliseconds() - start);
    }
    return least;
}

/* All tactics draw one view before any draws the next, so that drift favours none. */
static bool run_trials(const race *contest, const painter *painters, trial *trials,
                       enf_error *error)
{
    const size_t length = walkthrough_length(contest->walk);
    const size_t samples = at_most(length, TRIAL_FRAMES);
    for (size_t sample = 0; sample < samples; sample++) {
        const size_t frame = contest->walk->frames.first + sample * length / samples;
        if (!walkthrough_draw(contest->walk, frame, &contest->image, error))
            return false;
        for (size_t index = 0; index < TACTIC_COUNT; index++) {
            trials[index].milliseconds += trial_milliseconds(contest, &painters[index], frame);
            trials[index].differing_percent +=
                difference_percent(&contest->image, &contest->gl.image) / (double)samples;
        }
    }
    return true;
}

/* Each side draws the same frames while the other sleeps. Adds their times to the totals. */
static bool take_turns(const race *contest, const painter *paint, frame_range frames,
                       race_result *totals, enf_error *error)
{
    wait_until_idle();
    const double llvmpipe_start = clock_milliseconds();
    for (size_t frame = frames.first; frame < frames.end; frame++)
        race_draw_llvmpipe(contest, paint, frame);
    totals->llvmpipe_ms += clock_milliseconds() - llvmpipe_start;

    wait_until_idle();
    const double enfilade_start = clock_milliseconds();
    for (size_t frame = frames.first; frame < frames.end; frame++)
        if (!walkthrough_draw(contest->walk, frame, &contest->image, error))
            return false;
    totals->enfilade_ms += clock_milliseconds() - enfilade_start;
    return mesa_check(error);
}

static bool run_round(const race *contest, const painter *paint, race_result *totals,
                      enf_error *error)
{
    const frame_range all = contest->walk->frames;
    for (size_t first = all.first; first < all.end; first += TURN_FRAMES) {
        const frame_range turn = {first, at_most(first + TURN_FRAMES, all.end)};
        if (!take_turns(contest, paint, turn, totals, error))
            return false;
    }
    return true;
}

static bool run_rounds(const race *contest, const painter *paint, race_result *result,
                       enf_error *error)
{
    /* llvmpipe compiles a shader for each state when it first meets it, so all frames warm up. */
    race_result warm_up = {0}, totals = {0};
    if (!run_round(contest, paint, &warm_up, error))
        return false;
    const size_t length = walkthrough_length(contest->walk);
    const size_t rounds = at_most((LEAST_TIMED_FRAMES + length - 1) / length, MOST_ROUNDS);
    for (size_t round = 0; round < rounds; round++)
        if (!run_round(contest, paint, &totals, error))
            return false;
    result->enfilade_ms = totals.enfilade_ms / (double)(rounds * length);
    result->llvmpipe_ms = totals.llvmpipe_ms / (double)(rounds * length);
    return true;
}

static bool time_fastest(const race *contest, const painter *painters, race_result *result,
                         enf_error *error)
{
    trial trials[TACTIC_COUNT] = {0};
    if (!run_trials(contest, painters, trials, error))
        return false;
    size_t fastest = 0;
    for (size_t index = 0; index < TACTIC_COUNT; index++) {
        if (trials[index].milliseconds < trials[fastest].milliseconds)
            fastest = index;
        result->tactics_percent = greater(result->tactics_percent, trials[index].differing_percent);
    }
    result->fastest = TACTICS[fastest];
    return run_rounds(contest, &painters[fastest], result, error);
}

bool race_time(race *contest, race_result *result, enf_error *error)
{
    painter painters[TACTIC_COUNT] = {0};
    bool done = true;
    for (size_t index = 0; done && index < TACTIC_COUNT; index++)
        done =
            painter_create(&painters[index], &contest->gl, &contest->flat, TACTICS[index], error);
    done = done && time_fastest(contest, painters, result, error);
    for (size_t index = 0; index < TACTIC_COUNT; index++)
        painter_free(&painters[index]);
    return done;
}
