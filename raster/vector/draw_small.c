/* Drawing small triangles: every stamp under the box is tested, with one multiply-add an edge. */
#include "vector.h"

/* `box` is the triangle's, cut to what may be drawn, and relative to the tile. */
LANE_FUNCTION void draw_one(tile_buffer *tile, const small_triangles *shapes, uint32_t lane,
                            ras_rect box, floats nearest)
{
    const int32_t origin_x = (shapes->low[lane] & 0xffff) - tile->x;
    const int32_t origin_y = (shapes->low[lane] >> 16) - tile->y;
    const ints id = all_i(shapes->id[lane]);
    const int32_t top = box.y0 & -STAMP_ROWS;
    int32_t x = box.x0 & -STRIP_WIDTH;
    do {
        const ints column = stamp_x() + x, i = column - origin_x;
        const ints beside = (column - box.x0) | (box.x1 - 1 - column);
        const floats column_depth = shapes->depth[lane] + shapes->depth_x[lane] * to_floats(i);
        int32_t y = top;
        do {
            const ints row = stamp_y() + y, j = row - origin_y, place = pack_halves(i, j);
            ints outside = beside | (row - box.y0) | (box.y1 - 1 - row);
#pragma GCC unroll 3
            for (uint32_t side = 0; side < 3; side++)
                outside |=
                    shapes->edge[side][lane] + dot_halves(all_i(shapes->steps[side][lane]), place);
            const floats depth =
                min_f(column_depth + shapes->depth_y[lane] * to_floats(j), nearest);
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            const lane_mask wins =
                but_not(is_in_front(depth, id, &tile->settled, at), less_i(outside, all_i(0)));
            write_fragments(&tile->settled, at, wins, depth, id);
            y += STAMP_ROWS;
        } while (y < box.y1);
        x += STRIP_WIDTH;
    } while (x < box.x1);
}

void FOR_ISA(raster_draw_small)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                                ras_rect rect)
{
    const floats nearest = all_f(item->nearest);
    for (uint32_t first = 0; first < list->small_count; first += LANES) {
        const small_triangles *shapes = &list->small[first / WIDEST_LANES];
        const uint32_t base = first % WIDEST_LANES;
        const small_boxes b = boxes_in_tile(tile, shapes, base, rect);
        for (uint32_t left = mask_bits(both(less_i(b.x0, b.x1), less_i(b.y0, b.y1))); left;
             left &= left - 1) {
            const uint32_t lane = first_lane(left);
            draw_one(tile, shapes, base + lane,
                     (ras_rect){b.x0[lane], b.y0[lane], b.x1[lane], b.y1[lane]}, nearest);
        }
    }
}
