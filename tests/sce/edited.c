/* Saving scenes that have been edited, whose graphs hold what no file would. */
#include "tests/sce/saving.h"

#include "formats/save/save.h"
#include "formats/save/sce_writer.h"

#include <stdio.h>

static enf_scene *tangled_scene(void)
{
    return scene_from(
        "Scene { viewer = \"eye\" } Rectangle o { min = [-0.5 0] max = [0.5 2] }\n"
        "Cell a { children = [ Camera eye { translation = [0.2 1.6 3.5] } Light lamp { translation "
        "= [0 2 2] }\n"
        "    Room { plan = Rectangle { min = [-2 0.1] max = [2 4] } height = 3 openings = "
        "[\"door\"] }\n"
        "    Portal door { target = \"b\" outline = \"o\" }\n"
        "    Leaf leaf { portal = \"door\" hinge = [-0.5 0 0] swing = 80 children = [ Sheet { "
        "outline = \"o\" } ] }\n"
        "    Portal first { kind = \"teleport\" exit = \"second\" outline = \"o\" translation = "
        "[1.2 0 0.5] }\n"
        "    Box { label = \"twin\" size = 0.3 translation = [-1 1 1] }\n"
        "    Box guest { size = 0.3 translation = [0 1 -1] cell = \"b\" } ] }\n"
        "Cell b { children = [ Box { label = \"twin\" size = 0.5 translation = [0 1 -2] }\n"
        "    Room { plan = Rectangle { min = [-2 -4] max = [2 -0.1] } height = 3 openings = "
        "[\"door\"] }\n"
        "    Portal second { kind = \"teleport\" exit = \"mark\" outline = \"o\" translation = [0 "
        "0 -3.5] }\n"
        "    Group mark { translation = [1 0 -1] } ] }\n");
}

START_TEST(whatever_is_removed_the_rest_comes_back)
{
    static const char *const NAMES[] = {"eye",    "lamp", "door", "leaf", "first",
                                        "second", "mark", "twin", "a",    "b"};
    for (uint32_t i = 0; i < COUNT_OF(NAMES); i++) {
        enf_scene *scene = tangled_scene();
        ck_assert(enf_node_remove(scene, enf_scene_find(scene, NAMES[i]), NULL));
        assert_comes_back(scene);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(names_and_any_matrix_come_back)
{
    enf_scene *scene = tangled_scene();
    enf_transform transform;
    for (uint32_t i = 0; i < 12; i++)
        transform.m[i / 4][i % 4] = random_between(-0.2, 0.2) + (i % 5 == 0 || i % 4 == 3);
    ck_assert(enf_node_place(scene, enf_scene_find(scene, "twin"), &transform, NULL));
    ck_assert(enf_node_turn(scene, enf_scene_find(scene, "guest"), random_between(0, 360), NULL));
    ck_assert_uint_ne(
        enf_node_copy(scene, enf_scene_find(scene, "guest"), (enf_vec3){0, 0, 2}, NULL),
        ENF_NO_NODE);
    assert_comes_back(scene);
    enf_scene *copy = saved_and_loaded(scene, "names.sce");
    for (uint32_t i = 0; i < scene->graph.nodes.count; i++) {
        const char *name = scene->graph.nodes.items[i].name;
        if (!*name)
            continue;
        const enf_node_info before = info_named(scene, name), after = info_named(copy, name);
        ck_assert(before.kind == after.kind && before.cell == after.cell);
        ck_assert(maps_are_equal(&node_named(&scene->graph, name)->parent_from_node,
                                 &node_named(&copy->graph, name)->parent_from_node));
    }
    enf_scene_free(copy);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_scene_with_nothing_left_opens)
{
    enf_scene *scene = scene_from("Group { children = [ Box only { size = 1 } ] }");
    ck_assert(enf_node_remove(scene, enf_scene_find(scene, "only"), NULL));
    assert_comes_back(scene);
    enf_scene_free(scene);
}
END_TEST

START_TEST(any_change_by_hand_breaks_the_seal)
{
    enf_scene *scene = scene_from("Box { size = 1 }");
    const char *path = scratch_path("sealed.sce");
    ck_assert(!sce_is_as_saved(path) && enf_scene_save(scene, path, NULL) && sce_is_as_saved(path));
    FILE *file = fopen(path, "r+");
    ck_assert(file && fputs("##", file) >= 0 && fclose(file) == 0);
    ck_assert(!sce_is_as_saved(path));
    ck_assert(!sce_is_as_saved(scratch_text("short.sce", "Box { size = 1 }")));
    enf_scene_free(scene);
}
END_TEST

Suite *edited_suite(void)
{
    return SUITE_OF("edited", whatever_is_removed_the_rest_comes_back,
                    names_and_any_matrix_come_back, a_scene_with_nothing_left_opens,
                    any_change_by_hand_breaks_the_seal);
}
