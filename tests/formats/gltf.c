/* What small glTF files show, by the specification. Each is also converted and exported. */
#include "tests/formats/probe.h"

#include "formats/bytes.h"
#include "scene/scene.h"

#include <stdlib.h>

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, WHITE = 0xffffff, HALF = 0xbcbcbc };

/* Two squares that face +z, as eight vertices: x runs from 0 to 1 and from 1 to 2, and y from 0 to
 * 1. On both u is x; v is 1 - y on the first and 2 - y on the second, so they share no vertex. */
static const char ACCESSORS[] =
    "{'bufferView':0,'componentType':5126,'count':8,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':96,'componentType':5126,'count':8,'type':'VEC2'},"
    "{'bufferView':0,'byteOffset':160,'componentType':5125,'count':12,'type':'SCALAR'},"
    "{'bufferView':0,'byteOffset':208,'count':8,%s}";

/* Texture 0 is four stripes along u; 1 is white, with alphas of 0, 1/3, 2/3 and 1; 2 is black in
 * its left half and green in its right. */
static const char IMAGES[] =
    "'images':[{'uri':'stripes.png'},{'uri':'ramp.png'},{'uri':'half.png'}],'textures':["
    "{'source':0,'sampler':0},{'source':1,'sampler':0},{'source':2,'sampler':0}],"
    "'samplers':[{%s}],";

/* Pieces of JSON, each of which may be NULL. */
typedef struct {
    const char *material, *sampler, *nodes;
    const char *attributes; /* accessor 3 is the next one */
    const char *accessor;
    const uint32_t *words; /* its data: sixteen */
} squares;

static const char *either(const char *given, const char *usual)
{
    return given ? given : usual;
}

static void write_buffer(const uint32_t *words)
{
    static const float POSITIONS[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0,
                                      1, 0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0};
    static const float UVS[] = {0, 1, 1, 1, 1, 0, 0, 0, 1, 2, 2, 2, 2, 1, 1, 1};
    static const uint32_t INDICES[] = {0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7}, ZEROS[16] = {0};
    byte_buffer buffer = {0};
    put_words(&buffer, POSITIONS, COUNT_OF(POSITIONS));
    put_words(&buffer, UVS, COUNT_OF(UVS));
    put_words(&buffer, INDICES, COUNT_OF(INDICES));
    put_words(&buffer, words ? words : ZEROS, COUNT_OF(ZEROS));
    scratch_bytes("the squares.bin", buffer.bytes, buffer.size);
    free(buffer.bytes);
}

/* The material that is used comes second, so that Assimp's number for it is not the file's. */
static const char *write_squares(squares parts)
{
    write_buffer(parts.words);
    scratch_png("stripes.png", (const uint32_t[]){0xffff0000, 0xff00ff00, 0xff0000ff, ~0U}, 4);
    scratch_png("ramp.png", (const uint32_t[]){0x00ffffff, 0x55ffffff, 0xaaffffff, ~0U}, 4);
    scratch_png("half.png", (const uint32_t[]){0xff000000, 0xff00ff00}, 2);
    byte_buffer json = {0};
    put_text(&json, "{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'extensionsUsed':["
                    "'KHR_texture_transform','KHR_materials_unlit','KHR_lights_punctual'],"
                    "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'directional'},"
                    "{'type':'spot','color':[1,0.5,0],'intensity':900,'spot':{}}]}},"
                    "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':0.1}}],"
                    "'buffers':[{'uri':'the%%20squares.bin','byteLength':272}],"
                    "'bufferViews':[{'buffer':0,'byteLength':272}],");
    put_text(&json, IMAGES, either(parts.sampler, "'magFilter':9728"));
    put_text(&json, "'accessors':[");
    put_text(&json, ACCESSORS, either(parts.accessor, "'componentType':5126,'type':'VEC2'"));
    put_text(&json,
             "],'meshes':[{'primitives':[{'material':1,'indices':2,'attributes':{%s}}]}],"
             "'materials':[{'emissiveFactor':[1,0,1]},{%s}],'nodes':[%s]}",
             either(parts.attributes, "'POSITION':0,'TEXCOORD_0':1,'TEXCOORD_1':3"),
             either(parts.material, ""), either(parts.nodes, "{'mesh':0}"));
    const char *path = scratch_json("squares.gltf", (char *)json.bytes);
    free(json.bytes);
    return path;
}

static probe open_squares(squares parts)
{
    return probe_open(write_squares(parts));
}

