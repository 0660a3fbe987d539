/* Saving as .sce: whatever a scene holds comes back exactly. */
#include "tests/sce/saving.h"

#include "formats/bytes.h"
#include "formats/text.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Frees the scene, and returns its copy. */
static enf_scene *round_trip(enf_scene *scene)
{
    enf_scene *copy = saved_and_loaded(scene, "copy.sce");
    assert_same_scene(scene, copy);
    ck_assert_uint_eq(enf_scene_describe(copy).warnings, 0);
    enf_scene_free(scene);
    return copy;
}

static void assert_spelled(double value, const char *expected)
{
    byte_buffer text = {0};
    put_decimal(&text, value);
    const char *cursor = (const char *)text.bytes;
    double read;
    ck_assert(text_number(&cursor, &read) && *cursor == '\0');
    ck_assert_msg(read == value, "%a came back as %a", value, read);
    if (expected)
        ck_assert_str_eq((const char *)text.bytes, expected);
    free(text.bytes);
}

START_TEST(every_double_comes_back)
{
    assert_spelled(0, "0");
    assert_spelled(-0.01, "-0.01");
    assert_spelled(1200, "1200");
    assert_spelled(5400000.125, "5400000.125");
    assert_spelled(0.1 + 0.2, "0.30000000000000004");
    assert_spelled(1e-9, "1e-9");
    assert_spelled(DBL_MAX, "1.7976931348623157e308");
    assert_spelled(DBL_TRUE_MIN, NULL);
    for (uint32_t i = 0; i < 20000; i++) {
        const uint64_t bits = (uint64_t)random_bits() << 32 | random_bits();
        double value;
        memcpy(&value, &bits, sizeof value);
        assert_spelled(isfinite(value) ? value : 1, NULL);
        assert_spelled(random_between(-100, 100), NULL);
    }
}

START_TEST(the_house_comes_back_with_its_instancing)
{
    enf_scene *house = scene_at(NULL);
    const enf_scene_info before = enf_scene_describe(house);
    enf_scene *copy = round_trip(house);
    ck_assert_uint_eq(enf_scene_describe(copy).unique_triangles, before.unique_triangles);
    ck_assert_uint_lt(before.unique_triangles, before.triangles);
    enf_scene_free(copy);
}

START_TEST(an_atlas_and_its_doors_come_back)
{
    enf_scene *copy = round_trip(scene_with_atlas());
    const cell_atlas *atlas = copy->graph.atlas;
    const uint32_t cell = atlas->cell_nodes.items[atlas_cell_at(atlas, (vec3){0, 1, -1})];
    ck_assert_str_eq(copy->graph.nodes.items[cell].name, "north");
    ck_assert_double_eq(node_named(&copy->graph, "door")->portal.thickness, 0.125);
    uint32_t leaves = 0, gaps = 0;
    for (uint32_t i = 0; i < copy->graph.nodes.count; i++) {
        const graph_node *node = &copy->graph.nodes.items[i];
        gaps += node->kind == NODE_PORTAL && node->portal.is_gap;
        leaves += node->kind == NODE_LEAF && node->leaf.swing == 85 && node->leaf.hinge.x == -0.5 &&
                  strcmp(copy->graph.nodes.items[node->leaf.portal].name, "door") == 0;
    }
    ck_assert(leaves == 1 && gaps == 1);
    enf_scene_free(copy);
}

START_TEST(portal_options_come_back)
{
    enf_scene *copy = round_trip(scene_from(
        "Cell a { children = [ Box { size = 1 } Portal { target = \"b\" outline = Rectangle { size "
        "= 1 } replacement = \"ldi\" viewingAngles = [[30 60] 90] imageSpacing = 7.5 imageSize = 8 "
        "viewingHeight = 1.25 samplingDistance = 3.5 transitionDistance = 2.25 transitionFrames = "
        "9 "
        "cascade = on references = 1 splat = \"3x3\" holes = \"show\" clipping = off "
        "depthThreshold = 0.125 } ] } Cell b { }"));
    const enf_portal_options read = enf_scene_portal_options(copy, 0);
    ck_assert(read.replacement == ENF_REPLACEMENT_LDI && read.span_count == 2 &&
              read.spans[0].to == 60 && read.spans[1].from == 90 && read.spacing == 7.5);
    ck_assert(read.image_size == 8 && read.viewing_height == 1.25 &&
              read.sampling_distance == 3.5 && read.transition_distance == 2.25);
    ck_assert(read.transition_frames == 9 && read.cascade == ENF_SWITCH_ON &&
              read.references == 1 && read.splat == ENF_SPLAT_3X3);
    ck_assert(read.holes == ENF_HOLES_SHOW && read.clipping == ENF_SWITCH_OFF &&
              read.depth_threshold == 0.125);
    enf_scene_free(copy);
}

START_TEST(shared_far_off_and_flattened_nodes_come_back)
{
    enf_scene_free(round_trip(scene_from(
        "Scene { background = \"#102030\" viewer = \"eye\" }\n"
        "Box table { size = 1 matrix = [1 0.3 0 0 -1 0 0.1 0 2] }\n"
        "Group { translation = [512345.678 90.1 -5412345.678] rotation = [1 2 3] children = [\n"
        "    Cell a { children = [ \"table\" Camera eye { translation = [1 1 4] }\n"
        "        Light { kind = \"spot\" color = \"#ffeecc\" intensity = 3 translation = [0 0 3] "
        "innerAngle = 5 } ] }\n"
        "    Cell b { children = [ \"table\" Box { size = 2 matrix = [1 0 0 0 0 0 0 0 1] } ] } ] "
        "}\n"
        "Reference { target = \"table\" } Light { kind = \"ambient\" groundColor = \"#203040\" "
        "}")));
}

