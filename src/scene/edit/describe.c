/* What the public API tells of a scene's nodes. */
#include "scene/edit/edit.h"

#include "base/color.h"
#include "base/exact.h"

#include <string.h>

_Static_assert((int)ENF_NODE_LEAF == (int)NODE_LEAF && (int)ENF_LIGHT_SPOT == (int)LIGHT_SPOT,
               "the public lists must agree with the graph's");

enf_transform enf_transform_make(enf_vec3 translation, enf_vec3 rotation, enf_vec3 scale)
{
    const affine move = affine_translation(translation), size = affine_scaling(scale);
    const affine turn = affine_rotation(rotation.y, rotation.x, rotation.z);
    const affine turned = affine_compose(&turn, &size), whole = affine_compose(&move, &turned);
    return transform_from_affine(&whole);
}

uint32_t enf_scene_node_count(const enf_scene *scene)
{
    return scene->graph.nodes.count;
}

enf_node enf_scene_find(const enf_scene *scene, const char *name)
{
    for (uint32_t i = 0; *name && i < scene->placements.count; i++)
        if (strcmp(placed_node(scene, &scene->placements.items[i])->name, name) == 0)
            return scene->placements.items[i].node;
    return ENF_NO_NODE;
}

enf_node enf_scene_cell_node(const enf_scene *scene, uint32_t cell)
{
    return cell < scene->cells.count && cell != scene->loose_cell ? scene->cells.items[cell].node
                                                                  : ENF_NO_NODE;
}

enf_node enf_scene_portal_node(const enf_scene *scene, uint32_t portal)
{
    return portal < scene->portals.count ? scene->portals.items[portal].node : ENF_NO_NODE;
}

enf_node enf_node_child(const enf_scene *scene, enf_node node, uint32_t child)
{
    return node < scene->graph.nodes.count && child < scene->graph.nodes.items[node].children.count
               ? scene->graph.nodes.items[node].children.items[child]
               : ENF_NO_NODE;
}

bool enf_node_camera(const enf_scene *scene, enf_node node, enf_camera *camera, enf_error *error)
{
    const placement *place = edit_find(scene, node, error);
    if (!place)
        return false;
    const graph_node *viewer = placed_node(scene, place);
    if (viewer->kind == NODE_CELL)
        return FAIL(error, ENF_ERROR_ARGUMENT, "\"%s\" is a cell, and cannot be the viewer",
                    viewer->name);
    return camera_of_place(&place->world_from_node, camera) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "\"%s\" has no finite place", viewer->name);
}

/* NULL unless the placement is a model's. */
static const scene_instance *instance_at(const enf_scene *scene, const placement *place)
{
    const uint32_t instance = scene->placements.items[place->original].instance;
    return instance == NO_INDEX ? NULL : &scene->instances.items[instance];
}

box3 placement_bounds(const enf_scene *scene, const placement *top)
{
    box3 box = box_empty();
    for (const placement *place = top; place < placement_end(scene, top); place++) {
        const graph_node *node = placed_node(scene, place);
        const affine *world = &place->world_from_node;
        if (node->kind == NODE_MODEL)
            box = box_union(box, instance_at(scene, place)->box);
        else if (node->kind == NODE_LIGHT || node->kind == NODE_CAMERA)
            box = box_with_point(box, affine_point(world, (vec3){0, 0, 0}));
        for (uint32_t i = 0; node->kind == NODE_PORTAL && i < node->portal.outline_count; i++)
            box = box_with_point(box, affine_point(world, node->portal.outline[i]));
    }
    return box_is_empty(box)
               ? box_with_point(box, affine_point(&top->world_from_node, (vec3){0, 0, 0}))
               : box;
}

static const graph_node *first_below(const enf_scene *scene, const placement *top, node_kind kind)
{
    for (const placement *place = top; place < placement_end(scene, top); place++)
        if (placed_node(scene, place)->kind == kind)
            return placed_node(scene, place);
    return NULL;
}

bool placement_holds(const enf_scene *scene, const placement *top, node_kind kind)
{
    return first_below(scene, top, kind) != NULL;
}

static uint32_t color_of_light(const graph_light *light)
{
    const double strength = light_strength(light);
    const vec3 hue = strength > 0 ? vec3_scale(light->color, 1 / strength) : (vec3){1, 1, 1};
    return color_from_shares(
        (vec3){srgb_from_linear(hue.x), srgb_from_linear(hue.y), srgb_from_linear(hue.z)}, 1);
}

static void describe_content(const enf_scene *scene, const placement *top, enf_node_info *info)
{
    const graph_node *model = first_below(scene, top, NODE_MODEL),
                     *light = first_below(scene, top, NODE_LIGHT);
    if (placed_node(scene, top)->kind == NODE_PORTAL)
        info->color = placed_node(scene, top)->portal.color;
    else if (light && (!model || light == placed_node(scene, top)))
        info->color = color_of_light(&light->light);
    else if (model)
        info->color = scene->graph.materials.items[model->model.material].color;
    info->strength = light ? light_strength(&light->light) : 0;
    for (const placement *place = top; place < placement_end(scene, top); place++) {
        const scene_instance *instance = instance_at(scene, place);
        if (instance && info->cell == ENF_NO_CELL && top->node != GRAPH_ROOT)
            info->cell = instance->cell;
        if (instance)
            info->triangles += scene->graph.meshes.items[instance->mesh].triangle_count;
    }
}

bool enf_node_describe(const enf_scene *scene, enf_node node, enf_node_info *info)
{
    const placement *place = scene_placement(scene, node), *places = scene->placements.items;
    *info = (enf_node_info){.name = "", .parent = ENF_NO_NODE, .cell = ENF_NO_CELL};
    if (!place)
        return false;
    const graph_node *source = placed_node(scene, place);
    const box3 box = placement_bounds(scene, place);
    *info = (enf_node_info){.name = source->name,
                            .kind = (enf_node_kind)source->kind,
                            .parent = node == GRAPH_ROOT ? ENF_NO_NODE : places[place->parent].node,
                            .children = source->children.count,
                            .places = placement_count(scene, node),
                            .cell = place->cell,
                            .transform = transform_from_affine(&place->world_from_node),
                            .min = box.min,
                            .max = box.max,
                            .portal = placement_portal(scene, place)};
    if (info->portal != ENF_NO_NODE)
        info->open = scene->graph.nodes.items[info->portal].portal.open;
    describe_content(scene, place, info);
    return true;
}

uint32_t placement_count(const enf_scene *scene, uint32_t node)
{
    uint32_t count = 0;
    for (uint32_t i = scene->first_placement[node]; i != NO_INDEX;
         i = scene->placements.items[i].next)
        count++;
    return count;
}
