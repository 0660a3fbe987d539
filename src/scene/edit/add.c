/* Adding nodes to a scene, new or copied. */
#include "scene/edit/clone.h"

#include "base/color.h"
#include "base/polygon.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OUTLINE_CORNERS = 2048 };

/* A portal stands on the border of its cell, which is looked for this far to its front. */
static const double BEFORE_PORTAL_METRES = 0.3;

/* What the scene language allows, so that the scene can be saved. */
static const double SHORTEST_RANGE_METRES = 1e-6, LONGEST_RANGE_METRES = 1e9;

enf_place enf_place_at(enf_vec3 position)
{
    const affine shift = affine_translation(position);
    return (enf_place){.parent = ENF_NO_NODE, .transform = transform_from_affine(&shift)};
}

enf_model_options enf_model_defaults(void)
{
    return (enf_model_options){.color = UINT32_MAX};
}

enf_light_options enf_light_defaults(void)
{
    return (enf_light_options){.kind = ENF_LIGHT_POINT,
                               .color = COLOR_RGB_MASK,
                               .strength = 1,
                               .range = 3,
                               .outer_angle = 45};
}

enf_opening_options enf_opening_defaults(void)
{
    return (enf_opening_options){.kind = ENF_PORTAL_TWO_WAY, .target = ENF_NO_NODE};
}

static uint32_t home_of_portal(const enf_scene *scene, const graph_portal *portal,
                               const affine *world)
{
    const vec3 middle = affine_point(world, polygon_centre(portal->outline, portal->outline_count));
    vec3 front = polygon_normal(portal->outline, portal->outline_count);
    front = vec3_normalize(affine_direction(world, vec3_scale(front, front.z < 0 ? -1 : 1)));
    const uint32_t home = home_at(scene, vec3_step(middle, front, BEFORE_PORTAL_METRES));
    return home != portal->target ? home
                                  : home_at(scene, vec3_step(middle, front, -BEFORE_PORTAL_METRES));
}

/* A model's origin often lies in the floor, so its home is looked for a little higher. */
static uint32_t first_home(const enf_scene *scene, const graph_node *node, const affine *world)
{
    const vec3 origin = affine_point(world, (vec3){0, 0, 0}), above_floor = {0, 0.05, 0};
    if (node->kind == NODE_PORTAL)
        return home_of_portal(scene, &node->portal, world);
    if (node->kind == NODE_LIGHT || node->kind == NODE_CAMERA)
        return home_at(scene, origin);
    return node->kind == NODE_CELL || scene->graph.atlas
               ? GRAPH_ROOT
               : home_at(scene, vec3_add(origin, above_floor));
}

static bool put_in_place(enf_scene *scene, const enf_place *place, uint32_t number,
                         enf_error *error)
{
    const uint32_t above = place->parent == ENF_NO_NODE ? GRAPH_ROOT : place->parent;
    const placement *parent = edit_begin(scene, above, error);
    graph_node *node = &scene->graph.nodes.items[number];
    const affine given = affine_from_transform(&place->transform);
    const affine world = affine_compose(&given, &node->parent_from_node);
    if (!parent || !edit_localize(parent, &world, &node->parent_from_node, error))
        return false;
    if (place->parent == ENF_NO_NODE)
        node->home = first_home(scene, node, &given);
    return edit_attach(scene, above, number, error);
}

enf_node edit_adopt(enf_scene *scene, const enf_place *place, uint32_t node, enf_error *error)
{
    const bool made =
        node == NO_INDEX ? fail_memory(error) : put_in_place(scene, place, node, error);
    const bool is_portal = made && scene->graph.nodes.items[node].kind == NODE_PORTAL;
    return edit_finish_portal(scene, made, is_portal ? node : NO_INDEX, error) ? node : ENF_NO_NODE;
}

/* Ends an edit that was refused before it began. */
static enf_node refuse(enf_scene *scene, const char *reason, enf_error *error)
{
    edit_finish(scene, FAIL(error, ENF_ERROR_ARGUMENT, "%s", reason), error);
    return ENF_NO_NODE;
}

enf_node enf_scene_add(enf_scene *scene, const enf_place *place, enf_node_kind kind,
                       enf_error *error)
{
    if (kind != ENF_NODE_GROUP && kind != ENF_NODE_CELL && kind != ENF_NODE_CAMERA)
        return refuse(scene, "only a group, a cell or a camera can be added with no options",
                      error);
    return edit_adopt(scene, place,
                      graph_add_node(&scene->graph, place->name, (node_kind)kind, NO_INDEX), error);
}