START_TEST(models_with_one_placement_state_it_once)
{
    enf_scene *copy = round_trip(
        scene_from("Box { size = 1 rotation = 17 } Box { size = 2 rotation = 17 }"
                   "Sphere { radius = 1.2 rotation = 17 } Box { size = 1 scale = 0.3 }"));
    ck_assert_uint_eq(copy->graph.nodes.items[GRAPH_ROOT].children.count, 2);
    enf_scene_free(copy);
}

START_TEST(names_of_any_bytes_come_back)
{
    static const char *const NAMES[] = {
        "",
        "",
        "hall",
        "hall",
        "hall2",
        "2nd floor",
        "K\303\274che",
        "K\374che",
        "yes",
        "\"q\"\\",
        "\\x{41}",
        "a\nb\r\x1a",
        "no\302\240break",
        "\xff\xfe",
        "# {",
        "a name of many more letters than the sixty-four that a name in the language may have"};
    scene_graph graph = graph_from("Box { size = 1 }");
    for (uint32_t i = 0; i < COUNT_OF(NAMES); i++)
        ck_assert_uint_ne(graph_add_node(&graph, NAMES[i], NODE_CELL, GRAPH_ROOT), NO_INDEX);
    enf_scene_free(round_trip(scene_of(&graph)));
}

START_TEST(a_graph_deeper_than_any_text_comes_back)
{
    scene_graph graph = graph_from("Box { size = 1 }");
    const uint32_t box = graph.nodes.items[GRAPH_ROOT].children.items[0];
    graph.nodes.items[GRAPH_ROOT].parent_from_node = affine_scaling((vec3){2, 2, 2});
    for (uint32_t depth = 1, node = GRAPH_ROOT; depth < 500; depth++) {
        node = graph_add_node(&graph, NULL, depth % 41 ? NODE_GROUP : NODE_CELL, node);
        graph.nodes.items[node].parent_from_node = affine_translation((vec3){0.1, 0, 0});
        ck_assert(depth % 20 || graph_attach(&graph, node, box));
    }
    enf_scene_free(round_trip(scene_of(&graph)));
}

START_TEST(every_alpha_cutoff_comes_back)
{
    scene_graph graph = graph_from("Box { size = 1 }");
    for (uint32_t cutoff = 0; cutoff <= UINT8_MAX; cutoff++) {
        graph_material material = graph_plain_material();
        material.alpha_cutoff = (uint8_t)cutoff;
        const uint32_t node = graph_add_node(&graph, NULL, NODE_MODEL, GRAPH_ROOT);
        graph.nodes.items[node].model = (graph_model){0, graph_add_material(&graph, "", material)};
    }
    enf_scene *copy = round_trip(scene_of(&graph));
    for (uint32_t cutoff = 0; cutoff <= UINT8_MAX; cutoff++) {
        const uint32_t material = copy->instances.items[cutoff + 1].material;
        ck_assert_uint_eq(copy->graph.materials.items[material].alpha_cutoff, cutoff);
    }
    enf_scene_free(copy);
}

START_TEST(what_could_not_be_read_back_is_not_saved)
{
    scene_graph graph = graph_from("Box { size = 1 }");
    graph.nodes.items[GRAPH_ROOT].parent_from_node = affine_translation((vec3){1e13, 0, 0});
    enf_scene *scene = scene_of(&graph);
    const char *path = scratch_text("kept.sce", "earlier");
    enf_error error;
    ck_assert(!enf_scene_save(scene, path, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "not saved"));
    char *kept = text_read(path, NULL);
    ck_assert_str_eq(kept, "earlier");
    free(kept);
    ck_assert(!enf_scene_save(scene, scratch_path("a.obj"), &error));
    ck_assert_int_eq(error.status, ENF_ERROR_ARGUMENT);
    enf_scene_free(scene);
}

START_TEST(wrong_uses_of_the_saved_classes_are_refused)
{
    assert_refused("Mesh { packed = 0 }", "needs a Scene that names a 'pack'");
    assert_refused("Mesh { packed = 0 uvs = [] }", "a packed Mesh takes no 'uvs'");
    assert_refused("Mesh { positions = [0 0 0] }", "needs the property 'triangles'");
    assert_refused("Scene { pack = \"absent.pack\" }", "1:16: cannot find the pack 'absent.pack'");
    assert_refused("Group { matrix = [1 0 0] }", "'matrix' needs 9 numbers");
    assert_refused("Light { color = \"#ffffff\" linearColor = 2 }", "not both");
    assert_refused("Leaf { swing = 90 }", "needs the property 'hinge'");
}

Suite *save_suite(void)
{
    return SUITE_OF("save", every_double_comes_back, the_house_comes_back_with_its_instancing,
                    an_atlas_and_its_doors_come_back, portal_options_come_back,
                    shared_far_off_and_flattened_nodes_come_back,
                    models_with_one_placement_state_it_once, names_of_any_bytes_come_back,
                    a_graph_deeper_than_any_text_comes_back, every_alpha_cutoff_comes_back,
                    what_could_not_be_read_back_is_not_saved,
                    wrong_uses_of_the_saved_classes_are_refused);
}
