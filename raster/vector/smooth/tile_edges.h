/* A large triangle's edge functions, narrowed to one tile. */
#ifndef RASTER_VECTOR_SMOOTH_TILE_EDGES_H
#define RASTER_VECTOR_SMOOTH_TILE_EDGES_H

#include "../../samples.h"
#include "../grid.h"

#include <stdlib.h>

/* An edge function's step is at most 2^22, so across a tile it changes by less than 2^29. One that
 * is neither negative nor positive all over the tile therefore fits 32 bits anywhere in it. */
typedef struct {
    int32_t at_origin, step_x, step_y;
    int32_t slack; /* the most by which it differs between a pixel's centre and its samples */
} tile_edge;

/* False if the box lies wholly outside an edge. An edge that it lies wholly inside becomes zero. */
LANE_FUNCTION bool find_edges(const tile_buffer *tile, const triangle *shape, ras_rect box,
                              tile_edge edges[3])
{
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const int32_t step_x = shape->step_x[side], step_y = shape->step_y[side];
        const int32_t slack =
            ((abs(step_x) + abs(step_y)) * SAMPLE_REACH + SUBPIXELS - 1) >> SUBPIXEL_BITS;
        const int64_t at_origin = triangle_edge(shape, side, tile->x, tile->y);
        const int32_t left = step_x * box.x0, right = step_x * (box.x1 - 1);
        const int32_t top = step_y * box.y0, bottom = step_y * (box.y1 - 1);
        if (at_origin + max_int(left, right) + max_int(top, bottom) + slack < 0)
            return false;
        const bool inside = at_origin + min_int(left, right) + min_int(top, bottom) - slack >= 0;
        edges[side] =
            inside ? (tile_edge){0} : (tile_edge){(int32_t)at_origin, step_x, step_y, slack};
    }
    return true;
}

/* For squares of pixels in each lane, values that are not negative if the square may be touched,
 * and if it is surely covered. */
typedef struct {
    ints highest, lowest;
} square_bounds;

LANE_FUNCTION square_bounds squares_in_box(ints x, ints y, int32_t size, ras_rect box)
{
    const int32_t last = size - 1;
    return (square_bounds){
        (x + last - box.x0) | (box.x1 - 1 - x) | (y + last - box.y0) | (box.y1 - 1 - y),
        (x - box.x0) | (box.x1 - 1 - last - x) | (y - box.y0) | (box.y1 - 1 - last - y)};
}

/* `value` is the edge function at each square's first pixel. */
LANE_FUNCTION void cut_squares(square_bounds *bounds, tile_edge edge, ints value, int32_t size)
{
    const int32_t last = size - 1;
    bounds->highest |=
        value + ((max_int(edge.step_x, 0) + max_int(edge.step_y, 0)) * last + edge.slack);
    bounds->lowest |=
        value + ((min_int(edge.step_x, 0) + min_int(edge.step_y, 0)) * last - edge.slack);
}

#endif
