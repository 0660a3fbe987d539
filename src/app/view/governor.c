/* The governor climbs a ladder of steps. It goes down at once, as far as seems needed, and up only
 * after a run of frames with room to spare. A step up that fails doubles the run for the next. */
#include "app/view/governor.h"

#include "app/measure.h"
#include "base/array.h"
#include "base/sort.h"
#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

/* `cost` is a guess, against the first step. For pixels it is the most that can be saved, so that a
 * step up between scales never fails under a steady load. The last row is the floor. */
static const struct {
    coarseness choice;
    double cost;
} STEPS[] = {
    {{1, 1}, 1},       {{2, 1}, 0.9},   {{4, 1}, 0.8},      {{4, 0.84}, 0.565}, {{4, 0.71}, 0.403},
    {{4, 0.6}, 0.288}, {{4, 0.5}, 0.2}, {{4, 0.42}, 0.141}, {{4, 0.35}, 0.098},
};
enum { LAST_FULL_STEP = 2, LAST_STEP = COUNT_OF(STEPS) - 1 };
enum { LEAST_PATIENCE = 20, MOST_PATIENCE = 640, TRIAL_FRAMES = 60 };

/* The rest of a frame's time is for input, and for frames that differ. */
static const double USABLE_SHARE = 0.9;
/* A step is chosen for this load, so that a little more does not undo the choice. */
static const double EASY_LOAD = 0.85;
/* A display too slow for the rate would drive the picture to the floor, and gain next to nothing.
 * So drawing may always take this share of the time that presenting takes. */
static const double LEAST_SHARE_OF_PRESENTING = 1.0 / 3;

governor governor_for(double frames_per_second)
{
    return (governor){.period_ms = MILLISECONDS_PER_SECOND / frames_per_second,
                      .step = LAST_FULL_STEP,
                      .finest_step = LAST_FULL_STEP,
                      .patience = LEAST_PATIENCE};
}

static void go_to(governor *pace, uint32_t step)
{
    pace->is_on_trial = step < pace->step;
    pace->step = step;
    pace->frames = pace->easy_frames = 0;
    memset(pace->loads, 0, sizeof pace->loads);
}

void governor_allow_images(governor *pace, bool allowed)
{
    const uint32_t finest = allowed ? 0 : LAST_FULL_STEP;
    if (finest != pace->finest_step && pace->step <= LAST_FULL_STEP) {
        go_to(pace, finest);
        pace->is_on_trial = false;
    }
    pace->finest_step = finest;
}

double governor_spare_ms(const governor *pace, double spent_ms)
{
    return USABLE_SHARE * pace->period_ms - spent_ms;
}

/* A frame or two that were held up by something else count for nothing. */
static double median_load(const governor *pace)
{
    double loads[GOVERNOR_SAMPLES];
    memcpy(loads, pace->loads, sizeof loads);
    qsort(loads, GOVERNOR_SAMPLES, sizeof *loads, compare_doubles);
    return loads[GOVERNOR_SAMPLES / 2];
}

/* The finest that would be easy, going by a load at the present one; or else the floor. */
static uint32_t step_for(const governor *pace, double load)
{
    uint32_t step = pace->finest_step;
    while (step < LAST_STEP && load * STEPS[step].cost > EASY_LOAD * STEPS[pace->step].cost)
        step++;
    return step;
}

static void go_down(governor *pace, double load)
{
    if (pace->is_on_trial && pace->patience < MOST_PATIENCE)
        pace->patience *= 2;
    /* What images save is a mere guess, so all of them are tried before any pixel goes. */
    const uint32_t step = step_for(pace, load);
    const bool tries_images = pace->step < LAST_FULL_STEP && step > LAST_FULL_STEP;
    go_to(pace, tries_images ? LAST_FULL_STEP : step);
}

static void consider_going_up(governor *pace, double load)
{
    if (pace->is_on_trial && pace->frames >= TRIAL_FRAMES) {
        pace->is_on_trial = false;
        pace->patience = LEAST_PATIENCE;
    }
    if (step_for(pace, load) >= pace->step) {
        pace->easy_frames = 0;
        return;
    }
    pace->hardest_load = pace->easy_frames++ ? greater(pace->hardest_load, load) : load;
    if (pace->easy_frames >= pace->patience)
        go_to(pace, step_for(pace, pace->hardest_load));
}

void governor_take(governor *pace, frame_times times)
{
    const double allowed_ms = greater(governor_spare_ms(pace, times.presenting_ms),
                                      LEAST_SHARE_OF_PRESENTING * times.presenting_ms);
    pace->loads[pace->frames++ % GOVERNOR_SAMPLES] = times.drawing_ms / allowed_ms;
    const double load = median_load(pace);
    if (load > 1)
        go_down(pace, load);
    else if (pace->frames >= GOVERNOR_SAMPLES)
        consider_going_up(pace, load);
}

coarseness governor_choice(const governor *pace)
{
    return STEPS[pace->step].choice;
}
