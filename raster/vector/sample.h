/* Reading a texture for a batch of stamps. */
#ifndef RASTER_VECTOR_SAMPLE_H
#define RASTER_VECTOR_SAMPLE_H

#include "vector.h"

typedef struct {
    floats value, along_x, along_y;
} coordinates;

typedef struct {
    coordinates u, v;
} texture_points;

/* Multiplies each stamp's colours by the texture's. */
void FOR_ISA(raster_apply_texture)(const ras_texture *texture, const texture_points *points,
                                   uint32_t count, ints *colors);

#endif
