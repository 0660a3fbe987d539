/* Each hole is joined to the boundary by a cut, which leaves one loop for ear clipping (Eberly,
 * "Triangulation by Ear Clipping"). */
#include "formats/sce/solid/region.h"

#include "base/polygon.h"

#include <stdlib.h>
#include <string.h>

static uint32_t loop_start(const region *area, uint32_t loop)
{
    return loop == 0 ? 0 : area->loop_ends[loop - 1];
}

static uint32_t loop_length(const region *area, uint32_t loop)
{
    return area->loop_ends[loop] - loop_start(area, loop);
}

static double area_of(const region *area, uint32_t loop)
{
    return loop_area(area->corners + loop_start(area, loop), loop_length(area, loop));
}

static uint32_t corner_after(const region *area, uint32_t loop, uint32_t corner)
{
    return corner + 1 < area->loop_ends[loop] ? corner + 1 : loop_start(area, loop);
}

static bool spans_overlap(double a, double b, double c, double d)
{
    return lesser(a, b) <= greater(c, d) && lesser(c, d) <= greater(a, b);
}

static bool segments_touch(point2 a, point2 b, point2 c, point2 d)
{
    return spans_overlap(a.x, b.x, c.x, d.x) && spans_overlap(a.y, b.y, c.y, d.y) &&
           point2_turn(a, b, c) * point2_turn(a, b, d) <= 0 &&
           point2_turn(c, d, a) * point2_turn(c, d, b) <= 0;
}

/* Whether the segment between two corners meets the edge between two others. */
static bool meets_edge(const region *area, uint32_t from, uint32_t to, uint32_t start, uint32_t end)
{
    const point2 *at = area->corners;
    return start != from && start != to && end != from && end != to &&
           segments_touch(at[from], at[to], at[start], at[end]);
}

static bool meets_any_edge(const region *area, uint32_t from, uint32_t to)
{
    for (uint32_t loop = 0; loop < area->loop_count; loop++)
        for (uint32_t i = loop_start(area, loop); i < area->loop_ends[loop]; i++)
            if (meets_edge(area, from, to, i, corner_after(area, loop, i)))
                return true;
    return false;
}

static bool hole_is_in_place(const region *area, uint32_t hole)
{
    const point2 corner = area->corners[loop_start(area, hole)];
    for (uint32_t loop = 0; loop < area->loop_count; loop++)
        if (loop != hole && loop_contains(area->corners + loop_start(area, loop),
                                          loop_length(area, loop), corner) != (loop == 0))
            return false;
    return true;
}

bool region_is_simple(const region *area)
{
    for (uint32_t loop = 0; loop < area->loop_count; loop++) {
        if (area_of(area, loop) == 0 || (loop > 0 && !hole_is_in_place(area, loop)))
            return false;
        for (uint32_t i = loop_start(area, loop); i < area->loop_ends[loop]; i++)
            if (meets_any_edge(area, i, corner_after(area, loop, i)))
                return false;
    }
    return true;
}

/* ---- Joining the holes ---- */

typedef struct {
    uint32_t loop, corner;
    double x;
} rightmost;

static rightmost rightmost_of(const region *area, uint32_t loop)
{
    rightmost best = {loop, loop_start(area, loop), -INFINITY};
    for (uint32_t i = best.corner; i < area->loop_ends[loop]; i++)
        if (area->corners[i].x > best.x)
            best = (rightmost){loop, i, area->corners[i].x};
    return best;
}

static int rightmost_first(const void *first, const void *second)
{
    const rightmost *a = first, *b = second;
    if (a->x != b->x)
        return a->x > b->x ? -1 : 1;
    return (a->loop > b->loop) - (a->loop < b->loop);
}

/* Writes a loop from `first` round to `first` again, with the region on its left. */
static void write_loop(const region *area, uint32_t loop, uint32_t first, uint32_t *ring)
{
    const uint32_t start = loop_start(area, loop), length = loop_length(area, loop);
    const bool forward = (area_of(area, loop) > 0) == (loop == 0);
    for (uint32_t i = 0; i <= length; i++)
        ring[i] = start + (first - start + (forward ? i : length - i)) % length;
}

