/* Reading OBJ and MTL. */
#include "tests/formats/formats.h"

#include "formats/mesh.h"
#include "formats/obj/obj.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
#define FACE "f 1 2 3\n"

static scene_graph read_text(const char *text)
{
    return graph_of(obj_read, scratch_text("model.obj", text), ENF_UNITS_METRES, ENF_UP_Y);
}

static const graph_material *material_of(const scene_graph *graph, uint32_t model)
{
    return &graph->materials.items[node_of_kind(graph, NODE_MODEL, model)->model.material];
}

START_TEST(runs_become_models_with_shared_vertices)
{
    scene_graph graph = read_text(TRIANGLE "v 1 1 0\nvn 0 0 1\nvn 0 0 -1\n"
                                           "g north wall\nf 1//1 2//1 3//1\ng north wall\n"
                                           "f -3//-2 -1//1 \\\n -2//1 # continued\n"
                                           "g empty\nl 1 2\np 1\nf 1 2\n"
                                           "o door\nf 1//1 2//1 3//1\nf 3//2 2//2 1//2\n");
    ck_assert_uint_eq(graph.meshes.count, 2);
    ck_assert_str_eq(node_of_kind(&graph, NODE_MODEL, 0)->name, "north wall");
    ck_assert_str_eq(node_of_kind(&graph, NODE_MODEL, 1)->name, "door");
    ck_assert_uint_eq(graph.meshes.items[0].vertex_count, 4);
    ck_assert_uint_eq(graph.meshes.items[1].vertex_count, 6);
    ck_assert_uint_eq(totals_of(&graph).triangles, 4);
    ck_assert(material_of(&graph, 0)->two_sided);
    ck_assert_uint_eq(graph.warnings.count, 0);
    graph_free(&graph);
}
END_TEST

START_TEST(a_concave_face_keeps_its_area)
{
    scene_graph graph =
        read_text("v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6\n");
    ck_assert_double_eq(totals_of(&graph).area, 3);
    graph_free(&graph);
}
END_TEST

START_TEST(a_surveyed_model_loses_nothing)
{
    scene_graph graph = read_text("v 350000.101 0 3000000.102\nv 350004.103 0 3000000.102\n"
                                  "v 350000.101 2.5 3000004.104\n" FACE);
    assert_near(totals_of(&graph).box.min, (vec3){350000.101, 0, 3000000.102});
    assert_near(totals_of(&graph).box.max, (vec3){350004.103, 2.5, 3000004.104});
    graph_free(&graph);
}
END_TEST

START_TEST(vertex_colours_take_either_range)
{
    static const char *const MODELS[] = {"v 0 0 0\nv 1 0 0 1 0.2 0\nv 0 1 0\n" FACE,
                                         "v 0 0 0\nv 1 0 0 255 51 0\nv 0 1 0\n" FACE};
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        scene_graph graph = read_text(MODELS[i]);
        for (uint32_t vertex = 0; vertex < 3; vertex++)
            ck_assert_uint_eq(graph.meshes.items[0].colors[vertex],
                              vertex == 1 ? 0xffff3300 : 0xffffffff);
        ck_assert_uint_eq(material_of(&graph, 0)->color, 0xffffffff);
        graph_free(&graph);
    }
}
END_TEST

START_TEST(broken_normals_are_mended)
{
    scene_graph graph = read_text(TRIANGLE "vn 0 0 2\nvn nan nan nan\nf 1//1 2//1 3//2\n"
                                           "g flat\nf 1//2 2//2 3//9\n");
    for (size_t vertex = 0; vertex < 3; vertex++)
        assert_near(vec3_from_floats(graph.meshes.items[0].normals + vertex * 3), (vec3){0, 0, 1});
    ck_assert_ptr_null(graph.meshes.items[1].normals);
    ck_assert_uint_eq(graph.warnings.count, 1);
    graph_free(&graph);
}
END_TEST

START_TEST(colours_and_dissolves_are_read)
{
    scratch_text("first one.mtl", "newmtl a\nKd 1 0.2 0\nd 0.4\nnewmtl b\nKd 0,2\nTr 0.2\n");
    scratch_text("second.mtl", "newmtl Material #3\nKd 0 0 1\nd 1\nTr 1\n");
    scene_graph graph = read_text("mtllib first one.mtl second.mtl\n" TRIANGLE "usemtl a\n" FACE
                                  "usemtl b # grey\n" FACE "usemtl Material #3\n" FACE);
    ck_assert_uint_eq(material_of(&graph, 0)->color, 0x66ff3300);
    ck_assert_int_eq(material_of(&graph, 0)->alpha, RAS_ALPHA_BLEND);
    ck_assert_uint_eq(material_of(&graph, 1)->color, 0xcc333333);
    ck_assert_uint_eq(material_of(&graph, 2)->color, 0xff0000ff);
    ck_assert_int_eq(material_of(&graph, 2)->alpha, RAS_ALPHA_OPAQUE);
    ck_assert_uint_eq(graph.warnings.count, 0);
    graph_free(&graph);
}
END_TEST

