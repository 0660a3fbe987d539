/* Turning a tile's ids into colours. Indoors, most stamps show the same cluster as the last. */
#include "surface.h"

#include "../samples.h"

enum { QUEUES = 32 };

/* Stamps that wait to be shaded together, all for one cluster. */
typedef struct {
    const draw_item *item;
    uint32_t count;
    uint32_t shared; /* a bit for each stamp that shows other clusters too */
    int32_t at[BATCH_STAMPS];
    int32_t id[BATCH_STAMPS]; /* of a shared stamp: one of the cluster's, for the other lanes */
} stamp_queue;

/* Clusters take turns down a strip, and a short batch costs nearly as much as a full one. So each
 * has a queue, picked by its number; whichever was there is flushed. */
typedef struct {
    surface_cache cache;
    const tile_buffer *tile;
    tile_layer *layer;
    int32_t alpha;
    uint32_t open; /* a bit for each queue that has an item */
    stamp_queue queues[QUEUES];
} shading_job;

LANE_FUNCTION void begin_job(shading_job *job, const tile_buffer *tile, tile_layer *layer,
                             uint32_t alpha)
{
    empty_cache(&job->cache);
    job->tile = tile;
    job->layer = layer;
    job->alpha = (int32_t)alpha;
    job->open = 0;
}

/* Each stamp's colours go to the lanes that show the cluster. */
static void flush(shading_job *job, stamp_queue *queue)
{
    const uint32_t count = queue->count;
    if (!count)
        return;
    tile_layer *layer = job->layer;
    const ints first_id = all_i(queue->item->first_id), alpha = all_i(job->alpha);
    stamp_batch batch;
    batch.count = count;
    batch.scattered = false;
    const int32_t tile_x = job->tile->x, tile_y = job->tile->y;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = (uint32_t)queue->at[i] / STRIP_WIDTH;
        batch.x[i] = (int32_t)(place / TILE_SIZE * STRIP_WIDTH) + tile_x;
        batch.y[i] = (int32_t)(place % TILE_SIZE) + tile_y;
        batch.id[i] = load_i(layer->id + queue->at[i]);
    }
    for (uint32_t left = queue->shared; left; left &= left - 1) {
        const uint32_t i = first_lane(left);
        batch.id[i] = select_i(equal_i(batch.id[i] & -RAS_CLUSTER_TRIANGLES, first_id), batch.id[i],
                               all_i(queue->id[i]));
    }
    FOR_ISA(raster_shade_batch)(&job->cache, queue->item, &batch);
    for (uint32_t left = queue->shared; left; left &= left - 1) {
        const uint32_t i = first_lane(left);
        batch.color[i] = select_i(equal_i(batch.id[i], load_i(layer->id + queue->at[i])),
                                  batch.color[i], load_i(layer->color + queue->at[i]));
    }
    for (uint32_t i = 0; i < count; i++)
        store_i(layer->color + queue->at[i], batch.color[i] | alpha);
    queue->shared = 0;
    queue->count = 0;
}

static void finish_job(shading_job *job)
{
    for (uint32_t left = job->open; left; left &= left - 1)
        flush(job, &job->queues[first_lane(left)]);
}

LANE_FUNCTION stamp_queue *queue_of(shading_job *job, const draw_item *item, int32_t id)
{
    const uint32_t number = ((uint32_t)id >> ID_TRIANGLE_BITS) % QUEUES;
    stamp_queue *queue = &job->queues[number];
    if (!(job->open >> number & 1))
        queue->count = queue->shared = 0;
    else if (queue->item != item)
        flush(job, queue);
    job->open |= 1U << number;
    queue->item = item;
    return queue;
}

LANE_FUNCTION void enqueue(shading_job *job, stamp_queue *queue, int32_t at)
{
    queue->at[queue->count] = at;
    if (++queue->count == BATCH_STAMPS)
        flush(job, queue);
}

