/* Shading the blocks of one of a tile's layers. */
#ifndef RASTER_VECTOR_SHADE_H
#define RASTER_VECTOR_SHADE_H

#include "queue.h"

typedef struct {
    fragment_queues queues;
    const int32_t *ids;
    draw_item background; /* stands for id 0 */
} shading_job;

LANE_FUNCTION const draw_item *item_or_background(const shading_job *job, int32_t id)
{
    const draw_item *items = job->queues.tile->items;
    const uint32_t number = (uint32_t)id >> ID_TRIANGLE_BITS;
    return number ? items + number - 1 : &job->background;
}

/* The bits of `alpha` are set in every colour. The last of them come with finish_queues(). */
void FOR_ISA(raster_begin_shading)(shading_job *job, const tile_buffer *tile, tile_layer *layer,
                                   uint32_t background, uint32_t alpha);
/* For a block that shows one id. If it has one colour too, this gives it in `plain_color` and
 * returns true, and leaves the layer alone. */
bool FOR_ISA(raster_shade_whole_block)(shading_job *job, uint32_t block, int32_t id,
                                       uint32_t *plain_color);
void FOR_ISA(raster_shade_split_block)(shading_job *job, uint32_t block);

#endif
