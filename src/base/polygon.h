/* Flat polygons in space. */
#ifndef BASE_POLYGON_H
#define BASE_POLYGON_H

#include "base/geometry.h"

/* Points to the side from which the corners run anticlockwise; its length is twice the area. */
vec3 polygon_normal(const vec3 *points, uint32_t count);

/* Cuts a polygon of at least three corners, convex or not, into count - 2 triangles of the same
 * winding, and writes their corners' numbers. False if memory ran out. */
bool polygon_triangulate(const vec3 *points, uint32_t count, uint32_t *indices);

/* Keeps the part of a convex polygon on the positive side of a plane, and returns its corner count.
 * `kept` has room for count + 1 points. */
uint32_t polygon_clip(const vec3 *points, uint32_t count, plane by, vec3 *kept);

#endif
