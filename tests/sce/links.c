/* The ways in which nodes name each other: cycles, portals of every kind, homes and the viewer. */
#include "tests/sce/saving.h"

#include <stdio.h>

#define SQUARE " outline = Rectangle { size = 1 } "

START_TEST(a_path_ends_where_it_meets_itself)
{
    static const struct {
        const char *text;
        uint32_t instances;
    } CYCLES[] = {
        {"Cell a { children = [ Box { size = 1 children = [\"a\"] } ] }", 1},
        {"Cell a { children = [ Box { size = 1 } ] } Attach { parent = \"a\" child = \"a\" }", 1},
        {"Box b { size = 1 children = [ Reference { target = \"b\" scale = 2 } ] } Reference { "
         "target = \"b\" }",
         1},
        {"Box a { size = 1 translation = [1 0 0] children = [\"b\"] }\n"
         "Box b { size = 1 translation = [0 1 0] children = [\"a\"] } Group { children = [\"a\" "
         "\"b\"] }\n",
         4},
        {"Cell a { children = [\"b\" \"both\"] } Cell b { children = [\"a\" \"both\"] } Box both { "
         "size = 1 }\n",
         1}};
    for (uint32_t i = 0; i < COUNT_OF(CYCLES); i++) {
        enf_scene *scene = scene_from(CYCLES[i].text);
        ck_assert_uint_eq(scene->instances.count, CYCLES[i].instances);
        assert_comes_back(scene);
        enf_scene_free(scene);
    }
}
END_TEST

#define VERSION_2 "Scene { version = 2 }\n"
#define TWO_ROOMS                                                              \
    "Cell a { children = [ Box { min = [-2 0 0] max = [2 3 4] } ] }\n"         \
    "Cell b { children = [ Box far { min = [-2 0 -4] max = [2 3 0] } ] }\n"    \
    "Portal door { translation = [0 1 0] outline = Rectangle { size = 1 } }\n" \
    "Attach { parent = \"a\" child = \"door\" } Attach { parent = \"door\" child = \"b\" }\n"

