/* The last step of a frame: one thread takes one tile from empty to finished, in its own cache. */
#include "context.h"
#include "reference/reference.h"
#include "samples.h"

typedef struct {
    const ras_context *context;
    const kernel_table *kernels;
    worker_state *worker;
    tile_buffer *tile;
    ras_rect area; /* the part of the tile in the frame's region, relative to the tile */
} tile_job;

static ras_rect grown_to_strips(ras_rect rect)
{
    return (ras_rect){rect.x0 & -STRIP_WIDTH, rect.y0 & -STRIP_WIDTH,
                      (rect.x1 + STRIP_WIDTH - 1) & -STRIP_WIDTH,
                      (rect.y1 + STRIP_WIDTH - 1) & -STRIP_WIDTH};
}

static ras_rect rect_in_tile(const tile_job *job, const draw_item *item)
{
    return rect_intersect(rect_moved(item->rect, -job->tile->x, -job->tile->y), job->area);
}

/* Copies a list to where it lasts until the frame ends. NULL if there is no room. */
static const triangle_list *keep(arena *memory, const triangle_list *list)
{
    const size_t small_bytes =
        (list->small_count + WIDEST_LANES - 1) / WIDEST_LANES * sizeof(small_triangles);
    const size_t large_bytes = list->large_count * sizeof(triangle);
    triangle_list *kept = raster_arena_take(memory, sizeof *kept);
    small_triangles *small = raster_arena_take(memory, small_bytes);
    triangle *large = raster_arena_take(memory, large_bytes);
    if (!kept || !small || !large)
        return NULL;
    *kept = (triangle_list){memcpy(small, list->small, small_bytes),
                            memcpy(large, list->large, large_bytes), list->small_count,
                            list->large_count};
    return kept;
}

/* A cluster is set up by the first of a thread's tiles that needs it. */
static const triangle_list *triangles_of(const tile_job *job, const draw_item *item)
{
    worker_state *worker = job->worker;
    const triangle_list **known = &worker->lists[item - job->context->items];
    if (*known && *known != &worker->latest)
        return *known;
    job->kernels->set_up(item, &worker->latest);
    const ras_rect tiles = tiles_under(item->rect);
    const bool needed_again = tiles.x1 - tiles.x0 > 1 || tiles.y1 - tiles.y0 > 1 || item->blended;
    const triangle_list *kept = needed_again ? keep(&worker->kept, &worker->latest) : NULL;
    *known = kept ? kept : &worker->latest;
    return &worker->latest;
}

static bool is_occluded(const tile_job *job, const draw_item *item, ras_rect rect)
{
    return job->context->frame.occlusion &&
           job->kernels->hidden(job->tile, grown_to_strips(rect), item->nearest);
}

static void draw_opaque(const tile_job *job, const uint32_t *bin, const uint32_t *end)
{
    for (; bin < end; bin++) {
        const draw_item *item = &job->context->items[*bin];
        const ras_rect rect = rect_in_tile(job, item);
        if (!is_occluded(job, item, rect))
            job->kernels->draw(job->tile, item, triangles_of(job, item), rect);
    }
}

/* Each pass finds, at every pixel, the farthest surface that is not yet blended, and blends it.
 * Items with nothing left to give drop out of the bin. */
static void draw_blended(const tile_job *job, uint32_t *bin, const uint32_t *end)
{
    for (bool again = true; again;) {
        again = false;
        ras_rect touched = {0};
        uint32_t *kept = bin;
        for (const uint32_t *entry = bin; entry < end; entry++) {
            const draw_item *item = &job->context->items[*entry];
            const ras_rect rect = rect_in_tile(job, item);
            if (is_occluded(job, item, rect))
                continue;
            const peel_result result =
                job->kernels->peel(job->tile, item, triangles_of(job, item), rect);
            if (result == PEEL_NOTHING)
                continue;
            again = again || result == PEEL_CONTESTED;
            touched = rect_union(touched, grown_to_strips(rect));
            *kept++ = *entry;
        }
        end = kept;
        if (!rect_is_empty(touched))
            job->kernels->blend(job->tile, touched);
    }
}

/* Copies one of the tile's arrays, of four-byte elements, to its place in the frame's rows. */
static void copy_out(const tile_job *job, const void *array, void *frame_array)
{
    enum { BYTES = 4, STRIP_BYTES = STRIP_WIDTH * BYTES };
    const ras_rect area = job->area;
    const int32_t first_strip = min_int((area.x0 + STRIP_WIDTH - 1) & -STRIP_WIDTH, area.x1);
    for (int32_t y = area.y0; y < area.y1; y++) {
        const uint8_t *from = array;
        uint8_t *to = frame_array;
        to += ((size_t)(job->tile->y + y) * job->context->frame.stride +
               (size_t)(job->tile->x + area.x0)) *
              BYTES;
        int32_t x = area.x0;
        for (; x < first_strip; x++, to += BYTES)
            memcpy(to, from + (ptrdiff_t)tile_offset(x, y) * BYTES, BYTES);
        const uint8_t *strip = from + (ptrdiff_t)tile_offset(x, y) * BYTES;
        for (; x + STRIP_WIDTH <= area.x1; x += STRIP_WIDTH, to += STRIP_BYTES) {
            memcpy(to, strip, STRIP_BYTES);
            strip += (ptrdiff_t)TILE_SIZE * STRIP_BYTES;
        }
        for (; x < area.x1; x++, to += BYTES)
            memcpy(to, from + (ptrdiff_t)tile_offset(x, y) * BYTES, BYTES);
    }
}

