/* A texture as the kernels read it. Each level has a border of one texel, filled as its wrap mode
 * asks, so that the four texels of a bilinear sample are always two pairs of neighbours. */
#ifndef RASTER_TEXTURE_H
#define RASTER_TEXTURE_H

#include "raster.h"

/* Filter weights and levels of detail have eight fractional bits. */
enum { TEXTURE_LEVELS = 16, WEIGHT_BITS = 8, WEIGHT_ONE = 1 << WEIGHT_BITS };

/* Coordinates are clamped to this before they wrap; beyond it a float has no fraction to speak of.
 */
#define LARGEST_COORDINATE 1048576.0f
/* Likewise the square of a pixel's footprint in texels: 2^32 lies beyond the last level. */
#define LARGEST_FOOTPRINT 4294967296.0f

struct ras_texture {
    ras_filter filter;
    ras_wrap wrap_u, wrap_v;
    int32_t last_level;
    /* Without the border. The entry after the last level repeats it. */
    int32_t width[TEXTURE_LEVELS], height[TEXTURE_LEVELS];
    int32_t start[TEXTURE_LEVELS]; /* where each level's border begins in `texels` */
    size_t bytes;
    uint32_t texels[];
};

#endif
