/* The parts of glTF that Assimp drops or misreads: each is read, or named. */
#include "tests/import/import.h"

#include <stdlib.h>

/* Pieces of JSON, each of which may be NULL. Accessor 0 is a unit square's corners, in the order of
 * a strip; the caller's follow. View 0 is those, with a stride; view 1 holds the caller's data. */
typedef struct {
    const char *top, *accessors, *primitive, *nodes, *scenes;
    float data[12];
    uint32_t words[4]; /* at byte 48 of view 1 */
} square;

static const char *either(const char *given, const char *usual)
{
    return given ? given : usual;
}

static const char *write_square(square parts)
{
    static const float CORNERS[] = {0, 0, 0, 9, 1, 0, 0, 9, 0, 1, 0, 9, 1, 1, 0, 9};
    byte_buffer data = {0}, json = {0};
    put_words(&data, CORNERS, COUNT_OF(CORNERS));
    put_words(&data, parts.data, COUNT_OF(parts.data));
    put_words(&data, parts.words, COUNT_OF(parts.words));
    scratch_bytes("the data.bin", data.bytes, data.size);
    put_text(&json,
             "{'asset':{'version':'2.0'},%s'scenes':[%s],'nodes':[%s],"
             "'buffers':[{'uri':'.\\/the%%20data.bin','byteLength':128}],'bufferViews':["
             "{'buffer':0,'byteLength':64,'byteStride':16},"
             "{'buffer':0,'byteOffset':64,'byteLength':64}],"
             "'accessors':[{'bufferView':0,'componentType':5126,'count':4,'type':'VEC3'}%s],"
             "'meshes':[{'primitives':[{%s}]}]}",
             either(parts.top, ""), either(parts.scenes, "{'nodes':[0]}"),
             either(parts.nodes, "{'mesh':0}"), either(parts.accessors, ""),
             either(parts.primitive, "'mode':5,'attributes':{'POSITION':0}"));
    const char *path = scratch_json("square.gltf", (char *)json.bytes);
    free(data.bytes);
    free(json.bytes);
    return path;
}

#define INSTANCES(inside) "'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{" inside "}}}"
#define FLOATS "'componentType':5126,'type':'VEC3'"

/* The second instance is stretched along x, then turned a quarter about z, then moved. The node's
 * own scale comes last, and its child is drawn once. */
START_TEST(instances_share_a_mesh_and_are_placed_in_order)
{
    const import_result result =
        imported(write_square((square){
                     .top = "'extensionsRequired':['EXT_mesh_gpu_instancing'],",
                     .accessors = ",{'bufferView':1,'count':2," FLOATS "},"
                                  "{'bufferView':1,'byteOffset':24,'count':2," FLOATS "},"
                                  "{'bufferView':1,'byteOffset':48,'count':2,'componentType':5122,"
                                  "'normalized':true,'type':'VEC4'}",
                     .nodes = "{'mesh':0,'scale':[2,2,2],'children':[1]," INSTANCES(
                         "'TRANSLATION':1,'SCALE':2,'ROTATION':3") "},{'mesh':0}",
                     .data = {0, 0, -4, 10, 0, 5, 1, 1, 1, 3, 1, 1},
                     .words = {0, 0x7fff0000, 0, 0x5a825a82}}),
                 NULL);
    ck_assert_uint_eq(result.meshes, 1);
    ck_assert_uint_eq(result.totals.nodes[NODE_MODEL], 3);
    assert_near(result.totals.box.min, (vec3){0, 0, -8});
    assert_near(result.totals.box.max, (vec3){20, 6, 10});
}
END_TEST

START_TEST(bad_instances_are_refused)
{
    const char *nodes = "{'mesh':0," INSTANCES("'TRANSLATION':1,'SCALE':0") "}";
    assert_refused(write_square((square){.accessors = ",{'count':3," FLOATS "}", .nodes = nodes}),
                   "wrong types or counts");
    assert_refused(
        write_square((square){.accessors = ",{'count':2000000000," FLOATS "}", .nodes = nodes}),
        "more than 1000000 nodes and instances");
    assert_refused(
        write_square((square){.accessors = ",{'bufferView':1,'byteOffset':20,'count':4," FLOATS "}",
                              .nodes = nodes}),
        "beyond its view");
}
END_TEST

#define SPARSE(count)                                                              \
    "'count':4," FLOATS ",'sparse':{'count':" #count ",'values':{'bufferView':1}," \
    "'indices':{'bufferView':1,'byteOffset':48,'componentType':5125}}"

START_TEST(sparse_accessors_change_their_view_or_zeros)
{
    square parts = {.accessors = ",{'bufferView':0," SPARSE(1) "}",
                    .primitive = "'mode':5,'attributes':{'POSITION':1}",
                    .data = {2, 2, 0, 2, 0, 0, 0, 2, 0},
                    .words = {3, 1, 2}};
    ck_assert_double_eq_tol(imported(write_square(parts), NULL).totals.area, 2, 1e-9);
    parts.accessors = ",{" SPARSE(3) "}";
    ck_assert_double_eq_tol(imported(write_square(parts), NULL).totals.area, 4, 1e-9);
    parts.words[0] = 4;
    assert_refused(write_square(parts), "index beyond its end");
}
END_TEST

