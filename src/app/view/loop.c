/* The viewer's loop: read input, move, draw. It draws only when something has changed.
 * Otherwise it makes the portal images that may soon be needed, and then sleeps until the next
 * event, or until it is time to refine the picture or to bake an edit. */
#include "app/view/loop.h"

#include "app/measure.h"
#include "app/view/alarms.h"
#include "app/view/controls.h"
#include "app/view/document.h"
#include "app/view/editor.h"
#include "app/view/input.h"
#include "app/view/lighting.h"
#include "app/view/marks.h"
#include "app/view/motion.h"
#include "app/view/overlay.h"
#include "app/view/recorder.h"
#include "app/view/still.h"
#include "app/view/window.h"
#include "base/vector.h"

#include <signal.h>

/* Frames that come faster than a screen shows them would only heat the CPU. */
static const double SHORTEST_FRAME_MS = 1000.0 / 60;
/* After a stall the walker takes one ordinary step, and does not leap through the house. */
static const double LONGEST_STEP_MS = 200;
static const double DEFAULT_PREFETCH_SHARE = 0.25;
/* While nothing moves, input is read again after this much prefetching. */
static const double IDLE_SLICE_MS = 5;

/* Where the system cannot tell of a changed file, the files are looked at this often. */
enum { POLL_MS = 500 };

/* Until an event comes, or else until a time by clock_milliseconds(), which may be INFINITY. */
static void sleep_until(viewer *view, double wake_ms)
{
    const bool must_poll = view->document.watch.is_deaf;
    double wait_ms = greater(ceil(wake_ms - clock_milliseconds()), 0);
    if (must_poll)
        wait_ms = lesser(wait_ms, POLL_MS);
    SDL_Event event;
    if (SDL_WaitEventTimeout(&event, isinf(wait_ms) ? -1 : (int)wait_ms))
        input_handle(view, &event);
    else if (must_poll)
        document_check(view);
}

static void read_events(viewer *view)
{
    SDL_Event event;
    while (!view->quit && SDL_PollEvent(&event))
        input_handle(view, &event);
}

static void set_title(const viewer *view, window *shown)
{
    char title[MESSAGE_BYTES];
    SDL_snprintf(title, sizeof title, "Enfilade: %s%s", document_name(view),
                 document_has_edits(view) ? " (unsaved)" : "");
    SDL_SetWindowTitle(shown->handle, title);
}

static bool draw(viewer *view, window *shown, enf_error *error)
{
    set_title(view, shown);
    recorder_add(view);
    enf_image canvas;
    if (!window_begin_frame(shown, &canvas, error) || !still_draw(view, &canvas, error))
        return false;
    view->images_made = enf_renderer_cache(view->walk->renderer).made;
    /* A morph goes on though the camera stands still. */
    view->stale = enf_renderer_statistics(view->walk->renderer).portals_morphing > 0;
    if (view->editor.enabled)
        marks_draw(view, &canvas);
    overlay_draw(view, &canvas);
    const ras_rect whole = {0, 0, canvas.width, canvas.height};
    window_put(shown, whole);
    return window_send(shown, &whole, 1, error);
}

/* Waits out the rest of a frame, and returns how far the next one should step. */
static double pace(double start_ms)
{
    const double spent_ms = clock_milliseconds() - start_ms;
    if (spent_ms < SHORTEST_FRAME_MS)
        SDL_Delay((uint32_t)(SHORTEST_FRAME_MS - spent_ms));
    return lesser(clock_milliseconds() - start_ms, LONGEST_STEP_MS);
}

static bool prefetch(viewer *view, double budget_ms, enf_error *error)
{
    return view->prefetch_share == 0 ||
           enf_renderer_prefetch(view->walk->renderer, budget_ms / MILLISECONDS_PER_SECOND,
                                 &view->prefetching, error);
}

/* A frame lasts as long as drawing and prefetching take, or as long as the screen shows it. */
static bool prefetch_after_frame(viewer *view, double start_ms, enf_error *error)
{
    const double drawing_ms = clock_milliseconds() - start_ms, share = view->prefetch_share;
    return prefetch(view, share * greater(drawing_ms / (1 - share), SHORTEST_FRAME_MS), error);
}

