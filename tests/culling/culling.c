#include "tests/culling/culling.h"

cell_set set_of(const studio *place, uint32_t cell)
{
    cell_set set = {0};
    uint32_t cells[MOST_CELLS];
    ck_assert(
        enf_renderer_visible_cells(place->renderer, cell, cells, MOST_CELLS, &set.count, NULL));
    for (uint32_t i = 0; i < set.count; i++) {
        if (cells[i] >= place->scene->cells.count || (i && cells[i] <= cells[i - 1]))
            ck_abort_msg("the set of cell %u is out of range or of order", cell);
        set.has[cells[i]] = true;
    }
    return set;
}

void raise_maze(building *plan, int size, double chance)
{
    *plan = (building){.columns = size, .rows = size};
    for (int i = 0; i < size * (size - 1); i++)
        for (int bay = 0; bay < BAYS; bay++) {
            plan->east[i / size][i % size] |= (uint8_t)((random_between(0, 1) < chance) << bay);
            plan->south[i % size][i / size] |= (uint8_t)((random_between(0, 1) < chance) << bay);
        }
    raise_walls(plan);
}

enf_scene *load_shared(const char *name, enf_tree tree)
{
    const char *path = shared_path(name);
    enf_load_options options = enf_load_defaults();
    options.tree = tree;
    enf_error error = {0};
    enf_scene *scene = path ? enf_scene_load(path, &options, &error) : NULL;
    ck_assert_msg(scene || !path || error.status == ENF_ERROR_UNSUPPORTED, "%s", error.message);
    return scene;
}

vec3 random_point(double reach)
{
    return random_camera(box_grown((box3){{0, 0, 0}, {0, 0, 0}}, reach)).position;
}

box3 random_box(double reach, double largest)
{
    const vec3 corner = random_point(reach);
    return box_with_point((box3){corner, corner}, vec3_add(corner, random_point(largest)));
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, region_suite());
    srunner_add_suite(runner, tree_suite());
    srunner_add_suite(runner, pvs_suite());
    srunner_add_suite(runner, edit_suite());
}
