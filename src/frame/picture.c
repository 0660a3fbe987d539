#include "frame/picture.h"

#include "frame/fingerprint.h"
#include "scene/view_samples.h"

#include <stdlib.h>

static void link_pictures_free(link_pictures *pictures)
{
    link_plan_free(&pictures->plan);
    free(pictures->pixels.items);
}

void link_memory_free(link_memory *memory)
{
    if (memory->nested.seen.search.scene)
        visibility_free(&memory->nested.seen);
    draw_list_free(&memory->nested.list);
    sheet_store_free(&memory->sheets);
    link_pictures_free(&memory->of_frame);
    link_pictures_free(&memory->of_image);
    *memory = (link_memory){0};
}

static bool rasterize(const picture_job *job, const render_pass *pass, const enf_image *target,
                      float *depths)
{
    const enf_frame_options *options = job->options;
    ras_frame frame = ras_frame_defaults(target->pixels, target->width, target->height);
    frame.stride = target->stride;
    frame.depths = depths;
    frame.samples = view_samples(&pass->seen.search.eye);
    frame.keep_samples = frame.samples > 1 && (job->keeps_samples || pass != job->pass);
    frame.background = options->background;
    frame.occlusion = options->occlusion;
    if (!raster_succeeded(
            ras_render(job->context, &frame, pass->list.draws.items, pass->list.draws.count),
            job->error))
        return false;
    if (options->occlusion)
        *job->triangles += ras_context_statistics(job->context).triangles;
    const scene_part *parts = pass->seen.search.scene->parts.items;
    for (uint32_t i = 0; !options->occlusion && i < pass->seen.parts.count; i++)
        *job->triangles += parts[pass->seen.parts.items[i].part].triangle_count;
    return true;
}

/* `number` is the view's in the plan, or NO_INDEX for the picture's own. */
static bool list_draws(const picture_job *job, render_pass *pass, uint32_t number)
{
    const portal_search *search = &pass->seen.search;
    sheet_store *sheets = &job->memory->sheets;
    if (!draw_list_fill(&pass->list, &pass->seen, job->options))
        return fail_memory(job->error);
    if (!sheets_draw(sheets, search, job->pictures, number, job->options, &pass->list))
        return fail_memory(job->error);
    if (job->hash)
        *job->hash =
            fingerprint_view(*job->hash, search->scene, &pass->list, pass->list.part_draws, sheets);
    return true;
}

/* A link's colour tints what it shows if it is not opaque. Red and blue are mixed in one product.
 */
static void tint(const enf_image *picture, uint32_t color)
{
    const uint32_t alpha = color >> 24, red_blue = 0xff00ff, green = 0xff00, opaque = 0xff000000;
    if (alpha == 0 || alpha == UINT8_MAX)
        return;
    const uint32_t kept = 256 - alpha, added_red_blue = (color & red_blue) * alpha,
                   added_green = (color & green) * alpha;
    const uint32_t *end = picture->pixels + picture->stride * (size_t)picture->height;
    for (uint32_t *pixel = picture->pixels; pixel < end; pixel++)
        *pixel = opaque | (((*pixel & red_blue) * kept + added_red_blue) >> 8 & red_blue) |
                 (((*pixel & green) * kept + added_green) >> 8 & green);
}

static bool draw_link_view(const picture_job *job, uint32_t number)
{
    render_pass *nested = &job->memory->nested;
    const enf_scene *scene = nested->seen.search.scene;
    const link_view *planned = &job->pictures->plan.views.items[number];
    const scene_portal *face = &scene->links.items[planned->sighting.link].face;
    const view *eye = &planned->eye;
    /* Every sample is kept, or what lies beyond the link's rim would tinge the rim's pixels. */
    const size_t samples = view_samples(eye);
    const enf_image picture = {
        eye->width, eye->height, (size_t)eye->width * samples,
        job->only_hashes ? NULL : job->pictures->pixels.items + planned->first_pixel * samples};
    job->pictures->backdrops[number] =
        (ras_backdrop){picture.pixels, picture.stride, planned->sighting.rect, eye->smooth};
    /* A screen seen edge on squeezes its triangles to hairs, whose depths cannot be trusted to hide
     * what the search leaves out. So every method leaves out the same. */
    const enf_method method = planned->is_on_screen ? ENF_METHOD_PORTALS : job->options->method;
    if (!visibility_find_from(&nested->seen, eye, method, face->to))
        return fail_memory(job->error);
    if (!list_draws(job, nested, number))
        return false;
    if (job->only_hashes)
        return true;
    if (!rasterize(job, nested, &picture, NULL))
        return false;
    tint(&picture, scene->graph.nodes.items[face->node].portal.color);
    return true;
}

/* False if memory ran out. */
static bool plan_link_views(const picture_job *job)
{
    const portal_search *search = &job->pass->seen.search;
    link_plan *plan = &job->pictures->plan;
    if (!link_plan_begin(plan, search, job->options))
        return false;
    if (!plan->waiting.count)
        return true;
    visibility *scratch = &job->memory->nested.seen;
    if (!(scratch->search.scene ? visibility_follow_scene(scratch)
                                : visibility_init(scratch, search->scene)))
        return false;
    scratch->search.doors = search->doors;
    const enf_method method = job->options->method;
    if (method != ENF_METHOD_PORTALS && !enf_method_uses_images(method) &&
        !(visibility_find(scratch, &search->eye, ENF_METHOD_PORTALS, (portal_gate){0}) &&
          link_plan_begin(plan, &scratch->search, job->options)))
        return false;
    return link_plan_finish(plan, &search->eye, scratch, job->options) &&
           (job->only_hashes ||
            ARRAY_RESERVE(&job->pictures->pixels, plan->pixel_count * view_samples(&search->eye)));
}

bool picture_prepare(const picture_job *job)
{
    if (!plan_link_views(job))
        return fail_memory(job->error);
    for (uint32_t i = job->pictures->plan.views.count; i-- > 0;)
        if (!draw_link_view(job, i))
            return false;
    return list_draws(job, job->pass, NO_INDEX);
}

bool picture_finish(const picture_job *job, const enf_image *target, float *depths)
{
    return rasterize(job, job->pass, target, depths);
}
