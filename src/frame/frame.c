/* One frame: visibility, then impostors, then the rasterizer. */
#include "frame/follow.h"

#include "base/camera.h"
#include "raster/numbers.h"

#include <stdlib.h>
#include <string.h>

/* A camera that moves farther in one frame has jumped, and no transition carries over. */
static const double JUMP_METRES = 2;

picture_job renderer_job(enf_renderer *renderer, render_pass *pass,
                         const enf_frame_options *options, enf_error *error)
{
    link_memory *links = &renderer->links;
    return (picture_job){.context = renderer->context,
                         .memory = links,
                         .pictures = pass == &renderer->frame ? &links->of_frame : &links->of_image,
                         .pass = pass,
                         .options = options,
                         .triangles = &renderer->triangles,
                         .error = error};
}

bool renderer_make_ready(enf_renderer *renderer, const enf_camera *camera,
                         const enf_frame_options *options, enf_frame_options *chosen,
                         enf_error *error)
{
    return renderer_follow_scene(renderer, error) &&
           resolve_options(renderer->scene, options, chosen, error) && camera_check(camera, error);
}

/* Moves the walk on to a camera, and finds what is seen from there. */
static bool take_step(enf_renderer *renderer, const enf_camera *camera,
                      const enf_frame_options *options, int32_t width, int32_t height,
                      enf_error *error)
{
    enf_frame_options chosen;
    if (!renderer_make_ready(renderer, camera, options, &chosen, error) ||
        !raster_succeeded(is_image_size(width, height) ? RAS_OK : RAS_ERROR_SIZE, error))
        return false;

    walk_history *walk = &renderer->walk;
    const bool continued =
        walk->frames && vec3_distance(camera->position, walk->camera.position) < JUMP_METRES;
    const bool has_last_frame =
        continued && walk->last_frame.width == width && walk->last_frame.height == height;
    *walk =
        (walk_history){continued ? 2 : 1, *camera, walk->camera, width, height, walk->last_frame};
    impostors_begin_frame(&renderer->images, &chosen, continued,
                          has_last_frame ? &walk->last_frame : NULL);

    const view eye = view_from_camera(camera, &chosen, width, height);
    const portal_gate gate = {method_plans_images(chosen.method) ? impostors_replace : NULL,
                              &renderer->images};
    visibility *seen = &renderer->frame.seen;
    seen->search.doors = chosen.doors;
    if (!visibility_find(seen, &eye, chosen.method, gate) ||
        !automatic_choose(renderer, &eye, continued))
        return fail_memory(error);
    renderer->triangles = 0;
    renderer->statistics = (enf_frame_statistics){.cells = seen->search.cells_reached,
                                                  .portals_tested = seen->search.portals_tested,
                                                  .portals_entered = seen->search.portals_entered,
                                                  .viewer_cell = seen->viewer_cell,
                                                  .portals_morphing = renderer->images.unsettled};
    return true;
}

static enf_portal_state state_of(const enf_renderer *renderer, const seen_portal *portal)
{
    if (!portal->stopped)
        return chooser_has_layers(&renderer->choice, portal->side) ? ENF_PORTAL_IMAGE
                                                                   : ENF_PORTAL_GEOMETRY;
    return impostors_is_morphing(&renderer->images, portal->side) ? ENF_PORTAL_MORPHING
                                                                  : ENF_PORTAL_IMAGE;
}

enf_portal_state enf_renderer_portal_state(const enf_renderer *renderer, uint32_t portal)
{
    const portal_search *search = &renderer->frame.seen.search;
    /* The last frame knew the portals by numbers that an edit may since have changed. */
    if (renderer->layout_revision != renderer->scene->layout_revision)
        return ENF_PORTAL_UNSEEN;
    for (uint32_t i = 0; i < search->portals.count; i++)
        if (search->portals.items[i].side / 2 == portal)
            return state_of(renderer, &search->portals.items[i]);
    return ENF_PORTAL_UNSEEN;
}

