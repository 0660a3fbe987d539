/* Making one polygon of an outline and its holes.
 *
 * The holes are taken from right to left. Each is joined, at its rightmost corner, to the nearest
 * corner farther right that it can see. No hole that is still to come can be in the way. */
#include "formats/assimp/ifc/translator.h"

#include "base/polygon.h"
#include "formats/mesh.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t first, count; /* of its corners */
    uint32_t rightmost;
    double right;
} hole;

/* Positive if a, b, c turn anticlockwise. */
static double turn(vec3 a, vec3 b, vec3 c)
{
    return polygon_turn(a, b, c, (vec3){0, 0, 1});
}

static vec3 corner_of(const vec3 *flat, const number_list *ring, uint32_t place)
{
    return flat[ring->items[place % ring->count]];
}

/* A corner that has a cut already is in the ring twice, and only one of them faces a point. */
static bool can_see(const vec3 *flat, const number_list *ring, uint32_t place, vec3 point)
{
    const vec3 before = corner_of(flat, ring, place + ring->count - 1),
               corner = corner_of(flat, ring, place), after = corner_of(flat, ring, place + 1);
    const bool left_of_first = turn(before, corner, point) >= 0,
               left_of_second = turn(corner, after, point) >= 0;
    if (turn(before, corner, after) > 0 ? !(left_of_first && left_of_second)
                                        : !(left_of_first || left_of_second))
        return false;
    for (uint32_t i = 0; i < ring->count; i++) {
        const vec3 a = corner_of(flat, ring, i), b = corner_of(flat, ring, i + 1);
        if (turn(a, b, corner) * turn(a, b, point) < 0 &&
            turn(corner, point, a) * turn(corner, point, b) < 0)
            return false;
    }
    return true;
}

static uint32_t nearest_seen(const vec3 *flat, const number_list *ring, vec3 point)
{
    uint32_t nearest = NO_INDEX;
    double least = INFINITY;
    for (uint32_t place = 0; place < ring->count; place++) {
        const vec3 corner = corner_of(flat, ring, place);
        const double distance = vec3_distance(corner, point);
        if (corner.x >= point.x && distance < least && can_see(flat, ring, place, point)) {
            nearest = place;
            least = distance;
        }
    }
    return nearest;
}

/* The ring has room. It runs anticlockwise, and so goes round a hole clockwise. */
static bool join_hole(const vec3 *flat, hole joining, number_list *ring)
{
    const uint32_t place = nearest_seen(flat, ring, flat[joining.first + joining.rightmost]);
    if (place == NO_INDEX)
        return false;
    const uint32_t step =
        polygon_normal(flat + joining.first, joining.count).z < 0 ? 1 : joining.count - 1;
    uint32_t *at = ring->items + place;
    memmove(at + joining.count + 2, at, (ring->count - place) * sizeof *at);
    for (uint32_t i = 0; i <= joining.count; i++)
        at[1 + i] = joining.first + (joining.rightmost + i * step) % joining.count;
    ring->count += joining.count + 2;
    return true;
}

static int compare_holes(const void *first, const void *second)
{
    const hole *a = first, *b = second;
    if (a->right != b->right)
        return a->right > b->right ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

static bool list_holes(const vec3 *flat, const number_list *ends, hole *holes)
{
    for (uint32_t i = 0; i + 1 < ends->count; i++) {
        hole found = {ends->items[i], ends->items[i + 1] - ends->items[i], 0, -INFINITY};
        if (found.count < 3)
            return false;
        for (uint32_t corner = 0; corner < found.count; corner++)
            if (flat[found.first + corner].x > found.right) {
                found.rightmost = corner;
                found.right = flat[found.first + corner].x;
            }
        holes[i] = found;
    }
    qsort(holes, ends->count - 1, sizeof *holes, compare_holes);
    return true;
}

/* Into the outline's plane, seen from the side where it runs anticlockwise. */
static void flatten(const point_list *points, uint32_t outline_count, vec3 *flat)
{
    vec3 across, upward;
    plane_axes(vec3_normalize(polygon_normal(points->items, outline_count)), &across, &upward);
    for (uint32_t i = 0; i < points->count; i++) {
        const vec3 offset = vec3_sub(points->items[i], points->items[0]);
        flat[i] = (vec3){vec3_dot(offset, across), vec3_dot(offset, upward), 0};
    }
}

bool ifc_join_holes(const translator *work, const point_list *points, const number_list *ends,
                    number_list *joined)
{
    const uint64_t total = points->count + 2 * (uint64_t)(ends->count - 1);
    if (total > MESH_MOST_FACE_CORNERS || ends->items[0] < 3)
        return false;
    vec3 *flat = calloc(points->count, sizeof *flat);
    hole *holes = calloc(ends->count, sizeof *holes);
    bool done = ifc_allocated(work, flat && holes && ARRAY_RESERVE(joined, total));
    if (done) {
        flatten(points, ends->items[0], flat);
        for (joined->count = 0; joined->count < ends->items[0]; joined->count++)
            joined->items[joined->count] = joined->count;
        done = list_holes(flat, ends, holes);
    }
    for (uint32_t i = 0; done && i + 1 < ends->count; i++)
        done = join_hole(flat, holes[i], joined);
    free(flat);
    free(holes);
    return done;
}
