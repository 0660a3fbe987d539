#include "impostor/impostors.h"

#include "impostor/holes.h"
#include "impostor/morph.h"
#include "scene/view_samples.h"

#include <stdlib.h>

/* From nearer its plane than this a portal is a sliver, cheap to draw and hard to warp. */
static const double LEAST_CLEARANCE_METRES = 0.05;
/* An automatic splat is this much wider than a typical sample, since surfaces also slant. */
static const double SPLAT_OVERLAP_PIXELS = 0.5;

bool impostors_init(impostors *all, const enf_scene *scene, portal_camera camera, size_t budget,
                    splatter painter)
{
    *all = (impostors){.sides = calloc((size_t)scene->portals.count + 1, 2 * sizeof(side_history)),
                       .painter = painter};
    return store_init(&all->store, scene, camera, budget) && all->sides;
}

void impostors_free(impostors *all)
{
    store_free(&all->store);
    splatter_free(&all->painter);
    for (uint32_t i = 0; i < all->buffers.count; i++)
        free(all->buffers.items[i].items);
    free(all->buffers.items);
    free(all->spans.items);
    free(all->runs.items);
    free(all->sides);
}

void impostors_begin_frame(impostors *all, const enf_frame_options *options, bool continued,
                           const enf_image *last_frame)
{
    all->continued = continued && options->method == all->store.options.method &&
                     all->pace.slowness == all->last_slowness;
    all->last_slowness = all->pace.slowness;
    all->morph_ended = false;
    all->unsettled = 0;
    all->last_frame = last_frame;
    all->buffers_used = 0;
    all->store.frame++;
    store_set_options(&all->store, options);
}

void impostors_end_frame(impostors *all)
{
    if (!all->holds_images)
        cache_make_room(&all->store.cache, 0, UINT64_MAX);
}

/* Warped images are right from every viewpoint, and so need no morph. */
static uint32_t frames_of(const impostors *all, const enf_portal_options *options)
{
    if (options->replacement != ENF_REPLACEMENT_TEXTURE)
        return 1;
    return transition_slowed(options->transition_frames ? options->transition_frames
                                                        : DEFAULT_TRANSITION_FRAMES,
                             all->pace.slowness);
}

static void advance(const impostors *all, uint32_t side, const view *eye, bool continued,
                    transition *state)
{
    const enf_portal_options options = store_options(&all->store, side);
    const portal_window window = window_of_side(all->store.scene, side, 1);
    const double distance = window_distance(&window, eye->eye);
    if (options.replacement == ENF_REPLACEMENT_GEOMETRY || distance < 2 * eye->near_reach ||
        window_clearance(&window, eye->eye) < LEAST_CLEARANCE_METRES)
        *state = (transition){0};
    else if (all->pace.slowness > 1)
        transition_step(state, frames_of(all, &options), distance,
                        transition_distance(&window, &options), continued);
    else
        transition_advance(state, frames_of(all, &options), distance,
                           transition_distance(&window, &options), continued);
}

/* A morph shows the portals beyond it as geometry. In a cascade they then begin as geometry too. */
bool impostors_replace(void *data, uint32_t side, const view *eye)
{
    impostors *all = data;
    side_history *history = &all->sides[side];
    const bool continued = all->continued && history->last_seen + 1 == all->store.frame;
    const bool was_morphing =
        continued && history->state.step > 0 && impostors_is_morphing(all, side);
    advance(all, side, eye, continued, &history->state);
    if (!continued && all->morph_ended)
        history->state.step = 0;
    all->morph_ended =
        all->morph_ended || (was_morphing && history->state.step == 0 &&
                             store_options(&all->store, side).cascade == ENF_SWITCH_ON);
    all->unsettled += history->state.toward_image && history->state.step == 0;
    history->last_seen = all->store.frame;
    return history->state.step > 0;
}

bool impostors_would_replace(void *data, uint32_t side, const view *eye)
{
    transition state = {0};
    advance(data, side, eye, false, &state);
    return state.step > 0;
}

bool impostors_is_morphing(const impostors *all, uint32_t side)
{
    const enf_portal_options options = store_options(&all->store, side);
    return options.replacement == ENF_REPLACEMENT_TEXTURE &&
           (all->pace.replays || all->sides[side].state.step < frames_of(all, &options));
}

bool impostors_keep_holes(const impostors *all)
{
    const image_store *store = &all->store;
    if (!method_plans_images(store->options.method))
        return false;
    if (store->options.portals.holes != ENF_HOLES_AUTO)
        return store->options.portals.holes == ENF_HOLES_KEEP;
    return store->any_keeps_holes;
}

/* Gives a side pixels of its own for this frame. NULL if memory ran out. */
static uint32_t *take_pixels(impostors *all, uint32_t side, ras_rect rect, size_t stride)
{
    if (all->buffers_used == all->buffers.count && !ARRAY_PUSH(&all->buffers, (pixel_buffer){0}))
        return NULL;
    pixel_buffer *buffer = &all->buffers.items[all->buffers_used++];
    if (!ARRAY_RESERVE(buffer, stride * (uint64_t)(rect.y1 - rect.y0)))
        return NULL;
    all->sides[side].backdrop = (ras_backdrop){buffer->items, stride, rect, false};
    return buffer->items;
}

/* The morphed geometry gets a frame of its own. So it stays within the portal, and its depths never
 * meet those of the viewer's cell. */