/* NULL if all is well, or else what is wrong. */
static const char *find_model_fault(const enf_model_options *model)
{
    if (!model->vertex_count || !model->triangle_count || !model->positions || !model->indices)
        return "a model needs positions and triangles";
    if (model->vertex_count > INT32_MAX / 12 || model->triangle_count > INT32_MAX / 12)
        return "the model has too many vertices or triangles";
    for (size_t i = 0; i < 3 * (size_t)model->triangle_count; i++)
        if (model->indices[i] >= model->vertex_count)
            return "a triangle names a vertex that the model does not have";
    for (size_t i = 0; i < 3 * (size_t)model->vertex_count; i++)
        if (!isfinite(model->positions[i]) || (model->normals && !isfinite(model->normals[i])))
            return "a model's positions and normals must be finite";
    return NULL;
}

static uint32_t add_mesh(scene_graph *graph, const char *name, const enf_model_options *model)
{
    const size_t vertex_bytes = 3 * sizeof(float) * model->vertex_count;
    graph_mesh mesh = {
        .vertex_count = model->vertex_count,
        .triangle_count = model->triangle_count,
        .positions = array_copy(model->positions, vertex_bytes),
        .normals = array_copy(model->normals, vertex_bytes),
        .indices = array_copy(model->indices, 3 * sizeof(uint32_t) * model->triangle_count)};
    if (mesh.positions && mesh.indices && (mesh.normals || !model->normals))
        return graph_add_mesh(graph, name, mesh);
    graph_mesh_free(&mesh);
    return NO_INDEX;
}

enf_node enf_scene_add_model(enf_scene *scene, const enf_place *place,
                             const enf_model_options *model, enf_error *error)
{
    const char *fault = find_model_fault(model);
    if (fault)
        return refuse(scene, fault, error);
    scene_graph *graph = &scene->graph;
    graph_material material = graph_plain_material();
    material.color = model->color;
    material.two_sided = model->two_sided;
    material.alpha = color_alpha(model->color) == UINT8_MAX ? RAS_ALPHA_OPAQUE : RAS_ALPHA_BLEND;
    const graph_model parts = {add_mesh(graph, place->name, model),
                               graph_add_material(graph, NULL, material)};
    const uint32_t node = parts.mesh == NO_INDEX || parts.material == NO_INDEX
                              ? NO_INDEX
                              : graph_add_node(graph, place->name, NODE_MODEL, NO_INDEX);
    if (node != NO_INDEX)
        graph->nodes.items[node].model = parts;
    return edit_adopt(scene, place, node, error);
}

enf_node enf_scene_add_light(enf_scene *scene, const enf_place *place,
                             const enf_light_options *light, enf_error *error)
{
    if (!edit_check_strength(light->strength, NULL))
        return refuse(scene, "a light's strength must be from 0 to a million", error);
    if ((uint32_t)light->kind > ENF_LIGHT_SPOT ||
        !(light->range >= SHORTEST_RANGE_METRES && light->range <= LONGEST_RANGE_METRES))
        return refuse(scene, "a light needs a known kind, and a range from 1e-06 to 1e+09", error);
    if (!(light->inner_angle >= 0 && light->inner_angle < light->outer_angle &&
          light->outer_angle <= 180))
        return refuse(scene, "a light's angles must rise, from 0 to 180 degrees", error);
    const uint32_t node = graph_add_node(&scene->graph, place->name, NODE_LIGHT, NO_INDEX);
    if (node != NO_INDEX) {
        graph_light *made = &scene->graph.nodes.items[node].light;
        *made = (graph_light){.kind = (light_kind)light->kind,
                              .range = light->range,
                              .inner_angle = light->inner_angle,
                              .outer_angle = light->outer_angle};
        edit_shine(made, light->color, light->strength);
    }
    return edit_adopt(scene, place, node, error);
}

