/* Models that a scene imports, in its text or while it is live. */
#include "tests/sce/saving.h"

#include "formats/file.h"

#include <stdio.h>

static const char FLAT[] = "tests/sce/furnished/flat.sce",
                  CHAIR[] = "tests/sce/furnished/parts/chair.obj";

enum { TEXT_BYTES = 8192 };

static void assert_bounds(enf_node_info info, vec3 min, vec3 max)
{
    ck_assert_double_lt(vec3_distance(info.min, min), 1e-5);
    ck_assert_double_lt(vec3_distance(info.max, max), 1e-5);
}

static enf_scene *chair_with(const char *properties)
{
    char text[TEXT_BYTES];
    snprintf(text, sizeof text, "Model it { file = \"%s\" %s } Reference { target = \"it\" }",
             source_path(CHAIR), properties);
    return scene_from(text);
}

START_TEST(a_model_is_fitted_and_stood_on_the_floor)
{
    static const struct {
        const char *properties;
        vec3 min, max;
        uint32_t warnings;
    } FITS[] = {{"", {-0.2, 0, -0.2}, {0.2, 0.9, 0.2}, 1},
                {"units = \"mm\"", {-0.02, 0, -0.02}, {0.02, 0.09, 0.02}, 0},
                {"units = \"cm\" stand = no", {1, 0.1, 0}, {1.4, 1, 0.4}, 0},
                {"units = \"cm\" up = \"z\"", {-0.2, 0, -0.45}, {0.2, 0.4, 0.45}, 0},
                {"height = 1.8 translation = [1 2 3]", {0.6, 2, 2.6}, {1.4, 3.8, 3.4}, 0},
                {"width = 2 height = 0.45", {-1, 0, -0.1}, {1, 0.45, 0.1}, 0},
                {"size = [9 9 0.8]", {-0.4, 0, -0.4}, {0.4, 1.8, 0.4}, 0}};
    for (uint32_t i = 0; i < COUNT_OF(FITS); i++) {
        enf_scene *scene = chair_with(FITS[i].properties);
        assert_bounds(info_named(scene, "it"), FITS[i].min, FITS[i].max);
        ck_assert_uint_eq(scene->graph.warnings.count, FITS[i].warnings);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(its_own_material_replaces_the_files)
{
    enf_scene *scene = chair_with("material = Material { color = \"#123456\" }");
    ck_assert_uint_eq(scene->instances.count, 4);
    for (uint32_t i = 0; i < scene->instances.count; i++)
        ck_assert_uint_eq(scene->graph.materials.items[scene->instances.items[i].material].color,
                          0xff123456U);
    assert_bounds(info_named(scene, "it"), (vec3){-0.2, 0, -0.2}, (vec3){0.2, 0.9, 0.2});
    enf_scene_free(scene);
}
END_TEST

START_TEST(the_example_reads_its_chair_once_and_comes_back)
{
    static const char *const SOURCES[] = {"flat.sce", "materials.sce", "chair.obj", "chair.mtl",
                                          "cloth.ppm"};
    enf_scene *scene = scene_at(source_path(FLAT));
    const enf_scene_info info = enf_scene_describe(scene);
    ck_assert(info.cells == 2 && info.portals == 2 && info.warnings == 0 && info.textures == 3);
    ck_assert_uint_eq(info.triangles - info.unique_triangles,
                      info_named(scene, "armchair").triangles);
    ck_assert_uint_eq(info_named(scene, "chair.obj").cell, 0);
    for (uint32_t i = 0; i < COUNT_OF(SOURCES); i++)
        ck_assert_str_eq(file_name_of(enf_scene_source(scene, i)), SOURCES[i]);
    assert_comes_back(scene);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_scene_as_furniture_leaves_its_rooms_behind)
{
    scratch_text(
        "doll/house.sce",
        "Scene { viewer = Camera eye { } background = \"#ff0000\" }\n"
        "Cell hall { children = [ \"block\" \"attic\" Light { kind = \"ambient\" } Light { }\n"
        "    Portal { target = \"attic\" outline = Rectangle { size = 1 } }\n"
        "    Portal { kind = \"mirror\" outline = Rectangle { size = 1 } } ] }\n"
        "Cell attic { children = [ \"block\" \"hall\" ] } Box block { size = 1 }\n");
    enf_scene *scene = scene_at(scratch_text(
        "doll/main.sce", "Cell room { children = [ Model { file = \"house.sce\" } ] }"));
    const enf_scene_info info = enf_scene_describe(scene);
    ck_assert(info.cells == 1 && info.portals == 0 && info.instances == 1 && info.warnings == 0);
    ck_assert(scene->lamps.count == 1 && scene->links.count == 1 && !scene->has_viewer);
    ck_assert_uint_eq(scene->graph.background, ENF_BACKGROUND_AUTO);
    ck_assert_uint_eq(enf_scene_find(scene, "hall"), ENF_NO_NODE);
    assert_comes_back(scene);
    enf_scene_free(scene);
}
END_TEST

START_TEST(mistakes_point_at_the_model)
{
    static const struct {
        const char *text, *message;
    } MISTAKES[] = {
        {"Model { }", "either 'geometry' or 'file'"},
        {"Model { file = \"rug.obj\" geometry = Box { size = 1 } }", "either 'geometry' or 'file'"},
        {"Model { geometry = Box { size = 1 } height = 2 }",
         "1:37: 'height' is for a Model with a 'file'"},
        {"Model { file = \"rug.obj\" size = 1 width = 1 }", "'size' or 'width', not both"},
        {"Model { file = \"rug.obj\" height = 1 }", "1:26: the model has no height"},
        {"Model { file = \"rugs.obj\" }",
         "1:16: cannot find the file 'rugs.obj'; did you mean 'rug.obj'?"},
        {"Model { file = \"bare.obj\" }", "main.sce:1:16: "},
        {"Model { file = \"a.sce\" up = \"z\" }", "takes no 'units' or 'up'"}};
    scratch_text("wrong/rug.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 3 2\n");
    scratch_text("wrong/bare.obj", "v 0 0 0\n");
    for (uint32_t i = 0; i < COUNT_OF(MISTAKES); i++)
        assert_file_refused(scratch_text("wrong/main.sce", MISTAKES[i].text), MISTAKES[i].message);
}
END_TEST

START_TEST(a_live_scene_takes_a_file_and_shares_what_it_has)
{
    enf_scene *scene = scene_at(source_path(FLAT));
    const enf_scene_info before = enf_scene_describe(scene);
    enf_place place = enf_place_at((enf_vec3){0, 0, -1});
    enf_load_options options = enf_load_defaults();
    options.units = ENF_UNITS_CENTIMETRES;
    place.name = "third";
    ck_assert_uint_ne(enf_scene_add_file(scene, &place, source_path(CHAIR), &options, NULL),
                      ENF_NO_NODE);
    assert_bounds(info_named(scene, "third"), (vec3){-0.2, 0, -1.2}, (vec3){0.2, 0.9, -0.8});
    ck_assert_uint_eq(info_named(scene, "third").cell, 1);
    const enf_scene_info after = enf_scene_describe(scene);
    ck_assert(after.meshes == before.meshes && after.materials == before.materials &&
              after.textures == before.textures);

    scratch_text("live/dot.ppm", "P6 2 2 255\nabcdefghijkl");
    const char *path =
        scratch_text("live/new.sce", "Box { size = 0.5 material = Material { texture = Texture { "
                                     "file = \"dot.ppm\" size = 1 } } }");
    place = enf_place_at((enf_vec3){0.5, 1, 2});
    ck_assert_uint_ne(enf_scene_add_file(scene, &place, path, NULL, NULL), ENF_NO_NODE);
    ck_assert_uint_eq(enf_scene_describe(scene).textures, before.textures + 1);
    ck_assert_uint_eq(info_named(scene, "new.sce").cell, 0);
    assert_comes_back(scene);

    enf_error error = {0};
    const uint64_t state = enf_scene_state(scene);
    ck_assert_uint_eq(enf_scene_add_file(scene, &place, scratch_path("gone.obj"), NULL, &error),
                      ENF_NO_NODE);
    ck_assert(error.status == ENF_ERROR_FILE && enf_scene_state(scene) == state);
    ck_assert(enf_scene_undo(scene, NULL) && enf_scene_undo(scene, NULL));
    ck_assert_uint_eq(enf_scene_describe(scene).triangles, before.triangles);
    enf_scene_free(scene);
}
END_TEST

Suite *furniture_suite(void)
{
    return SUITE_OF("furniture", a_model_is_fitted_and_stood_on_the_floor,
                    its_own_material_replaces_the_files,
                    the_example_reads_its_chair_once_and_comes_back,
                    a_scene_as_furniture_leaves_its_rooms_behind, mistakes_point_at_the_model,
                    a_live_scene_takes_a_file_and_shares_what_it_has);
}
