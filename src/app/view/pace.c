/* Frames are due at even times. One that is late is made up for by the next few, so that a path
 * keeps its pace; those that came faster than asked would only heat the CPU. */
#include "app/view/pace.h"

#include "app/measure.h"
#include "app/view/marks.h"
#include "app/view/overlay.h"
#include "app/view/report.h"
#include "app/view/still.h"
#include "base/vector.h"

/* After a stall the walker takes one ordinary step, and does not leap through the house. */
static const double LONGEST_STEP_MS = 200;
static const double MOST_ARREARS_MS = 100;
static const double DEFAULT_PREFETCH_SHARE = 0.25;
/* While nothing moves, input is read again after this much prefetching. */
static const double IDLE_SLICE_MS = 5;

void pace_start(viewer *view)
{
    const settings *asked = view->walk->asked;
    const optional_number share = asked->prefetch_share;
    view->pace =
        (pace_state){.governor = governor_for(asked->frame_rate),
                     .prefetch_share = share.given ? share.number : DEFAULT_PREFETCH_SHARE};
    view->pace.step_ms = view->pace.governor.period_ms;
}

static bool prefetch(viewer *view, double budget_ms, enf_error *error)
{
    pace_state *pace = &view->pace;
    pace->prefetching = pace->prefetch_share > 0 && uses_portal_images(&view->frame);
    return !pace->prefetching || budget_ms <= 0 ||
           enf_renderer_prefetch(view->walk->renderer, budget_ms / MILLISECONDS_PER_SECOND,
                                 &pace->prefetching, error);
}

/* At its end the statistics are written again, for they tell of the cache. */
bool pace_idle(viewer *view, enf_error *error)
{
    if (!view->pace.prefetching)
        return true;
    if (!prefetch(view, IDLE_SLICE_MS, error))
        return false;
    view->stale = !view->pace.prefetching;
    return true;
}

static bool update_window(viewer *view, bool *has_drawn, enf_error *error)
{
    screen *shown = view->screen;
    if (!screen_begin(shown, error) || !still_draw(view, shown, error))
        return false;
    *has_drawn = shown->is_new;
    view->stale = still_is_morphing(view);
    screen_begin_overlays(shown);
    if (view->editor.enabled)
        marks_draw(view, shown);
    overlay_draw(view, shown);
    return screen_present(shown, error);
}

static void wait_until_due(pace_state *pace, double start_ms)
{
    const double now_ms = clock_milliseconds(), period_ms = pace->governor.period_ms;
    const bool follows_on = start_ms - pace->ended_ms < period_ms;
    pace->due_ms =
        greater((follows_on ? pace->due_ms : start_ms) + period_ms, now_ms - MOST_ARREARS_MS);
    if (now_ms < pace->due_ms)
        SDL_Delay((uint32_t)(pace->due_ms - now_ms));
    const double end_ms = clock_milliseconds();
    pace->step_ms = lesser(end_ms - (follows_on ? pace->ended_ms : start_ms), LONGEST_STEP_MS);
    pace->ended_ms = end_ms;
}

bool pace_frame(viewer *view, bool moving, enf_error *error)
{
    pace_state *pace = &view->pace;
    const double start_ms = clock_milliseconds();
    bool has_drawn;
    if (!update_window(view, &has_drawn, error))
        return false;
    const double spent_ms = clock_milliseconds() - start_ms;
    const double drawing_ms = has_drawn ? view->picture.drawing_ms : 0;
    const frame_times times = {drawing_ms, spent_ms - drawing_ms};
    const bool is_in_motion = has_drawn && !view->still.is_at_rest;
    if (is_in_motion && view->walk->asked->adapting && !viewer_is_inspecting(view))
        governor_take(&pace->governor, times);
    /* Working ahead gets only time that the frame has to spare, once any arrears are made up. */
    const double arrears_ms = greater(pace->ended_ms - pace->due_ms, 0);
    const double ahead_ms = lesser(governor_spare_ms(&pace->governor, spent_ms + arrears_ms),
                                   pace->prefetch_share * pace->governor.period_ms);
    if (has_drawn && !prefetch(view, ahead_ms, error))
        return false;
    if (moving || is_in_motion || view->stale)
        wait_until_due(pace, start_ms);
    else
        pace->step_ms = pace->governor.period_ms;
    return !moving || report_add(view, times, error);
}
