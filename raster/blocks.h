/* What the vector kernels know of a tile's blocks, and the large triangles that wait to be drawn
 * into them. The reference kernels need none of it.
 *
 * A tile is a grid of 4x4 blocks, a block one of 4x4 cells, and a cell one of 4x4 pixels. So the
 * same few vector operations sort out the squares of any of the three.
 */
#ifndef RASTER_BLOCKS_H
#define RASTER_BLOCKS_H

#include "numbers.h"

#include <stdalign.h>

enum {
    CACHE_LINE = 64,
    GRID = 4,
    GRID_SQUARES = GRID * GRID, /* numbered row by row; a set of them has a bit for each */
    ALL_SQUARES = (1 << GRID_SQUARES) - 1,
    CELL_SIZE = GRID,
    BLOCK_SIZE = GRID * CELL_SIZE,
    TILE_SIZE = GRID * BLOCK_SIZE,
    QUEUED_TRIANGLES = 32,
};

/* Indoors, most blocks show one triangle alone. Such a block stays whole: it is that triangle's id
 * and depth plane, and its pixels are not written. It is split when something else may show in it.
 * The background is a plane like any other, with all its terms 0. */
typedef struct {
    /* Once the queue is drawn, no settled pixel of the block lies beyond these. */
    alignas(CACHE_LINE) float farthest[GRID_SQUARES], nearest[GRID_SQUARES];
    int32_t id[GRID_SQUARES];
    float depth[GRID_SQUARES], depth_x[GRID_SQUARES], depth_y[GRID_SQUARES], cap[GRID_SQUARES];
    int32_t origin[GRID_SQUARES];
    uint32_t split; /* the set of blocks whose pixels are written, and whose planes mean nothing */
} block_table;

/* A triangle's depths. At i pixels to the right of the origin and j below, it has
 * depth + depth_x i + depth_y j, or `cap` if that is less. */
typedef struct {
    float depth, depth_x, depth_y, cap;
    int32_t origin; /* a pixel, counted from the tile's first, as a pair of 16-bit halves */
} depth_plane;

/* A large triangle, narrowed to one tile. */
typedef struct {
    /* The edge functions at each block's first pixel, and how they grow over the pixels of a cell.
     */
    alignas(CACHE_LINE) int32_t at_block[3][GRID_SQUARES], over_grid[3][GRID_SQUARES];
    float nearest[GRID_SQUARES]; /* in each block; less than any depth where it need not be drawn */
    int32_t rise[3];             /* the most by which an edge function grows within a cell */
    depth_plane plane;
    int32_t id;
    int32_t first, last; /* the pixels between which it may be drawn, like `origin` */
} queued_triangle;

typedef struct {
    queued_triangle triangles[QUEUED_TRIANGLES];
    uint32_t count;
    uint32_t blocks; /* the set in which any of them may show */
} triangle_queue;

/* Where a square begins in a grid of squares of this size. */
static inline int32_t square_x(uint32_t square, int32_t size)
{
    return (int32_t)(square % GRID) * size;
}

static inline int32_t square_y(uint32_t square, int32_t size)
{
    return (int32_t)(square / GRID) * size;
}

/* The set of blocks that a rectangle touches. It lies within the tile and is not empty. */
static inline uint32_t blocks_under(ras_rect rect)
{
    const uint32_t left = (uint32_t)rect.x0 / BLOCK_SIZE, top = (uint32_t)rect.y0 / BLOCK_SIZE;
    const uint32_t right = (uint32_t)(rect.x1 + BLOCK_SIZE - 1) / BLOCK_SIZE,
                   bottom = (uint32_t)(rect.y1 + BLOCK_SIZE - 1) / BLOCK_SIZE;
    const uint32_t first_column = ALL_SQUARES / ((1 << GRID) - 1);
    return ((1U << right) - (1U << left)) * first_column &
           ((1U << GRID * bottom) - (1U << GRID * top));
}

#endif
