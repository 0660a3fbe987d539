/* The colour of a cluster's triangles over a stamp. Each lane may lie in a triangle of its own. */
#ifndef RASTER_VECTOR_SURFACE_H
#define RASTER_VECTOR_SURFACE_H

#include "vector.h"

typedef struct {
    floats x, y, z;
} vectors;

/* What does not change across each lane's triangle. An array of three is the value at the first
 * corner and then along the two sides. */
typedef struct {
    int32_t held_id; /* the triangle that all lanes hold, so that its next stamp is cheap; or 0 */
    vectors numerator[2], denominator;
    floats uv[2][3], light_uv[2][3], color[4][3];
    vectors world[3], normal[3];
} surface_triangles;

/* Every lane's id belongs to the item. The stamp's first pixel is (x, y) of the frame. */
ints FOR_ISA(raster_surface_color)(surface_triangles *surface, const draw_item *item, ints id,
                                   int32_t x, int32_t y);

#endif
