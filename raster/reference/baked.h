/* Baked light, a pixel at a time. */
#ifndef RASTER_REFERENCE_BAKED_H
#define RASTER_REFERENCE_BAKED_H

#include "../baked.h"

/* The blue, green and red of some samples, times their shares, at a point of the mesh's triangle
 * `number`. The weights are those of its second and third corner, each from 0 to 1. */
void raster_baked_light_at(const placed_light *light, uint32_t number, winding seen,
                           const float weight[2], float sums[3]);

#endif