/* Looks at the middle of each quarter of one square. */
static void assert_stripes(squares parts, double left, const uint32_t expected[4])
{
    probe model = open_squares(parts);
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t shown = probe_color(&model, (vec3){left + (i + 0.5) / 4, 0.625, 0});
        ck_assert_msg(colors_match(shown, expected[i]), "stripe %u is %06x, not %06x, with %s", i,
                      shown, expected[i], parts.material);
    }
    probe_close(&model);
}

#define STRIPES(...) ((const uint32_t[]){__VA_ARGS__})
#define BASE(inside) "'pbrMetallicRoughness':{" inside "}"
#define TEXTURE(index) BASE("'baseColorTexture':{'index':" #index "}")
#define TRANSFORMED(how) \
    BASE("'baseColorTexture':{'index':0,'extensions':{'KHR_texture_transform':{" how "}}}")

START_TEST(factors_and_vertex_colours_are_linear_and_textures_are_not)
{
    assert_stripes((squares){.material = BASE("'baseColorFactor':[0.5,0.5,0.5,1],"
                                              "'baseColorTexture':{'index':0}")},
                   0, STRIPES(RED & HALF, GREEN & HALF, BLUE & HALF, HALF));
    const uint32_t orange = 0xff0080ff; /* bytes of red, green, blue and alpha, the first lowest */
    const uint32_t words[16] = {orange, orange, orange, orange};
    probe model =
        open_squares((squares){.material = "'alphaMode':'MASK'",
                               .attributes = "'POSITION':0,'COLOR_0':3",
                               .accessor = "'componentType':5121,'normalized':true,'type':'VEC4'",
                               .words = words});
    ASSERT_SHOWS(&model, 0.5, 0.25, 0, 0xffbc00);
    ASSERT_SHOWS(&model, 1.5, 0.25, 0, PROBE_NOTHING);
    probe_close(&model);
}
END_TEST

START_TEST(alpha_counts_as_its_mode_says)
{
    const uint32_t none = PROBE_NOTHING;
    assert_stripes((squares){.material = TEXTURE(1)}, 0, STRIPES(WHITE, WHITE, WHITE, WHITE));
    assert_stripes((squares){.material = "'alphaMode':'BLEND'," TEXTURE(1)}, 0,
                   STRIPES(none, 0x6a8095, 0xb5bfca, WHITE));
    assert_stripes((squares){.material = "'alphaMode':'MASK'," TEXTURE(1)}, 0,
                   STRIPES(none, none, WHITE, WHITE));
    assert_stripes((squares){.material = "'alphaMode':'MASK','alphaCutoff':0," TEXTURE(1)}, 0,
                   STRIPES(WHITE, WHITE, WHITE, WHITE));
    assert_stripes((squares){.material = "'alphaMode':'MASK','alphaCutoff':1," TEXTURE(1)}, 0,
                   STRIPES(none, none, none, WHITE));
    assert_stripes((squares){.material = "'alphaMode':'MASK','alphaCutoff':1.1," TEXTURE(1)}, 0,
                   STRIPES(none, none, none, none));
    assert_stripes((squares){.material = "'alphaMode':'MASK'",
                             .attributes = "'POSITION':0,'COLOR_0':3",
                             .accessor = "'componentType':5121,'normalized':true,'type':'VEC4'"},
                   0, STRIPES(none, none, none, none));
}
END_TEST

START_TEST(coordinates_are_scaled_then_turned_then_moved)
{
    assert_stripes((squares){.material = TRANSFORMED("'offset':[0.25,0]")}, 0,
                   STRIPES(GREEN, BLUE, WHITE, RED));
    assert_stripes((squares){.material = TRANSFORMED("'scale':[-0.5,1],'offset':[0.75,0]")}, 0,
                   STRIPES(BLUE, BLUE, GREEN, GREEN));
    /* A quarter turn makes u of v, which is 0.375 here: 0.375 x 2 + 0.125 is in the last stripe. */
    assert_stripes(
        (squares){.material = TRANSFORMED("'scale':[5,2],'rotation':1.5707963,'offset':[0.125,0]")},
        0, STRIPES(WHITE, WHITE, WHITE, WHITE));
    assert_stripes((squares){.material = TRANSFORMED("'rotation':-1.5707963")}, 0,
                   STRIPES(BLUE, BLUE, BLUE, BLUE));
}
END_TEST

START_TEST(a_texture_or_its_transform_chooses_the_set)
{
    assert_stripes((squares){.material = BASE("'baseColorTexture':{'index':0,'texCoord':1}")}, 0,
                   STRIPES(RED, RED, RED, RED));
    assert_stripes((squares){.material = TRANSFORMED("'texCoord':1,'offset':[0.6,0]")}, 0,
                   STRIPES(BLUE, BLUE, BLUE, BLUE));
}
END_TEST

