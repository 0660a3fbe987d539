/* Scenes of several files. */
#include "tests/sce/saving.h"

#include "formats/sce/include.h"

#include <stdio.h>
#include <unistd.h>

#define CUBE "Box { size = 1 }\n"

enum { TEXT_BYTES = 64 };

START_TEST(an_included_file_stands_in_its_place_and_only_once)
{
    scratch_text("once/lib/common.sce", "Cell b { } Box spare { size = 1 }");
    scratch_text("once/lib/first.sce", "Include { file = \"common.sce\" } Cell c { }");
    ck_assert_int_eq(symlink("lib/common.sce", scratch_path("once/alias.sce")), 0);
    enf_scene *scene = scene_at(
        scratch_text("once/main.sce",
                     "Cell a { children = [ Box { size = 1 } ] }\n"
                     "Include { file = \"LIB\\first.sce\" } Include { file = \"lib/common.sce\" }\n"
                     "Include { file = \"alias.sce\" } Cell d { }\n"
                     "Attach { parent = \"c\" child = Box { size = 2 } }\n"));
    ck_assert_uint_eq(scene->cells.count, 4);
    for (uint32_t i = 0; i < 4; i++)
        ck_assert_int_eq(scene->cells.items[i].name[0], "abcd"[i]);
    ck_assert_uint_eq(scene->cells.items[2].instances.count, 1);
    ck_assert(scene->graph.sources.count == 3 && scene->graph.warnings.count == 0);
    enf_scene_free(scene);
}
END_TEST

START_TEST(errors_name_the_file_that_holds_them)
{
    static const struct {
        const char *part, *message;
    } MISTAKES[] = {
        {"\n  Protal {}", "lib/part.sce:2:3: there is no class"},
        {"Cell {", "lib/part.sce:1:7: the Cell at line 1"},
        {"Box { }", "lib/part.sce:1:1: "},
        {"Scene { version = 9 } (", "lib/part.sce:1:19: this scene needs a newer"},
        {"Group { children = [\"oak\"] }", "not the Material at line 2 of "},
        {"Include { file = \"../mian.sce\" }",
         "part.sce:1:18: cannot find the file '../mian.sce'; did you mean 'main.sce'?"},
        {"Include { file = \"gone/part.sce\" }", "cannot find the file 'gone/part.sce'; its path"},
        {"Include { file = \"chair.obj\" }", "place a model with Model { file = \"chair.obj\" }"},
        {"Include { file = 3 }", "'file' needs a string"},
        {"Include { }", "needs the property 'file'"},
        {"Cell { children = [ Include { } ] }", "Include belongs at the top level"},
        {"Mesh { packed = 0 }", "in this same file"}};
    scratch_text("bad/lib/chair.obj", "v 0 0 0");
    for (uint32_t i = 0; i < COUNT_OF(MISTAKES); i++) {
        scratch_text("bad/lib/part.sce", MISTAKES[i].part);
        assert_file_refused(scratch_text("bad/main.sce", "Include { file = \"lib/part.sce\" }\n"
                                                         "Material oak { }\n" CUBE),
                            MISTAKES[i].message);
    }
}
END_TEST

START_TEST(cycles_are_refused_with_their_chain)
{
    scratch_text("ring/a.sce", "Include { file = \"b.sce\" }");
    scratch_text("ring/b.sce", "Include { file = \"./a.sce\" }");
    assert_file_refused(
        scratch_text("ring/main.sce", "Include { file = \"a.sce\" }"),
        "b.sce:1:18: these files name each other in a circle: a.sce -> b.sce -> a.sce;");
    ck_assert_int_eq(symlink("main.sce", scratch_path("ring/link.sce")), 0);
    scratch_text("ring/b.sce", "Include { file = \"link.sce\" }");
    assert_file_refused(scratch_path("ring/main.sce"),
                        "main.sce -> a.sce -> b.sce -> link.sce, a link");
    scratch_text("ring/a.sce", "Model { file = \"b.sce\" }");
    scratch_text("ring/b.sce", "Model { file = \"main.sce\" }");
    assert_file_refused(scratch_path("ring/main.sce"), "main.sce -> a.sce -> b.sce -> main.sce;");
}
END_TEST

