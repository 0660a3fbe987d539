/* At rest the picture gets smooth edges, and geometry in place of images at portals. It stays so
 * through whatever else is drawn meanwhile, such as a notice or new light, lest it flicker. */
#include "app/view/still.h"

#include "app/measure.h"
#include "base/vector.h"

/* Longer than the pause between two events of a drag, or two repeats of a key. */
static const double REST_MS = 200;
enum { SMOOTH_SAMPLES = 4 };

/* A --samples that is given holds for every frame. Outlines tell of the images, which so stay. */
static enf_frame_options options_at_rest(const viewer *view)
{
    enf_frame_options options = view->frame;
    if (!view->still.is_enabled)
        return options;
    if (options.samples == 0)
        options.samples = SMOOTH_SAMPLES;
    if (uses_portal_images(&options) && !options.outline_portals)
        options.method = ENF_METHOD_PORTALS;
    return options;
}

static bool can_refine(const viewer *view)
{
    const enf_frame_options options = options_at_rest(view);
    return options.samples != view->frame.samples || options.method != view->frame.method;
}

bool still_is_refined(const viewer *view)
{
    return view->still.is_at_rest && can_refine(view);
}

/* Other options would cost the walk its images and its morphs, so they get a renderer apart. */
static bool needs_own_renderer(const viewer *view)
{
    return uses_portal_images(&view->frame) && can_refine(view);
}

bool still_draw_at_rest(viewer *view, const enf_image *canvas, enf_error *error)
{
    const walkthrough *walk = view->walk;
    const bool apart = needs_own_renderer(view);
    if (apart && !view->still.renderer)
        view->still.renderer = enf_renderer_create(walk->scene, &walk->asked->renderer, error);
    enf_renderer *renderer = apart ? view->still.renderer : walk->renderer;
    const enf_frame_options options = options_at_rest(view);
    if (apart && renderer)
        enf_renderer_restart(renderer);
    return renderer && enf_render(renderer, &view->camera, &options, canvas, error);
}

static bool has_changed(const viewer *view, const enf_image *canvas)
{
    const still_state *still = &view->still;
    return vec3_distance(view->camera.position, still->camera.position) > 0 ||
           view->camera.yaw != still->camera.yaw || view->camera.pitch != still->camera.pitch ||
           canvas->width != view->size.width || canvas->height != view->size.height ||
           enf_scene_state(view->walk->scene) != still->scene_state;
}

bool still_draw(viewer *view, const enf_image *canvas, enf_error *error)
{
    still_state *still = &view->still;
    const bool changed = has_changed(view, canvas);
    still->is_at_rest &= !changed;
    still->camera = view->camera;
    still->scene_state = enf_scene_state(view->walk->scene);
    view->size = (pixel_size){canvas->width, canvas->height};

    /* The statistics and the prefetching go by the walk's own renderer, which so draws always. */
    const double start_ms = clock_milliseconds();
    const bool walks = !still->is_at_rest || needs_own_renderer(view);
    if (walks ? !enf_render(view->walk->renderer, &view->camera, &view->frame, canvas, error)
              : !still_draw_at_rest(view, canvas, error))
        return false;
    view->frame_ms = clock_milliseconds() - start_ms;
    if (changed)
        still->rest_at_ms = clock_milliseconds() + REST_MS;
    return !(walks && still->is_at_rest) || still_draw_at_rest(view, canvas, error);
}

double still_check(viewer *view)
{
    still_state *still = &view->still;
    if (still->is_at_rest || !can_refine(view))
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
}
