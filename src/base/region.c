#include "base/region.h"

#include "base/array.h"
#include "base/polygon.h"

region_side region_test_sphere(convex_region region, vec3 centre, double radius)
{
    region_side side = REGION_INSIDE;
    for (uint32_t i = 0; i < region.count; i++) {
        const double depth = plane_distance(region.planes[i], centre);
        if (depth < -radius)
            return REGION_OUTSIDE;
        if (depth < radius)
            side = REGION_STRADDLING;
    }
    return side;
}

/* It is not enough that every corner is outside: they must all be outside the same plane. */
region_side region_test_corners(convex_region region, const vec3 *corners, uint32_t count)
{
    region_side side = REGION_INSIDE;
    for (uint32_t i = 0; i < region.count; i++) {
        uint32_t outside = 0;
        for (uint32_t corner = 0; corner < count; corner++)
            outside += plane_distance(region.planes[i], corners[corner]) < 0;
        if (outside == count)
            return REGION_OUTSIDE;
        if (outside)
            side = REGION_STRADDLING;
    }
    return side;
}

/* The points origin + t direction, for t from `first` to `last`. */
typedef struct {
    vec3 origin, direction;
    double first, last;
} segment;

/* Cyrus and Beck (1978), with all planes but the one to skip. False if nothing is left. */
static bool clip_segment(segment *line, convex_region region, uint32_t skipped)
{
    for (uint32_t i = 0; i < region.count; i++) {
        if (i == skipped)
            continue;
        const double depth = plane_distance(region.planes[i], line->origin);
        const double speed = vec3_dot(region.planes[i].normal, line->direction);
        if (speed > 0)
            line->first = greater(line->first, -depth / speed);
        else if (speed < 0)
            line->last = lesser(line->last, -depth / speed);
        else if (depth < 0)
            return false;
    }
    return line->first <= line->last;
}

/* Given that no edge meets the region, the region's section by the polygon's plane lies all within
 * the polygon or all without. Any one point tells which, so look for one on the section's rim. */
static bool region_pierces(convex_region region, const vec3 *corners, uint32_t count)
{
    const vec3 normal = vec3_normalize(polygon_normal(corners, count));
    if (!(vec3_length(normal) > 0.5))
        return false;
    for (uint32_t i = 0; i < region.count; i++) {
        const plane bound = region.planes[i];
        const vec3 along = vec3_cross(normal, bound.normal), inward = vec3_cross(along, normal);
        const double distance = -plane_distance(bound, corners[0]) / vec3_dot(bound.normal, inward);
        segment rim = {vec3_step(corners[0], inward, distance), along, -INFINITY, INFINITY};
        if (isfinite(distance) && clip_segment(&rim, region, i) && isfinite(rim.last - rim.first) &&
            polygon_holds(corners, count, normal,
                          vec3_step(rim.origin, along, (rim.first + rim.last) / 2)))
            return true;
    }
    return false;
}

region_side region_test_polygon(convex_region region, const vec3 *corners, uint32_t count)
{
    const region_side side = region_test_corners(region, corners, count);
    if (side != REGION_STRADDLING)
        return side;
    for (uint32_t i = 0; i < count; i++) {
        segment edge = {corners[i], vec3_sub(corners[(i + 1) % count], corners[i]), 0, 1};
        if (clip_segment(&edge, region, NO_INDEX))
            return REGION_STRADDLING;
    }
    return region_pierces(region, corners, count) ? REGION_STRADDLING : REGION_OUTSIDE;
}