static const char *find_opening_fault(const enf_scene *scene, const enf_opening_options *opening)
{
    const placement *target = scene_placement(scene, opening->target);
    const bool to_cell = target && placed_node(scene, target)->kind == NODE_CELL;
    if (!opening->outline || opening->outline_count < 3 ||
        opening->outline_count > MOST_OUTLINE_CORNERS)
        return "a portal's outline needs from 3 to 2048 corners";
    for (uint32_t i = 0; i < opening->outline_count; i++)
        if (!vec3_is_finite(opening->outline[i]))
            return "a portal's corners must be finite";
    if (!polygon_is_flat(opening->outline, opening->outline_count, false))
        return "a portal's corners must lie in one plane";
    switch (opening->kind) {
    case ENF_PORTAL_TWO_WAY:
    case ENF_PORTAL_ONE_WAY:
        return to_cell || opening->target == ENF_NO_NODE
                   ? NULL
                   : "a doorway's target must be a cell of the scene";
    case ENF_PORTAL_MIRROR:
        return opening->target == ENF_NO_NODE ? NULL : "a mirror has no target";
    case ENF_PORTAL_TELEPORT:
    case ENF_PORTAL_SCREEN:
        return target && !to_cell && opening->target != GRAPH_ROOT
                   ? NULL
                   : "an exit must be a node of the scene, and no cell";
    }
    return "there is no such kind of portal";
}

/* With an atlas no rays are cast later, so a doorway must know its target and face it. */
static void face_target(const enf_scene *scene, const enf_place *place, graph_portal *portal)
{
    const affine world = affine_from_transform(&place->transform);
    const vec3 middle =
        affine_point(&world, polygon_centre(portal->outline, portal->outline_count));
    const vec3 normal = vec3_normalize(
        affine_direction(&world, polygon_normal(portal->outline, portal->outline_count)));
    const uint32_t own =
        place->parent == ENF_NO_NODE ? home_of_portal(scene, portal, &world) : place->parent;
    uint32_t beyond = home_at(scene, vec3_step(middle, normal, BEFORE_PORTAL_METRES));
    if ((beyond == own) != (affine_determinant(&world) < 0))
        polygon_reverse(portal->outline, portal->outline_count);
    beyond =
        beyond == own ? home_at(scene, vec3_step(middle, normal, -BEFORE_PORTAL_METRES)) : beyond;
    portal->target = portal->target == NO_INDEX && beyond != GRAPH_ROOT ? beyond : portal->target;
}

enf_node enf_scene_add_portal(enf_scene *scene, const enf_place *place,
                              const enf_opening_options *opening, enf_error *error)
{
    const char *fault = find_opening_fault(scene, opening);
    if (fault)
        return refuse(scene, fault, error);
    const bool is_doorway = opening->kind <= ENF_PORTAL_ONE_WAY;
    graph_portal portal = {
        .kind = opening->kind,
        .target = is_doorway ? opening->target : NO_INDEX,
        .exit = opening->kind >= ENF_PORTAL_TELEPORT ? opening->target : GRAPH_ROOT,
        .outline = array_copy(opening->outline, opening->outline_count * sizeof(vec3)),
        .outline_count = opening->outline_count};
    const uint32_t node = portal.outline
                              ? graph_add_node(&scene->graph, place->name, NODE_PORTAL, NO_INDEX)
                              : NO_INDEX;
    if (node != NO_INDEX && is_doorway && scene->graph.atlas)
        face_target(scene, place, &portal);
    if (node == NO_INDEX)
        free(portal.outline);
    else
        scene->graph.nodes.items[node].portal = portal;
    return edit_adopt(scene, place, node, error);
}

/* The copy goes beside its source, unless the parent is shared and would show it in every place. */
static bool place_copy(enf_scene *scene, const placement *top, uint32_t copy, vec3 offset,
                       enf_error *error)
{
    const placement *parent = &scene->placements.items[top->parent];
    while (placement_count(scene, parent->node) > 1)
        parent = &scene->placements.items[parent->parent];
    const affine shift = affine_translation(offset),
                 world = affine_compose(&shift, &top->world_from_node);
    graph_node *node = &scene->graph.nodes.items[copy];
    if (!edit_localize(parent, &world, &node->parent_from_node, error))
        return false;
    if (needs_a_home(scene, top))
        node->home = home_after(scene, top, NO_INDEX,
                                vec3_add(box_centre(placement_bounds(scene, top)), offset));
    return edit_attach(scene, parent->node, copy, error);
}

enf_node enf_node_copy(enf_scene *scene, enf_node node, enf_vec3 offset, enf_error *error)
{
    if (node == GRAPH_ROOT)
        return refuse(scene, "the root cannot be copied", error);
    const placement *top = edit_begin(scene, node, error);
    uint32_t *nodes = top ? clone_all(scene, top, error) : NULL;
    const uint32_t copy = nodes ? nodes[0] : NO_INDEX;
    free(nodes);
    return edit_finish(scene, copy != NO_INDEX && place_copy(scene, top, copy, offset, error),
                       error)
               ? copy
               : ENF_NO_NODE;
}
