/* Making portal images ahead of their use: all at once, or as time allows. This is the future work
 * of Aliaga and Lastra (1997). It reads the clock, but only ever changes what the cache holds. */
#include "frame/follow.h"

#include "base/clock.h"

/* The walk is carried on, straight and at its present rate of turn, for this many frames. */
enum { FRAMES_AHEAD = 12 };
/* Round a viewer, this many images are made to each side of those that face them. */
enum { NEIGHBOURING_IMAGES = 6 };

typedef struct {
    enf_renderer *renderer;
    double deadline;
    bool out_of_time, failed;
    enf_error *error;
} prefetch;

/* Offers the images for an eye, moved along the semicircle by `shift`. False once it must stop. */
static bool fetch_for(prefetch *job, uint32_t number, vec3 eye, int32_t shift)
{
    image_store *store = &job->renderer->images.store;
    if (store_options(store, number).replacement == ENF_REPLACEMENT_GEOMETRY)
        return true;
    side_store *side = store_side(store, number, job->error);
    job->failed = !side;
    uint32_t chosen[2];
    const uint32_t count = side ? store_choose(store, side, eye, chosen) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t image = chosen[i] + (uint32_t)shift;
        if (image >= plan_image_count(&side->plan) || store_holds(store, side, image))
            continue;
        job->out_of_time = clock_seconds() >= job->deadline;
        if (job->out_of_time)
            return false;
        const offer_result result = store_offer(store, side, image, job->error);
        job->failed = result == OFFER_FAILED;
        if (result != OFFER_MADE)
            return false;
    }
    return !job->failed;
}

static bool fetch_along_course(prefetch *job)
{
    enf_renderer *renderer = job->renderer;
    const walk_history *walk = &renderer->walk;
    const enf_camera now = walk->camera, before = walk->frames > 1 ? walk->camera_before : now;
    const double turn = now.yaw - before.yaw - 360 * floor((now.yaw - before.yaw) / 360 + 0.5);
    const bool moving = turn != 0 || vec3_distance(now.position, before.position) > 0;
    portal_search *search = &renderer->aside.seen.search;
    for (uint32_t frames = 1; moving && frames <= FRAMES_AHEAD; frames += frames < 4 ? 1 : 4) {
        const enf_camera later = {vec3_lerp(before.position, now.position, 1 + frames),
                                  now.yaw + turn * frames, now.pitch};
        const view eye =
            view_from_camera(&later, &renderer->images.store.options, walk->width, walk->height);
        const portal_gate gate = {impostors_would_replace, &renderer->images};
        search->doors = renderer->images.store.options.doors;
        job->failed = !visibility_find(&renderer->aside.seen, &eye, ENF_METHOD_PORTALS, gate) &&
                      !fail_memory(job->error);
        /* Making an image searches anew, so the sides are noted first. */
        uint32_t sides[32], count = 0;
        for (uint32_t i = 0; i < search->portals.count && count < COUNT_OF(sides); i++)
            if (search->portals.items[i].stopped)
                sides[count++] = search->portals.items[i].side;
        for (uint32_t i = 0; !job->failed && i < count; i++)
            if (!fetch_for(job, sides[i], eye.eye, 0))
                return false;
        if (job->failed)
            return false;
    }
    return true;
}

static bool fetch_in_cell(prefetch *job, uint32_t cell, vec3 eye, int32_t shift)
{
    const enf_scene *scene = job->renderer->scene;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0; i < room->portals.count; i++)
        if (!fetch_for(job, side_of(scene, room->portals.items[i], cell), eye, shift))
            return false;
    return true;
}

/* What a turn on the spot needs, then a step aside, and last the way into each neighbour. */
static void fetch_all_round(prefetch *job, uint32_t cell)
{
    const enf_scene *scene = job->renderer->scene;
    for (int32_t i = 0; i <= 2 * NEIGHBOURING_IMAGES; i++)
        if (!fetch_in_cell(job, cell, job->renderer->walk.camera.position,
                           i % 2 ? -(i + 1) / 2 : i / 2))
            return;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const scene_portal *door = &scene->portals.items[room->portals.items[i]];
        if (!fetch_in_cell(job, portal_neighbour(door, cell), box_centre(door->box), 0))
            return;
    }
}

bool enf_renderer_prefetch(enf_renderer *renderer, double seconds, bool *more, enf_error *error)
{
    if (!renderer_follow_scene(renderer, error))
        return false;
    const double start = clock_seconds();
    prefetch job = {renderer, start + renderer->prefetch_credit + greater(seconds, 0),
                    .error = error};
    const uint32_t cell = renderer->statistics.viewer_cell;
    if (renderer->walk.frames && method_plans_images(renderer->images.store.options.method) &&
        fetch_along_course(&job) && cell != ENF_NO_CELL)
        fetch_all_round(&job, cell);
    renderer->prefetch_credit = lesser(job.deadline - clock_seconds(), 0);
    if (more)
        *more = job.out_of_time;
    return !job.failed;
}

static bool adopt_options(enf_renderer *renderer, const enf_frame_options *options,
                          enf_error *error)
{
    enf_frame_options chosen;
    if (!renderer_follow_scene(renderer, error) ||
        !resolve_options(renderer->scene, options, &chosen, error))
        return false;
    store_set_options(&renderer->images.store, &chosen);
    return true;
}

bool enf_renderer_precompute(enf_renderer *renderer, const enf_frame_options *options,
                             bool *complete, enf_error *error)
{
    bool unasked;
    return adopt_options(renderer, options, error) &&
           store_precompute(&renderer->images.store, complete ? complete : &unasked, error);
}

bool enf_renderer_layers(enf_renderer *renderer, const enf_frame_options *options, uint32_t portal,
                         uint32_t cell, enf_layer_info *info, enf_error *error)
{
    const enf_scene *scene = renderer->scene;
    image_store *store = &renderer->images.store;
    *info = (enf_layer_info){0};
    if (portal >= scene->portals.count || side_cell(scene, side_of(scene, portal, cell)) != cell)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is no portal %u in cell %u", portal, cell);
    if (!adopt_options(renderer, options, error))
        return false;
    if (store_options(store, side_of(scene, portal, cell)).replacement != ENF_REPLACEMENT_LDI)
        return true;
    side_store *side = store_side(store, side_of(scene, portal, cell), error);
    const portal_image *image = side ? store_image(store, side, 0, error) : NULL;
    if (!image)
        return false;
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        info->samples[layer] = image->samples->layer_samples[layer];
    info->bytes = image->bytes;
    info->depth_threshold = side->plan.options.depth_threshold;
    impostors_end_frame(&renderer->images);
    return true;
}
