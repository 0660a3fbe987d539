/* A mask as the kernels read it: a byte for each pixel, stored tile by tile like a tile's layers.
 * The byte has a bit for each sample, and one for the centre, so a mask serves any frame. */
#ifndef RASTER_MASK_H
#define RASTER_MASK_H

#include "kernels.h"

enum { MASK_CENTRE = 1 << SAMPLES };

struct ras_mask {
    int32_t width, height;
    size_t tiles_across, bytes;
    uint8_t pixels[];
};

static inline size_t mask_offset(const ras_mask *mask, int32_t x, int32_t y)
{
    const size_t tile = (size_t)(y / TILE_SIZE) * mask->tiles_across + (size_t)(x / TILE_SIZE);
    return tile * TILE_PIXELS + (size_t)tile_offset(x % TILE_SIZE, y % TILE_SIZE);
}

static inline bool mask_has_sample(const ras_mask *mask, int32_t x, int32_t y, int32_t sample)
{
    return mask->pixels[mask_offset(mask, x, y)] >> sample & 1;
}

#endif
