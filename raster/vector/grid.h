/* Working on the 4x4 squares of a grid, a vector of them at a time, and on a tile's blocks. */
#ifndef RASTER_VECTOR_GRID_H
#define RASTER_VECTOR_GRID_H

#include "pairs.h"
#include "vector.h"

enum { GRID_VECTORS = GRID_SQUARES / LANES };

/* Runs over the vectors of a grid. `first` is the square in the first lane. */
#define FOR_GRID(first) \
    _Pragma("GCC unroll 4") for (int32_t first = 0; (first) < GRID_SQUARES; (first) += LANES)

/* Each lane's column and row. */
LANE_FUNCTION ints grid_x(void)
{
    return stamp_x();
}

LANE_FUNCTION ints grid_y(int32_t first)
{
    return stamp_y() + first / GRID;
}

/* The set of blocks whose bound is no nearer than `depth`. */
LANE_FUNCTION uint32_t blocks_at_most(const float bounds[GRID_SQUARES], float depth)
{
    uint32_t blocks = 0;
    FOR_GRID (first)
        blocks |= mask_bits(at_most_f(load_f(bounds + first), all_f(depth))) << first;
    return blocks;
}

/* The first pixel of each lane's square, in a grid of squares of this size. */
LANE_FUNCTION pairs grid_places(int32_t first, int32_t size)
{
    return pairs_of(grid_x() * size, grid_y(first) * size);
}

/* A plane's depth is the sum of a term for the pixel's column and one for its row. */
LANE_FUNCTION floats column_term(const depth_plane *plane, pairs pixel)
{
    return plane->depth + plane->depth_x * to_floats(x_of(pixel - (pairs)all_i(plane->origin)));
}

LANE_FUNCTION floats row_term(const depth_plane *plane, pairs pixel)
{
    return plane->depth_y * to_floats(y_of(pixel - (pairs)all_i(plane->origin)));
}

/* Where a block begins in a tile_layer. */
LANE_FUNCTION size_t block_offset(uint32_t block)
{
    return (size_t)tile_offset(square_x(block, BLOCK_SIZE), square_y(block, BLOCK_SIZE));
}

enum { MOST_LARGE_TRIANGLES = RAS_CLUSTER_TRIANGLES * CLIPPED_TRIANGLES };

/* Lists the triangles whose boxes meet a rectangle of the frame. It has no branch to mispredict. */
LANE_FUNCTION size_t sift_by_box(const triangle_list *list, ras_rect rect, const triangle **kept)
{
    size_t count = 0;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        kept[count] = shape;
        count += ((shape->box.x0 - rect.x1) & (shape->box.y0 - rect.y1) &
                  (rect.x0 - shape->box.x1) & (rect.y0 - shape->box.y1)) < 0
                     ? 1
                     : 0;
    }
    return count;
}

typedef enum {
    DRAW_PLAIN,   /* depth alone decides */
    DRAW_TESTED,  /* a mask or an alpha test has a say too */
    DRAW_PEELING, /* into the peeled layer */
    DRAW_TINTING, /* straight onto the settled colours */
} draw_mode;

/* Writes the pixels of those of these blocks that are whole. */
void FOR_ISA(raster_split_blocks)(tile_buffer *tile, uint32_t blocks);
/* Empties the queue. Unless its triangles are plain, they are all of `item`. */
peel_result FOR_ISA(raster_draw_queue)(tile_buffer *tile, const draw_item *item, draw_mode mode);

#endif
