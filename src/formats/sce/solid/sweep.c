#include "formats/sce/solid/sweep.h"

#include "base/exact.h"

#include <assert.h>
#include <stdlib.h>

/* A mitre grows without bound as a path doubles back; this keeps it within ten times the width. */
static const double LEAST_MITRE_DIVISOR = 0.02;

static const double RADIANS_PER_TURN = 6.283185307179586;

/* A stop on a path or a profile. A crease is two stations in one place, with different normals. */
typedef struct {
    point2 point, normal;
    point2 mitre; /* the step that takes it one unit to the right of both of its edges */
    double distance;
} station;

typedef ARRAY(station) station_list;

affine plan_frame(void)
{
    return (affine){{{1, 0, 0, 0}, {0, 0, 1, 0}, {0, 1, 0, 0}}};
}

/* Longer edges weigh more, so that a flat stretch stays flat beside a small curve. */
static point2 smooth_normal(point2 before, point2 corner, point2 after)
{
    return point2_equal(before, after) ? point2_right_of(before, corner)
                                       : point2_right_of(before, after);
}

/* A closed line ends with its first corner again, at the full distance. */
static bool find_stations(const outline *line, bool closed, double crease_angle, station_list *list)
{
    const uint32_t count = line->count, last = closed ? count : count - 1;
    assert(count >= 2);
    const double crease_cosine = exact_cos(crease_angle);
    double distance = 0;
    for (uint32_t i = 0; i <= last; i++) {
        const bool starts = !closed && i == 0, ends = !closed && i == last;
        const point2 corner = line->items[i % count];
        const point2 before = starts ? corner : line->items[(i + count - 1) % count];
        const point2 after = ends ? corner : line->items[(i + 1) % count];
        const point2 in = starts ? point2_right_of(corner, after) : point2_right_of(before, corner);
        const point2 out = ends ? in : point2_right_of(corner, after);
        const double cosine = in.x * out.x + in.y * out.y;
        const double divisor = greater(1 + cosine, LEAST_MITRE_DIVISOR);
        const point2 mitre = {(in.x + out.x) / divisor, (in.y + out.y) / divisor};
        const bool creased = cosine < crease_cosine;
        const point2 normal = creased ? out : smooth_normal(before, corner, after);
        if (creased && i > 0 && !ARRAY_PUSH(list, (station){corner, in, mitre, distance}))
            return false;
        if (!(creased && i == last) &&
            !ARRAY_PUSH(list, (station){corner, normal, mitre, distance}))
            return false;
        distance += point2_distance(corner, after);
    }
    return true;
}

static vec3 swept_point(const affine *frame, const station *stop, point2 profile)
{
    return affine_point(frame, (vec3){stop->point.x + stop->mitre.x * profile.x,
                                      stop->point.y + stop->mitre.y * profile.x, profile.y});
}

/* The steps from station to station, less the creases. */
static uint64_t count_edges(const station_list *line)
{
    uint64_t edges = 0;
    for (uint32_t i = 1; i < line->count; i++)
        edges += line->items[i].distance > line->items[i - 1].distance;
    return edges;
}

/* The quads across a crease have no area, and the surface leaves them out. */
static void add_grid(surface *skin, const station_list *path, const station_list *profile,
                     const affine *frame)
{
    if (skin->indices.count / 3 + 2 * count_edges(path) * count_edges(profile) >
        skin->most_triangles)
        surface_fail(skin, SURFACE_TOO_LARGE);
    if (skin->problem != SURFACE_GOOD)
        return;
    const uint32_t first = skin->vertices.count, rows = profile->count;
    const bool mirrored = affine_determinant(frame) < 0;
    for (uint32_t i = 0; i < path->count; i++)
        for (uint32_t j = 0; j < rows; j++) {
            const station *stop = &path->items[i], *rib = &profile->items[j];
            const vec3 normal = {stop->normal.x * rib->normal.x, stop->normal.y * rib->normal.x,
                                 rib->normal.y};
            surface_add_vertex(
                skin, swept_point(frame, stop, rib->point), affine_direction(frame, normal),
                (point2){mirrored ? -stop->distance : stop->distance, rib->distance});
        }
    for (uint32_t i = 0; i + 1 < path->count; i++)
        for (uint32_t j = 0; j + 1 < rows; j++) {
            const uint32_t at = first + i * rows + j;
            surface_add_quad(skin, at, at + (mirrored ? 1 : rows), at + rows + 1,
                             at + (mirrored ? rows : 1));
        }
    surface_fit(skin, first);
}

