/* Saving as glTF: our own importer finds the same rooms, portals and picture. */
#include "tests/sce/saving.h"

#include "config.h"

#include <stdlib.h>

#ifdef HAVE_ASSIMP

/* Vertices and the viewer pass through floats, which moves the odd edge. */
enum { MOST_CHANNEL_ERROR = 3, MOST_WRONG_PIXELS = 30 };

static void assert_similar_picture(const enf_scene *original, const enf_scene *copy)
{
    enf_frame_options options = enf_frame_defaults();
    options.method = ENF_METHOD_FRUSTUM;
    options.shading = ENF_SHADING_UNLIT;
    options.background = 0;
    enf_image before = picture_of(original, &options), after = picture_of(copy, &options);
    uint32_t wrong = 0, drawn = 0;
    for (int32_t i = 0; i < before.width * before.height; i++) {
        bool same = true;
        for (uint32_t shift = 0; shift < 24; shift += 8)
            same = same && abs((uint8_t)(before.pixels[i] >> shift) -
                               (uint8_t)(after.pixels[i] >> shift)) <= MOST_CHANNEL_ERROR;
        wrong += !same;
        drawn += (before.pixels[i] << 8) != 0;
    }
    ck_assert_uint_le(wrong, MOST_WRONG_PIXELS);
    ck_assert_uint_gt(drawn / 10, MOST_WRONG_PIXELS);
    enf_image_free(&before);
    enf_image_free(&after);
}

/* Frees the scene, and returns its copy. */
static enf_scene *round_trip(enf_scene *scene, const char *name)
{
    enf_scene *copy = saved_and_loaded(scene, name);
    ck_assert_uint_eq(enf_scene_describe(copy).triangles, enf_scene_describe(scene).triangles);
    ck_assert_uint_eq(enf_scene_describe(copy).warnings, 0);
    assert_similar_picture(scene, copy);
    enf_scene_free(scene);
    return copy;
}

START_TEST(rooms_and_portals_come_back)
{
    enf_scene *copy = round_trip(
        scene_from(
            "Scene { viewer = Camera { translation = [0 0 3] } }\n"
            "Cell a { label = \"a*\\\"b\" children = [\n"
            "    Box { label = \"x-room\" size = 2 translation = [0 0 1] }\n"
            "    Portal { target = \"b\" outline = Arch { size = 2 } translation = [0 0 -1] } ] }\n"
            "Cell b { label = \"a*\\\"b\" children = [ Box { size = 2 translation = [0 0 -3] } ] "
            "}"),
        "two rooms.gltf");
    ck_assert(copy->cells.count == 2 && copy->portals.count == 1);
    const scene_portal *portal = &copy->portals.items[0];
    ck_assert_str_eq(copy->cells.items[portal->from].name, "a_\"b");
    ck_assert_str_eq(copy->cells.items[portal->to].name, "a_\"b 2");
    ck_assert_double_eq_tol(portal->box.min.z, -1, 1e-6);
    enf_scene_free(copy);
}

START_TEST(an_atlas_gives_rooms_and_no_gaps)
{
    enf_scene *scene = scene_with_atlas();
    ck_assert_uint_eq(scene->gap_count, 1);
    enf_scene *copy = round_trip(scene, "atlas.glb");
    ck_assert_uint_eq(copy->portals.count, 1);
    const scene_portal *door = &copy->portals.items[0];
    ck_assert_str_eq(copy->cells.items[door->from].name, "south");
    ck_assert_double_eq_tol(door->surface.normal.z, -1, 1e-6);
    enf_scene_free(copy);
}

START_TEST(shear_is_baked_and_all_else_is_shared_even_far_off)
{
    enf_scene *copy = round_trip(
        scene_from("Scene { viewer = \"eye\" }\n"
                   "Box block { size = 1 material = Material { color = \"#4080c0\" } }\n"
                   "Group { translation = [512345.678 90.1 -5412345.678] children = [\n"
                   "    Camera eye { translation = [0.3 0.2 3] rotation = [-5 10 0] } \"block\"\n"
                   "    Reference { target = \"block\" translation = [1.5 0 0] scale = [-1 2 1] "
                   "rotation = 30 }\n"
                   "    Reference { target = \"block\" translation = [-1.5 0 0] matrix = [-1 0.5 0 "
                   "0 1 0 0 0 1] } ] }"),
        "far.glb");
    ck_assert(copy->instances.count == 3 && copy->graph.meshes.count == 2);
    enf_scene_free(copy);
}

START_TEST(textures_keep_their_alpha)
{
    enf_scene_free(round_trip(
        scene_from(
            "Scene { viewer = Camera { translation = [0 0 1] } }\n"
            "Sheet { outline = Rectangle { size = 1 } material = Material { alpha = \"test\"\n"
            "    texture = Texture { color = \"#00ff0000\" filter = \"nearest\" layers = [\n"
            "        Fill { color = \"#ff8000\" outline = [[0 0] [1 0] [0 1]] } ] } } }"),
        "cut-out.glb"));
}

START_TEST(other_portals_become_surfaces_and_a_home_holds)
{
    enf_scene *scene =
        scene_from("Cell a { children = [ Box { size = 2 translation = [0 0 2] } Box guest { size "
                   "= 1 cell = \"b\" }\n"
                   "    Portal glass { kind = \"mirror\" outline = Rectangle { size = 1 } "
                   "translation = [0 0 1] }\n"
                   "    Portal hatch { kind = \"oneWay\" target = \"b\" color = \"#ff0000\" "
                   "outline = Rectangle { size = 1 } } ] }\n"
                   "Cell b { children = [ Box { size = 2 translation = [0 0 -2] } ] }\n");
    enf_scene *copy = saved_and_loaded(scene, "kinds.glb");
    ck_assert(copy->portals.count == 1 && copy->graph.warnings.count == 0);
    const enf_node_info glass = info_named(copy, "glass"), hatch = info_named(copy, "hatch");
    ck_assert(glass.triangles == 2 && glass.cell == 0 && info_named(copy, "guest").cell == 1);
    ck_assert(hatch.triangles == 2 && hatch.cell == 1 && hatch.color == 0xffff0000U);
    const enf_pick seen =
        enf_scene_pick(copy, (enf_vec3){0.1, 0.2, 1.5}, (enf_vec3){0, 0, -1}, ENF_DOORS_OPEN);
    ck_assert_double_eq_tol(seen.distance, 0.5, 1e-6);
    enf_scene_free(copy);
    enf_scene_free(scene);
}

Suite *gltf_suite(void)
{
    return SUITE_OF("gltf", rooms_and_portals_come_back, an_atlas_gives_rooms_and_no_gaps,
                    shear_is_baked_and_all_else_is_shared_even_far_off, textures_keep_their_alpha,
                    other_portals_become_surfaces_and_a_home_holds);
}

#else

Suite *gltf_suite(void)
{
    return suite_create("gltf, which needs Assimp to be read back");
}

#endif
