/* Reading a texture for a batch of stamps. */
#ifndef RASTER_VECTOR_SAMPLE_H
#define RASTER_VECTOR_SAMPLE_H

#include "../texture.h"
#include "vector.h"

typedef struct {
    floats u[BATCH_STAMPS], v[BATCH_STAMPS];
    /* Of a pixel, in the first level's texels, along x or y if that is more. */
    floats squared_span[BATCH_STAMPS];
    bool first_level_only; /* then `squared_span` is not set */
} texture_points;

void FOR_ISA(raster_sample_texture)(const ras_texture *texture, const texture_points *points,
                                    uint32_t count, ints *colors);

#endif