static void sweep_along(surface *skin, const station_list *path, const outline *profile,
                        bool closed_profile, const sweep_style *style)
{
    station_list ribs = {0};
    if (find_stations(profile, closed_profile, style->crease_angle, &ribs))
        add_grid(skin, path, &ribs, &style->frame);
    else
        surface_fail(skin, SURFACE_NO_MEMORY);
    free(ribs.items);
}

static void add_cap(surface *skin, const station *stop, const outline *profile, double direction,
                    const affine *frame)
{
    const vec3 normal = {-stop->normal.y * direction, stop->normal.x * direction, 0};
    for (uint32_t i = 0; i < profile->count; i++)
        surface_add_corner(skin, swept_point(frame, stop, profile->items[i]));
    surface_end_face(skin, affine_direction(frame, normal));
}

void surface_add_sweep(surface *skin, const outline *path, bool closed, const outline *profile,
                       const sweep_style *style)
{
    station_list stops = {0};
    if (find_stations(path, closed, style->crease_angle, &stops) && stops.count > 0) {
        sweep_along(skin, &stops, profile, true, style);
        if (!closed) {
            add_cap(skin, &stops.items[0], profile, -1, &style->frame);
            add_cap(skin, &stops.items[stops.count - 1], profile, 1, &style->frame);
        }
    } else {
        surface_fail(skin, SURFACE_NO_MEMORY);
    }
    free(stops.items);
}

void surface_add_sheet(surface *skin, const outline *loops, uint32_t loop_count, double z,
                       bool forward, const affine *frame)
{
    for (uint32_t loop = 0; loop < loop_count; loop++) {
        for (uint32_t i = 0; i < loops[loop].count; i++) {
            const point2 corner = loops[loop].items[i];
            surface_add_corner(skin, affine_point(frame, (vec3){corner.x, corner.y, z}));
        }
        surface_end_loop(skin);
    }
    surface_end_face(skin, affine_direction(frame, (vec3){0, 0, forward ? 1 : -1}));
}

void surface_add_extrusion(surface *skin, const outline *loops, uint32_t loop_count, double depth,
                           const sweep_style *style)
{
    point2 ends[] = {{0, 0}, {0, depth}};
    const outline edge = {ends, COUNT_OF(ends), COUNT_OF(ends)};
    surface_add_sheet(skin, loops, loop_count, 0, false, &style->frame);
    surface_add_sheet(skin, loops, loop_count, depth, true, &style->frame);
    for (uint32_t loop = 0; loop < loop_count; loop++) {
        station_list stops = {0};
        if (find_stations(&loops[loop], true, style->crease_angle, &stops))
            sweep_along(skin, &stops, &edge, false, style);
        else
            surface_fail(skin, SURFACE_NO_MEMORY);
        free(stops.items);
    }
}

/* The path is a circle of no size, so that the profile's x is the radius. */
void surface_add_lathe(surface *skin, const outline *profile, uint32_t sides,
                       const sweep_style *style)
{
    double widest = 0;
    for (uint32_t i = 0; i < profile->count; i++)
        widest = greater(widest, profile->items[i].x);
    station_list stops = {0};
    for (uint32_t i = 0; i <= sides; i++) {
        const double degrees = 360.0 * (i % sides) / sides;
        const point2 outward = {exact_cos(degrees), exact_sin(degrees)};
        const double distance = RADIANS_PER_TURN * widest * i / sides;
        if (!ARRAY_PUSH(&stops, (station){{0, 0}, outward, outward, distance}))
            surface_fail(skin, SURFACE_NO_MEMORY);
    }
    sweep_along(skin, &stops, profile, false, style);
    free(stops.items);
}
