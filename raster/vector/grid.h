/* Working on the 4x4 squares of a grid, a vector of them at a time, and on a tile's blocks. */
#ifndef RASTER_VECTOR_GRID_H
#define RASTER_VECTOR_GRID_H

#include "vector.h"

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

/* A plane's depth is the sum of a term for the pixel's column and one for its row. These are the
 * terms of one block. */
typedef struct {
    alignas(CACHE_LINE) float columns[BLOCK_SIZE], rows[BLOCK_SIZE];
} depth_terms;

LANE_FUNCTION floats column_term(const depth_plane *plane, ints x)
{
    return plane->depth + plane->depth_x * to_floats(x + plane->from_x);
}

LANE_FUNCTION floats row_term(const depth_plane *plane, ints y)
{
    return plane->depth_y * to_floats(y + plane->from_y);
}

LANE_FUNCTION void find_terms(const depth_plane *plane, uint32_t block, depth_terms *terms)
{
    FOR_GRID (first) {
        const ints places = lane_numbers() + first;
        store_f(terms->columns + first, column_term(plane, places + square_x(block, BLOCK_SIZE)));
        store_f(terms->rows + first, row_term(plane, places + square_y(block, BLOCK_SIZE)));
    }
}

/* The depths of the stamp that begins at this pixel of the block. */
LANE_FUNCTION floats stamp_depths(const depth_terms *terms, size_t x, size_t y, floats cap)
{
    return min_f(repeat_four(terms->columns + x) + spread_by_four(terms->rows + y), cap);
}

/* Where a block begins in a tile_layer. */
LANE_FUNCTION size_t block_offset(uint32_t block)
{
    return (size_t)tile_offset(square_x(block, BLOCK_SIZE), square_y(block, BLOCK_SIZE));
}

typedef enum { DRAW_PLAIN, DRAW_TESTED, DRAW_PEELING } draw_mode;

/* Writes the pixels of those of these blocks that are whole. */
void FOR_ISA(raster_split_blocks)(tile_buffer *tile, uint32_t blocks);
/* Each of these empties the queue. The last two take one that holds triangles of `item` alone. */
void FOR_ISA(raster_draw_queue)(tile_buffer *tile);
void FOR_ISA(raster_test_queue)(tile_buffer *tile, const draw_item *item);
peel_result FOR_ISA(raster_peel_queue)(tile_buffer *tile, const draw_item *item);

#endif
