#include "scene/doors.h"

/* A door begins to open at the first distance, and is wide open at the second. */
static const double OPENING_METRES = 2, OPEN_METRES = 1.1;
static const uint32_t OPAQUE = 0xff000000, USUAL_GREY = 0xff808080;

static double openness(vec3 door, enf_switch open, enf_doors doors, vec3 eye)
{
    if (open != ENF_SWITCH_AUTO)
        return open == ENF_SWITCH_ON;
    if (doors != ENF_DOORS_NEAR)
        return doors == ENF_DOORS_OPEN;
    const double share =
        clamped((OPENING_METRES - vec3_distance(door, eye)) / (OPENING_METRES - OPEN_METRES), 0, 1);
    return share * share * (3 - 2 * share);
}

bool door_is_shut(const scene_portal *portal, enf_doors doors, vec3 eye)
{
    return portal->is_door && openness(box_centre(portal->box), portal->open, doors, eye) == 0;
}

bool portal_is_sheet(const scene_portal *portal, uint32_t cell)
{
    return (portal->open == ENF_SWITCH_OFF && !portal->is_door) ||
           (portal->kind == ENF_PORTAL_ONE_WAY && cell != portal->from);
}

uint32_t sheet_color(const graph_portal *portal)
{
    return portal->color ? portal->color | OPAQUE : USUAL_GREY;
}

static affine swing(const scene_leaf *leaf, double share)
{
    const affine from_hinge = affine_translation(leaf->hinge),
                 turn = affine_rotation(leaf->swing * share, 0, 0);
    const affine to_hinge = affine_translation(vec3_scale(leaf->hinge, -1)),
                 turned = affine_compose(&turn, &to_hinge);
    return affine_compose(&from_hinge, &turned);
}

affine instance_place(const enf_scene *scene, const scene_instance *instance, enf_doors doors,
                      vec3 eye)
{
    if (instance->leaf == NO_INDEX)
        return instance->world_from_model;
    const scene_leaf *leaf = &scene->leaves.items[instance->leaf];
    const scene_portal *portal =
        leaf->portal != NO_INDEX ? &scene->portals.items[leaf->portal] : NULL;
    const double share =
        portal ? openness(box_centre(portal->box), portal->open, doors, eye)
               : openness(vec3_add(leaf->hinge, (vec3){0, 1, 0}), ENF_SWITCH_AUTO, doors, eye);
    if (!(share > 0))
        return instance->world_from_model;
    const affine swung = swing(leaf, share);
    return affine_compose(&swung, &instance->world_from_model);
}

/* Between two of the steps, an arc leaves its chord by under a fiftieth of its radius. */
box3 leaf_sweep(const scene_leaf *leaf, box3 box)
{
    enum { STEPS = 16 };
    box3 swept = box;
    for (uint32_t step = 1; step <= STEPS; step++) {
        const affine swung = swing(leaf, (double)step / STEPS);
        swept = box_union(swept, affine_box(&swung, box));
    }
    const double bulge = (box_size(swept).x + box_size(swept).z) / 50;
    return (box3){vec3_sub(swept.min, (vec3){bulge, 0, bulge}),
                  vec3_add(swept.max, (vec3){bulge, 0, bulge})};
}
