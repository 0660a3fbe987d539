/* Turning a tile's ids into colours. Indoors, most stamps show the same cluster as the last. */
#include "surface.h"

#include "../samples.h"

/* Stamps that wait to be shaded together, all for one cluster. */
typedef struct {
    stamp_batch batch;
    surface_triangles surface;
    ints cluster; /* the upper bits of its ids */
    const draw_item *item;
    const tile_buffer *tile;
    tile_layer *layer;
    int32_t alpha;
} stamp_queue;

LANE_FUNCTION void begin_queue(stamp_queue *queue, const tile_buffer *tile, tile_layer *layer,
                               uint32_t alpha)
{
    queue->batch.count = 0;
    queue->batch.scattered = false;
    queue->surface.held_id = 0;
    queue->item = NULL;
    queue->cluster = all_i(-1);
    queue->tile = tile;
    queue->layer = layer;
    queue->alpha = (int32_t)alpha;
}

/* Each stamp's colours go to the lanes that show the cluster. */
static void flush(stamp_queue *queue)
{
    stamp_batch *batch = &queue->batch;
    if (!batch->count)
        return;
    FOR_ISA(raster_shade_batch)(&queue->surface, queue->item, batch);
    for (uint32_t i = 0; i < batch->count; i++) {
        const int32_t at = tile_offset(batch->x[i] - queue->tile->x, batch->y[i] - queue->tile->y);
        uint32_t *colors = queue->layer->color + at;
        store_i(colors, select_i(equal_i(batch->id[i], load_i(queue->layer->id + at)),
                                 batch->color[i] | queue->alpha, load_i(colors)));
    }
    batch->count = 0;
}

LANE_FUNCTION void enqueue(stamp_queue *queue, const draw_item *item, ints id, int32_t x, int32_t y)
{
    stamp_batch *batch = &queue->batch;
    if (item != queue->item || batch->count == BATCH_STAMPS)
        flush(queue);
    queue->item = item;
    queue->cluster = id >> ID_TRIANGLE_BITS;
    batch->x[batch->count] = queue->tile->x + x;
    batch->y[batch->count] = queue->tile->y + y;
    batch->id[batch->count++] = id;
}

/* A stamp is shaded once for each cluster that it shows. Returns true if one colour filled it. */
LANE_FUNCTION bool shade_stamp(stamp_queue *queue, int32_t x, int32_t y, uint32_t background)
{
    const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
    const int32_t *ids = queue->layer->id + at;
    uint32_t *colors = queue->layer->color + at;
    const ints id = load_i(ids), cluster = id >> ID_TRIANGLE_BITS;
    for (uint32_t left = ALL_LANES; left;) {
        const int32_t first_id = ids[first_lane(left)];
        const draw_item *item = first_id ? item_of_id(queue->tile, first_id) : NULL;
        const lane_mask own = equal_i(cluster, all_i(first_id >> ID_TRIANGLE_BITS));
        left &= ~mask_bits(own);
        if (item && !item->flat) {
            enqueue(queue, item, select_i(own, id, all_i(first_id)), x, y);
            continue;
        }
        const ints color = all_i((int32_t)(item ? item->flat_color : background) | queue->alpha);
        store_i(colors, select_i(own, color, load_i(colors)));
        if (mask_bits(own) == ALL_LANES)
            return true;
    }
    return false;
}

void FOR_ISA(raster_shade)(const tile_buffer *tile, tile_layer *layer, ras_rect rect,
                           uint32_t background, uint32_t alpha)
{
    stamp_queue queue;
    begin_queue(&queue, tile, layer, alpha);
    /* The last cluster that filled a stamp with one colour. The background is such a one. */
    ints flat_cluster = all_i(0), flat_color = all_i((int32_t)(background | alpha));
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS) {
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            const ints cluster = load_i(layer->id + at) >> ID_TRIANGLE_BITS;
            if (mask_bits(equal_i(cluster, flat_cluster)) == ALL_LANES) {
                store_i(layer->color + at, flat_color);
            } else if (mask_bits(equal_i(cluster, queue.cluster)) == ALL_LANES) {
                enqueue(&queue, queue.item, load_i(layer->id + at), x, y);
            } else if (shade_stamp(&queue, x, y, background)) {
                flat_cluster = cluster;
                flat_color = load_i(layer->color + at);
            }
        }
    flush(&queue);
}

void FOR_ISA(raster_shade_whole_cells)(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    tile_layer *layer = &tile->settled;
    stamp_queue queue;
    begin_queue(&queue, tile, layer, OPAQUE_ALPHA);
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
                    enqueue(&queue, item, all_i(id), x, y);
                } else {
                    store_i(layer->color + tile_offset(x, y), all_i((int32_t)color));
                }
        }
    flush(&queue);
}
