/* The point of a triangle that is being shaded. */
#ifndef RASTER_REFERENCE_SURFACE_H
#define RASTER_REFERENCE_SURFACE_H

#include "reference.h"
#include "vector3.h"

/* A point of a triangle: first corner + weight[0] x first side + weight[1] x second side. */
typedef struct {
    const placed_draw *placed;
    const ras_mesh *mesh;
    uint32_t vertex[3];
    coordinate weight[2];
    winding seen;
} surface_point;

/* Writes an attribute's first corner and two sides, through three rows of a matrix. Taking the
 * sides first keeps the digits of a small triangle. */
static inline void corner_and_sides(const surface_point *point, float *const attribute[3],
                                    const float *x, const float *y, const float *z,
                                    vector result[3])
{
    vector corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t vertex = point->vertex[i];
        corners[i] = (vector){attribute[0][vertex], attribute[1][vertex], attribute[2][vertex]};
        result[i] = apply_rows(x, y, z, i == 0 ? corners[0] : subtract(corners[i], corners[0]));
    }
}

static inline void place_triangle(const surface_point *point, const float *x, const float *y,
                                  const float *z, vector result[3])
{
    corner_and_sides(point, point->mesh->position, x, y, z, result);
    result[0] = (vector){result[0].x + x[3], result[0].y + y[3], result[0].z + z[3]};
}

static inline float interpolate(const surface_point *point, float corner, float side1, float side2)
{
    return corner + point->weight[0].value * side1 + point->weight[1].value * side2;
}

/* A colour under the draw's lights, and under baked light if there is any. */
uint32_t raster_apply_lighting(const surface_point *point, uint32_t color, const float baked[3]);

#endif
