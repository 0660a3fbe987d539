/* Multisampling: four samples of coverage and depth in each pixel, but one colour
 * for each triangle that the pixel shows. This is where the samples lie, and how a tile holds them.
 */
#ifndef RASTER_SAMPLES_H
#define RASTER_SAMPLES_H

#include "kernels.h"

/* In subpixels from the pixel's centre. The grid is rotated, so that an edge that is nearly level
 * or upright, as most in a building are, passes the samples one at a time. */
static const int32_t SAMPLE_X[SAMPLES] = {-32, 96, -96, 32}, SAMPLE_Y[SAMPLES] = {-96, -32, 32, 96};

enum {
    CELL_SAMPLES = CELL_SIZE * CELL_SIZE * SAMPLES,
    TILE_CELLS = TILE_PIXELS / (CELL_SIZE * CELL_SIZE),
    TILE_SAMPLES = TILE_PIXELS * SAMPLES,
    SPLIT_CELL = -1,
};

/* Cells are numbered block by block, and row by row in each. It takes vectors too. */
#define CELL_AT(x, y) (((y)&48) << 2 | ((x)&48) | ((y)&12) | ((x)&12) >> 2)
/* Where a pixel's samples begin: a cell's pixels lie together, row by row. */
#define SAMPLES_AT(x, y) (CELL_AT(x, y) << 6 | ((y)&3) << 4 | ((x)&3) << 2)
/* The inverse: the pixel to which a sample belongs. */
#define X_OF_SAMPLE(at) (((at) >> 6 & 48) | ((at) >> 4 & 12) | ((at) >> 2 & 3))
#define Y_OF_SAMPLE(at) (((at) >> 8 & 48) | ((at) >> 6 & 12) | ((at) >> 4 & 3))
_Static_assert(TILE_SIZE == 64 && BLOCK_SIZE == 16 && CELL_SIZE == 4 && SAMPLES == 4,
               "the numbering of cells and samples is spelled out in bits");

/* Padded like a tile_layer. */
typedef struct {
    alignas(CACHE_LINE) float depth[TILE_SAMPLES + 5 * WIDEST_LANES];
    int32_t id[TILE_SAMPLES + 5 * WIDEST_LANES];
    uint32_t color[TILE_SAMPLES + 5 * WIDEST_LANES];
} sample_layer;

/* Most cells show one triangle alone. The vector kernels keep such a cell whole: as that triangle's
 * id and depth plane, with no samples. They split it into samples when something else shows. */
typedef struct {
    alignas(CACHE_LINE) int32_t id[TILE_CELLS];      /* or SPLIT_CELL */
    float farthest[TILE_CELLS], nearest[TILE_CELLS]; /* no settled sample lies beyond these */
    float depth[TILE_CELLS], depth_x[TILE_CELLS], depth_y[TILE_CELLS];
    float from_x[TILE_CELLS], from_y[TILE_CELLS]; /* pixels from the plane's origin to the cell */
    int32_t peeled[TILE_CELLS]; /* -1 if the peeled layer may have something in the cell */
    bool shaded;                /* whole cells have their colours, in the tile's settled layer */
} cell_table;

struct sample_buffer {
    sample_layer settled, peeled;
    cell_table cells;
};

/* How much greater an edge function is at a sample than at its pixel's centre. A step is at most
 * 2^22, so the sum is below 2^30. It takes vectors of places too. */
#define EDGE_AT_SAMPLE(shape, side, x, y)                                                      \
    (((shape)->edge_rest[side] + (shape)->step_x[side] * (x) + (shape)->step_y[side] * (y)) >> \
     SUBPIXEL_BITS)

static inline bool triangle_covers_sample(const triangle *shape, int32_t x, int32_t y,
                                          int32_t sample)
{
    for (uint32_t side = 0; side < 3; side++)
        if (triangle_edge(shape, side, x, y) +
                EDGE_AT_SAMPLE(shape, side, SAMPLE_X[sample], SAMPLE_Y[sample]) <
            0)
            return false;
    return true;
}

/* The sum is exact. */
static inline float place_in_pixels(int32_t pixels, int32_t subpixels)
{
    return (float)pixels + (float)subpixels / SUBPIXELS;
}

static inline float triangle_sample_depth(const triangle *shape, int32_t x, int32_t y,
                                          int32_t sample)
{
    return shape->depth + shape->depth_x * place_in_pixels(x - shape->box.x0, SAMPLE_X[sample]) +
           shape->depth_y * place_in_pixels(y - shape->box.y0, SAMPLE_Y[sample]);
}

/* The pixel is one of the frame, within the backdrop's rectangle. */
static inline const uint32_t *backdrop_sample(const ras_backdrop *backdrop, int32_t x, int32_t y,
                                              int32_t sample)
{
    const int32_t column = x - backdrop->rect.x0;
    return backdrop->pixels + (size_t)(y - backdrop->rect.y0) * backdrop->stride +
           (backdrop->has_samples ? column * SAMPLES + sample : column);
}

#endif
