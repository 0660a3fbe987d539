/* Making a plan step by step, and the geometry that the steps share. */
#include "app/plan/plan.h"

#include "app/plan/draw.h"

#include <stdlib.h>

/* A floor's longer side has the usual length, unless its rooms would be too small to hold a name.
 */
static const double USUAL_SIDE_PIXELS = 860, MOST_SIDE_PIXELS = 3000, LEAST_PIXELS_PER_METRE = 26;
static const double FARTHEST_DOT = 1e8;
/* A portal is level if its normal rises this much, and a window if its sill is this high. */
static const double LEAST_LEVEL_NORMAL_Y = 0.7, LEAST_SILL_METRES = 0.4;
/* A storey has the upright portals that reach this far into it, and level ones this near it. */
static const double SLAB_METRES = 0.5;

plan_dot plan_dot_at(const building_plan *plan, vec3 point)
{
    const vec3 dots = vec3_scale(vec3_sub(point, plan->extent.min), plan->dots_per_metre);
    return (plan_dot){(int32_t)round(clamped(dots.x, -FARTHEST_DOT, FARTHEST_DOT)),
                      (int32_t)round(clamped(dots.z, -FARTHEST_DOT, FARTHEST_DOT))};
}

bool plan_edge_crosses(vec3 from, vec3 to, double height, vec3 *crossing)
{
    if ((from.y < height) == (to.y < height))
        return false;
    *crossing = vec3_lerp(from, to, (height - from.y) / (to.y - from.y));
    return true;
}

void plan_fetch_triangle(const enf_scene *scene, const scene_instance *instance, uint32_t triangle,
                         vec3 corners[3])
{
    const graph_mesh *mesh = &scene->graph.meshes.items[instance->mesh];
    for (size_t i = 0; i < 3; i++) {
        const size_t vertex = mesh->indices[(size_t)triangle * 3 + i];
        corners[i] = affine_point(&instance->world_from_model,
                                  vec3_from_floats(mesh->positions + vertex * 3));
    }
}

plan_portal_kind plan_classify_portal(const building_plan *plan, uint32_t number,
                                      const scene_portal *portal)
{
    const double bottom = plan->floors.items[number].height;
    const double top =
        number + 1 < plan->floors.count ? plan->floors.items[number + 1].height : INFINITY;
    const box3 box = portal->box;
    if (fabs(portal->surface.normal.y) >= LEAST_LEVEL_NORMAL_Y)
        return box.max.y >= bottom - SLAB_METRES && box.min.y <= top + SLAB_METRES ? PLAN_LEVEL
                                                                                   : PLAN_ELSEWHERE;
    const double middle = box_centre(box).y;
    if ((middle < bottom || middle >= top) &&
        (box.max.y < bottom + SLAB_METRES || box.min.y > top - SLAB_METRES))
        return PLAN_ELSEWHERE;
    if (portal->is_door)
        return PLAN_DOOR;
    return box.min.y - bottom >= LEAST_SILL_METRES ? PLAN_WINDOW : PLAN_OPENING;
}

void plan_free_floor(const plan_floor *storey)
{
    for (size_t kind = 0; kind < STROKE_KINDS; kind++)
        free(storey->strokes[kind].items);
    free(storey->squares);
    free(storey->areas);
}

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
