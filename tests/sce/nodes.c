/* From objects to the nodes of the graph: placement, sharing and what is in the scene. */
#include "tests/sce/sce_tests.h"

#include <string.h>

static void assert_near(vec3 found, vec3 expected)
{
    ck_assert_double_lt(vec3_distance(found, expected), 1e-9);
}

static const graph_node *child_of(const scene_graph *graph, const graph_node *node, uint32_t child)
{
    ck_assert_uint_lt(child, node->children.count);
    return &graph->nodes.items[node->children.items[child]];
}

START_TEST(a_node_is_scaled_then_turned_then_moved)
{
    scene_graph graph = graph_from("Cell a { scale = [2 1 1] rotation = 90 translation = [0 5 0] } "
                                   "Cell b { rotation = [90 90 0] }");
    assert_near(affine_point(&node_named(&graph, "a")->parent_from_node, (vec3){1, 0, 0}),
                (vec3){0, 5, -2});
    assert_near(affine_point(&node_named(&graph, "b")->parent_from_node, (vec3){0, 1, 0}),
                (vec3){1, 0, 0});
    graph_free(&graph);
}
END_TEST

START_TEST(names_references_and_attach_share_one_node)
{
    scene_graph graph =
        graph_from("Attach { parent = \"a\" child = \"stool\" }"
                   "Cell a { children = [Reference { target = \"stool\" translation = [1 0 0] }] }"
                   "Cell b { children = [\"stool\" Reference { target = \"stool\" }] } Box stool { "
                   "size = 1 }");
    const graph_node *a = node_named(&graph, "a"), *b = node_named(&graph, "b");
    const graph_node *stool = node_named(&graph, "stool");
    ck_assert_ptr_eq(child_of(&graph, child_of(&graph, a, 0), 0), stool);
    ck_assert_ptr_eq(child_of(&graph, a, 1), stool);
    ck_assert_ptr_eq(child_of(&graph, b, 0), stool);
    ck_assert_ptr_eq(child_of(&graph, b, 1), stool);
    ck_assert_uint_eq(graph.nodes.items[GRAPH_ROOT].children.count, 2);
    ck_assert_uint_eq(graph.meshes.count, 1);
    ck_assert_uint_eq(graph.warnings.count, 0);
    graph_free(&graph);
}
END_TEST

START_TEST(a_named_node_waits_to_be_placed)
{
    scene_graph graph = graph_from("Box { size = 1 }\nBox spare { size = 2 }");
    ck_assert_uint_eq(graph.nodes.items[GRAPH_ROOT].children.count, 1);
    ck_assert_uint_eq(graph.warnings.count, 1);
    ck_assert_ptr_nonnull(strstr(graph.warnings.items[0], "test.sce:2:1: 'spare' is not in"));
    graph_free(&graph);
}
END_TEST

START_TEST(models_share_geometry_and_inherit_materials)
{
    scene_graph graph =
        graph_from("Box block { size = 1 } Material red { color = \"#ff000080\" twoSided = yes }"
                   "Group { material = \"red\" children = [Model a { geometry = \"block\" }"
                   "  Model b { geometry = \"block\" material = Material { emissive = on } }] }");
    const graph_model a = node_named(&graph, "a")->model, b = node_named(&graph, "b")->model;
    ck_assert_uint_eq(a.mesh, b.mesh);
    ck_assert_uint_eq(graph.materials.items[a.material].color, 0x80ff0000U);
    ck_assert_int_eq(graph.materials.items[a.material].alpha, RAS_ALPHA_BLEND);
    ck_assert(graph.materials.items[a.material].two_sided);
    ck_assert(graph.materials.items[b.material].emissive);
    ck_assert_uint_eq(graph.warnings.count, 0);
    graph_free(&graph);
}
END_TEST

START_TEST(a_repeat_steps_turns_and_grows)
{
    scene_graph graph = graph_from("Cell { children = [Repeat row { count = 3 step = [0 1 0] "
                                   "turn = 45 growth = 2 children = [Box { size = 1 }] }] }");
    const graph_node *row = node_named(&graph, "row");
    ck_assert_uint_eq(row->children.count, 3);
    assert_near(affine_point(&child_of(&graph, row, 2)->parent_from_node, (vec3){1, 0, 0}),
                (vec3){0, 2, -4});
    ck_assert_uint_eq(graph.meshes.count, 1);
    graph_free(&graph);
}
END_TEST

START_TEST(settings_portals_and_lights_reach_the_graph)
{
    scene_graph graph = graph_from(
        "Scene { version = 1 viewer = Camera eye {} background = \"#102030\" }"
        "Cell a { children = [Portal door { target = \"b\" points = [[0 0 1] [1 0 1] [0 2 1]] }"
        "  Light lamp { kind = \"spot\" color = \"#ff0000\" intensity = 2 outerAngle = 30 }] }"
        "Cell b { label = \"Back room\" }");
    ck_assert_uint_eq(graph.background, 0x102030);
    ck_assert_ptr_eq(&graph.nodes.items[graph.viewer], node_named(&graph, "eye"));
    ck_assert_ptr_eq(child_of(&graph, &graph.nodes.items[GRAPH_ROOT], 2),
                     node_named(&graph, "eye"));
    const graph_portal door = node_named(&graph, "door")->portal;
    ck_assert_ptr_eq(&graph.nodes.items[door.target], node_named(&graph, "Back room"));
    ck_assert_uint_eq(door.outline_count, 3);
    assert_near(door.outline[2], (vec3){0, 2, 1});
    const graph_light lamp = node_named(&graph, "lamp")->light;
    ck_assert_int_eq(lamp.kind, LIGHT_SPOT);
    assert_near(lamp.color, (vec3){2, 0, 0});
    ck_assert_double_eq(lamp.outer_angle, 30);
    graph_free(&graph);
}
END_TEST

START_TEST(a_mesh_keeps_every_attribute)
{
    scene_graph graph = graph_from("Mesh { positions = [0 0 0  1 0 0  0 7 0] triangles = [2 0 1] "
                                   "normals = [0 0 1  0 0 1  0 1 0]"
                                   "  uvs = [0 0  1 0  0 3] lightUvs = [0 0  1 0  0 4]"
                                   "  colors = [\"#000000\" \"#111111\" \"#22334455\"] }");
    const graph_mesh *mesh = &graph.meshes.items[0];
    ck_assert_uint_eq(mesh->vertex_count, 3);
    ck_assert_uint_eq(mesh->triangle_count, 1);
    ck_assert_uint_eq(mesh->indices[0], 2);
    ck_assert_float_eq(mesh->positions[7], 7);
    ck_assert_float_eq(mesh->normals[7], 1);
    ck_assert_float_eq(mesh->uvs[5], 3);
    ck_assert_float_eq(mesh->light_uvs[5], 4);
    ck_assert_uint_eq(mesh->colors[2], 0x55223344);
    graph_free(&graph);
}
END_TEST

Suite *nodes_suite(void)
{
    return SUITE_OF("nodes", a_node_is_scaled_then_turned_then_moved,
                    names_references_and_attach_share_one_node, a_named_node_waits_to_be_placed,
                    models_share_geometry_and_inherit_materials, a_repeat_steps_turns_and_grows,
                    settings_portals_and_lights_reach_the_graph, a_mesh_keeps_every_attribute);
}