/* Whether a cut from a place in the ring starts into the region. A corner that ends an earlier cut
 * is in the ring twice, and this tells which of the two to use. */
static bool faces_point(const region *area, const index_list *ring, uint32_t place, point2 point)
{
    const point2 before = area->corners[ring->items[(place + ring->count - 1) % ring->count]],
                 corner = area->corners[ring->items[place]],
                 after = area->corners[ring->items[(place + 1) % ring->count]];
    const bool left_of_arrival = point2_turn(before, corner, point) > 0,
               left_of_departure = point2_turn(corner, after, point) > 0;
    return point2_turn(before, corner, after) > 0 ? left_of_arrival && left_of_departure
                                                  : left_of_arrival || left_of_departure;
}

static bool cut_is_clear(const region *area, const index_list *ring, uint32_t from, uint32_t to)
{
    for (uint32_t i = 0; i < ring->count; i++)
        if (meets_edge(area, from, to, ring->items[i], ring->items[(i + 1) % ring->count]))
            return false;
    return !meets_any_edge(area, from, to);
}

/* As the holes are joined from right to left, each one's rightmost corner sees the ring. */
static uint32_t nearest_visible(const region *area, const index_list *ring, uint32_t corner)
{
    const point2 from = area->corners[corner];
    uint32_t best = 0;
    double shortest = INFINITY;
    for (uint32_t place = 0; place < ring->count; place++) {
        const double length = point2_distance(from, area->corners[ring->items[place]]);
        if (length < shortest && faces_point(area, ring, place, from) &&
            cut_is_clear(area, ring, corner, ring->items[place])) {
            shortest = length;
            best = place;
        }
    }
    return best;
}

static void join_hole(const region *area, rightmost hole, index_list *ring)
{
    const uint32_t place = nearest_visible(area, ring, hole.corner);
    const uint32_t added = loop_length(area, hole.loop) + 2;
    memmove(ring->items + place + added, ring->items + place,
            (ring->count - place) * sizeof *ring->items);
    write_loop(area, hole.loop, hole.corner, ring->items + place + 1);
    ring->count += added;
}

/* The ring has room for every corner, and for two more for each loop. */
static bool make_ring(const region *area, index_list *ring)
{
    rightmost *holes = calloc(area->loop_count, sizeof *holes);
    if (!holes)
        return false;
    const uint32_t hole_count = area->loop_count - 1;
    for (uint32_t i = 0; i < hole_count; i++)
        holes[i] = rightmost_of(area, i + 1);
    qsort(holes, hole_count, sizeof *holes, rightmost_first);
    write_loop(area, 0, 0, ring->items);
    ring->count = loop_length(area, 0);
    for (uint32_t i = 0; i < hole_count; i++)
        join_hole(area, holes[i], ring);
    free(holes);
    return true;
}

static bool clip_ears(const region *area, const index_list *ring, vec3 *points,
                      index_list *triangles)
{
    const uint32_t added = 3 * (ring->count - 2);
    for (uint32_t i = 0; i < ring->count; i++)
        points[i] = (vec3){area->corners[ring->items[i]].x, area->corners[ring->items[i]].y, 0};
    if (!ARRAY_RESERVE(triangles, (uint64_t)triangles->count + added))
        return false;
    uint32_t *places = triangles->items + triangles->count;
    if (!polygon_triangulate(points, ring->count, places))
        return false;
    for (uint32_t i = 0; i < added; i++)
        places[i] = ring->items[places[i]];
    triangles->count += added;
    return true;
}

bool region_triangulate(const region *area, index_list *triangles)
{
    const uint32_t room = area->loop_ends[area->loop_count - 1] + 2 * area->loop_count;
    index_list ring = {.items = calloc(room, sizeof *ring.items), .capacity = room};
    vec3 *points = calloc(room, sizeof *points);
    const bool done =
        ring.items && points && make_ring(area, &ring) && clip_ears(area, &ring, points, triangles);
    free(points);
    free(ring.items);
    return done;
}
