/* Solids are closed, without T-junctions, face the right way, and have the volume they should. */
#include "tests/sce/sce_tests.h"

#include "base/polygon.h"
#include "formats/sce/solid/region.h"

#include <stdlib.h>
#include <string.h>

static const double PI = 3.141592653589793;

typedef struct {
    vec3 from, to;
} edge;

typedef ARRAY(edge) edge_list;

/* Exact equality is the point: edges that only nearly meet let pixels through. */
static void assert_closed(const edge_list *edges)
{
    uint32_t unmatched = 0;
    for (uint32_t i = 0; i < edges->count; i++) {
        const edge own = edges->items[i];
        int32_t balance = 0;
        for (uint32_t j = 0; j < edges->count; j++) {
            const edge other = edges->items[j];
            balance += same_point(own.from, other.from) && same_point(own.to, other.to);
            balance -= same_point(own.from, other.to) && same_point(own.to, other.from);
        }
        unmatched += balance != 0;
    }
    ck_assert_uint_eq(unmatched, 0);
}

/* Collects a triangle's edges, checks its normals, and returns its share of the volume. */
static double take_triangle(const graph_mesh *mesh, size_t triangle, edge_list *edges)
{
    const uint32_t *corners = &mesh->indices[3 * triangle];
    vec3 at[3];
    for (uint32_t i = 0; i < 3; i++)
        at[i] = vec3_from_floats(&mesh->positions[(size_t)3 * corners[i]]);
    const vec3 facing = vec3_cross(vec3_sub(at[1], at[0]), vec3_sub(at[2], at[0]));
    for (uint32_t i = 0; i < 3; i++) {
        const vec3 normal = vec3_from_floats(&mesh->normals[(size_t)3 * corners[i]]);
        ck_assert(fabs(vec3_length(normal) - 1) < 1e-5 && vec3_dot(normal, facing) > -1e-6);
        ck_assert(ARRAY_PUSH(edges, (edge){at[i], at[(i + 1) % 3]}));
    }
    return vec3_dot(at[0], facing) / 6;
}

/* The volume that all of a text's meshes enclose together: negative if they face inward. */
static double closed_volume(const char *text)
{
    scene_graph graph = graph_from(text);
    edge_list edges = {0};
    double volume = 0;
    for (uint32_t mesh = 0; mesh < graph.meshes.count; mesh++)
        for (uint32_t i = 0; i < graph.meshes.items[mesh].triangle_count; i++)
            volume += take_triangle(&graph.meshes.items[mesh], i, &edges);
    assert_closed(&edges);
    free(edges.items);
    graph_free(&graph);
    return volume;
}

/* Flat sides give the volume exactly; facets fall a little short of a curve's. */
#define ASSERT_VOLUME(text, volume) ck_assert_double_eq_tol(closed_volume(text), volume, 1e-4)
#define ASSERT_CURVED_VOLUME(text, volume) \
    ck_assert_double_eq_tol(closed_volume(text) / (volume), 0.96, 0.04)

START_TEST(boxes)
{
    ASSERT_VOLUME("Box { min = [1 2 3] max = [2 4 6] }", 6);
    ASSERT_CURVED_VOLUME("Box { size = [1 2 3] radius = 0.01 }", 6);
    ASSERT_CURVED_VOLUME("Box { size = 3 radius = 1 }", 1 + 6 + 3 * PI + 4 * PI / 3);
    ASSERT_CURVED_VOLUME("Box { size = 2 radius = 5 }", 4 * PI / 3);
}
END_TEST

START_TEST(turned_solids)
{
    ASSERT_CURVED_VOLUME("Sphere { radius = 1 }", 4 * PI / 3);
    ASSERT_CURVED_VOLUME("Cylinder { radius = 1 height = 2 }", 2 * PI);
    ASSERT_CURVED_VOLUME("Lathe { profile = [[0 0] [1 0] [0 3]] }", PI);
    ASSERT_CURVED_VOLUME("Lathe { closed = yes profile = [[1 0] [1 1] [2 1] [2 0]] }", 3 * PI);
}
END_TEST

START_TEST(extrusions)
{
    ASSERT_VOLUME("Extrusion { depth = 2 outline = [[0 0] [0 2] [1 2] [1 1] [2 1] [2 0]] }", 6);
    ASSERT_VOLUME(
        "Extrusion { depth = 1 horizontal = yes outline = Rectangle { size = 6 } holes = ["
        "[[0 0] [2 0] [1 2]] Rectangle { min = [-2 0] max = [-1 2] }] }",
        32);
    ASSERT_CURVED_VOLUME("Extrusion { depth = 1 outline = Arch { size = [2 3] } }", 4 + PI / 2);
    ASSERT_CURVED_VOLUME(
        "Extrusion { depth = 1 outline = Curve { points = [[0 0] [2 0] [2 2] [0 2]] } }", 10.0 / 3);
}
END_TEST

START_TEST(sweeps)
{
    ASSERT_VOLUME("Sweep { closed = yes path = [[0 0] [0 2] [2 2] [2 0]]"
                  "  profile = Rectangle { min = [0 0] max = [1 1] } }",
                  12);
    ASSERT_VOLUME(
        "Sweep { horizontal = yes path = [[0 0] [3 0] [3 4]] profile = Rectangle { size = 1 } }",
        7);
}
END_TEST