START_TEST(fans_are_read_and_bad_indices_are_named)
{
    square parts = {.accessors = ",{'bufferView':1,'byteOffset':48,'count':4,'componentType':5125,"
                                 "'type':'SCALAR'},{'bufferView':1,'byteOffset':48,'count':6,"
                                 "'componentType':5123,'type':'SCALAR'}",
                    .primitive = "'mode':6,'indices':1,'attributes':{'POSITION':0}",
                    .words = {0, 1, 3, 2}};
    ck_assert_double_eq_tol(imported(write_square(parts), NULL).totals.area, 1, 1e-9);
    parts.primitive = "'indices':2,'attributes':{'POSITION':0}";
    memcpy(parts.words, (const uint32_t[4]){0x10000, 0x10002, 0x20063}, sizeof parts.words);
    ck_assert_uint_eq(imported(write_square(parts), "damaged faces").totals.triangles, 1);
}
END_TEST

START_TEST(only_the_chosen_scene_is_drawn)
{
    const import_result result =
        imported(write_square((square){.top = "'scene':1,",
                                       .scenes = "{'nodes':[0]},{'nodes':[1]}",
                                       .nodes = "{'mesh':0},{'mesh':0,'translation':[5,0,0]}"}),
                 NULL);
    assert_near(result.totals.box.min, (vec3){5, 0, 0});
}
END_TEST

START_TEST(what_cannot_be_read_is_named)
{
    assert_refused(write_square((square){.top = "'extensionsRequired':['ACME_folding'],"}),
                   "\"ACME_folding\"");
    imported(write_square((square){.top = "'extensionsUsed':['ACME_folding'],"}), NULL);
    imported(write_square((square){.top = "'extensionsRequired':['KHR_materials_sheen'],"}),
             "\"KHR_materials_sheen\"");
    imported(write_square((square){
                 .top = "'extensionsRequired':['KHR_texture_basisu'],'images':[{'uri':'a.ktx2'}],"
                        "'textures':[{'extensions':{'KHR_texture_basisu':{'source':0}}}],"
                        "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}],",
                 .primitive = "'mode':5,'material':0,'attributes':{'POSITION':0}"}),
             "1 KTX2 texture,");
}
END_TEST

START_TEST(morph_targets_are_named_if_they_have_weight)
{
    imported(write_square((square){.nodes = "{'mesh':0,'weights':[0]}"}), NULL);
    imported(write_square((square){.nodes = "{'mesh':0,'weights':[0,0.5]}"}), "morph targets");
}
END_TEST

START_TEST(a_file_that_is_cut_short_is_named_so)
{
    assert_refused(scratch_text("short.gltf", "{\"asset\":\n{\"version\":"), "damaged in line 2");
    assert_refused(scratch_bytes("short.glb", "glTF\2\0\0\0\0\1\0\0\x80\0\0\0JSON{", 21),
                   "cut short");
}
END_TEST

/* The second triangle lies on a line that leads far away. */
START_TEST(a_degenerate_triangle_does_not_enlarge_the_model)
{
    const import_result result =
        imported(write_square((square){.accessors = ",{'bufferView':1,'count':4," FLOATS "}",
                                       .primitive = "'mode':5,'attributes':{'POSITION':1}",
                                       .data = {0, 1, 0, 0, 0, 0, 1, 0, 0, 900, 0, 0}}),
                 NULL);
    assert_near(result.totals.box.max, (vec3){1, 1, 0});
}
END_TEST

/* Each node is `copies` times the child of the one before. */
static const char *write_chain(uint32_t length, uint32_t copies)
{
    byte_buffer nodes = {0};
    for (uint32_t i = 1; i < length; i++) {
        put_text(&nodes, "{'children':[%u", i);
        for (uint32_t copy = 1; copy < copies; copy++)
            put_text(&nodes, ",%u", i);
        put_text(&nodes, "]},");
    }
    put_text(&nodes, "{'mesh':0}");
    const char *path = write_square((square){.nodes = (const char *)nodes.bytes});
    free(nodes.bytes);
    return path;
}

START_TEST(circles_and_bombs_of_nodes_are_refused)
{
    assert_refused(write_square((square){.nodes = "{'children':[1]},{'children':[0]}"}),
                   "node 0 is its own descendant");
    ck_assert_uint_eq(imported(write_chain(4, 2), NULL).totals.nodes[NODE_MODEL], 8);
    assert_refused(write_chain(64, 2), "more than 1000000 nodes");
    assert_refused(write_chain(1001, 1), "more than 1000 deep");
}
END_TEST

Suite *extensions_suite(void)
{
    return SUITE_OF(
        "extensions", instances_share_a_mesh_and_are_placed_in_order, bad_instances_are_refused,
        sparse_accessors_change_their_view_or_zeros, fans_are_read_and_bad_indices_are_named,
        only_the_chosen_scene_is_drawn, what_cannot_be_read_is_named,
        morph_targets_are_named_if_they_have_weight, a_file_that_is_cut_short_is_named_so,
        a_degenerate_triangle_does_not_enlarge_the_model, circles_and_bombs_of_nodes_are_refused);
}
