/* Baked light over a batch of stamps. */
#ifndef RASTER_VECTOR_BAKED_H
#define RASTER_VECTOR_BAKED_H

#include "vector.h"

/* Where each lane of a stamp lies in its triangle, and which side of that it sees. */
typedef struct {
    floats weight[2];
    uint32_t clockwise; /* a bit for each lane */
} baked_points;

/* What baked light multiplies blue, green and red by. */
typedef struct {
    floats channel[3];
} light_factors;

void FOR_ISA(raster_find_baked_light)(const draw_item *item, const ints *ids,
                                      const baked_points *points, uint32_t count,
                                      light_factors *factors);

#endif