START_TEST(samplers_wrap_and_filter)
{
    assert_stripes((squares){.material = TEXTURE(0), .sampler = "'magFilter':9728,'wrapS':33071"},
                   1, STRIPES(WHITE, WHITE, WHITE, WHITE));
    assert_stripes((squares){.material = TEXTURE(0), .sampler = "'magFilter':9728,'wrapS':33648"},
                   1, STRIPES(WHITE, BLUE, GREEN, RED));
    assert_stripes((squares){.material = TRANSFORMED("'offset':[0.125,0]"), .sampler = ""}, 1,
                   STRIPES(0x808000, 0x008080, 0x8080ff, 0xff8080));
}
END_TEST

START_TEST(attributes_may_be_integers)
{
    const uint32_t shorts[16] = {0xffff0000, 0xffffffff, 0x0000ffff, 0};
    assert_stripes((squares){.material = TEXTURE(0),
                             .attributes = "'POSITION':0,'TEXCOORD_0':3",
                             .accessor = "'componentType':5123,'normalized':true,'type':'VEC2'",
                             .words = shorts},
                   0, STRIPES(RED, GREEN, BLUE, WHITE));
    const uint32_t signed_bytes[16] = {0x00810000, 0x00000081}; /* u runs from 0 to -1 */
    assert_stripes((squares){.material = TEXTURE(0),
                             .attributes = "'POSITION':0,'TEXCOORD_0':3",
                             .accessor = "'componentType':5120,'normalized':true,'type':'VEC2'",
                             .words = signed_bytes},
                   0, STRIPES(WHITE, BLUE, GREEN, RED));
    /* (-100, 0, 7), (0, 0, 7), (0, 100, 7) and (-100, 100, 7) */
    const uint32_t corners[16] = {0xff9c, 7, 0x70000, 0x640000, 0xff9c0007, 0x70064};
    assert_stripes((squares){.material = TEXTURE(0),
                             .nodes = "{'mesh':0,'scale':[0.01,0.01,0.01]}",
                             .attributes = "'POSITION':3,'TEXCOORD_0':1",
                             .accessor = "'componentType':5122,'type':'VEC3'",
                             .words = corners},
                   -1, STRIPES(RED, GREEN, BLUE, WHITE));
}
END_TEST

START_TEST(a_mirroring_node_keeps_the_front_in_front)
{
    static const struct {
        const char *material, *nodes;
        uint32_t front, back;
    } CASES[] = {
        {"", "{'mesh':0}", WHITE, PROBE_NOTHING},
        {"'doubleSided':true", "{'mesh':0}", WHITE, WHITE},
        {"", "{'mesh':0,'scale':[-1,1,1],'translation':[2,0,0]}", WHITE, PROBE_NOTHING},
        {"", "{'mesh':0,'scale':[1,1,-1]}", PROBE_NOTHING, WHITE},
        {"", "{'scale':[1,1,-1],'children':[1]},{'mesh':0,'scale':[1,1,-1]}", WHITE, PROBE_NOTHING},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        probe model =
            open_squares((squares){.material = CASES[i].material, .nodes = CASES[i].nodes});
        ASSERT_SHOWS(&model, 0.5, 0.25, 0, CASES[i].front);
        model.yaw = 180;
        ASSERT_SHOWS(&model, 0.5, 0.25, 0, CASES[i].back);
        probe_close(&model);
    }
}
END_TEST

/* The glow of the one emissive material, which all versions must have. */
static void assert_glow(const probe *model, double expected)
{
    for (size_t version = 0; version < PROBE_VERSIONS; version++) {
        const scene_graph *graph = &model->scenes[version]->graph;
        double sum = 0;
        for (uint32_t i = 0; i < graph->materials.count; i++)
            sum += graph->materials.items[i].emissive ? graph->materials.items[i].glow : 0;
        ck_assert_double_eq_tol(sum, expected, 1e-6);
    }
}

#define BLACK BASE("'baseColorFactor':[0,0,0,1]")
#define STRENGTH(n) "'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':" #n "}}"

