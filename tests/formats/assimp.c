/* Importing through Assimp. */
#include "config.h"

#include "tests/formats/formats.h"

#include "formats/assimp/assimp.h"

#include <stdio.h>

#ifdef HAVE_ASSIMP

enum { JSON_BYTES = 4096 };

/* One mesh of one triangle, with two sets of texture coordinates and colours with no alpha. Its
 * material and its nodes are the caller's. Single quotes stand for double ones. */
static const char GLTF[] =
    "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0]}],"
    "'extensionsUsed':['KHR_texture_transform','KHR_materials_unlit','KHR_lights_punctual'],"
    "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'point','intensity':4000},"
    "{'type':'spot','intensity':1000,'spot':{'outerConeAngle':0.5235988}}]}},"
    "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':0.1}}],"
    "'buffers':[{'uri':'model.bin','byteLength':120}],"
    "'bufferViews':[{'buffer':0,'byteLength':120}],'accessors':["
    "{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC2'},"
    "{'bufferView':0,'byteOffset':60,'componentType':5126,'count':3,'type':'VEC2'},"
    "{'bufferView':0,'byteOffset':84,'componentType':5126,'count':3,'type':'VEC3'}],"
    "'meshes':[{'primitives':[{'material':0,"
    "'attributes':{'POSITION':0,'TEXCOORD_0':1,'TEXCOORD_1':2,'COLOR_0':3}}]}],"
    "'images':[{'uri':'my%%20image.png'}],'textures':[{'source':0,'sampler':0}],"
    "'samplers':[{'wrapS':33648,'wrapT':33071,'magFilter':9728}],"
    "'materials':[{%s}],'nodes':[%s]}";

static const char *write_gltf(const char *material, const char *nodes)
{
    static const float DATA[] = {0,     0,    0, 1, 0, 0, 0, 2,    0, 0, 0, 1, 0, 0, 1,
                                 0.25F, 0.5F, 0, 0, 0, 0, 1, 0.5F, 0, 1, 1, 1, 1, 1, 1};
    uint8_t little_endian[sizeof DATA];
    for (size_t i = 0; i < sizeof DATA; i++) {
        uint32_t bits;
        memcpy(&bits, &DATA[i / 4], sizeof bits);
        little_endian[i] = (uint8_t)(bits >> i % 4 * 8);
    }
    scratch_bytes("model.bin", little_endian, sizeof little_endian);
    scratch_png("my image.png", (const uint32_t[]){0x80102030}, 1);
    char json[JSON_BYTES];
    snprintf(json, sizeof json, GLTF, material, nodes);
    return scratch_json("model.gltf", json);
}

static scene_graph import(const char *path)
{
    return graph_of(assimp_read, path, ENF_UNITS_AUTO, ENF_UP_AUTO);
}

START_TEST(gltf_colours_are_linear_and_opaque_by_default)
{
    scene_graph graph = import(
        write_gltf("'pbrMetallicRoughness':{'baseColorFactor':[0.5,0,1,0.2]}", "{'mesh':0}"));
    const graph_material *material = &graph.materials.items[0];
    ck_assert_uint_eq(material->color, 0xffbc00ff);
    ck_assert(material->alpha == RAS_ALPHA_OPAQUE && !material->two_sided && !material->emissive);
    ck_assert_uint_eq(graph.meshes.items[0].colors[0], 0xffffbc00);
    ck_assert(!graph.units_guessed && !graph.up_guessed);
    graph_free(&graph);
}
END_TEST

