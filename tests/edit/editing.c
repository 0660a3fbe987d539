#include "tests/edit/editing.h"

#include <stdio.h>

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, call_suite());
    srunner_add_suite(runner, image_suite());
    srunner_add_suite(runner, random_suite());
}

enf_scene *load(const char *path)
{
    enf_scene *scene;
    MUST((scene = enf_scene_load(path, NULL, &error)) != NULL);
    return scene;
}

#define ROOM_AT(from, to, doors)                              \
    "Room { plan = Rectangle { min = [" from " 0] max = [" to \
    " 4] } height = 3 openings = [" doors "] }\n"
#define DOOR_AT(name, target, x)                                                          \
    "Portal " name " { target = \"" target "\" translation = [" x " 0 2] rotation = 90\n" \
    "  outline = Rectangle { min = [-0.6 0] max = [0.6 2.2] } }\n"

enf_scene *row_of_rooms(const char *more)
{
    char text[4096];
    snprintf(text, sizeof text, "%s%s%s%s%s%s%s%s%s%s%s%s%s%s",
             "Group stool { children = [\n"
             "  Box { min = [-0.2 0.4 -0.2] max = [0.2 0.5 0.2] material = Material { color = "
             "\"#ff0000\" } }\n"
             "  Box { min = [-0.05 0 -0.05] max = [0.05 0.4 0.05] } ] }\n"
             "Cell a { children = [\n"
             "  Reference left { target = \"stool\" translation = [3 0 1] }\n"
             "  Reference right { target = \"stool\" translation = [3 0 3] }\n",
             ROOM_AT("0.1", "3.9", "\"ab\""), DOOR_AT("ab", "b", "4"),
             "] } Cell b { children = [\n", ROOM_AT("4.1", "7.9", "\"ab\" \"bc\""),
             DOOR_AT("bc", "c", "8"), "] } Cell c { children = [\n",
             ROOM_AT("8.1", "11.9", "\"bc\" \"cd\""), DOOR_AT("cd", "d", "12"), more,
             "\n] } Cell d { children = [\n", ROOM_AT("12.1", "15.9", "\"cd\""),
             "Box crate { min = [15 0 0.2] max = [15.6 0.6 0.8] material = Material { color = "
             "\"#0000ff\" } }\n",
             "] }\n");
    return load(scratch_text("row.sce", text));
}

enf_node node_named(const enf_scene *scene, const char *name)
{
    const enf_node node = enf_scene_find(scene, name);
    ck_assert_msg(node != ENF_NO_NODE, "there is no %s", name);
    return node;
}

enf_node_info info_of(const enf_scene *scene, enf_node node)
{
    enf_node_info info;
    ck_assert(enf_node_describe(scene, node, &info));
    return info;
}

const char *cell_name_of(const enf_scene *scene, enf_node node)
{
    const uint32_t cell = info_of(scene, node).cell;
    return cell == ENF_NO_CELL ? "" : enf_scene_cell(scene, cell).name;
}

enf_node add_cube(enf_scene *scene, enf_place place, uint32_t color, bool inward)
{
    static const uint32_t FACES[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    static const uint32_t CORNERS[6] = {0, 1, 2, 0, 2, 3};
    float positions[8 * 3];
    uint32_t indices[36];
    for (uint32_t i = 0; i < 8 * 3; i++)
        positions[i] = i / 3 >> i % 3 & 1 ? 0.5F : -0.5F;
    for (uint32_t i = 0; i < 36; i++)
        indices[inward ? 35 - i : i] = FACES[i / 6][CORNERS[i % 6]];
    enf_model_options model = enf_model_defaults();
    model.vertex_count = 8;
    model.triangle_count = 12;
    model.positions = positions;
    model.indices = indices;
    model.color = color;
    enf_node node;
    MUST((node = enf_scene_add_model(scene, &place, &model, &error)) != ENF_NO_NODE);
    return node;
}
