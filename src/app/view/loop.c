/* The viewer's loop: read input, move, draw. It draws only when something has changed.
 * Otherwise it makes the portal images that may soon be needed, and then sleeps until the next
 * event. */
#include "app/view/loop.h"

#include "app/measure.h"
#include "app/view/actions.h"
#include "app/view/controls.h"
#include "app/view/overlay.h"
#include "app/view/walker.h"
#include "app/view/window.h"
#include "base/vector.h"

/* Frames that come faster than a screen shows them would only heat the CPU. */
static const double SHORTEST_FRAME_MS = 1000.0 / 60;
/* After a stall the walker takes one ordinary step, and does not leap through the house. */
static const double LONGEST_STEP_MS = 200;
static const double DEFAULT_PREFETCH_SHARE = 0.25;
/* While nothing moves, input is read again after this much prefetching. */
static const double IDLE_SLICE_MS = 5;

static bool is_touring(const viewer *view)
{
    return view->tour_frame < view->walk->frames.end;
}

static void read_events(viewer *view, bool wait)
{
    SDL_Event event;
    if (wait && SDL_WaitEvent(&event))
        controls_handle(view, &event);
    while (SDL_PollEvent(&event))
        controls_handle(view, &event);
}

/* True if the camera has moved. */
static bool move(viewer *view, double step_ms)
{
    const uint32_t movements = controls_take_movements(view);
    if (walker_is_moving(movements))
        walker_advance(&view->camera, movements, step_ms / MILLISECONDS_PER_SECOND);
    else if (is_touring(view))
        view->camera = walkthrough_camera(view->walk, view->tour_frame++);
    else
        return false;
    return true;
}

static bool draw(viewer *view, window *shown, enf_error *error)
{
    enf_image canvas;
    if (!window_begin_frame(shown, &canvas, error))
        return false;
    const double start = clock_milliseconds();
    if (!enf_render(view->walk->renderer, &view->camera, &view->frame, &canvas, error))
        return false;
    view->frame_ms = clock_milliseconds() - start;
    view->size = (pixel_size){canvas.width, canvas.height};
    view->images_made = enf_renderer_cache(view->walk->renderer).made;
    /* A morph goes on though the camera stands still. */
    view->stale = enf_renderer_statistics(view->walk->renderer).portals_morphing > 0;
    overlay_draw(view, &canvas);
    return window_present(shown, error);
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

static viewer viewer_at_start(const walkthrough *walk)
{
    const optional_number share = walk->asked->prefetch_share;
    viewer view = {.walk = walk,
                   .frame = walk->asked->frame,
                   .size = walk->asked->size,
                   .help_shown = true,
                   .statistics_shown = true,
                   .prefetch_share = share.given ? share.number : DEFAULT_PREFETCH_SHARE,
                   .stale = true};
    action_restart(&view);
    return view;
}

static bool run_loop(const walkthrough *walk, window *shown, enf_error *error)
{
    viewer view = viewer_at_start(walk);
    double step_ms = SHORTEST_FRAME_MS;
    bool moving = true;
    while (!view.quit) {
        read_events(&view, !moving && !view.stale && !view.prefetching);
        const double start_ms = clock_milliseconds();
        moving = move(&view, step_ms);
        if (moving || view.stale) {
            if (!draw(&view, shown, error) || !prefetch_after_frame(&view, start_ms, error))
                return false;
            step_ms = pace(start_ms);
        } else if (view.prefetching && !prefetch_while_idle(&view, error)) {
            return false;
        }
    }
    return true;
}

static bool show(const walkthrough *walk, enf_error *error)
{
    walkthrough_report(walk);
    char title[256];
    SDL_snprintf(title, sizeof title, "Enfilade: %s", walkthrough_name(walk));
    window shown;
    const bool done =
        window_open(&shown, title, walk->asked->size, error) && run_loop(walk, &shown, error);
    window_close(&shown);
    return done;
}

bool viewer_run(const settings *asked, enf_error *error)
{
    walkthrough walk;
    const bool done = walkthrough_plan(&walk, asked, error) && display_connect(error) &&
                      walkthrough_load(&walk, error) && show(&walk, error);
    display_disconnect();
    walkthrough_close(&walk);
    return done;
}
