#include "impostor/clumps.h"

#include "base/sort.h"
#include "scene/doors.h"

#include <stdlib.h>

/* With fewer triangles than this to a square metre of its box, a thing is as cheap as its pixels.
 */
static const double LEAST_DENSITY = 50;
/* Nothing wider is one piece of furniture, and its parallax would outrun any bound. */
static const double WIDEST_METRES = 4;
/* Instances are taken in rounds, by halves of that width, so that large ones found the clumps. */
enum { ROUNDS = 6 };

void clumps_free(room_clumps *room)
{
    free(room->clumps.items);
    free(room->instances.items);
}

static double width_of(box3 box)
{
    return vec3_length(box_size(box));
}

/* A picture of parts would not show a mirror or a shut portal that stands before them. */
static bool is_by_a_sheet(const enf_scene *scene, uint32_t cell, box3 box)
{
    const scene_cell *room = &scene->cells.items[cell];
    const box3 around = box_grown(box, width_of(box) / 2);
    for (uint32_t i = 0; i < room->links.count; i++)
        if (box_overlaps(scene->links.items[room->links.items[i]].face.box, around))
            return true;
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[room->portals.items[i]];
        if (box_overlaps(portal->box, around) &&
            (portal_is_sheet(portal, portal->from) || portal_is_sheet(portal, portal->to)))
            return true;
    }
    return false;
}

/* Glass must be blended over what lies behind it, and a leaf swings as the viewer comes. */
static bool may_join(const enf_scene *scene, const scene_instance *instance)
{
    const vec3 size = box_size(instance->box);
    const double area = size.x * size.y + size.y * size.z + size.z * size.x;
    return instance->leaf == NO_INDEX &&
           scene->graph.materials.items[instance->material].alpha != RAS_ALPHA_BLEND &&
           instance_triangle_count(scene, instance) > LEAST_DENSITY * area;
}

/* A room that was found in a bare model lists its parts, but no instances. */
static bool list_instances(room_clumps *room, const enf_scene *scene, uint32_t cell)
{
    const scene_cell *own = &scene->cells.items[cell];
    room->instances.count = 0;
    for (uint32_t i = 0, last = NO_INDEX; i < own->parts.count; i++) {
        const uint32_t number = scene->parts.items[own->parts.items[i]].instance;
        const scene_instance *instance = &scene->instances.items[number];
        if (number != last && instance->cell == cell && may_join(scene, instance) &&
            !ARRAY_PUSH(&room->instances, number))
            return false;
        last = number;
    }
    room->instances.count = sort_distinct(room->instances.items, room->instances.count);
    return true;
}

/* The first clump that holds the middle of a box, or else the place for a new one. */
static uint32_t clump_around(const room_clumps *room, box3 box)
{
    uint32_t number = 0;
    while (number < room->clumps.count &&
           !box_contains(room->clumps.items[number].box, box_centre(box)))
        number++;
    return number;
}

bool clumps_gather(room_clumps *room, const enf_scene *scene, uint32_t cell, uint32_t *clump_of)
{
    room->clumps.count = 0;
    if (!list_instances(room, scene, cell))
        return false;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const double widest = WIDEST_METRES / (1U << round);
        const double narrowest = round + 1 < ROUNDS ? widest / 2 : 0;
        for (uint32_t i = 0; i < room->instances.count; i++) {
            const scene_instance *instance = &scene->instances.items[room->instances.items[i]];
            const double width = width_of(instance->box);
            if (!(width > narrowest && width <= widest))
                continue;
            const uint32_t number = clump_around(room, instance->box);
            if (number == room->clumps.count &&
                !ARRAY_PUSH(&room->clumps, (clump){instance->box, 0}))
                return false;
            clump *joined = &room->clumps.items[number];
            const box3 box = box_union(joined->box, instance->box);
            if (is_by_a_sheet(scene, cell, box))
                continue;
            *joined = (clump){box, joined->triangles + instance_triangle_count(scene, instance)};
            clump_of[room->instances.items[i]] = number;
        }
    }
    return true;
}
