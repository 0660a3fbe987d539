/* Reading a texture for a batch of stamps. */
#ifndef RASTER_VECTOR_SAMPLE_H
#define RASTER_VECTOR_SAMPLE_H

#include "../texture.h"
#include "vector.h"

typedef struct {
    floats u, v;
    floats squared_span; /* of a pixel, in the first level's texels, along x or y if that is more */
} texture_points;

void FOR_ISA(raster_sample_texture)(const ras_texture *texture, const texture_points *points,
                                    uint32_t count, ints *colors);

#endif
