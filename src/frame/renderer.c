/* A renderer's life, and what can be asked of it between frames. */
#include "frame/follow.h"

#include "impostor/follow.h"
#include "scene/portal_options.h"

#include <stdlib.h>

static const size_t DEFAULT_CACHE_BYTES = (size_t)256 << 20;

/* The rasterizer numbers its instruction sets as we do. */
_Static_assert((int)ENF_ISA_NEON == (int)RAS_ISA_NEON, "the two lists must agree");

bool enf_isa_available(enf_isa isa)
{
    return ras_isa_available((ras_isa)isa);
}

enf_renderer_options enf_renderer_defaults(void)
{
    return (enf_renderer_options){.isa = ENF_ISA_BEST, .cache_bytes = DEFAULT_CACHE_BYTES};
}

static void pass_free(render_pass *pass)
{
    draw_list_free(&pass->list);
    visibility_free(&pass->seen);
}

bool renderer_follow_scene(enf_renderer *renderer, enf_error *error)
{
    const enf_scene *scene = renderer->scene;
    if (renderer->revision == scene->revision)
        return true;
    if (!visibility_follow_scene(&renderer->frame.seen) ||
        !visibility_follow_scene(&renderer->aside.seen))
        return fail_memory(error);
    if (renderer->layout_revision != scene->layout_revision) {
        if (!impostors_follow_layout(&renderer->images))
            return fail_memory(error);
        portal_outlines_free(&renderer->outlines);
        renderer->outlines = (portal_outlines){0};
        renderer->statistics.viewer_cell = ENF_NO_CELL;
    }
    renderer->revision = scene->revision;
    renderer->layout_revision = scene->layout_revision;
    return true;
}

static bool start_renderer(enf_renderer *renderer, const enf_renderer_options *options,
                           enf_error *error)
{
    if (options->threads > RAS_MAX_THREADS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there can be at most %d threads", RAS_MAX_THREADS);
    if (!raster_succeeded(ras_pool_create(options->threads, &renderer->pool), error) ||
        !raster_succeeded(
            ras_context_create(renderer->pool, (ras_isa)options->isa, &renderer->context), error))
        return false;
    const portal_camera camera = renderer_as_camera(renderer);
    const splatter painter = splatter_make(renderer->pool, ras_context_isa(renderer->context));
    return (visibility_init(&renderer->frame.seen, renderer->scene) &&
            visibility_init(&renderer->aside.seen, renderer->scene) &&
            impostors_init(&renderer->images, renderer->scene, camera, options->cache_bytes,
                           painter)) ||
           fail_memory(error);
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
    renderer->revision = scene->revision;
    renderer->layout_revision = scene->layout_revision;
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
    free(renderer->walk.last_frame.pixels);
    portal_outlines_free(&renderer->outlines);
    free(renderer->draw_numbers.items);
    album_free(&renderer->pictures, &renderer->images.store);
    chooser_free(&renderer->choice);
    impostors_free(&renderer->images);
    link_memory_free(&renderer->links);
    pass_free(&renderer->aside);
    pass_free(&renderer->frame);
    ras_context_destroy(renderer->context);
    ras_pool_destroy(renderer->pool);
    free(renderer);
}

enf_renderer_options enf_renderer_describe(const enf_renderer *renderer)
{
    return (enf_renderer_options){(enf_isa)ras_context_isa(renderer->context),
                                  ras_pool_threads(renderer->pool),
                                  renderer->images.store.cache.budget};
}

bool enf_renderer_set_portal(enf_renderer *renderer, uint32_t portal,
                             const enf_portal_options *options, enf_error *error)
{
    if (portal >= renderer->scene->portals.count)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is no portal %u", portal);
    if (!renderer_follow_scene(renderer, error))
        return false;
    const char *fault = portal_options_fault(options);
    if (fault)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s", fault);
    store_set_portal(&renderer->images.store, portal, options);
    return true;
}

void enf_renderer_empty_cache(enf_renderer *renderer)
{
    image_cache *cache = &renderer->images.store.cache;
    while (cache->oldest)
        cache_remove(cache, cache->oldest);
}

enf_cache_statistics enf_renderer_cache(const enf_renderer *renderer)
{
    return renderer->images.store.cache.statistics;
}

enf_frame_statistics enf_renderer_statistics(const enf_renderer *renderer)
{
    return renderer->statistics;
}