START_TEST(files_nest_to_the_stated_depth)
{
    for (uint32_t i = 0; i <= SCE_DEEPEST_FILE; i++) {
        char name[TEXT_BYTES], text[TEXT_BYTES];
        snprintf(name, sizeof name, "deep/%u.sce", i);
        snprintf(text, sizeof text, "Include { file = \"%u.sce\" }", i + 1);
        scratch_text(name, i < SCE_DEEPEST_FILE ? text : CUBE);
    }
    enf_scene_free(scene_at(scratch_path("deep/1.sce")));
    assert_file_refused(scratch_path("deep/0.sce"), "files may nest at most 32 deep");
}
END_TEST

START_TEST(a_name_means_the_object_in_its_own_file)
{
    scratch_text("names/a.sce",
                 "Material m { color = \"#ff0000\" } Box { size = 1 material = \"m\" }");
    scratch_text("names/b.sce",
                 "Material m { color = \"#0000ff\" } Box { size = 2 material = \"m\" }");
    enf_scene *scene = scene_at(scratch_text(
        "names/both.sce", "Include { file = \"a.sce\" } Include { file = \"b.sce\" }"));
    const graph_material *materials = scene->graph.materials.items;
    ck_assert_uint_eq(materials[scene->instances.items[0].material].color, 0xffff0000U);
    ck_assert_uint_eq(materials[scene->instances.items[1].material].color, 0xff0000ffU);
    enf_scene_free(scene);
    assert_file_refused(
        scratch_text("names/main.sce",
                     "Include { file = \"both.sce\" } Box { size = 1 material = \"m\" }"),
        "'m' may mean the Material at line 1 of ");
}
END_TEST

START_TEST(each_file_has_its_own_pack_and_images)
{
    enf_scene *found = scene_with_atlas(),
              *ball = scene_from("Scene { background = \"#010203\" } Sphere { radius = 0.2 }");
    enf_scene_free(saved_and_loaded(found, "packs/house/saved.sce"));
    enf_scene_free(saved_and_loaded(found, "packs/house/twin.sce"));
    enf_scene_free(saved_and_loaded(ball, "packs/ball/saved.sce"));
    scratch_text("packs/dot.ppm", "P6 1 1 255\nxyz");
    scratch_text("packs/lib/dot.ppm", "P6 1 1 255\nabc");
    scratch_text("packs/lib/dot.sce", "Material dot { texture = Texture { file = \"dot.ppm\" } }");
    enf_scene *scene = scene_at(scratch_text(
        "packs/main.sce",
        "Include { file = \"house/saved.sce\" } Include { file = \"ball/saved.sce\" }\n"
        "Include { file = \"lib/dot.sce\" } Box { size = 1 material = \"dot\" }\n"
        "Scene { viewer = Camera { translation = [0 1 2.5] } }\n"));
    ck_assert_uint_eq(enf_scene_describe(scene).triangles, enf_scene_describe(found).triangles +
                                                               enf_scene_describe(ball).triangles +
                                                               12);
    const uint32_t dot = scene->instances.items[scene->instances.count - 1].material;
    ck_assert_uint_eq(
        *ras_texture_row(scene->textures[scene->graph.materials.items[dot].texture], 0),
        0xff616263U);
    ck_assert(scene->graph.atlas && scene->graph.background == 0x010203);
    ck_assert_double_eq(enf_scene_start(scene).position.z, 2.5);
    ck_assert_uint_eq(scene->graph.sources.count, 7);
    assert_comes_back(scene);
    assert_file_refused(
        scratch_text(
            "packs/main.sce",
            "Include { file = \"house/saved.sce\" } Include { file = \"house/twin.sce\" }"),
        "has an Atlas already");
    enf_scene_free(scene);
    enf_scene_free(ball);
    enf_scene_free(found);
}
END_TEST

Suite *include_suite(void)
{
    return SUITE_OF("include", an_included_file_stands_in_its_place_and_only_once,
                    errors_name_the_file_that_holds_them, cycles_are_refused_with_their_chain,
                    files_nest_to_the_stated_depth, a_name_means_the_object_in_its_own_file,
                    each_file_has_its_own_pack_and_images);
}