static void count_portal(enf_renderer *renderer, const seen_portal *portal, enf_portal_state state)
{
    enf_frame_statistics *counts = &renderer->statistics;
    counts->portals_replaced += state != ENF_PORTAL_GEOMETRY;
    counts->portals_morphing += state == ENF_PORTAL_MORPHING;
    if (renderer->images.store.options.method != ENF_METHOD_AUTO || state != ENF_PORTAL_IMAGE)
        return;
    counts->portals_textured += portal->stopped;
    counts->portals_layered += !portal->stopped;
}

static bool add_portal_draws(enf_renderer *renderer, const seen_portal *portal, enf_error *error)
{
    const view *eye = &renderer->frame.seen.search.eye;
    const enf_portal_state state = state_of(renderer, portal);
    draw_list *list = &renderer->frame.list;
    if (!ARRAY_RESERVE(&list->draws, (uint64_t)list->draws.count + 2))
        return fail_memory(error);
    count_portal(renderer, portal, state);
    if (portal->stopped && method_plans_images(renderer->images.store.options.method) &&
        !impostors_draw(&renderer->images, portal->side, eye, portal->rect,
                        &list->draws.items[list->draws.count++], &renderer->statistics, error))
        return false;
    return !renderer->images.store.options.outline_portals ||
           side_portal(renderer->scene, portal->side)->is_gap ||
           portal_outlines_draw(&renderer->outlines, renderer->scene, portal->side / 2, state, eye,
                                &list->draws.items[list->draws.count++]) ||
           fail_memory(error);
}

static bool remember_frame(enf_image *kept, const enf_image *frame, bool wanted)
{
    if (!wanted || kept->width != frame->width || kept->height != frame->height) {
        free(kept->pixels);
        *kept = (enf_image){0};
    }
    if (!wanted)
        return true;
    const size_t row_bytes = (size_t)frame->width * sizeof(uint32_t);
    uint32_t *pixels = kept->pixels ? kept->pixels : calloc((size_t)frame->height, row_bytes);
    if (!pixels)
        return false;
    *kept = (enf_image){frame->width, frame->height, (size_t)frame->width, pixels};
    for (size_t y = 0; y < (size_t)frame->height; y++)
        memcpy(pixels + y * kept->stride, frame->pixels + y * frame->stride, row_bytes);
    return true;
}

static bool draw_step(enf_renderer *renderer, const enf_image *target, enf_error *error)
{
    render_pass *pass = &renderer->frame;
    const image_store *store = &renderer->images.store;
    const uint64_t made_before = store->cache.statistics.made;
    const picture_job job = renderer_job(renderer, pass, &store->options, error);
    bool drawn = picture_prepare(&job) && automatic_add_draws(renderer, error);
    for (uint32_t i = 0; drawn && i < pass->seen.search.portals.count; i++)
        drawn = add_portal_draws(renderer, &pass->seen.search.portals.items[i], error);
    drawn = drawn && picture_finish(&job, target, NULL) &&
            (remember_frame(&renderer->walk.last_frame, target,
                            impostors_keep_holes(&renderer->images)) ||
             fail_memory(error));
    impostors_end_frame(&renderer->images);
    renderer->statistics.triangles = renderer->triangles;
    renderer->statistics.images_made = (uint32_t)(store->cache.statistics.made - made_before);
    return drawn;
}

bool enf_render(enf_renderer *renderer, const enf_camera *camera, const enf_frame_options *options,
                const enf_image *target, enf_error *error)
{
    return take_step(renderer, camera, options, target->width, target->height, error) &&
           draw_step(renderer, target, error);
}

/* Only holes that are kept make a frame depend on the pixels before it. */
bool enf_renderer_skip(enf_renderer *renderer, const enf_camera *camera,
                       const enf_frame_options *options, int32_t width, int32_t height,
                       enf_error *error)
{
    if (!take_step(renderer, camera, options, width, height, error))
        return false;
    enf_image unseen = {width, height, (size_t)width, NULL};
    if (!impostors_keep_holes(&renderer->images))
        return remember_frame(&renderer->walk.last_frame, &unseen, false);
    unseen.pixels = calloc((size_t)height, unseen.stride * sizeof(uint32_t));
    const bool drawn = unseen.pixels ? draw_step(renderer, &unseen, error) : fail_memory(error);
    free(unseen.pixels);
    return drawn;
}

void enf_renderer_restart(enf_renderer *renderer)
{
    renderer->walk.frames = 0;
}