START_TEST(emission_shows_its_colour_and_keeps_its_strength)
{
    static const struct {
        const char *material;
        uint32_t color;
        double glow;
    } CASES[] = {
        {BLACK ",'emissiveFactor':[0.5,0,0]", 0xbc0000, 1},
        {BLACK ",'emissiveFactor':[0.5,0.25,0]," STRENGTH(40), 0xffbc00, 20},
        {"'emissiveFactor':[1,0,0]," STRENGTH(1.5), 0xff8989, 2},
        {"'emissiveFactor':[1,0,0],'extensions':{'KHR_materials_unlit':{}}", WHITE, 1},
        {BLACK ",'emissiveFactor':[1,1,1]," STRENGTH(0), 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        probe model = open_squares((squares){.material = CASES[i].material});
        model.shading = ENF_SHADING_LIT;
        ASSERT_SHOWS(&model, 0.5, 0.25, 0, CASES[i].color);
        assert_glow(&model, CASES[i].glow);
        probe_close(&model);
    }
}
END_TEST

START_TEST(only_the_pieces_that_mostly_glow_are_emissive)
{
    probe model = open_squares(
        (squares){.material = TEXTURE(0) ",'emissiveFactor':[1,1,1]," STRENGTH(
                      8) ","
                         "'emissiveTexture':{'index':2,'extensions':{'KHR_texture_transform':"
                         "{'scale':[0.5,1]}}}"});
    ASSERT_SHOWS(&model, 0.625, 0.25, 0, BLUE);
    ASSERT_SHOWS(&model, 1.625, 0.25, 0, GREEN);
    assert_glow(&model, 8);
    ck_assert_uint_eq(totals_of(&model.scenes[0]->graph).nodes[NODE_MODEL], 2);
    probe_close(&model);

    model = open_squares((squares){.material = "'emissiveFactor':[0.1,0,0]"});
    assert_glow(&model, 0);
    probe_close(&model);
}
END_TEST

START_TEST(what_glows_is_cut_out_by_the_base_texture)
{
    assert_stripes((squares){.material = "'alphaMode':'MASK','emissiveFactor':[0,0,1]," TEXTURE(1)},
                   0, STRIPES(PROBE_NOTHING, PROBE_NOTHING, BLUE, BLUE));
    assert_stripes((squares){.material = "'alphaMode':'MASK','emissiveFactor':[0,0,1]," TEXTURE(0)},
                   0, STRIPES(BLUE, BLUE, BLUE, BLUE));
}
END_TEST

#define SPOT "'extensions':{'KHR_lights_punctual':{'light':1}}"

START_TEST(lights_and_cameras_stand_at_their_nodes_whatever_the_names)
{
    const char *path =
        write_squares((squares){.nodes = "{'name':'a','mesh':0,'children':[3,2,1]},"
                                         "{'name':'a','translation':[0,0,3]," SPOT "},"
                                         "{'name':'a','translation':[0,0,6]," SPOT "},"
                                         "{'name':'a','translation':[1,2,9],'camera':0}"});
    enf_scene *scene = enf_scene_load(path, NULL, NULL);
    ck_assert_ptr_nonnull(scene);
    ck_assert_double_eq(enf_scene_start(scene).position.z, 9);
    double depths = 0;
    for (uint32_t i = 0; i < scene->lamps.count; i++) {
        const graph_light *light = &scene->graph.nodes.items[scene->lamps.items[i].node].light;
        if (light->kind == LIGHT_AMBIENT)
            continue;
        /* Each has half its strength at the other, and the sum there is exposed as 1. */
        assert_near(light->color, (vec3){2.0 / 3, 1.0 / 3, 0});
        ck_assert(light->kind == LIGHT_SPOT && light->inner_angle == 0);
        ck_assert_double_eq_tol(light->outer_angle, 45, 1e-4);
        depths += scene->lamps.items[i].world_from_node.m[2][3];
    }
    ck_assert_double_eq(depths, 3 + 6);
    enf_scene_free(scene);
}
END_TEST

START_TEST(the_buffer_is_a_source)
{
    enf_scene *scene = enf_scene_load(write_squares((squares){0}), NULL, NULL);
    ck_assert_ptr_nonnull(scene);
    assert_holds(enf_scene_source(scene, 0), "squares.gltf");
    assert_holds(enf_scene_source(scene, 1), "the squares.bin");
    ck_assert_ptr_null(enf_scene_source(scene, 2));
    enf_scene_free(scene);
}
END_TEST

Suite *gltf_suite(void)
{
    return SUITE_OF(
        "gltf", factors_and_vertex_colours_are_linear_and_textures_are_not,
        alpha_counts_as_its_mode_says, coordinates_are_scaled_then_turned_then_moved,
        a_texture_or_its_transform_chooses_the_set, samplers_wrap_and_filter,
        attributes_may_be_integers, a_mirroring_node_keeps_the_front_in_front,
        emission_shows_its_colour_and_keeps_its_strength,
        only_the_pieces_that_mostly_glow_are_emissive, what_glows_is_cut_out_by_the_base_texture,
        lights_and_cameras_stand_at_their_nodes_whatever_the_names, the_buffer_is_a_source);
}