START_TEST(gltf_textures_follow_the_specification)
{
    scene_graph graph = import(write_gltf(
        "'alphaMode':'MASK','alphaCutoff':0.25,'doubleSided':true,"
        "'extensions':{'KHR_materials_unlit':{}},'pbrMetallicRoughness':{'baseColorTexture':"
        "{'index':0,'texCoord':1,'extensions':{'KHR_texture_transform':"
        "{'offset':[0.1,0.2],'rotation':1.5707963,'scale':[2,3]}}}}",
        "{'mesh':0}"));
    const graph_material *material = &graph.materials.items[0];
    ck_assert(material->alpha == RAS_ALPHA_TEST && material->two_sided && material->emissive);
    ck_assert_uint_eq(material->alpha_cutoff, 64);
    const graph_texture *texture = &graph.textures.items[material->texture];
    ck_assert_uint_eq(texture->pixels[0], 0x80102030);
    ck_assert(texture->wrap_u == RAS_WRAP_MIRROR && texture->wrap_v == RAS_WRAP_CLAMP);
    ck_assert_int_eq(texture->filter, RAS_FILTER_NEAREST);
    /* (0.25, 0.5) is scaled to (0.5, 1.5), turned to (1.5, -0.5), and moved. */
    const float *uv = graph.meshes.items[0].uvs;
    assert_near((vec3){uv[0], uv[1], 0}, (vec3){1.6, -0.3, 0});
    graph_free(&graph);
}
END_TEST

START_TEST(instances_share_a_mesh_and_options_override_the_file)
{
    const char *path = write_gltf("", "{'mesh':0,'children':[1]},"
                                      "{'name':'twin','mesh':0,'translation':[10,0,0]}");
    scene_graph graph = graph_of(assimp_read, path, ENF_UNITS_CENTIMETRES, ENF_UP_Z);
    ck_assert_uint_eq(graph.meshes.count, 1);
    ck_assert_str_eq(node_of_kind(&graph, NODE_MODEL, 1)->name, "twin");
    assert_near(totals_of(&graph).box.min, (vec3){0, 0, -0.02});
    assert_near(totals_of(&graph).box.max, (vec3){0.11, 0, 0});
    graph_free(&graph);
}
END_TEST

START_TEST(gltf_lights_are_exposed_and_its_camera_is_the_viewer)
{
    scene_graph graph = import(
        write_gltf("", "{'name':'hall-room','mesh':0,'children':[1,2,3]},{'name':'eye','camera':0},"
                       "{'name':'bulb','extensions':{'KHR_lights_punctual':{'light':0}}},"
                       "{'name':'spot','extensions':{'KHR_lights_punctual':{'light':1}}}"));
    ck_assert_str_eq(graph.nodes.items[graph.viewer].name, "eye");
    ck_assert_uint_eq(totals_of(&graph).nodes[NODE_LIGHT], 3);
    assert_near(node_of_kind(&graph, NODE_LIGHT, 0)->light.color, (vec3){0.8, 0.8, 0.8});
    ck_assert_int_eq(node_of_kind(&graph, NODE_LIGHT, 1)->light.kind, LIGHT_AMBIENT);
    const graph_light spot = node_of_kind(&graph, NODE_LIGHT, 2)->light;
    assert_near(spot.color, (vec3){0.2, 0.2, 0.2});
    ck_assert_double_eq_tol(spot.outer_angle, 30, 1e-4);
    graph_free(&graph);
}
END_TEST

START_TEST(collada_states_its_unit_and_axis)
{
    const char *path = scratch_text(
        "model.dae",
        "<COLLADA version='1.4.1'><asset><unit meter='0.0254'/><up_axis>Z_UP</up_axis></asset>"
        "<library_geometries><geometry id='g'><mesh><source id='s'>"
        "<float_array id='a' count='9'>0 0 0 100 0 0 0 0 200</float_array><technique_common>"
        "<accessor source='#a' count='3' stride='3'><param name='X'/><param name='Y'/>"
        "<param name='Z'/></accessor></technique_common></source>"
        "<vertices id='v'><input semantic='POSITION' source='#s'/></vertices><triangles count='1'>"
        "<input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p></triangles></mesh>"
        "</geometry></library_geometries><library_visual_scenes><visual_scene id='w'>"
        "<node id='n' name='hall-room'><instance_geometry url='#g'/></node></visual_scene>"
        "</library_visual_scenes><scene><instance_visual_scene url='#w'/></scene></COLLADA>");
    scene_graph graph = import(path);
    ck_assert(graph.units == ENF_UNITS_INCHES && graph.up == ENF_UP_Z && !graph.units_guessed);
    assert_near(totals_of(&graph).box.max, (vec3){2.54, 5.08, 0});
    ck_assert(graph.materials.items[0].two_sided);
    ck_assert_str_eq(node_of_kind(&graph, NODE_CELL, 0)->name, "hall");
    graph_free(&graph);

    graph = graph_of(assimp_read, path, ENF_UNITS_CENTIMETRES, ENF_UP_Y);
    assert_near(totals_of(&graph).box.max, (vec3){1, 0, 2});
    graph_free(&graph);
}
END_TEST

