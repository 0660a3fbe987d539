/* The stamps of a block, numbered strip by strip. A set of them has a bit for each. */
#ifndef RASTER_VECTOR_STAMPS_H
#define RASTER_VECTOR_STAMPS_H

#include "grid.h"

enum {
    BLOCK_STRIPS = BLOCK_SIZE / STRIP_WIDTH,
    STRIP_STAMPS = BLOCK_SIZE / STAMP_ROWS,
    BLOCK_STAMPS = BLOCK_STRIPS * STRIP_STAMPS,
};

#define ALL_STAMPS (UINT64_MAX >> (64 - BLOCK_STAMPS))

/* Where one of a block's stamps begins in a tile_layer. */
LANE_FUNCTION size_t stamp_offset(uint32_t block, uint32_t stamp)
{
    return block_offset(block) + (size_t)(stamp / STRIP_STAMPS) * STRIP_WIDTH * TILE_SIZE +
           (size_t)(stamp % STRIP_STAMPS) * LANES;
}

LANE_FUNCTION uint32_t first_stamp(uint64_t stamps)
{
    return (uint32_t)__builtin_ctzll(stamps);
}

LANE_FUNCTION void fill_block(uint32_t *colors, uint32_t block, uint32_t color)
{
#pragma GCC unroll 16
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++)
        store_i(colors + stamp_offset(block, stamp), all_i((int32_t)color));
}

/* Gives a plain block's colour to its pixels, so that they can be changed. */
LANE_FUNCTION void spread_plain_color(tile_buffer *tile, uint32_t block)
{
    if (tile->plain_color[block])
        fill_block(tile->settled.color, block, tile->plain_color[block]);
    tile->plain_color[block] = 0;
}

#endif