START_TEST(map_options_move_the_coordinates)
{
    scratch_png("my map.png", (const uint32_t[]){0xff102030}, 1);
    scratch_text("maps.mtl", "newmtl a\nmap_Kd -s 2 4 -bm 1 -o 0.5 0.25 0 -clamp on my map.png\n"
                             "newmtl b\nKd 0 0 0\nmap_Kd my map.png\n");
    scene_graph graph = read_text("mtllib maps.mtl\n" TRIANGLE "vt 1 0.125\n"
                                  "usemtl a\nf 1/1 2/1 3/1\nusemtl b\nf 1/1 2/1 3/1\n");
    ck_assert_float_eq(graph.meshes.items[0].uvs[0], 2.5F);
    ck_assert_float_eq(graph.meshes.items[0].uvs[1], 0.25F);
    ck_assert_float_eq(graph.meshes.items[1].uvs[1], 0.875F);
    for (uint32_t model = 0; model < 2; model++) {
        const graph_texture *texture = &graph.textures.items[material_of(&graph, model)->texture];
        ck_assert_int_eq(texture->wrap_u, model == 0 ? RAS_WRAP_CLAMP : RAS_WRAP_REPEAT);
        ck_assert_uint_eq(texture->pixels[0], 0xff102030);
        ck_assert_uint_eq(material_of(&graph, model)->color, 0xffffffff);
    }
    graph_free(&graph);
}
END_TEST

START_TEST(a_texture_says_what_its_alpha_means)
{
    scratch_png("leaf.png", (const uint32_t[]){0xff00ff00, 0x0000ff00}, 2);
    scratch_png("gauze.png", (const uint32_t[]){0x80ffffff, 0x60ffffff}, 2);
    scratch_png("red.png", (const uint32_t[]){0xffff0000, 0xffff0000}, 2);
    scratch_png("mask.png", (const uint32_t[]){0xff000000, 0xff000000, 0xffffffff, 0xffffffff}, 4);
    scratch_text("alpha.mtl", "newmtl a\nmap_Kd leaf.png\nmap_d leaf.png\nnewmtl b\n"
                              "map_Kd gauze.png\nnewmtl c\nmap_Kd red.png\nmap_d mask.png\n"
                              "newmtl d\nmap_Kd red.png\n");
    scene_graph graph = read_text("mtllib alpha.mtl\n" TRIANGLE "usemtl a\n" FACE "usemtl b\n" FACE
                                  "usemtl c\n" FACE "usemtl d\n" FACE);
    const ras_alpha expected[] = {RAS_ALPHA_TEST, RAS_ALPHA_BLEND, RAS_ALPHA_TEST,
                                  RAS_ALPHA_OPAQUE};
    for (uint32_t model = 0; model < COUNT_OF(expected); model++)
        ck_assert_int_eq(material_of(&graph, model)->alpha, expected[model]);
    const uint32_t *masked = graph.textures.items[material_of(&graph, 2)->texture].pixels;
    ck_assert(masked[0] == 0x00ff0000 && masked[1] == 0xffff0000);
    graph_free(&graph);
}
END_TEST

START_TEST(each_missing_thing_is_one_warning)
{
    scratch_text("damaged.png", "no image");
    scratch_text("gaps.mtl", "newmtl a\nKd 1 0 0\nmap_Kd absent.png\nnewmtl b\nmap_Kd absent.png\n"
                             "newmtl c\nmap_Kd damaged.png\n");
    scene_graph graph = read_text("mtllib gaps.mtl\n" TRIANGLE "usemtl a\n" FACE "usemtl b\n" FACE
                                  "usemtl c\n" FACE "usemtl d\n" FACE "g again\n" FACE);
    ck_assert_uint_eq(graph.warnings.count, 3);
    for (uint32_t model = 0; model < 4; model++)
        ck_assert_uint_eq(material_of(&graph, model)->texture, NO_INDEX);
    ck_assert_uint_eq(material_of(&graph, 0)->color, 0xffff0000);
    graph_free(&graph);

    graph = read_text("mtllib absent.mtl\n" TRIANGLE "usemtl a\n" FACE "usemtl b\n" FACE);
    ck_assert_uint_eq(graph.warnings.count, 1);
    assert_holds(graph.warnings.items[0], "'absent.mtl' not found");
    graph_free(&graph);
}
END_TEST

