/* The renderer as a camera, with which impostors take their pictures. */
#include "frame/renderer.h"

#include "base/hash.h"
#include "frame/fingerprint.h"
#include "scene/view_samples.h"

/* An image is of what lies far from the walker, and serves wherever the walker stands. */
static enf_frame_options options_of_images(const enf_renderer *renderer)
{
    enf_frame_options solid = renderer->images.store.options;
    solid.method = ENF_METHOD_PORTALS;
    solid.wireframe = false;
    solid.lamp = 0;
    solid.doors = solid.doors == ENF_DOORS_OPEN ? ENF_DOORS_OPEN : ENF_DOORS_AS_MODELLED;
    return solid;
}

static bool shoot_behind_portal(void *data, uint32_t side, const view *eye, uint32_t *pixels,
                                float *depths, uint64_t *hash, enf_error *error)
{
    enf_renderer *renderer = data;
    const enf_frame_options options = options_of_images(renderer);
    picture_job job = renderer_job(renderer, &renderer->aside, &options, error);
    job.keeps_samples = true;
    job.hash = hash;
    job.only_hashes = !pixels;
    if (hash)
        *hash = hash_absorb(*hash, options.background);
    job.pass->seen.search.doors = options.doors;
    if (!visibility_find_behind(&job.pass->seen, eye, side))
        return fail_memory(error);
    const size_t stride = (size_t)eye->width * view_samples(eye);
    return picture_prepare(&job) &&
           (!pixels ||
            picture_finish(&job, &(enf_image){eye->width, eye->height, stride, pixels}, depths));
}

/* Fills the pass's list with the first `count` parts. False if memory ran out. */
static bool list_parts(render_pass *pass, part_choice chosen, uint32_t count, const view *eye,
                       const enf_frame_options *options)
{
    pass->seen.search.eye = *eye;
    pass->seen.parts.count = count;
    for (uint32_t i = 0; i < count; i++)
        pass->seen.parts.items[i] = (visible_part){chosen.parts[i], view_rect(eye)};
    return draw_list_fill(&pass->list, &pass->seen, options);
}

/* What only hides needs no colour. */
static void leave_unshaded(ras_draw *draw)
{
    if (draw->alpha != RAS_ALPHA_OPAQUE)
        return;
    draw->texture = draw->light_map = NULL;
    draw->lighting = NULL;
    draw->baked = NULL;
}

/* Draws the list, and sets to 0 the pixels that are not of its first `shown` draws. */
static bool draw_and_cut(enf_renderer *renderer, uint32_t shown, const view *eye, uint32_t *pixels,
                         enf_error *error)
{
    const draw_list *list = &renderer->aside.list;
    const size_t count = (size_t)eye->width * (size_t)eye->height;
    if (!ARRAY_RESERVE(&renderer->draw_numbers, count))
        return fail_memory(error);
    ras_frame frame = ras_frame_defaults(pixels, eye->width, eye->height);
    frame.occlusion = renderer->images.store.options.occlusion;
    frame.draw_numbers = renderer->draw_numbers.items;
    if (!raster_succeeded(
            ras_render(renderer->context, &frame, list->draws.items, list->draws.count), error))
        return false;
    renderer->triangles += ras_context_statistics(renderer->context).triangles;
    const uint32_t *numbers = renderer->draw_numbers.items;
    for (size_t i = 0; i < count; i++)
        pixels[i] &= numbers[i] - 1 < shown ? UINT32_MAX : 0;
    return true;
}

static bool cut_out_parts(void *data, part_choice chosen, const view *eye, uint32_t *pixels,
                          uint64_t *hash, enf_error *error)
{
    enf_renderer *renderer = data;
    const enf_frame_options options = options_of_images(renderer);
    render_pass *pass = &renderer->aside;
    /* Not every part makes a draw, so those that are shown are first listed alone. */
    if (!list_parts(pass, chosen, chosen.shown, eye, &options))
        return fail_memory(error);
    const uint32_t shown = pass->list.draws.count;
    if (!list_parts(pass, chosen, chosen.count, eye, &options))
        return fail_memory(error);
    for (uint32_t i = shown; i < pass->list.draws.count; i++)
        leave_unshaded(&pass->list.draws.items[i]);
    if (hash)
        *hash = fingerprint_view(hash_absorb(*hash, shown), renderer->scene, &pass->list,
                                 pass->list.draws.count, &(sheet_store){0});
    return !pixels || draw_and_cut(renderer, shown, eye, pixels, error);
}

portal_camera renderer_as_camera(enf_renderer *renderer)
{
    return (portal_camera){shoot_behind_portal, cut_out_parts, renderer};
}
