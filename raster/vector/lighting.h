/* Sky, ground and lamps, over a batch of stamps. */
#ifndef RASTER_VECTOR_LIGHTING_H
#define RASTER_VECTOR_LIGHTING_H

#include "baked.h"
#include "vectors.h"

/* Where a stamp's pixels are in the world, and which way they face. */
typedef struct {
    vectors position, normal;
} lit_points;

/* Whether the light depends on a point's position, and not on its normal alone. */
LANE_FUNCTION bool has_lamps(const ras_lighting *lighting)
{
    for (uint32_t i = 0; i < lighting->light_count; i++)
        if (lighting->lights[i].kind != RAS_LIGHT_DIRECTIONAL)
            return true;
    return false;
}

/* Adds up each stamp's light, as linear red, green and blue. */
void FOR_ISA(raster_sum_light)(const ras_lighting *lighting, const lit_points *points,
                               uint32_t count, floats (*linear)[3]);
/* Multiplies each stamp's colours by its light. If `even`, that of the first serves for all. */
void FOR_ISA(raster_apply_light)(floats (*linear)[3], bool even, uint32_t count, ints *colors);

#endif