static const sample_layer *all_samples(const tile_job *job)
{
    if (job->kernels->split)
        job->kernels->split(job->tile);
    return &job->tile->samples->settled;
}

/* A pixel's depth is that of its nearest sample. Adding 0 gives every zero the same sign. */
static void resolve_depths(const tile_job *job)
{
    const sample_layer *layer = all_samples(job);
    for (int32_t y = job->area.y0; y < job->area.y1; y++)
        for (int32_t x = job->area.x0; x < job->area.x1; x++) {
            const float *depths = layer->depth + SAMPLES_AT(x, y);
            job->tile->settled.depth[tile_offset(x, y)] =
                max_float(max_float(depths[0], depths[1]), max_float(depths[2], depths[3])) + 0.0f;
        }
}

static void copy_samples_out(const tile_job *job)
{
    const sample_layer *layer = all_samples(job);
    const ras_frame *frame = &job->context->frame;
    for (int32_t y = job->area.y0; y < job->area.y1; y++) {
        uint32_t *row = frame->pixels + (size_t)(job->tile->y + y) * frame->stride;
        for (int32_t x = job->area.x0; x < job->area.x1; x++)
            memcpy(row + (ptrdiff_t)(job->tile->x + x) * SAMPLES, layer->color + SAMPLES_AT(x, y),
                   SAMPLES * sizeof *row);
    }
}

static void write_depths(const tile_job *job)
{
    if (job->context->frame.samples == SAMPLES)
        resolve_depths(job);
    copy_out(job, job->tile->settled.depth, job->context->frame.depths);
}

/* Of the nearest sample; of several as near, the last drawn. */
static int32_t nearest_id(const sample_layer *layer, int32_t first)
{
    int32_t nearest = first;
    for (int32_t at = first + 1; at < first + SAMPLES; at++)
        if (lies_in_front(layer->depth[at], layer->id[at], layer->depth[nearest],
                          layer->id[nearest]))
            nearest = at;
    return layer->id[nearest];
}

static void write_draw_numbers(const tile_job *job)
{
    const ras_frame *frame = &job->context->frame;
    const tile_buffer *tile = job->tile;
    const sample_layer *samples = frame->samples == SAMPLES ? all_samples(job) : NULL;
    for (int32_t y = job->area.y0; y < job->area.y1; y++) {
        uint32_t *row = frame->draw_numbers + (size_t)(tile->y + y) * frame->stride + tile->x;
        for (int32_t x = job->area.x0; x < job->area.x1; x++) {
            const int32_t id = samples ? nearest_id(samples, SAMPLES_AT(x, y))
                                       : tile->settled.id[tile_offset(x, y)];
            row[x] = id ? (uint32_t)(item_of_id(tile, id)->placed - job->context->placed) + 1 : 0;
        }
    }
}

static void write_colors(const tile_job *job)
{
    const ras_frame *frame = &job->context->frame;
    if (frame->keep_samples) {
        copy_samples_out(job);
        return;
    }
    if (frame->samples == SAMPLES)
        job->kernels->resolve(job->tile);
    copy_out(job, job->tile->settled.color, frame->pixels);
}

void raster_draw_tile(void *data, uint32_t index, uint32_t worker)
{
    const ras_context *context = data;
    const ras_frame *frame = &context->frame;
    const int32_t number = (int32_t)context->tile_order[index];
    const int32_t across = context->tiles.x1 - context->tiles.x0;
    worker_state *state = &context->workers[worker];
    if (!state->has_begun)
        memset(state->lists, 0, context->item_count * sizeof(triangle_list *));
    state->has_begun = true;
    tile_buffer *tile = &state->tile;
    tile->x = (context->tiles.x0 + number % across) * TILE_SIZE;
    tile->y = (context->tiles.y0 + number / across) * TILE_SIZE;
    tile->items = context->items;
    memset(tile->farthest, 0, sizeof tile->farthest);
    const tile_job job = {context, context->kernels, state, tile,
                          rect_intersect(rect_moved(frame->region, -tile->x, -tile->y),
                                         (ras_rect){0, 0, TILE_SIZE, TILE_SIZE})};
    const uint32_t *starts = context->bin_starts + (size_t)number * BINS_PER_TILE;

    job.kernels->clear(tile);
    draw_opaque(&job, context->binned + starts[0], context->binned + starts[1]);
    if (frame->depths)
        write_depths(&job);
    if (frame->draw_numbers)
        write_draw_numbers(&job);
    job.kernels->shade(tile, grown_to_strips(job.area), frame->background);
    draw_blended(&job, context->binned + starts[1], context->binned + starts[2]);
    write_colors(&job);
}