/* At its end the statistics are drawn again, if the cache is no longer what they say. */
static bool prefetch_while_idle(viewer *view, enf_error *error)
{
    if (!prefetch(view, IDLE_SLICE_MS, error))
        return false;
    view->stale = !view->prefetching && view->statistics_shown &&
                  enf_renderer_cache(view->walk->renderer).made != view->images_made;
    return true;
}

static bool run_loop(viewer *view, window *shown, enf_error *error)
{
    double step_ms = SHORTEST_FRAME_MS;
    bool moving = true;
    while (!view->quit && !alarms_signal()) {
        const double start_ms = clock_milliseconds();
        if (moving || view->stale) {
            if (!draw(view, shown, error) || !prefetch_after_frame(view, start_ms, error))
                return false;
            step_ms = pace(start_ms);
        } else if (view->prefetching && !prefetch_while_idle(view, error)) {
            return false;
        }
        const double bake_ms = lighting_tend(view);
        const double refine_ms = moving ? INFINITY : still_check(view);
        if (!moving && !view->stale && !view->prefetching)
            sleep_until(view, lesser(bake_ms, refine_ms));
        read_events(view);
        moving =
            motion_advance(view, controls_take_movements(view), step_ms / MILLISECONDS_PER_SECOND);
    }
    return true;
}

static void start(viewer *view)
{
    const settings *asked = view->walk->asked;
    const optional_number share = asked->prefetch_share;
    view->frame = asked->frame;
    view->size = asked->size;
    view->help_shown = view->statistics_shown = true;
    view->prefetch_share = share.given ? share.number : DEFAULT_PREFETCH_SHARE;
    view->motion.mode = asked->ghost ? ENF_WALK_GHOST
                        : asked->fly ? ENF_WALK_FLYING
                                     : ENF_WALK_ON_FOOT;
    view->editor = (editor_state){.enabled = asked->editing, .selected = ENF_NO_NODE};
    view->lighting.is_enabled = asked->baking;
    view->still.is_enabled = asked->refining;
    document_follow(view);
    document_check(view);
    motion_restart(view);
    if (asked->record)
        recorder_start(view, asked->record);
}

/* However the viewer ends. False if the recording is not where it was asked for. */
static bool keep_work(viewer *view)
{
    if (!view->is_settled)
        document_rescue(view);
    view->is_settled = true;
    return recorder_finish(view);
}

static void keep_work_at_exit(void *view)
{
    keep_work(view);
}

static bool show(viewer *view, enf_error *error)
{
    if (view->lighting.is_enabled)
        walkthrough_report(view->walk);
    else
        walkthrough_report_for_drawing(view->walk);
    window shown;
    bool done = window_open(&shown, "Enfilade", view->size, error) &&
                alarms_start(view->document.watch.descriptor, keep_work_at_exit, view, error) &&
                run_loop(view, &shown, error);
    alarms_silence();
    if (!keep_work(view) && done)
        done = FAIL(error, ENF_ERROR_FILE, "the recording was not saved as asked");
    window_close(&shown);
    /* Last, since on a busy machine threads of a low priority are slow to end. */
    lighting_stop(view);
    alarms_stop();
    return done;
}

bool viewer_run(const settings *asked, enf_error *error)
{
    walkthrough walk;
    viewer view = {.walk = &walk};
    document_open(&view.document, asked);
    bool done = walkthrough_plan(&walk, asked, error) && display_connect(error) &&
                walkthrough_load(&walk, error);
    if (done) {
        start(&view);
        done = show(&view, error);
    }
    display_disconnect();
    /* Now that nothing can be lost, the signal has its usual effect, which the shell looks for. */
    if (alarms_signal())
        raise(alarms_signal());
    enf_path_free(view.recorder.path);
    editor_forget_scene(&view);
    still_forget_scene(&view);
    motion_free(&view);
    document_close(&view.document);
    walkthrough_close(&walk);
    return done;
}
