#include "base/polygon.h"

#include <stdlib.h>

vec3 polygon_normal(const vec3 *points, uint32_t count)
{
    vec3 sum = {0, 0, 0};
    for (uint32_t i = 2; i < count; i++)
        sum = vec3_add(
            sum, vec3_cross(vec3_sub(points[i - 1], points[0]), vec3_sub(points[i], points[0])));
    return sum;
}

bool triangle_is_degenerate(const vec3 corners[3])
{
    static const double MOST_WIDTH_BY_LENGTH = 1e-6; /* a few roundings of a float */
    const vec3 u = vec3_sub(corners[1], corners[0]), v = vec3_sub(corners[2], corners[0]);
    return vec3_length(vec3_cross(u, v)) <=
           MOST_WIDTH_BY_LENGTH * greater(vec3_dot(u, u), vec3_dot(v, v));
}

/* Whether the corner after `before` is convex, with no other corner in the triangle it makes. */
static bool is_ear(const vec3 *points, const uint32_t *next, uint32_t before, vec3 normal)
{
    const uint32_t after = next[next[before]];
    const vec3 a = points[before], b = points[next[before]], c = points[after];
    if (!(polygon_turn(a, b, c, normal) > 0))
        return same_point(a, b) || same_point(b, c);
    for (uint32_t other = next[after]; other != before; other = next[other]) {
        const vec3 p = points[other];
        if (polygon_turn(a, b, p, normal) >= 0 && polygon_turn(b, c, p, normal) >= 0 &&
            polygon_turn(c, a, p, normal) >= 0 && !same_point(p, a) && !same_point(p, b) &&
            !same_point(p, c))
            return false;
    }
    return true;
}

/* Ear clipping. A convex polygon becomes a fan about its first corner. Once a polygon shows no
 * ear, as one that crosses itself may, the rest becomes a fan too. */
bool polygon_triangulate(const vec3 *points, uint32_t count, uint32_t *indices)
{
    uint32_t *next = calloc(count, sizeof *next);
    if (!next)
        return false;
    for (uint32_t i = 0; i < count; i++)
        next[i] = (i + 1) % count;
    const vec3 normal = polygon_normal(points, count);
    uint32_t before = 0;
    bool has_ears = true;
    for (uint32_t left = count; left >= 3; left--) {
        for (uint32_t tried = 0; has_ears && !is_ear(points, next, before, normal);) {
            before = next[before];
            has_ears = ++tried < left;
        }
        *indices++ = before;
        *indices++ = next[before];
        *indices++ = next[next[before]];
        next[before] = next[next[before]];
    }
    free(next);
    return true;
}

uint32_t polygon_clip(const vec3 *points, uint32_t count, plane by, vec3 *kept)
{
    uint32_t kept_count = 0;
    /* Rounding can make a sliver cross the plane more than twice: hence the tests for room. */
    for (uint32_t i = 0; i < count && kept_count <= count; i++) {
        const vec3 from = points[i], to = points[i + 1 < count ? i + 1 : 0];
        const double start = plane_distance(by, from), end = plane_distance(by, to);
        if (start >= 0)
            kept[kept_count++] = from;
        if ((start >= 0) != (end >= 0) && kept_count <= count)
            kept[kept_count++] = vec3_lerp(from, to, start / (start - end));
    }
    return kept_count;
}

vec3 polygon_centre(const vec3 *points, uint32_t count)
{
    vec3 sum = {0, 0, 0};
    for (uint32_t i = 1; i < count; i++)
        sum = vec3_add(sum, vec3_sub(points[i], points[0]));
    return vec3_step(points[0], sum, 1.0 / count);
}

void polygon_reverse(vec3 *points, uint32_t count)
{
    for (uint32_t i = 0; i < count / 2; i++) {
        const vec3 point = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = point;
    }
}

void plane_axes(vec3 normal, vec3 *across, vec3 *upward)
{
    const bool level = fabs(normal.y) > 0.999;
    *across = vec3_normalize(vec3_cross(level ? (vec3){0, 0, -1} : (vec3){0, 1, 0}, normal));
    *upward = vec3_cross(normal, *across);
}

static uint32_t bounding_rectangle(const vec3 *points, uint32_t count, vec3 normal, vec3 *corners)
{
    vec3 across, upward;
    plane_axes(normal, &across, &upward);
    box3 box = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        const vec3 offset = vec3_sub(points[i], points[0]);
        box = box_with_point(box, (vec3){vec3_dot(offset, across), vec3_dot(offset, upward), 0});
    }
    for (uint32_t i = 0; i < 4; i++)
        corners[i] =
            vec3_step(vec3_step(points[0], across, i == 1 || i == 2 ? box.max.x : box.min.x),
                      upward, i >= 2 ? box.max.y : box.min.y);
    return 4;
}

/* Gift wrapping (Jarvis, 1973). The point farthest from any other is sure to be on the hull. */
uint32_t polygon_hull(const vec3 *points, uint32_t count, vec3 normal, vec3 hull[MOST_HULL_CORNERS])
{
    hull[0] = points[0];
    for (uint32_t i = 1; i < count; i++)
        if (vec3_distance(points[i], points[0]) > vec3_distance(hull[0], points[0]))
            hull[0] = points[i];
    for (uint32_t corners = 1; corners < MOST_HULL_CORNERS; corners++) {
        const vec3 from = hull[corners - 1];
        vec3 next = from;
        for (uint32_t i = 0; i < count; i++) {
            const double bend = polygon_turn(from, next, points[i], normal);
            if (bend < 0 ||
                (bend == 0 && vec3_distance(from, points[i]) > vec3_distance(from, next)))
                next = points[i];
        }
        if (same_point(next, hull[0]))
            return corners;
        hull[corners] = next;
    }
    return bounding_rectangle(points, count, normal, hull);
}

/* How far a corner may lie off the plane. The share is of the polygon's diagonal. */
static const double FLATNESS_METRES = 0.001, FLATNESS_SHARE = 0.03;

bool polygon_is_flat(const vec3 *corners, uint32_t count, bool strictly)
{
    const vec3 normal = vec3_normalize(polygon_normal(corners, count));
    box3 bounds = box_empty();
    for (uint32_t i = 0; i < count; i++)
        bounds = box_with_point(bounds, corners[i]);
    const double slack =
        greater(strictly ? 0 : FLATNESS_SHARE * vec3_length(box_size(bounds)), FLATNESS_METRES);
    for (uint32_t i = 0; i < count; i++)
        if (fabs(vec3_dot(vec3_sub(corners[i], corners[0]), normal)) > slack)
            return false;
    return true;
}

/* A point in the polygon's plane is inside it if a ray from there crosses an odd number of edges.
 */
bool polygon_holds(const vec3 *corners, uint32_t count, vec3 normal, vec3 point)
{
    vec3 across, upward;
    plane_axes(normal, &across, &upward);
    bool inside = false;
    for (uint32_t i = 0; i < count; i++) {
        const vec3 from = vec3_sub(corners[i], point),
                   to = vec3_sub(corners[(i + 1) % count], point);
        const double start = vec3_dot(from, upward), end = vec3_dot(to, upward);
        if ((start > 0) != (end > 0) &&
            vec3_dot(vec3_lerp(from, to, start / (start - end)), across) > 0)
            inside = !inside;
    }
    return inside;
}
