/* The vector kernels. Each gives the very bits of its namesake in reference/, which is the one to
 * read first. They work on stamps: STRIP_WIDTH pixels across, and as many rows as fill a vector. */
#ifndef RASTER_VECTOR_H
#define RASTER_VECTOR_H

#include "../kernels.h"
#include "../lanes/lanes.h"

enum { STAMP_ROWS = LANES / STRIP_WIDTH, BATCH_STAMPS = BLOCK_SIZE * BLOCK_SIZE / LANES };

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
LANE_FUNCTION lane_mask lies_in_front(floats depth, ints id, const float *depths,
                                      const int32_t *ids)
{
    const floats held = load_f(depths);
    return either(less_f(held, depth), both(equal_f(held, depth), less_i(load_i(ids), id)));
}

LANE_FUNCTION void store_where(lane_mask mask, void *to, ints value)
{
    store_i(to, select_i(mask, value, load_i(to)));
}

LANE_FUNCTION void write_where(lane_mask mask, floats depth, ints id, float *depths, int32_t *ids)
{
    store_f(depths, select_f(mask, depth, load_f(depths)));
    store_i(ids, select_i(mask, id, load_i(ids)));
}

/* Moves what was peeled to the settled layer. */
LANE_FUNCTION void settle(float *peeled_depths, int32_t *peeled_ids, float *depths, int32_t *ids)
{
    const ints id = load_i(peeled_ids);
    write_where(less_i(all_i(0), id), load_f(peeled_depths), id, depths, ids);
    store_f(peeled_depths, all_f(BEFORE_ALL_DEPTHS));
    store_i(peeled_ids, all_i(0));
}

void FOR_ISA(raster_bound_items)(const placed_draw *placed, draw_item *items, uint32_t count);
void FOR_ISA(raster_set_up)(const draw_item *item, triangle_list *list);
void FOR_ISA(raster_smooth_set_up)(const draw_item *item, triangle_list *list);
void FOR_ISA(raster_draw_small)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                                ras_rect rect);
void FOR_ISA(raster_draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect);
void FOR_ISA(raster_tint)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect);
peel_result FOR_ISA(raster_peel)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect);
void FOR_ISA(raster_shade)(tile_buffer *tile, ras_rect rect, uint32_t background);
void FOR_ISA(raster_blend)(tile_buffer *tile, ras_rect rect);
void FOR_ISA(raster_write)(const tile_buffer *tile, ras_rect area, uint32_t *pixels, size_t stride);
/* With four samples: colours the settled pixels of the cells that are whole. */
void FOR_ISA(raster_shade_whole_cells)(tile_buffer *tile, ras_rect rect, uint32_t background);

#endif
