/* The last step of a frame: one thread takes one tile from empty to finished, in its own cache. */
#include "tile.h"

#include "prefetch.h"
#include "samples.h"

static inline ras_rect rect_in_tile(const tile_job *job, const draw_item *item)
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
static const triangle_list *triangles_of(const tile_job *job, uint32_t number)
{
    worker_state *worker = job->worker;
    const triangle_list *known = kept_list(worker, number);
    if (known)
        return known;
    const draw_item *item = &job->context->items[number];
    worker->triangles += has_set_up(worker, number) ? 0 : item->triangle_count;
    worker->set_up[number / BATCH_ITEMS] |= (uint64_t)1 << number % BATCH_ITEMS;
    job->kernels->set_up(item, &worker->latest);
    const ras_rect tiles = tiles_under(item->rect);
    const bool needed_again = tiles.x1 - tiles.x0 > 1 || tiles.y1 - tiles.y0 > 1 || item->blended;
    worker->lists[number] = needed_again ? keep(&worker->kept, &worker->latest) : NULL;
    return &worker->latest;
}

static inline bool is_occluded(const tile_job *job, const draw_item *item, ras_rect rect)
{
    return job->context->frame.occlusion &&
           job->kernels->hidden(job->tile, grown_to_strips(rect), item->nearest);
}

static void draw_opaque(const tile_job *job, const bin_entry *bin, const bin_entry *end)
{
    const draw_item *items = job->context->items;
    for (; bin < end; bin++) {
        prefetch_item(items, bin, end);
        const draw_item *item = &items[bin->item];
        const ras_rect rect = rect_in_tile(job, item);
        if (is_occluded(job, item, rect))
            continue;
        prefetch_clusters(items, job->worker, bin, end);
        job->kernels->draw(job->tile, item, triangles_of(job, bin->item), rect);
    }
    if (job->kernels->finish)
        job->kernels->finish(job->tile);
}

/* Whether a list has triangles in the tile that only peeling gets right: those with odd planes, and
 * those that share an id, which count once where they overlap. */
static bool needs_peeling(const tile_job *job, const triangle_list *list)
{
    const ras_rect area = rect_moved(job->area, job->tile->x, job->tile->y);
    int32_t last_id = 0;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        if (rect_is_empty(rect_intersect(shape->box, area)))
            continue;
        if (shape->id == last_id || !has_bounded_plane(shape))
            return true;
        last_id = shape->id;
    }
    return false;
}

/* Layers of one colour give the same result in any order, so they need not be peeled. */
static bool is_one_tint(const tile_job *job, const bin_entry *bin, const bin_entry *end)
{
    const draw_item *items = job->context->items;
    for (const bin_entry *entry = bin; entry < end; entry++) {
        const draw_item *item = &items[entry->item];
        if (!item->flat || item->flat_color != items[bin->item].flat_color ||
            item->placed->draw->mask || needs_peeling(job, triangles_of(job, entry->item)))
            return false;
    }
    return true;
}

/* Each pass finds, at every pixel, the farthest surface that is not yet blended, and blends it.
 * Items with nothing left to give drop out of the bin. */
static void peel_layers(const tile_job *job, bin_entry *bin, const bin_entry *end)
{
    for (bool again = true; again;) {
        again = false;
        ras_rect touched = {0};
        bin_entry *kept = bin;
        for (const bin_entry *entry = bin; entry < end; entry++) {
            const draw_item *item = &job->context->items[entry->item];
            const ras_rect rect = rect_in_tile(job, item);
            const peel_result result =
                job->kernels->peel(job->tile, item, triangles_of(job, entry->item), rect);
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

static void draw_blended(const tile_job *job, bin_entry *bin, const bin_entry *end)
{
    const draw_item *items = job->context->items;
    bin_entry *kept = bin;
    for (const bin_entry *entry = bin; entry < end; entry++)
        if (!is_occluded(job, &items[entry->item], rect_in_tile(job, &items[entry->item])))
            *kept++ = *entry;
    if (!job->kernels->tint || !is_one_tint(job, bin, kept)) {
        peel_layers(job, bin, kept);
        return;
    }
    for (; bin < kept; bin++) {
        const draw_item *item = &items[bin->item];
        job->kernels->tint(job->tile, item, triangles_of(job, bin->item), rect_in_tile(job, item));
    }
}

/* Detail crowds at the horizon. Rows are taken from the middle up, and from the middle down, so
 * that a frame ends on quick tiles and no thread is left alone with a slow one. */
static int32_t row_in_turn(const ras_context *context, int32_t turn)
{
    const int32_t upper_rows = (context->tiles.y1 - context->tiles.y0) / 2;
    return context->tiles.y0 + (turn < upper_rows ? upper_rows - 1 - turn : turn);
}

void raster_draw_tile(void *data, uint32_t index, uint32_t worker)
{
    const ras_context *context = data;
    const ras_frame *frame = &context->frame;
    const int32_t across = context->tiles.x1 - context->tiles.x0;
    worker_state *state = &context->workers[worker];
    if (!state->has_begun) {
        memset(state->set_up, 0, batch_count(context) * sizeof *state->set_up);
        state->triangles = 0;
        state->has_begun = true;
    }
    tile_buffer *tile = &state->tile;
    tile->x = (context->tiles.x0 + (int32_t)index % across) * TILE_SIZE;
    tile->y = row_in_turn(context, (int32_t)index / across) * TILE_SIZE;
    tile->items = context->items;
    const tile_job job = {context, context->kernels, state, tile,
                          rect_intersect(rect_moved(frame->region, -tile->x, -tile->y),
                                         (ras_rect){0, 0, TILE_SIZE, TILE_SIZE})};
    const tile_bin bin = raster_fill_bin(context, state);

    job.kernels->clear(tile);
    draw_opaque(&job, bin.opaque, bin.blended);
    raster_write_geometry(&job);
    job.kernels->shade(tile, grown_to_strips(job.area), frame->background);
    draw_blended(&job, bin.blended, bin.end);
    raster_write_colors(&job);
}
