/* A point or a direction in each lane. */
#ifndef RASTER_VECTOR_VECTORS_H
#define RASTER_VECTOR_VECTORS_H

#include "vector.h"

typedef struct {
    floats x, y, z;
} vectors;

LANE_FUNCTION vectors subtract(vectors a, vectors b)
{
    return (vectors){a.x - b.x, a.y - b.y, a.z - b.z};
}

LANE_FUNCTION vectors scale(vectors v, floats factor)
{
    return (vectors){v.x * factor, v.y * factor, v.z * factor};
}

LANE_FUNCTION floats dot(vectors a, vectors b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

LANE_FUNCTION vectors cross(vectors a, vectors b)
{
    return (vectors){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

LANE_FUNCTION vectors from_array(const float *xyz)
{
    return (vectors){all_f(xyz[0]), all_f(xyz[1]), all_f(xyz[2])};
}

LANE_FUNCTION floats reciprocal_length(floats squared)
{
    return 1 / sqrt_f(max_f(squared, all_f(LEAST_SQUARED_LENGTH)));
}

#endif