START_TEST(what_may_be_damage_is_one_warning)
{
    static const char *const CASES[][2] = {
        {TRIANGLE "s 1\nv0 0 1\nv1 0 1\n" FACE, "model.obj:5: ignoring 'v0'"},
        {TRIANGLE FACE "v 1 2 3", "model.obj:5: the file ends amid its vertices"},
        {TRIANGLE FACE "f 1/1 2/2 3/1\nvt 0 0\n", "model.obj:5: ignoring normals or texture"},
        {TRIANGLE "f 1/-1 2/99999999999 3//-1\n", "model.obj:4: ignoring normals or texture"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scene_graph graph = read_text(CASES[i][0]);
        ck_assert_uint_eq(graph.warnings.count, 1);
        assert_holds(graph.warnings.items[0], CASES[i][1]);
        graph_free(&graph);
    }
}
END_TEST

START_TEST(huge_attributes_stay_finite)
{
    scene_graph graph = read_text(TRIANGLE "vt 1e300 -1e300\nvn 1e300 1e300 0\nvn 0 0 1\n"
                                           "f 1/1/1 2/1/2 3/1/2\n");
    const graph_mesh *mesh = &graph.meshes.items[0];
    ck_assert(isfinite(mesh->uvs[0]) && isfinite(mesh->uvs[1]));
    assert_near(vec3_from_floats(mesh->normals), (vec3){0, 0, 1});
    graph_free(&graph);
}
END_TEST

START_TEST(a_face_has_a_limit_of_corners)
{
    static char text[sizeof TRIANGLE + 2 * ((size_t)MESH_MOST_FACE_CORNERS + 2)] = TRIANGLE "f";
    for (size_t at = sizeof TRIANGLE; at + 2 < sizeof text; at += 2) {
        text[at] = ' ';
        text[at + 1] = '1';
    }
    const enf_error error = refusal_of(obj_read, scratch_text("round.obj", text));
    assert_holds(error.message, "round.obj:4: a face may have at most 10000 corners");
}
END_TEST

START_TEST(a_mistake_is_named_with_its_line)
{
    static const char *const CASES[][2] = {
        {"v 1 2\n", "bad.obj:1: expected a coordinate, but the line ends"},
        {"v 1 \\\n 2 3\n\nv 1 nan 3\n", "bad.obj:4: expected a coordinate, found 'nan'"},
        {TRIANGLE "f 1 2 4\n", "bad.obj:4: there is no vertex 4; the file has 3"},
        {TRIANGLE "f 0 1 2\n", "there is no vertex 0"},
        {TRIANGLE "f 1 2 -4\n", "there is no vertex -4"},
        {TRIANGLE "f 1 2 18446744073709551617\n", "there is no vertex 18446744073709551617"},
        {"v 1 2 -1.#IND\n", "bad.obj:1: expected a coordinate, found '-1.#IND'"},
        {"v 1 2 1e999\n", "bad.obj:1: expected a coordinate, found '1e999'"},
        {TRIANGLE "v 0 0 -3e38\nf 1 2 4\n", "bad.obj:5: vertex 4 lies 3e+38 units from the origin"},
        {TRIANGLE FACE "f 1 2", "bad.obj:5: the file ends in the middle of a face"},
        {TRIANGLE "f 1 2 3x\n", "found '3x'"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const enf_error error = refusal_of(obj_read, scratch_text("bad.obj", CASES[i][0]));
        assert_holds(error.message, CASES[i][1]);
    }
}
END_TEST

START_TEST(a_file_cut_anywhere_is_read_or_refused)
{
    static const char MODEL[] =
        TRIANGLE "vt 0 1\nvn 0 0 1\ng \"a b\"\nusemtl c\nf 1/1/1 \\\n-2/1/1 3//1 1/1\n";
    for (size_t size = 0; size < sizeof MODEL; size++) {
        scene_graph graph;
        ck_assert(graph_init(&graph));
        enf_error error;
        if (obj_read(scratch_bytes("cut.obj", MODEL, size), &(read_context){0}, &graph, &error))
            ck_assert_uint_le(totals_of(&graph).triangles, 2);
        else
            assert_holds(error.message, "cut.obj:");
        graph_free(&graph);
    }
}
END_TEST

Suite *obj_suite(void)
{
    return SUITE_OF("obj", runs_become_models_with_shared_vertices, a_concave_face_keeps_its_area,
                    a_surveyed_model_loses_nothing, vertex_colours_take_either_range,
                    broken_normals_are_mended, colours_and_dissolves_are_read,
                    map_options_move_the_coordinates, a_texture_says_what_its_alpha_means,
                    each_missing_thing_is_one_warning, a_mistake_is_named_with_its_line,
                    a_file_cut_anywhere_is_read_or_refused, what_may_be_damage_is_one_warning,
                    huge_attributes_stay_finite, a_face_has_a_limit_of_corners);
}
