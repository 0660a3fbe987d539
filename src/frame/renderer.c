/* One frame: find what is visible, and hand it to the rasterizer. */
#include "frame/draw_list.h"

#include <stdlib.h>

static const uint32_t SKY_COLOR = 0x9cc0e4;

/* The rasterizer numbers its instruction sets as we do. */
_Static_assert((int)ENF_ISA_NEON == (int)RAS_ISA_NEON, "the two lists must agree");

struct enf_renderer {
    const enf_scene *scene;
    ras_pool *pool;
    ras_context *context;
    visibility seen;
    draw_list list;
    enf_frame_statistics statistics;
};

bool enf_isa_available(enf_isa isa)
{
    return ras_isa_available((ras_isa)isa);
}

enf_renderer_options enf_renderer_defaults(void)
{
    return (enf_renderer_options){.isa = ENF_ISA_BEST};
}

static bool start_renderer(enf_renderer *renderer, const enf_renderer_options *options,
                           enf_error *error)
{
    if (options->threads > RAS_MAX_THREADS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there can be at most %d threads", RAS_MAX_THREADS);
    return raster_succeeded(ras_pool_create(options->threads, &renderer->pool), error) &&
           raster_succeeded(
               ras_context_create(renderer->pool, (ras_isa)options->isa, &renderer->context),
               error) &&
           ((visibility_init(&renderer->seen, renderer->scene) &&
             draw_list_init(&renderer->list, renderer->scene)) ||
            fail_memory(error));
}

enf_renderer *enf_renderer_create(const enf_scene *scene, const enf_renderer_options *options,
                                  enf_error *error)
{
    const enf_renderer_options chosen = options ? *options : enf_renderer_defaults();
    enf_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        fail_memory(error);
        return NULL;
    }
    renderer->scene = scene;
    renderer->statistics.viewer_cell = ENF_NO_CELL;
    if (start_renderer(renderer, &chosen, error))
        return renderer;
    enf_renderer_free(renderer);
    return NULL;
}

void enf_renderer_free(enf_renderer *renderer)
{
    if (!renderer)
        return;
    draw_list_free(&renderer->list);
    visibility_free(&renderer->seen);
    ras_context_destroy(renderer->context);
    ras_pool_destroy(renderer->pool);
    free(renderer);
}

enf_renderer_options enf_renderer_describe(const enf_renderer *renderer)
{
    return (enf_renderer_options){(enf_isa)ras_context_isa(renderer->context),
                                  ras_pool_threads(renderer->pool)};
}

enf_frame_options enf_frame_defaults(void)
{
    return (enf_frame_options){.method = ENF_METHOD_PORTALS,
                               .occlusion = true,
                               .fov = 60,
                               .near_distance = 0.05,
                               .background = ENF_BACKGROUND_AUTO};
}

/* NULL if all is well, or else what is wrong. */
static const char *find_fault(const enf_camera *camera, const enf_frame_options *options)
{
    if (!vec3_is_finite(camera->position) || !isfinite(camera->yaw) || !isfinite(camera->pitch))
        return "the camera's position and angles must be finite";
    if (!(options->fov > 0 && options->fov < 180))
        return "the field of view must be between 0 and 180 degrees";
    if (!(options->near_distance > 0) || !isfinite(options->near_distance))
        return "the near plane must lie in front of the eye";
    if (options->far_distance != 0 && !(options->far_distance > options->near_distance))
        return "the far plane must lie beyond the near plane";
    if (options->method > ENF_METHOD_PORTALS || options->shading > ENF_SHADING_LIT)
        return "there is no such method or shading";
    return NULL;
}

static uint32_t background_of(const enf_scene *scene, const enf_frame_options *options)
{
    if (options->background != ENF_BACKGROUND_AUTO)
        return options->background;
    return scene->graph.background != ENF_BACKGROUND_AUTO ? scene->graph.background : SKY_COLOR;
}

bool enf_render(enf_renderer *renderer, const enf_camera *camera, const enf_frame_options *options,
                const enf_image *target, enf_error *error)
{
    const enf_frame_options chosen = options ? *options : enf_frame_defaults();
    const char *fault = find_fault(camera, &chosen);
    if (fault)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s", fault);

    const view eye = view_from_camera(camera, &chosen, target->width, target->height);
    if (!visibility_find(&renderer->seen, &eye, chosen.method) ||
        !draw_list_fill(&renderer->list, &renderer->seen, &chosen))
        return fail_memory(error);

    ras_frame frame = ras_frame_defaults(target->pixels, target->width, target->height);
    frame.stride = target->stride;
    frame.background = background_of(renderer->scene, &chosen);
    frame.occlusion = chosen.occlusion;
    const draw_list *list = &renderer->list;
    if (!raster_succeeded(
            ras_render(renderer->context, &frame, list->draws.items, list->draws.count), error))
        return false;

    const portal_search *search = &renderer->seen.search;
    renderer->statistics = (enf_frame_statistics){.cells = search->cells_reached,
                                                  .portals_tested = search->portals_tested,
                                                  .portals_entered = search->portals_entered,
                                                  .viewer_cell = renderer->seen.viewer_cell};
    if (chosen.occlusion)
        renderer->statistics.triangles = ras_context_statistics(renderer->context).triangles;
    for (uint32_t i = 0; !chosen.occlusion && i < renderer->seen.parts.count; i++)
        renderer->statistics.triangles +=
            renderer->scene->parts.items[renderer->seen.parts.items[i].part].triangle_count;
    return true;
}

enf_frame_statistics enf_renderer_statistics(const enf_renderer *renderer)
{
    return renderer->statistics;
}
