/* The library's baker works on threads of its own. Here it is only polled, between frames. */
#include "app/view/lighting.h"

#include "app/baking.h"
#include "app/heap.h"
#include "app/measure.h"
#include "app/view/alarms.h"
#include "app/view/bake_budget.h"
#include "app/words.h"
#include "base/vector.h"

/* Each edit that the baker sees makes it start afresh, so it sees only the last of a burst. */
static const double EDITS_SETTLE_MS = 300;
static const double EXPOSURE_STEP_STOPS = 0.25;

/* Nothing is baked that would not be shown. */
static bool is_wanted(const viewer *view)
{
    const enf_shading shading = view->frame.shading;
    return view->lighting.is_enabled && shading != ENF_SHADING_UNLIT && shading != ENF_SHADING_LIT;
}

static void wake(void *unused)
{
    (void)unused;
    alarms_ring();
}

void lighting_stop(viewer *view)
{
    lighting_state *lighting = &view->lighting;
    enf_baker_free(lighting->baker);
    lighting->baker = NULL;
    lighting->is_planned = false;
    view->stale |= lighting->status.is_busy;
    lighting->status = (enf_baker_status){0};
}

/* A baker that is at work on another quality gives way. */
static void make_plan(viewer *view)
{
    lighting_state *lighting = &view->lighting;
    const walkthrough *walk = view->walk;
    enf_bake_options plan = baking_options(walk->asked, walk->scene);
    const enf_quality wanted = plan.quality;
    plan.wake = wake;
    if (!lighting->is_at_any_cost)
        plan.quality =
            affordable_quality(walk->scene, &plan, enf_renderer_describe(walk->renderer).threads);
    if (plan.quality != lighting->plan.quality)
        lighting_stop(view);
    if (plan.quality != wanted && !lighting->is_held_back)
        viewer_announce(view, "baking %s light would take long here; F4 bakes it anyway",
                        word_for(QUALITY_WORDS, (int)plan.quality + 1));
    lighting->is_held_back = plan.quality != wanted;
    lighting->plan = plan;
    lighting->is_planned = true;
}

static bool poll_baker(viewer *view, enf_baker_status *status, enf_error *error)
{
    lighting_state *lighting = &view->lighting;
    if (!lighting->baker) {
        lighting->baker = enf_baker_create(view->walk->scene, &lighting->plan, error);
        if (!lighting->baker)
            return false;
    }
    enf_baker_set_viewer(lighting->baker, view->camera.position);
    return enf_baker_poll(lighting->baker, status, error);
}

static void take_light(viewer *view)
{
    enf_baker_status now;
    enf_error error;
    if (!poll_baker(view, &now, &error)) {
        lighting_stop(view);
        view->lighting.is_enabled = false;
        viewer_announce(view, "baking is off: %s", error.message);
        return;
    }
    const enf_baker_status before = view->lighting.status;
    view->lighting.status = now;
    if (before.is_busy && !now.is_busy)
        heap_release();
    view->document.has_new_light |= now.changed;
    view->stale |= now.changed || now.is_busy != before.is_busy ||
                   now.cells_left != before.cells_left || now.quality != before.quality;
}

void lighting_start(viewer *view)
{
    const settings *asked = view->walk->asked;
    view->lighting.is_enabled = asked->baking;
    view->lighting.is_at_any_cost = (asked->baking && asked->baking_given) ||
                                    asked->quality != ENF_QUALITY_NONE ||
                                    asked->frame.shading == ENF_SHADING_BAKED;
}

double lighting_tend(viewer *view)
{
    lighting_state *lighting = &view->lighting;
    if (!is_wanted(view)) {
        lighting_stop(view);
        return INFINITY;
    }
    const double now_ms = clock_milliseconds();
    const uint64_t state = enf_scene_state(view->walk->scene);
    if (state != lighting->scene_state) {
        lighting->settled_at_ms = now_ms + EDITS_SETTLE_MS;
        lighting->is_planned = false;
    }
    lighting->scene_state = state;
    if (now_ms < lighting->settled_at_ms)
        return lighting->settled_at_ms;
    if (!lighting->is_planned)
        make_plan(view);
    /* Taking light takes this thread's time, of which a reduced picture shows that there is none.
     */
    if (lighting->plan.quality != ENF_QUALITY_NONE && view->picture.scale == 1)
        take_light(view);
    return INFINITY;
}

void lighting_toggle(viewer *view)
{
    lighting_state *lighting = &view->lighting;
    const bool has_given_up = lighting->is_held_back && !lighting->status.is_busy;
    lighting->is_enabled = lighting->is_at_any_cost = !is_wanted(view) || has_given_up;
    lighting->is_planned = false;
    if (lighting->is_enabled && !is_wanted(view))
        view->frame.shading = ENF_SHADING_BAKED;
    viewer_notify(view, "baking %s", word_for(ON_OFF_WORDS, lighting->is_enabled));
}

static bool expose(viewer *view)
{
    enf_error error;
    const bool exposed = baking_expose(view->walk->scene, view->lighting.exposure, &error);
    if (!exposed)
        viewer_notify(view, "%s", error.message);
    return exposed;
}

void lighting_follow_scene(viewer *view)
{
    expose(view);
}

/* To the next whole step, so that the number shown gives the same picture as --exposure. */
static void step_exposure(viewer *view, double steps)
{
    const enf_scene *scene = view->walk->scene;
    if (baking_shading(&view->frame, scene) != ENF_SHADING_BAKED) {
        viewer_notify(view, "exposure is for baked light alone");
        return;
    }
    const double from = round(enf_scene_describe_bake(scene).exposure / EXPOSURE_STEP_STOPS);
    view->lighting.exposure =
        (optional_exposure){.given = true,
                            .is_automatic = view->input.is_shifted,
                            .stops = clamped((from + steps) * EXPOSURE_STEP_STOPS,
                                             -ENF_MAX_EXPOSURE, ENF_MAX_EXPOSURE)};
    if (!expose(view))
        return;
    view->document.has_new_light = true;
    const enf_bake_info light = enf_scene_describe_bake(scene);
    viewer_notify(view, "exposure %s", baking_exposure_text(&light).text);
}

void lighting_darken(viewer *view)
{
    step_exposure(view, -1);
}

void lighting_brighten(viewer *view)
{
    step_exposure(view, 1);
}

void lighting_describe_progress(const viewer *view, panel *table)
{
    const enf_baker_status *status = &view->lighting.status;
    if (status->is_busy)
        panel_add(table, "", "baking %s light: %u room%s to go",
                  word_for(QUALITY_WORDS, (int)status->quality), status->cells_left,
                  status->cells_left == 1 ? "" : "s");
}