/* Asks for a group's baked light now, so that it is in the cache when its queue is flushed. */
LANE_FUNCTION void prefetch_light(const draw_item *item, int32_t id)
{
    const ras_light_layout *layout = item->placed->baked.layout;
    if (!layout)
        return;
    const light_triangle *group =
        layout->triangles + item->cluster->first_triangle + ((id & -LANES) - item->first_id);
#pragma GCC unroll 5
    for (size_t i = 0; i <= LANES; i += CACHE_LINE / sizeof *group)
        __builtin_prefetch(group + i);
}

/* The last clusters that were seen, as the upper bits of their ids. */
typedef struct {
    ints flat_cluster, flat_color; /* one of a single colour; the background is such a one */
    ints queued_cluster;
    stamp_queue *queue;
} recent_clusters;

/* A stamp is shaded once for each cluster that it shows. */
LANE_FUNCTION void shade_stamp(shading_job *job, int32_t at, uint32_t background,
                               recent_clusters *recent)
{
    const int32_t *ids = job->layer->id + at;
    uint32_t *colors = job->layer->color + at;
    const ints cluster = load_i(ids) >> ID_TRIANGLE_BITS;
    for (uint32_t left = ALL_LANES; left;) {
        const int32_t id = ids[first_lane(left)];
        const draw_item *item = id ? item_of_id(job->tile, id) : NULL;
        const ints own_cluster = all_i(id >> ID_TRIANGLE_BITS);
        const lane_mask own = equal_i(cluster, own_cluster);
        left &= ~mask_bits(own);
        if (item && !item->flat) {
            prefetch_light(item, id);
            recent->queued_cluster = own_cluster;
            recent->queue = queue_of(job, item, id);
            recent->queue->id[recent->queue->count] = id;
            recent->queue->shared |= (uint32_t)(mask_bits(own) != ALL_LANES)
                                     << recent->queue->count;
            enqueue(job, recent->queue, at);
        } else {
            recent->flat_cluster = own_cluster;
            recent->flat_color =
                all_i((int32_t)(item ? item->flat_color : background) | job->alpha);
            store_i(colors, select_i(own, recent->flat_color, load_i(colors)));
        }
    }
}

void FOR_ISA(raster_shade)(const tile_buffer *tile, tile_layer *layer, ras_rect rect,
                           uint32_t background, uint32_t alpha)
{
    shading_job job;
    begin_job(&job, tile, layer, alpha);
    recent_clusters recent = {.flat_color = all_i((int32_t)(background | alpha)),
                              .queued_cluster = all_i(-1)};
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS) {
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            const ints cluster = load_i(layer->id + at) >> ID_TRIANGLE_BITS;
            if (mask_bits(equal_i(cluster, recent.flat_cluster)) == ALL_LANES)
                store_i(layer->color + at, recent.flat_color);
            else if (recent.queue &&
                     mask_bits(equal_i(cluster, recent.queued_cluster)) == ALL_LANES)
                enqueue(&job, recent.queue, at);
            else
                shade_stamp(&job, at, background, &recent);
        }
    finish_job(&job);
}

void FOR_ISA(raster_shade_whole_cells)(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    tile_layer *layer = &tile->settled;
    shading_job job;
    begin_job(&job, tile, layer, OPAQUE_ALPHA);
    for (int32_t x = rect.x0; x < rect.x1; x += CELL_SIZE)
        for (int32_t top = rect.y0; top < rect.y1; top += CELL_SIZE) {
            const int32_t id = tile->samples->cells.id[CELL_AT(x, top)];
            if (id == SPLIT_CELL)
                continue;
            const draw_item *item = id ? item_of_id(tile, id) : NULL;
            const uint32_t color = (item ? item->flat_color : background) | OPAQUE_ALPHA;
            for (int32_t y = top; y < top + CELL_SIZE; y += STAMP_ROWS)
                if (item && !item->flat) {
                    store_i(layer->id + tile_offset(x, y), all_i(id));
                    enqueue(&job, queue_of(&job, item, id), tile_offset(x, y));
                } else {
                    store_i(layer->color + tile_offset(x, y), all_i((int32_t)color));
                }
        }
    finish_job(&job);
}
