/* In motion the picture is as coarse as the governor says. At rest it gets all its pixels, smooth
 * edges, and geometry in place of images at portals. It stays so through whatever else is drawn
 * meanwhile, such as new light, lest it flicker. A view of its inside is always of the frame that
 * the options ask for, neither coarser nor finer. */
#include "app/view/still.h"

#include "app/measure.h"
#include "base/vector.h"
#include "scene/scene.h"

#include <string.h>

/* Longer than the pause between two events of a drag, or two repeats of a key. */
static const double REST_MS = 200;
enum { SMOOTH_SAMPLES = 4 };

/* A --samples that is given holds for every frame. Whoever has chosen a kind of image keeps it
 * while portals are outlined, and without refining. */
static enf_frame_options options_at_rest(const viewer *view)
{
    enf_frame_options options = view->frame;
    if (viewer_is_inspecting(view))
        return options;
    const bool refines = view->still.is_enabled;
    if (refines && options.samples == 0)
        options.samples = SMOOTH_SAMPLES;
    if (options.method == ENF_METHOD_AUTO ||
        (uses_portal_images(&options) && refines && !options.outline_portals))
        options.method = ENF_METHOD_PORTALS;
    return options;
}

/* The bound on the error is meant in the window's pixels, not in those of a smaller picture. */
static enf_frame_options options_in_motion(const viewer *view, coarseness choice)
{
    enf_frame_options options = view->frame;
    const double bound = options.max_error > 0 ? options.max_error : ENF_DEFAULT_MAX_ERROR;
    if (options.method == ENF_METHOD_AUTO && !viewer_is_inspecting(view))
        options.max_error = lesser(bound * choice.error_factor * choice.scale, ENF_MAX_ERROR_LIMIT);
    return options;
}

/* Another method would cost the walk its images and its morphs, unless the walk's is `auto`. */
static bool needs_own_renderer(const viewer *view)
{
    const enf_frame_options options = options_at_rest(view);
    return uses_portal_images(&view->frame) && view->frame.method != ENF_METHOD_AUTO &&
           (options.method != view->frame.method || options.samples != view->frame.samples);
}

/* In the window, the legend is a part of the overlay. */
static bool render(const viewer *view, enf_renderer *renderer, const enf_frame_options *options,
                   bool with_legend, const enf_image *canvas, enf_error *error)
{
    inspect_options views = view->insight.views;
    views.hides_legend = !with_legend;
    return inspect_render((inspect_request){view->walk->inspector, renderer, options, &views},
                          &view->camera, canvas, error);
}

bool still_draw_at_rest(viewer *view, bool with_legend, const enf_image *canvas, enf_error *error)
{
    const walkthrough *walk = view->walk;
    const bool apart = needs_own_renderer(view);
    if (apart && !view->still.renderer)
        view->still.renderer = enf_renderer_create(walk->scene, &walk->asked->renderer, error);
    enf_renderer *renderer = apart ? view->still.renderer : walk->renderer;
    const enf_frame_options options = options_at_rest(view);
    if (apart && renderer)
        enf_renderer_restart(renderer);
    return renderer && render(view, renderer, &options, with_legend, canvas, error);
}

const enf_renderer *still_renderer(const viewer *view)
{
    return view->picture.is_drawn_apart ? view->still.renderer : view->walk->renderer;
}

bool still_is_morphing(const viewer *view)
{
    return view->picture.counts.portals_morphing > 0;
}

static bool has_moved(const viewer *view, const enf_image *canvas)
{
    const still_state *still = &view->still;
    return vec3_distance(view->camera.position, still->camera.position) > 0 ||
           view->camera.yaw != still->camera.yaw || view->camera.pitch != still->camera.pitch ||
           canvas->width != view->size.width || canvas->height != view->size.height ||
           enf_scene_state(view->walk->scene) != still->scene_state;
}

static bool is_fit_for_rest(const viewer *view)
{
    const picture_state *picture = &view->picture;
    const enf_frame_options wanted = options_at_rest(view);
    const bool has_right_images = uses_portal_images(&wanted)
                                      ? picture->options.method == wanted.method
                                      : picture->counts.portals_replaced == 0;
    return picture->scale == 1 && picture->options.samples == wanted.samples && has_right_images;
}

/* Though nothing has moved. The options are compared as bytes, so that no field is forgotten: at
 * worst their padding costs a needless frame. */
static bool is_outdated(const viewer *view)
{
    const picture_state *picture = &view->picture;
    return picture->revision != view->walk->scene->revision || still_is_morphing(view) ||
           memcmp(picture->asked, (const uint8_t *)&view->frame, sizeof picture->asked) != 0 ||
           memcmp(picture->views, (const uint8_t *)&view->insight.views, sizeof picture->views) !=
               0 ||
           (view->still.is_at_rest && !is_fit_for_rest(view));
}

static bool draw_picture(viewer *view, screen *shown, enf_error *error)
{
    enf_renderer *walker = view->walk->renderer;
    const bool rests = view->still.is_at_rest;
    governor_allow_images(&view->pace.governor, view->frame.method == ENF_METHOD_AUTO);
    const coarseness choice = governor_choice(&view->pace.governor);
    picture_state *picture = &view->picture;
    *picture =
        (picture_state){.options = rests ? options_at_rest(view) : options_in_motion(view, choice),
                        .scale = rests || viewer_is_inspecting(view) ? 1 : choice.scale,
                        .revision = view->walk->scene->revision,
                        .is_drawn_apart = rests && needs_own_renderer(view)};
    memcpy(picture->asked, &view->frame, sizeof picture->asked);
    memcpy(picture->views, &view->insight.views, sizeof picture->views);
    enf_image pixels;
    if (!screen_new_picture(shown, picture->scale, &pixels, error))
        return false;
    /* Prefetching goes by the walk's own renderer, which so must keep up. */
    if (picture->is_drawn_apart &&
        !inspect_skip(
            (inspect_request){view->walk->inspector, walker, &view->frame, &view->insight.views},
            &view->camera, pixels.width, pixels.height, error))
        return false;
    const double start_ms = clock_milliseconds();
    if (rests ? !still_draw_at_rest(view, false, &pixels, error)
              : !render(view, walker, &picture->options, false, &pixels, error))
        return false;
    picture->drawing_ms = clock_milliseconds() - start_ms;
    picture->size = (pixel_size){pixels.width, pixels.height};
    picture->counts = enf_renderer_statistics(still_renderer(view));
    return true;
}

bool still_draw(viewer *view, screen *shown, enf_error *error)
{
    still_state *still = &view->still;
    const bool moved = has_moved(view, &shown->canvas);
    still->is_at_rest &= !moved;
    still->camera = view->camera;
    still->scene_state = enf_scene_state(view->walk->scene);
    view->size = (pixel_size){shown->canvas.width, shown->canvas.height};
    if ((moved || !shown->has_picture || is_outdated(view)) && !draw_picture(view, shown, error))
        return false;
    if (moved)
        still->rest_at_ms = clock_milliseconds() + REST_MS;
    return true;
}

double still_check(viewer *view)
{
    still_state *still = &view->still;
    if (still->is_at_rest || view->stale)
        return INFINITY;
    if (clock_milliseconds() < still->rest_at_ms)
        return still->rest_at_ms;
    still->is_at_rest = view->stale = true;
    return INFINITY;
}

void still_forget_scene(viewer *view)
{
    enf_renderer_free(view->still.renderer);
    view->still.renderer = NULL;
    view->picture = (picture_state){0}; /* no scene has revision 0 */
}