START_TEST(two_rooms_make_one_sealed_shell)
{
    ASSERT_VOLUME("Cell a { children = [Room { plan = Rectangle { min = [0 0.1] max = [4 3.1] }"
                  "    height = 3 openings = [\"door\" \"hatch\"] }"
                  "  Portal door { outline = [[1 0] [2 0] [2 2] [1 2]] }"
                  "  Portal hatch { outline = [[2.5 1] [3.5 1] [3 2]] }] }"
                  "Cell b { children = [Room { plan = [[0 -0.3] [0 -2.3] [5 -2.3] [5 -0.3]]"
                  "    height = 2.5 openings = [\"hatch\" \"door\"] }] }",
                  -(36 + 25 + 2.5 * 0.4));
}
END_TEST

START_TEST(a_room_and_its_outside_make_one_solid)
{
    ASSERT_VOLUME("Room { plan = Rectangle { size = 4 } height = 2 openings = [\"window\"] }"
                  "Room { plan = Rectangle { size = 6 } height = 3 outside = yes"
                  "  openings = [Portal window { outline = Rectangle { size = 1 }"
                  "    translation = [2.5 1 0] rotation = 90 }] }",
                  108 - 32 - 1);
}
END_TEST

START_TEST(openings_may_be_slanted_flush_or_overhead)
{
    ASSERT_VOLUME("Room { plan = [[0 0] [4 4] [4 0]] height = 3 openings = [\"door\"] }"
                  "Room { plan = [[0 0] [4 4] [0 4]] height = 3 openings = [Portal door {"
                  "  outline = Arch { min = [-0.5 0] max = [0.5 2] } translation = [2 0 2]"
                  "  rotation = -45 }] }",
                  -48);
    ASSERT_VOLUME("Room { plan = Rectangle { size = 4 } height = 2 openings = [\"well\"] }"
                  "Room { plan = Rectangle { size = 6 } height = 3 outside = yes"
                  "  openings = [Portal well { outline = Rectangle { size = 1 }"
                  "    translation = [0 2.5 0] rotation = [90 0 0] }] }",
                  108 - 32 - 1);
}
END_TEST

/* A skirting of unit section, and a casing of the same, add these volumes to a room with a door. */
START_TEST(joinery_stops_at_a_door_and_frames_it)
{
#define ROOMS(joinery)                                                                         \
    "Room { plan = Rectangle { min = [0 0] max = [10 10] } height = 5 openings = "             \
    "[\"door\"]" joinery "} Room { plan = Rectangle { min = [0 -10] max = [10 0] } height = 5" \
    "  openings = [Portal door { outline = Rectangle { min = [4 0] max = [6 3] } }] }"         \
    "Rectangle unit { min = [0 0] max = [1 1] }"
    ASSERT_VOLUME(ROOMS("mouldings = [Moulding { profile = \"unit\" }]"), -1000 + 36 - 2);
    ASSERT_VOLUME(ROOMS("casing = Moulding { profile = \"unit\" }"), -1000 + 16 - 6);
#undef ROOMS
}
END_TEST

/* Holes on a grid put many corners in line with each other, which is the hard case. */
START_TEST(regions_with_random_holes_are_covered_once)
{
    enum { TRIALS = 300, GRID = 4, SIDE = 3 * GRID + 1, MOST_LOOPS = GRID * GRID + 1 };
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        point2 corners[4 * MOST_LOOPS] = {{0, 0}, {SIDE, 0}, {SIDE, SIDE}, {0, SIDE}};
        uint32_t ends[MOST_LOOPS] = {4}, loops = 1;
        double area = SIDE * SIDE;
        for (uint32_t cell = 0; cell < GRID * GRID; cell++) {
            const uint32_t sides = 2 + random_below(3), first = ends[loops - 1];
            const uint32_t x = 1 + 3 * (cell % GRID), y = 1 + 3 * (cell / GRID);
            const double size = 1 + random_below(2);
            const point2 square[] = {{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}};
            if (sides < 3)
                continue;
            memcpy(&corners[first], square, sides * sizeof *square);
            ends[loops++] = first + sides;
            area -= loop_area(&corners[first], sides);
        }
        const region holed = {corners, ends, loops};
        index_list triangles = {0};
        ck_assert(region_is_simple(&holed) && region_triangulate(&holed, &triangles));
        for (uint32_t i = 0; i < triangles.count; i += 3) {
            const uint32_t *at = &triangles.items[i];
            area -= fabs(point2_turn(corners[at[0]], corners[at[1]], corners[at[2]])) / 2;
        }
        ck_assert_double_eq(area, 0);
        free(triangles.items);
    }
}
END_TEST

Suite *solids_suite(void)
{
    return SUITE_OF(
        "solids", boxes, turned_solids, extrusions, sweeps, two_rooms_make_one_sealed_shell,
        a_room_and_its_outside_make_one_solid, openings_may_be_slanted_flush_or_overhead,
        joinery_stops_at_a_door_and_frames_it, regions_with_random_holes_are_covered_once);
}