START_TEST(a_format_that_says_nothing_is_guessed)
{
    scene_graph graph = import(scratch_text(
        "wall.ply", "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
                    "property float z\nelement face 1\nproperty list uchar int vertex_indices\n"
                    "end_header\n0 0 0\n4000 0 0\n4000 2500 0\n0 2500 0\n4 0 1 2 3\n"));
    ck_assert(graph.units == ENF_UNITS_MILLIMETRES && graph.units_guessed && graph.up_guessed);
    ck_assert_double_eq_tol(totals_of(&graph).area, 10, 1e-9);
    graph_free(&graph);
}
END_TEST

START_TEST(a_bad_file_is_named)
{
    const enf_error damaged = refusal_of(assimp_read, scratch_text("bad.gltf", "{\"asset\":"));
    assert_holds(damaged.message, "bad.gltf: ");
    const enf_error unknown = refusal_of(assimp_read, scratch_text("notes.txt", "Buy more paint."));
    assert_holds(unknown.message, "notes.txt: not a kind of model");
}
END_TEST

START_TEST(the_manor_has_its_rooms_and_doorways)
{
    const char *path = shared_path("models/manor.glb");
    if (!path)
        return;
    scene_graph graph = import(path);
    const graph_totals totals = totals_of(&graph);
    ck_assert_uint_eq(totals.nodes[NODE_CELL], 19);
    ck_assert_uint_eq(totals.nodes[NODE_PORTAL], 26);
    ck_assert_uint_eq(graph.warnings.count, 0);
    graph_free(&graph);
}
END_TEST

START_TEST(an_ifc_building_stands_upright)
{
    const char *path = shared_path("models/duplex/Duplex_A_20110907.ifc");
    if (!path)
        return;
    scene_graph graph = import(path);
    ck_assert(graph.units == ENF_UNITS_METRES && graph.up == ENF_UP_Z);
    ck_assert_double_eq_tol(totals_of(&graph).box.max.y, 6.63, 0.01);
    for (uint32_t i = 0; i < graph.nodes.count; i++)
        if (graph.nodes.items[i].kind == NODE_MODEL)
            ck_assert_ptr_null(strstr(graph.nodes.items[i].name, "IfcSpace"));
    graph_free(&graph);
}
END_TEST

Suite *assimp_suite(void)
{
    return SUITE_OF("assimp", gltf_colours_are_linear_and_opaque_by_default,
                    gltf_textures_follow_the_specification,
                    instances_share_a_mesh_and_options_override_the_file,
                    gltf_lights_are_exposed_and_its_camera_is_the_viewer,
                    collada_states_its_unit_and_axis, a_format_that_says_nothing_is_guessed,
                    a_bad_file_is_named, the_manor_has_its_rooms_and_doorways,
                    an_ifc_building_stands_upright);
}

#else

START_TEST(a_build_without_assimp_says_so)
{
    const enf_error error = refusal_of(assimp_read, scratch_text("model.gltf", "{}"));
    ck_assert_int_eq(error.status, ENF_ERROR_UNSUPPORTED);
    assert_holds(error.message, "lacks Assimp");
}
END_TEST

Suite *assimp_suite(void)
{
    return SUITE_OF("assimp", a_build_without_assimp_says_so);
}

#endif
