/* The vector kernels. Each gives the very bits of its namesake in reference/, which is the one to
 * read first. They work on stamps: STRIP_WIDTH pixels across, and as many rows as fill a vector. */
#ifndef RASTER_VECTOR_H
#define RASTER_VECTOR_H

#include "../kernels.h"
#include "../lanes/lanes.h"

enum { STAMP_ROWS = LANES / STRIP_WIDTH, BATCH_STAMPS = 16 };

/* Each lane's place within a stamp. */
LANE_FUNCTION ints stamp_x(void)
{
    return lane_numbers() & (STRIP_WIDTH - 1);
}

LANE_FUNCTION ints stamp_y(void)
{
    return (ints)((uints)lane_numbers() / STRIP_WIDTH);
}

/* Equal depths go to the greater id. */
LANE_FUNCTION lane_mask is_in_front(floats depth, ints id, const tile_layer *layer, int32_t at)
{
    const floats held = load_f(layer->depth + at);
    return either(less_f(held, depth),
                  both(equal_f(held, depth), less_i(load_i(layer->id + at), id)));
}

LANE_FUNCTION void write_fragments(tile_layer *layer, int32_t at, lane_mask mask, floats depth,
                                   ints id)
{
    store_f(layer->depth + at, select_f(mask, depth, load_f(layer->depth + at)));
    store_i(layer->id + at, select_i(mask, id, load_i(layer->id + at)));
}

void FOR_ISA(raster_set_up)(const draw_item *item, triangle_list *list);
void FOR_ISA(raster_draw_small)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                                ras_rect rect);
void FOR_ISA(raster_draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect);
peel_result FOR_ISA(raster_peel)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect);
void FOR_ISA(raster_shade)(const tile_buffer *tile, tile_layer *layer, ras_rect rect,
                           uint32_t background, uint32_t alpha);

#endif
