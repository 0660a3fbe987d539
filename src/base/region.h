/* Testing shapes against a convex region, such as a view frustum. Any number of planes bound it,
 * and it need not be closed. A point on a plane is inside. */
#ifndef BASE_REGION_H
#define BASE_REGION_H

#include "base/geometry.h"

/* The points on the positive side of every plane. */
typedef struct {
    const plane *planes;
    uint32_t count;
} convex_region;

typedef enum { REGION_INSIDE, REGION_OUTSIDE, REGION_STRADDLING } region_side;

/* These three try one plane at a time. INSIDE and OUTSIDE are certain, but a shape that passes by a
 * corner of the region may be outside it and yet outside no single plane: it is STRADDLING. */

/* The planes' normals must be of unit length. */
region_side region_test_sphere(convex_region region, vec3 centre, double radius);
region_side region_test_corners(convex_region region, const vec3 *corners, uint32_t count);

static inline region_side region_test_box(convex_region region, box3 box)
{
    if (!planes_admit_box(region.planes, region.count, box))
        return REGION_OUTSIDE;
    for (uint32_t i = 0; i < region.count; i++)
        if (plane_box_reach(plane_flipped(region.planes[i]), box) > 0)
            return REGION_STRADDLING;
    return REGION_INSIDE;
}

/* Exact, for a flat polygon that need not be convex. */
region_side region_test_polygon(convex_region region, const vec3 *corners, uint32_t count);

#endif
