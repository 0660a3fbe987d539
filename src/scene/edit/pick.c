/* Finding the thing under a pixel. */
#include "scene/edit/edit.h"

#include "base/polygon.h"
#include "scene/doors.h"
#include "scene/query.h"
#include "scene/view.h"

/* A larger group of models is part of the building, not one piece of furniture. */
static const double LARGEST_THING_METRES = 4;

/* The line on which both of the pixel's planes, x = x w and y = y w, hold. */
enf_vec3 enf_camera_ray(const enf_camera *camera, const enf_frame_options *options, int32_t width,
                        int32_t height, double x, double y)
{
    const enf_frame_options chosen = options ? *options : enf_frame_defaults();
    const view eye = view_from_camera(camera, &chosen, width, height);
    return vec3_normalize(
        vec3_cross(plane_sum(eye.x, 1, eye.w, -x).normal, plane_sum(eye.y, 1, eye.w, -y).normal));
}

/* Readers make one model for each material, so a small group of models alone is one thing. */
static bool is_one_thing(const enf_scene *scene, const placement *group)
{
    const node_kind kind = placed_node(scene, group)->kind;
    if (group->node == GRAPH_ROOT || (kind != NODE_GROUP && kind != NODE_LEAF))
        return false;
    for (const placement *place = group + 1; place < placement_end(scene, group); place++)
        if (placed_node(scene, place)->kind != NODE_MODEL &&
            placed_node(scene, place)->kind != NODE_LIGHT)
            return false;
    return vec3_length(box_size(placement_bounds(scene, group))) <= LARGEST_THING_METRES;
}

static bool is_shared(const enf_scene *scene, const placement *place)
{
    return scene_placement(scene, place->node)->next != NO_INDEX;
}

uint32_t thing_round(const enf_scene *scene, const placement *model)
{
    const placement *places = scene->placements.items, *thing = model;
    while (is_shared(scene, thing) && !thing->is_repeated)
        thing = &places[thing->parent];
    /* What is repeated in a row, or stands in several cells, has no node to itself. */
    if (thing->node == GRAPH_ROOT || placed_node(scene, thing)->kind == NODE_CELL)
        return model->node;
    return is_one_thing(scene, &places[thing->parent]) && thing == model
               ? places[thing->parent].node
               : thing->node;
}

static double distance_to_face(const scene_portal *face, vec3 origin, vec3 direction)
{
    const double distance =
        -plane_distance(face->surface, origin) / vec3_dot(face->surface.normal, direction);
    const vec3 point = vec3_step(origin, direction, distance);
    return distance > 0 &&
                   polygon_holds(face->outline, face->outline_count, face->surface.normal, point)
               ? distance
               : INFINITY;
}

/* A mirror may lie right on its wall, and is what the user then sees. */
static void pick_face(const scene_portal *face, vec3 origin, vec3 direction, enf_pick *pick)
{
    const double slack_metres = 1e-6, distance = distance_to_face(face, origin, direction);
    if (distance < pick->distance + slack_metres)
        *pick = (enf_pick){.node = face->node, .model = face->node, .distance = distance};
}

static void pick_faces(const enf_scene *scene, vec3 origin, vec3 direction, enf_pick *pick)
{
    for (uint32_t i = 0; i < scene->links.count; i++)
        if (plane_distance(scene->links.items[i].face.surface, origin) < 0)
            pick_face(&scene->links.items[i].face, origin, direction, pick);
    for (uint32_t i = 0; i < scene->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        if (portal_is_sheet(portal, plane_distance(portal->surface, origin) < 0 ? portal->from
                                                                                : portal->to))
            pick_face(portal, origin, direction, pick);
    }
}

enf_pick enf_scene_pick(const enf_scene *scene, enf_vec3 origin, enf_vec3 direction,
                        enf_doors doors)
{
    enf_pick pick = {.node = ENF_NO_NODE, .model = ENF_NO_NODE, .distance = INFINITY};
    direction = vec3_normalize(direction);
    const placement *nearest = NULL;
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        if (place->instance == NO_INDEX)
            continue;
        const scene_instance *instance = &scene->instances.items[place->instance];
        const affine stands = instance_place(scene, instance, doors, origin);
        const double distance =
            instance_cast_ray(scene, instance, &stands, origin, direction, pick.distance);
        nearest = distance < pick.distance ? place : nearest;
        pick.distance = distance;
    }
    if (nearest) {
        pick.node = thing_round(scene, nearest);
        pick.model = nearest->node;
    }
    pick_faces(scene, origin, direction, &pick);
    pick.point = pick.node == ENF_NO_NODE ? origin : vec3_step(origin, direction, pick.distance);
    return pick;
}
