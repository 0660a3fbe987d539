/* Flat polygons in space. */
#ifndef BASE_POLYGON_H
#define BASE_POLYGON_H

#include "base/geometry.h"

static inline bool same_point(vec3 a, vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* Positive if a, b, c turn anticlockwise about the normal. */
static inline double polygon_turn(vec3 a, vec3 b, vec3 c, vec3 normal)
{
    return vec3_dot(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)), normal);
}

/* Points to the side from which the corners run anticlockwise; its length is twice the area. */
vec3 polygon_normal(const vec3 *points, uint32_t count);

/* Cuts a polygon of at least three corners, convex or not, into count - 2 triangles of the same
 * winding, and writes their corners' numbers. False if memory ran out. */
bool polygon_triangulate(const vec3 *points, uint32_t count, uint32_t *indices);

/* Keeps the part of a convex polygon on the positive side of a plane, and returns its corner count.
 * `kept` has room for count + 1 points. */
uint32_t polygon_clip(const vec3 *points, uint32_t count, plane by, vec3 *kept);

/* Whether a point in its plane lies within a polygon, convex or not. The normal has unit length. */
bool polygon_holds(const vec3 *corners, uint32_t count, vec3 normal, vec3 point);

/* The mean of the corners. */
vec3 polygon_centre(const vec3 *points, uint32_t count);

void polygon_reverse(vec3 *points, uint32_t count);

enum { MOST_HULL_CORNERS = 32 };

/* Writes a convex polygon around the points, anticlockwise about the unit `normal`, and returns its
 * corner count. It is their convex hull, or if that has too many corners, a rectangle. */
uint32_t polygon_hull(const vec3 *points, uint32_t count, vec3 normal,
                      vec3 hull[MOST_HULL_CORNERS]);

/* Two unit vectors in a plane, which with its unit normal are right-handed. `across` is level. */
void plane_axes(vec3 normal, vec3 *across, vec3 *upward);

/* Whether the corners lie in one plane: to a millimetre if `strictly`, and else as nearly as those
 * of an imported portal must. */
bool polygon_is_flat(const vec3 *corners, uint32_t count, bool strictly);

/* Whether three corners lie on one line, as nearly as rounding lets them. */
bool triangle_is_degenerate(const vec3 corners[3]);

#endif
