/* Each question is asked with its own point as the origin, so that it is as precise kilometres away
 * as it is at home. */
#include "walk/solid.h"

#include "base/polygon.h"

/* Twice the area, in square metres, below which a polygon is only its edges. */
static const double LEAST_AREA = 1e-12;

/* Of the steepest slope that bears a foot: 50 degrees. */
static const double LEAST_FLOOR_COSINE = 0.64;

static const height_range NO_HEIGHTS = {INFINITY, -INFINITY};

static void centre_on(const solid *triangle, vec3 origin, vec3 corners[3])
{
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = vec3_sub(triangle->corners[i], origin);
}

static vec3 levelled(vec3 v)
{
    return (vec3){v.x, 0, v.z};
}

/* Whether the line through `point` along `direction` passes inside a convex polygon that runs
 * anticlockwise about that direction. */
static bool surrounds(const vec3 *corners, uint32_t count, vec3 point, vec3 direction)
{
    for (uint32_t i = 0, before = count - 1; i < count; before = i++) {
        const vec3 edge = vec3_sub(corners[i], corners[before]);
        if (vec3_dot(vec3_cross(edge, vec3_sub(point, corners[before])), direction) < 0)
            return false;
    }
    return true;
}

static vec3 nearest_to_origin(const vec3 *corners, uint32_t count)
{
    const vec3 normal = polygon_normal(corners, count);
    const double square = vec3_dot(normal, normal);
    if (square > LEAST_AREA * LEAST_AREA && surrounds(corners, count, (vec3){0, 0, 0}, normal))
        return vec3_scale(normal, vec3_dot(normal, corners[0]) / square);
    vec3 nearest = corners[0];
    for (uint32_t i = 0, before = count - 1; i < count; before = i++) {
        const vec3 edge = vec3_sub(corners[i], corners[before]);
        const double share = clamped(-vec3_dot(corners[before], edge) / vec3_dot(edge, edge), 0, 1);
        const vec3 point = vec3_step(corners[before], edge, share);
        nearest = vec3_dot(point, point) < vec3_dot(nearest, nearest) ? point : nearest;
    }
    return nearest;
}

solid solid_make(vec3 a, vec3 b, vec3 c)
{
    const vec3 normal = vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
    return (solid){{a, b, c},
                   box_with_point(box_with_point((box3){a, a}, b), c),
                   fabs(normal.y) > LEAST_FLOOR_COSINE * vec3_length(normal)};
}

vec3 solid_to_point(const solid *triangle, vec3 point)
{
    vec3 corners[3];
    centre_on(triangle, point, corners);
    return vec3_scale(nearest_to_origin(corners, 3), -1);
}

vec3 solid_to_axis(const solid *triangle, vec3 axis, height_range between)
{
    vec3 corners[3], above[4], within[5];
    centre_on(triangle, levelled(axis), corners);
    uint32_t count = polygon_clip(corners, 3, (plane){{0, 1, 0}, -between.low}, above);
    count = count ? polygon_clip(above, count, (plane){{0, -1, 0}, between.high}, within) : 0;
    if (count == 0)
        return (vec3){INFINITY, 0, 0};
    for (uint32_t i = 0; i < count; i++)
        within[i].y = 0;
    return vec3_scale(nearest_to_origin(within, count), -1);
}

static height_range with_height(height_range range, double height)
{
    return (height_range){lesser(height, range.low), greater(height, range.high)};
}

/* Adds the ends of the piece of an edge that lies within the radius. */
static height_range with_edge(height_range range, vec3 from, vec3 to, double radius)
{
    const vec3 start = levelled(from), along = levelled(vec3_sub(to, from));
    const double outside = vec3_dot(start, start) - radius * radius;
    if (outside <= 0)
        range = with_height(range, from.y);
    const double square = vec3_dot(along, along), approach = -vec3_dot(start, along);
    const double discriminant = approach * approach - square * outside;
    for (int32_t sign = -1; discriminant > 0 && sign <= 1; sign += 2) {
        const double share = (approach + sign * sqrt(discriminant)) / square;
        if (share >= 0 && share <= 1)
            range = with_height(range, from.y + (to.y - from.y) * share);
    }
    return range;
}

/* Height is linear, so it is extreme on an edge, or on the circle straight uphill or downhill. */
height_range solid_heights(const solid *triangle, vec3 axis, double radius)
{
    vec3 corners[3];
    centre_on(triangle, levelled(axis), corners);
    if (triangle->box.min.y == triangle->box.max.y) { /* as most floors are */
        const vec3 plan[3] = {levelled(corners[0]), levelled(corners[1]), levelled(corners[2])};
        const vec3 nearest = nearest_to_origin(plan, 3);
        return vec3_dot(nearest, nearest) <= radius * radius
                   ? (height_range){corners[0].y, corners[0].y}
                   : NO_HEIGHTS;
    }
    height_range range = NO_HEIGHTS;
    for (uint32_t i = 0; i < 3; i++)
        range = with_edge(range, corners[i], corners[(i + 1) % 3], radius);
    const vec3 normal = polygon_normal(corners, 3), downhill = vec3_normalize(levelled(normal));
    for (int32_t sign = -1; fabs(normal.y) > LEAST_AREA && sign <= 1; sign += 2) {
        const vec3 point = vec3_scale(downhill, sign * radius);
        const double rise = vec3_dot(levelled(normal), vec3_sub(corners[0], point)) / normal.y;
        if (surrounds(corners, 3, point, (vec3){0, normal.y, 0}))
            range = with_height(
                range, clamped(corners[0].y + rise, triangle->box.min.y, triangle->box.max.y));
    }
    return range;
}