static bool draw_morph(impostors *all, const stand_in *image, enf_error *error)
{
    const portal_window *window = &image->stored->plan.window;
    const uint32_t side = window->side;
    const view *eye = &image->eye;
    const view morphed = morph_view(window, eye, stand_in_between(image, image->share));
    uint32_t *pixels = take_pixels(all, side, image->rect, (size_t)eye->width * view_samples(eye));
    all->sides[side].backdrop.has_samples = eye->smooth;
    const portal_camera camera = all->store.camera;
    return pixels ? camera.shoot(camera.data, side, &morphed, pixels, NULL, NULL, error)
                  : fail_memory(error);
}

static footprint choose_footprint(enf_splat choice, const depth_image *image, const view *eye)
{
    switch (choice) {
    case ENF_SPLAT_2X2:
        return (footprint){SPLAT_SQUARE, 2};
    case ENF_SPLAT_3X3:
        return (footprint){SPLAT_SQUARE, 3};
    case ENF_SPLAT_FIVE:
        return (footprint){SPLAT_FIVE, 3};
    case ENF_SPLAT_COMPUTED:
        return (footprint){SPLAT_COMPUTED, 0};
    default:
        return (footprint){SPLAT_SQUARE, (int32_t)clamped(ceil(warp_magnification(image, eye) +
                                                               SPLAT_OVERLAP_PIXELS),
                                                          2, LARGEST_SPLAT)};
    }
}

static bool draw_warp(impostors *all, const stand_in *image, enf_frame_statistics *counts)
{
    const portal_window *window = &image->stored->plan.window;
    const view *eye = &image->eye;
    all->runs.count = 0;
    for (uint32_t i = 0; i < image->image_count; i++) {
        if (!warp_list_runs(&all->runs, image->images[i]->samples, eye, image->clipping))
            return false;
        counts->samples_stored += image->images[i]->samples->sample_count;
    }
    const size_t stride = (size_t)eye->width + ROW_PADDING;
    uint32_t *pixels = take_pixels(all, window->side, image->rect, stride);
    if (!pixels || !ARRAY_RESERVE(&all->spans, (uint32_t)eye->height))
        return false;
    window_spans(window, eye, all->spans.items);

    const splat_picture picture = {eye->width, eye->height, stride, pixels, all->spans.items};
    const enf_holes remedy = store_options(&all->store, window->side).holes;
    const bool keep = remedy == ENF_HOLES_KEEP && all->last_frame;
    uint64_t holes;
    if (!splat(&all->painter, &all->runs, image->stamp, &picture, remedy != ENF_HOLES_SHOW && !keep,
               &holes))
        return false;
    if (keep)
        holes_keep(&picture, all->last_frame, image->rect.x0, image->rect.y0);
    counts->samples_warped += (uint64_t)runs_samples(&all->runs);
    counts->hole_pixels += holes;
    for (const row_span *span = picture.spans; span < picture.spans + picture.height; span++)
        counts->portal_pixels += span->x1 > span->x0 ? (uint64_t)(span->x1 - span->x0) : 0;
    return true;
}

static double morph_share(const impostors *all, uint32_t side, const enf_portal_options *options)
{
    const transition state = all->sides[side].state;
    const uint32_t frames = frames_of(all, options);
    return state.step < frames ? transition_share(state, frames) : all->pace.replay_share;
}

bool impostors_describe(impostors *all, uint32_t side, const view *eye, ras_rect rect,
                        stand_in *found, enf_error *error)
{
    side_store *stored = store_side(&all->store, side, error);
    if (!stored)
        return false;
    const sampling_plan *plan = &stored->plan;
    const enf_portal_options options = store_options(&all->store, side);
    uint32_t numbers[2];
    const uint32_t count = store_choose(&all->store, stored, eye->eye, numbers);
    *found = (stand_in){.stored = stored,
                        .kind = plan->options.replacement,
                        .rect = rect,
                        .eye = view_cropped(eye, rect),
                        .viewpoint = plan_image_viewpoint(plan, numbers[count - 1]),
                        .is_morphing = impostors_is_morphing(all, side),
                        .share = 1,
                        .clipping = options.clipping != ENF_SWITCH_OFF};
    if (found->is_morphing) {
        found->share = morph_share(all, side, &options);
        return true;
    }
    do {
        const portal_image *image =
            store_image(&all->store, stored, numbers[found->image_count], error);
        if (!image)
            return false;
        found->images[found->image_count] = image;
        if (image->samples)
            found->stamp = choose_footprint(options.splat, image->samples, eye);
    } while (++found->image_count < count);
    return true;
}

bool impostors_draw(impostors *all, uint32_t side, const view *eye, ras_rect rect, ras_draw *draw,
                    enf_frame_statistics *counts, enf_error *error)
{
    stand_in image;
    if (!impostors_describe(all, side, eye, rect, &image, error))
        return false;
    *draw = window_draw(&image.stored->plan.window, image.stored->mesh, eye);
    draw->scissor = rect;
    draw->backdrop = &all->sides[side].backdrop;
    if (image.is_morphing)
        return draw_morph(all, &image, error);
    if (image.kind != ENF_REPLACEMENT_TEXTURE)
        return draw_warp(all, &image, counts) || fail_memory(error);
    draw->backdrop = NULL;
    draw->texture = image.images[0]->texture;
    return true;
}
