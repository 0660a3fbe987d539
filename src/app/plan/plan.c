/* Making a plan step by step. */
#include "app/plan/plan.h"

#include "app/plan/draw.h"

#include <stdlib.h>

/* A floor's longer side has the usual length, unless its rooms would be too small to hold a name.
 */
static const double USUAL_SIDE_PIXELS = 860, MOST_SIDE_PIXELS = 3000, LEAST_PIXELS_PER_METRE = 26;

static void choose_scale(building_plan *plan)
{
    const vec3 size = box_size(plan->extent);
    const double side = greater(size.x, size.z);
    const double pixels =
        clamped(side * LEAST_PIXELS_PER_METRE, USUAL_SIDE_PIXELS, MOST_SIDE_PIXELS);
    const double squares = pixels * DOTS_PER_PIXEL / DOTS_PER_SQUARE;
    plan->dots_per_metre = pixels * DOTS_PER_PIXEL / side;
    plan->columns = (int32_t)clamped(ceil(squares * size.x / side), 1, squares + 1);
    plan->rows = (int32_t)clamped(ceil(squares * size.z / side), 1, squares + 1);
}

static bool make_floors(building_plan *plan)
{
    for (uint32_t i = 0; i < plan->scene->instances.count; i++)
        if (!ARRAY_PUSH(&plan->instances, i))
            return false;
    plan->tints = calloc(plan->scene->cells.count + 1, sizeof *plan->tints);
    if (!plan->tints || !plan_find_storeys(plan))
        return false;
    plan_choose_tints(plan->scene, plan->tints);
    choose_scale(plan);
    for (uint32_t i = 0; i < plan->floors.count; i++)
        if (!plan_cut_section(plan, &plan->floors.items[i]) ||
            !plan_fill_squares(plan, &plan->floors.items[i]) ||
            !plan_measure_areas(plan, &plan->floors.items[i]))
            return false;
    return true;
}

bool plan_save(const enf_scene *scene, const char *title, const char *path, enf_error *error)
{
    building_plan plan = {
        .scene = scene,
        .title = title,
        .region = {{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}}};
    const bool saved =
        make_floors(&plan) ? file_write(path, plan_write, &plan, error) : fail_memory(error);
    for (uint32_t i = 0; i < plan.floors.count; i++)
        plan_free_floor(&plan.floors.items[i]);
    free(plan.floors.items);
    free(plan.instances.items);
    free(plan.tints);
    return saved;
}
