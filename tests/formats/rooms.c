/* Rooms and portals named in a model, and the outlines of flat meshes. */
#include "tests/formats/formats.h"

#include "base/polygon.h"
#include "formats/outline.h"
#include "formats/rooms.h"

#include <stdio.h>
#include <stdlib.h>

enum { GRID_SIDE = 3 };

/* Traces the unit squares that a picture of three by three marks: with # if they face +z, with -
 * if they face away, and with = if they do both. */
static outline_list trace_picture(const char *picture)
{
    static const uint32_t FRONT[6] = {0, 1, 3, 0, 3, 2}, BACK[6] = {0, 2, 1, 1, 2, 3};
    vec3 corners[GRID_SIDE * GRID_SIDE * 12];
    uint32_t count = 0;
    for (uint32_t square = 0; picture[square]; square++) {
        for (uint32_t i = 0; i < 12; i++) {
            const uint32_t corner = i < 6 ? FRONT[i] : BACK[i - 6];
            const uint32_t x = square % GRID_SIDE + corner % 2, y = square / GRID_SIDE + corner / 2;
            if (strchr(i < 6 ? "#=" : "-=", picture[square]))
                corners[count++] = (vec3){x, y, 0};
        }
    }
    outline_list outlines;
    ck_assert(outlines_trace(corners, count, &outlines));
    return outlines;
}

START_TEST(outlines_have_any_shape)
{
    static const struct {
        const char *picture;
        uint32_t pieces;
        double area;
    } CASES[] = {
        {"####..#..", 1, 5},  {"####.####", 1, 9}, {"#.##.#...", 2, 4},
        {"----.....", 1, -4}, {"#-#.-....", 1, 4}, {"==.=.....", 1, 3},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        outline_list outlines = trace_picture(CASES[i].picture);
        ck_assert_uint_eq(outlines.count, CASES[i].pieces);
        double area = 0;
        for (uint32_t piece = 0; piece < outlines.count; piece++)
            area += polygon_normal(outlines.items[piece].items, outlines.items[piece].count).z / 2;
        ck_assert_double_eq(area, CASES[i].area);
        outlines_free(&outlines);
    }
}
END_TEST

START_TEST(a_bent_mesh_has_no_outline)
{
    const vec3 bent[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}, {0, 1, 0}};
    outline_list outlines;
    ck_assert(outlines_trace(bent, COUNT_OF(bent), &outlines));
    ck_assert_uint_eq(outlines.count, 0);
}
END_TEST

/* A group that holds one triangle. */
static uint32_t add_group(scene_graph *graph, const char *name, uint32_t parent)
{
    static const float POSITIONS[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    static const uint32_t INDICES[] = {0, 1, 2};
    const graph_mesh mesh = {.vertex_count = 3,
                             .triangle_count = 1,
                             .positions = malloc(sizeof POSITIONS),
                             .indices = malloc(sizeof INDICES)};
    memcpy(mesh.positions, POSITIONS, sizeof POSITIONS);
    memcpy(mesh.indices, INDICES, sizeof INDICES);
    const uint32_t group = graph_add_node(graph, name, NODE_GROUP, parent);
    const uint32_t model = graph_add_node(graph, name, NODE_MODEL, group);
    graph->nodes.items[model].model.mesh = graph_add_mesh(graph, name, mesh);
    return group;
}

START_TEST(names_make_cells_and_portals)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t hall = add_group(&graph, "hall-room", GRAPH_ROOT);
    const uint32_t den = add_group(&graph, "hall 2-Room", GRAPH_ROOT);
    add_group(&graph, "hall 2-portal", add_group(&graph, "doors", hall));
    add_group(&graph, "hall*left-portal", den);
    add_group(&graph, "-portal", den);
    add_group(&graph, "attic-portal", den);
    add_group(&graph, "stone-portal", GRAPH_ROOT);
    ck_assert(rooms_from_names(&graph, "model"));

    ck_assert_str_eq(node_of_kind(&graph, NODE_CELL, 0)->name, "hall");
    const uint32_t targets[] = {den, hall, NO_INDEX, NO_INDEX};
    for (uint32_t i = 0; i < COUNT_OF(targets); i++) {
        ck_assert_uint_eq(node_of_kind(&graph, NODE_PORTAL, i)->portal.target, targets[i]);
        ck_assert_uint_eq(node_of_kind(&graph, NODE_PORTAL, i)->portal.outline_count, 3);
    }
    const graph_totals totals = totals_of(&graph);
    ck_assert_uint_eq(totals.nodes[NODE_CELL], 2);
    ck_assert_uint_eq(totals.nodes[NODE_PORTAL], 4);
    ck_assert_uint_eq(totals.triangles, 4);
    ck_assert_uint_eq(graph.warnings.count, 2);
    assert_holds(graph.warnings.items[0], "'attic-portal' names no room");
    assert_holds(graph.warnings.items[1], "'stone-portal' lies in no room");
    graph_free(&graph);
}
END_TEST

/* Names such as 1, 10 and 100 start alike. The last room repeats the first one's name. */
START_TEST(each_of_many_rooms_is_found_by_its_name)
{
    enum { ROOMS = 2000, NAME_BYTES = 32 };
    scene_graph graph;
    ck_assert(graph_init(&graph));
    for (uint32_t i = 0; i <= ROOMS; i++) {
        char name[NAME_BYTES];
        snprintf(name, sizeof name, "%u-room", i % ROOMS);
        const uint32_t room = add_group(&graph, name, GRAPH_ROOT);
        snprintf(name, sizeof name, "%u-portal", (i + 1) % ROOMS);
        add_group(&graph, name, room);
    }
    ck_assert(rooms_from_names(&graph, "model"));
    for (uint32_t i = 0; i < ROOMS; i++)
        ck_assert(&graph.nodes.items[node_of_kind(&graph, NODE_PORTAL, i)->portal.target] ==
                  node_of_kind(&graph, NODE_CELL, (i + 1) % ROOMS));
    ck_assert_uint_eq(graph.warnings.count, 1);
    assert_holds(graph.warnings.items[0], "two rooms are named '0'");
    graph_free(&graph);
}
END_TEST

Suite *rooms_suite(void)
{
    return SUITE_OF("rooms", outlines_have_any_shape, a_bent_mesh_has_no_outline,
                    names_make_cells_and_portals, each_of_many_rooms_is_found_by_its_name);
}
