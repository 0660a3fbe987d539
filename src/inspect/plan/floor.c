/* The geometry that the steps of making a plan share. */
#include "inspect/plan/floor.h"

#include <stdlib.h>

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
