/* The viewer's loop: read input, move, draw. It draws only when something has changed.
 * Otherwise it makes the portal images that may soon be needed, and then sleeps until the next
 * event, or until it is time to refine the picture or to bake an edit. */
#include "app/view/loop.h"

#include "app/measure.h"
#include "app/view/alarms.h"
#include "app/view/controls.h"
#include "app/view/display.h"
#include "app/view/document.h"
#include "app/view/editor.h"
#include "app/view/input.h"
#include "app/view/insight.h"
#include "app/view/lighting.h"
#include "app/view/loading.h"
#include "app/view/minimap.h"
#include "app/view/motion.h"
#include "app/view/pace.h"
#include "app/view/recorder.h"
#include "app/view/report.h"
#include "app/view/still.h"
#include "base/vector.h"

#include <signal.h>
#include <stdlib.h>

/* Where the system cannot tell of a changed file, the files are looked at this often. */
enum { POLL_MS = 500 };

static void handle(viewer *view, const SDL_Event *event)
{
    view->stale |= screen_notice(view->screen, event);
    input_handle(view, event);
}

/* Until an event comes, or else until a time by clock_milliseconds(), which may be INFINITY. */
static void sleep_until(viewer *view, double wake_ms)
{
    const bool must_poll = view->document.watch.is_deaf;
    double wait_ms = greater(ceil(wake_ms - clock_milliseconds()), 0);
    if (must_poll)
        wait_ms = lesser(wait_ms, POLL_MS);
    SDL_Event event;
    if (SDL_WaitEventTimeout(&event, isinf(wait_ms) ? -1 : (int)wait_ms))
        handle(view, &event);
    else if (must_poll)
        document_check(view);
}

static void read_events(viewer *view)
{
    SDL_Event event;
    while (!view->quit && SDL_PollEvent(&event))
        handle(view, &event);
}

static void set_title(const viewer *view)
{
    char title[MESSAGE_BYTES];
    SDL_snprintf(title, sizeof title, "Enfilade: %s%s", document_name(view),
                 document_has_edits(view) ? " (unsaved)" : "");
    SDL_SetWindowTitle(view->screen->output->handle, title);
}

static bool draw(viewer *view, bool moving, enf_error *error)
{
    set_title(view);
    recorder_add(view);
    if (!pace_frame(view, moving, error))
        return false;
    insight_advance(view);
    return true;
}

/* --measure goes on until the viewer would sleep, since the picture at rest takes memory too. */
static bool run_loop(viewer *view, enf_error *error)
{
    bool moving = true;
    while (!view->quit && !alarms_signal()) {
        if (moving || view->stale ? !draw(view, moving, error) : !pace_idle(view, error))
            return false;
        const double bake_ms = lighting_tend(view);
        const double refine_ms = moving ? INFINITY : still_check(view);
        if (!moving && !view->stale && !view->pace.prefetching) {
            if (view->walk->asked->measuring && view->still.is_at_rest)
                break;
            sleep_until(view, lesser(bake_ms, refine_ms));
        }
        read_events(view);
        moving = motion_advance(view, controls_take_movements(view),
                                view->pace.step_ms / MILLISECONDS_PER_SECOND);
    }
    report_print(view);
    return true;
}

static void start(viewer *view)
{
    const settings *asked = view->walk->asked;
    if (asked->baking)
        walkthrough_report(view->walk);
    else
        walkthrough_report_for_drawing(view->walk);
    view->is_settled = false;
    view->frame = asked->frame;
    view->size = asked->size;
    view->help_shown = view->statistics_shown = true;
    view->minimap.is_shown = asked->minimap;
    view->motion.mode = asked->ghost ? ENF_WALK_GHOST
                        : asked->fly ? ENF_WALK_FLYING
                                     : ENF_WALK_ON_FOOT;
    view->insight = (insight_state){.views = asked->views, .mode_before = view->motion.mode};
    if (asked->views.is_frozen)
        view->motion.mode = ENF_WALK_GHOST;
    view->editor = (editor_state){.enabled = asked->editing, .selected = ENF_NO_NODE};
    view->still.is_enabled = asked->refining;
    lighting_start(view);
    pace_start(view);
    motion_restart(view);
    document_follow(view);
    document_check(view);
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

static bool keep_work_at_exit(void *view)
{
    return keep_work(view);
}

static bool load_and_run(viewer *view, enf_error *error)
{
    if (!loading_first(view, document_name(view), error))
        return false;
    start(view);
    return run_loop(view, error);
}

static bool show(viewer *view, enf_error *error)
{
    window shown;
    screen content = {.output = &shown};
    view->screen = &content;
    bool done = window_open(&shown, "Enfilade", view->walk->asked->size, error) &&
                alarms_start(view->document.watch.descriptor, keep_work_at_exit, view, error) &&
                load_and_run(view, error);
    alarms_silence();
    if (!keep_work(view) && done)
        done = FAIL(error, ENF_ERROR_FILE, "the recording was not saved as asked");
    screen_free(&content);
    view->screen = NULL;
    window_close(&shown);
    /* Last, since on a busy machine threads of a low priority are slow to end. */
    lighting_stop(view);
    alarms_stop();
    return done;
}

bool viewer_run(const settings *asked, enf_error *error)
{
    walkthrough walk;
    viewer view = {.walk = &walk, .is_settled = true}; /* until there is a scene to edit */
    document_open(&view.document, asked);
    settings fitted = *asked;
    bool done = walkthrough_plan(&walk, &fitted, error) && display_connect(error);
    if (done) {
        fitted.size = window_size_for(asked->size);
        done = show(&view, error);
    }
    display_disconnect();
    /* Now that nothing can be lost, the signal has its usual effect, which the shell looks for. */
    if (alarms_signal())
        raise(alarms_signal());
    free(view.played.items);
    enf_path_free(view.recorder.path);
    editor_forget_scene(&view);
    minimap_forget_scene(&view);
    still_forget_scene(&view);
    motion_free(&view);
    document_close(&view.document);
    walkthrough_close(&walk);
    return done;
}