START_TEST(a_cell_below_a_portal_is_its_target_and_stays_put)
{
    static const char *const TEXTS[] = {
        VERSION_2 TWO_ROOMS,
        VERSION_2 TWO_ROOMS
        "Attach { parent = \"b\" child = Portal { translation = [0 1 0] children = [\"a\"] " SQUARE
        "} }",
        VERSION_2 TWO_ROOMS
        "Attach { parent = \"b\" child = \"door\" } Attach { parent = \"door\" child = \"a\" }"};
    for (uint32_t i = 0; i < COUNT_OF(TEXTS); i++) {
        enf_scene *scene = scene_from(TEXTS[i]);
        ck_assert(scene->portals.count == 1 && scene->graph.warnings.count == 0);
        ck_assert(scene->portals.items[0].from == 0 && scene->portals.items[0].to == 1);
        ck_assert_double_eq(info_named(scene, "far").min.y, 0);
        ck_assert_uint_eq(node_named(&scene->graph, "door")->portal.target,
                          i < 2 ? enf_scene_find(scene, "b") : NO_INDEX);
        assert_comes_back(scene);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(in_version_1_it_moves_with_the_portal)
{
    static const char *const TEXTS[] = {"Scene { version = 1 }" TWO_ROOMS, "Scene {}" TWO_ROOMS,
                                        TWO_ROOMS};
    for (uint32_t i = 0; i < COUNT_OF(TEXTS); i++) {
        enf_scene *scene = scene_from(TEXTS[i]);
        ck_assert_double_eq(info_named(scene, "far").min.y, 1);
        assert_comes_back(scene);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(a_long_suite_of_rooms_is_not_deep)
{
    enum { ROOMS = 2000, ROOM_BYTES = 160 };
    static char text[ROOMS * ROOM_BYTES] = VERSION_2;
    size_t used = sizeof VERSION_2 - 1;
    for (uint32_t i = 0; i < ROOMS; i++)
        used += (size_t)snprintf(text + used, sizeof text - used,
                                 "Cell c%u { children = [ Portal { children = [\"c%u\"]" SQUARE
                                 "} ] }\n",
                                 i, (i + 1) % ROOMS);
    scene_graph graph = graph_from(text);
    const graph_node *last = node_named(&graph, "c1999");
    ck_assert_str_eq(
        graph.nodes.items[graph.nodes.items[last->children.items[0]].portal.target].name, "c0");
    graph_free(&graph);
}
END_TEST

START_TEST(every_kind_of_portal_comes_back)
{
    enf_scene *scene = scene_from(
        "Scene { viewer = Camera { translation = [0 0 3] } }\n"
        "Cell a { tree = \"bsp\" children = [ Box { size = 1 translation = [0 -1 1] }\n"
        "    Portal { kind = \"oneWay\" target = \"b\" open = yes outline = \"o\" translation = [0 "
        "1.2 0] }\n"
        "    Portal m { kind = \"mirror\" depth = 2 color = \"#10203040\" outline = \"o\" }\n"
        "    Portal in { kind = \"teleport\" exit = \"out\" outline = \"o\" translation = [1.2 0 "
        "0] }\n"
        "    Portal s { kind = \"screen\" fov = 35.5 outline = \"o\" translation = [-1.2 0 0]\n"
        "               exit = Camera { translation = [20 0 3] cell = \"b\" } }\n"
        "    Portal { kind = \"screen\" open = no outline = \"o\" translation = [0 -1.2 0] } ] }\n"
        "Cell b { children = [ Sphere { radius = 0.5 translation = [20 0 0] }\n"
        "    Portal out { kind = \"teleport\" exit = \"in\" outline = \"o\" translation = [20 0 2] "
        "rotation = 180 }\n"
        "    Box guest { size = 0.2 cell = \"a\" } ] }\n"
        "Rectangle o { size = 1 }\n");
    ck_assert(scene->links.count == 5 && scene->graph.warnings.count == 0);
    assert_comes_back(scene);
    enf_scene *copy = saved_and_loaded(scene, "kinds.sce");
    const scene_graph *graph = &copy->graph;
    ck_assert_uint_eq(node_named(graph, "a")->cell.tree, ENF_TREE_BSP);
    ck_assert_uint_eq(node_named(graph, "m")->portal.depth, 2);
    ck_assert_uint_eq(node_named(graph, "m")->portal.color, 0x40102030);
    ck_assert_double_eq(node_named(graph, "s")->portal.fov, 35.5);
    ck_assert_uint_eq(node_named(graph, "out")->portal.exit, enf_scene_find(copy, "in"));
    ck_assert_uint_eq(node_named(graph, "guest")->home, enf_scene_find(copy, "a"));
    enf_scene_free(copy);
    enf_scene_free(scene);
}
END_TEST

START_TEST(wrong_combinations_are_refused)
{
    assert_refused("Cell a { } Portal { kind = \"mirror\" target = \"a\"" SQUARE "}",
                   "1:37: a \"mirror\" Portal takes no 'target'");
    assert_refused("Portal { exit = Camera { }" SQUARE "}", "give it kind = \"teleport\"");
    assert_refused("Portal { kind = \"teleport\"" SQUARE "}", "needs an 'exit'");
    assert_refused("Portal { kind = \"mirror\" fov = 40" SQUARE "}", "takes no 'fov'");
    assert_refused("Portal { kind = \"oneWay\" gap = yes" SQUARE "}", "takes no 'gap'");
    assert_refused("Portal { depth = 2" SQUARE "}", "a doorway has a 'thickness'");
    assert_refused("Cell a { } Cell { cell = \"a\" }", "belongs to no other");
    assert_refused("Group { cell = Cell { } }", "is not in the scene");
    assert_refused("Cell { flavour = 1 }", "; it takes tree, translation, ");
}
END_TEST

START_TEST(any_node_but_a_cell_may_be_the_viewer)
{
    static const char *const NODES[] = {"Group {",
                                        "Light {",
                                        "Box { size = 0.1",
                                        "Repeat { count = 2",
                                        "Leaf { hinge = [0 0 0] swing = 0",
                                        "Portal { outline = Rectangle { size = 1 }",
                                        "Reference { target = \"a\""};
    for (uint32_t i = 0; i < COUNT_OF(NODES); i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "Cell a { children = [ Box { size = 1 } ] }\n"
                 "Scene { viewer = %s translation = [1 2 3] rotation = 90 } }",
                 NODES[i]);
        enf_scene *scene = scene_from(text), *copy = saved_and_loaded(scene, "viewer.sce");
        const enf_camera start = enf_scene_start(copy);
        ck_assert(vec3_distance(start.position, (vec3){1, 2, 3}) == 0 &&
                  fabs(start.yaw - 90) < 1e-9);
        enf_scene_free(copy);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(each_layer_of_a_surface_has_its_own_coordinates)
{
    scene_graph graph = graph_from("Group { material = Material { texture = Texture { size = 1 } "
                                   "lightMap = Texture { size = 4 } }\n"
                                   "        children = [ Box { size = 2 } Room { plan = Rectangle "
                                   "{ size = 4 } height = 3 } ] }\n");
    ck_assert_uint_eq(graph.meshes.count, 4);
    for (const graph_mesh *mesh = graph.meshes.items; mesh < graph.meshes.items + 4; mesh++) {
        ck_assert(mesh->uvs && mesh->light_uvs);
        for (size_t u = 0; u < 2 * (size_t)mesh->vertex_count; u += 2)
            ck_assert_float_eq(mesh->uvs[u], 4 * mesh->light_uvs[u]);
    }
    graph_free(&graph);
}
END_TEST

START_TEST(the_papers_layout_and_numbers_are_read)
{
    scene_graph graph =
        graph_from("Cell\nA1\n{\nchildren\n=\n[\nGroup on{translation=[+1 -.5 2.E1]}\n"
                   "Group{children=[]}]\n}\nAttach link{parent=Reference{target=\"A1\"}\n"
                   "child=Reference again{target=\"on\"}}");
    ck_assert_uint_eq(node_named(&graph, "A1")->children.count, 3);
    const vec3 place = affine_point(&node_named(&graph, "on")->parent_from_node, (vec3){0, 0, 0});
    ck_assert_double_eq(vec3_distance(place, (vec3){1, -0.5, 20}), 0);
    graph_free(&graph);
}
END_TEST

Suite *links_suite(void)
{
    return SUITE_OF(
        "links", a_path_ends_where_it_meets_itself,
        a_cell_below_a_portal_is_its_target_and_stays_put, in_version_1_it_moves_with_the_portal,
        a_long_suite_of_rooms_is_not_deep, every_kind_of_portal_comes_back,
        wrong_combinations_are_refused, any_node_but_a_cell_may_be_the_viewer,
        each_layer_of_a_surface_has_its_own_coordinates, the_papers_layout_and_numbers_are_read);
}
