/* Fragments that wait to be shaded. A fragment is what one triangle shows in one pixel. Where
 * triangles are small, a stamp holds a few each of several clusters; so they are queued by cluster
 * until they fill vectors, and each lane is then shaded at a place of its own. */
#ifndef RASTER_VECTOR_QUEUE_H
#define RASTER_VECTOR_QUEUE_H

#include "surface.h"

enum {
    QUEUES = 32,
    BATCH_FRAGMENTS = BATCH_STAMPS * LANES,
    MOST_FRAGMENTS_AT_ONCE = CELL_SIZE * CELL_SIZE * SAMPLES,
};

typedef struct fragment_queues fragment_queues;

/* Gives colours to at most a batch of one cluster's fragments. What their bits mean is a matter
 * between this function and the one that queued them. The last is repeated to fill its vector. */
typedef void fragment_shader(fragment_queues *queues, const draw_item *item,
                             const int32_t *fragments, uint32_t count);

struct fragment_queues {
    surface_cache cache;
    fragment_shader *shade;
    const tile_buffer *tile;
    uint32_t *colors;
    int32_t alpha; /* bits to set in every colour */
    uint32_t open; /* a bit for each queue that has an item */
    const draw_item *items[QUEUES];
    uint32_t counts[QUEUES];
    int32_t fragments[QUEUES][BATCH_FRAGMENTS + MOST_FRAGMENTS_AT_ONCE + LANES];
};

LANE_FUNCTION void begin_queues(fragment_queues *queues, fragment_shader *shade,
                                const tile_buffer *tile, uint32_t *colors, uint32_t alpha)
{
    empty_cache(&queues->cache);
    queues->shade = shade;
    queues->tile = tile;
    queues->colors = colors;
    queues->alpha = (int32_t)alpha;
    queues->open = 0;
}

/* Shades the last `count` of a queue's fragments. */
LANE_FUNCTION void shade_queued(fragment_queues *queues, uint32_t queue, uint32_t count)
{
    if (!count)
        return;
    queues->counts[queue] -= count;
    int32_t *fragments = queues->fragments[queue] + queues->counts[queue];
    store_i(fragments + count, all_i(fragments[count - 1]));
    queues->shade(queues, queues->items[queue], fragments, count);
}

/* A cluster's queue is picked by its number, and whichever was there is shaded first. */
LANE_FUNCTION uint32_t open_queue(fragment_queues *queues, const draw_item *item)
{
    const uint32_t queue = ((uint32_t)item->first_id >> ID_TRIANGLE_BITS) % QUEUES;
    if (!(queues->open >> queue & 1))
        queues->counts[queue] = 0;
    else if (queues->items[queue] != item)
        shade_queued(queues, queue, queues->counts[queue]);
    queues->open |= 1U << queue;
    queues->items[queue] = item;
    return queue;
}

/* Adds the `own` lanes of some vectors. */
LANE_FUNCTION void enqueue(fragment_queues *queues, const draw_item *item, const ints *fragments,
                           const lane_mask *own, uint32_t vector_count)
{
    const uint32_t queue = open_queue(queues, item);
    uint32_t count = queues->counts[queue];
#pragma GCC unroll 4
    for (uint32_t i = 0; i < vector_count; i++)
        count += store_kept(queues->fragments[queue] + count, fragments[i], own[i]);
    queues->counts[queue] = count;
    if (count >= BATCH_FRAGMENTS)
        shade_queued(queues, queue, BATCH_FRAGMENTS);
}

LANE_FUNCTION void finish_queues(fragment_queues *queues)
{
    for (uint32_t left = queues->open; left; left &= left - 1)
        shade_queued(queues, first_lane(left), queues->counts[first_lane(left)]);
}

#endif
