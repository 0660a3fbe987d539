/* How far from the origin things may be. doc/limits.md explains what happens beyond. */
#ifndef BASE_RANGE_H
#define BASE_RANGE_H

#include "base/geometry.h"

/* Up to here, doubles are a thousand times finer than the tolerances of portals and collision. */
#define PRECISE_METRES 1e9
/* Here they step by a tenth of a millimetre. Nothing is placed farther out. */
#define FARTHEST_METRES 1e12

/* False for NaN. */
static inline bool point_is_within(vec3 point, double metres)
{
    return fabs(point.x) <= metres && fabs(point.y) <= metres && fabs(point.z) <= metres;
}

/* Whether a map neither moves nor stretches by more than this. False for NaN. */
static inline bool affine_is_within(const affine *map, double metres)
{
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t column = 0; column < 4; column++)
            if (!(fabs(map->m[row][column]) <= metres))
                return false;
    return true;
}

#endif
