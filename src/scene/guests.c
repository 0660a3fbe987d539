/* Guests: parts that reach out of their own cell, and so stand in another's tree as well. */
#include "scene/build.h"

#include <stdlib.h>

/* A part must reach this far through a portal to count as lying across it. */
static const double ACROSS_METRES = 1e-4;

typedef struct {
    enf_scene *scene;
    uint32_t *last_part; /* for each cell, one more than the part that came there last */
    uint32_t *queue;     /* with room for all cells */
} guest_list;

static bool admit(const guest_list *guests, uint32_t part, uint32_t cell)
{
    guests->last_part[cell] = part + 1;
    return ARRAY_PUSH(&guests->scene->cells.items[cell].parts, part);
}

/* Follows a part from its own cell through every portal that it reaches beyond. */
static bool spread_through_portals(const guest_list *guests, uint32_t part, uint32_t home)
{
    const enf_scene *scene = guests->scene;
    const box3 box = scene->parts.items[part].box;
    uint32_t *queue = guests->queue;
    queue[0] = home;
    guests->last_part[home] = part + 1;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        const scene_cell *cell = &scene->cells.items[queue[next]];
        for (uint32_t i = 0; i < cell->portals.count; i++) {
            const scene_portal *portal = &scene->portals.items[cell->portals.items[i]];
            const uint32_t neighbour = portal_neighbour(portal, queue[next]);
            if (guests->last_part[neighbour] == part + 1 ||
                plane_box_reach(portal_exit(portal, queue[next]), box) < ACROSS_METRES ||
                !box_overlaps(box, scene->cells.items[neighbour].box))
                continue;
            if (!admit(guests, part, neighbour))
                return false;
            queue[end++] = neighbour;
        }
    }
    return true;
}

static bool box_holds(box3 outer, box3 inner)
{
    return box_contains(outer, inner.min) && box_contains(outer, inner.max);
}

/* A thing that was moved may have been pushed into a wall, and show on its other side. A cell that
 * lies round its whole home, as a garden does, sees it only once it sticks out. */
static bool may_show_in(const enf_scene *scene, box3 box, uint32_t home, uint32_t cell)
{
    const box3 room = scene->cells.items[home].shell, other = scene->cells.items[cell].shell;
    if (cell == scene->loose_cell || box_holds(other, room))
        return !box_holds(room, box);
    return box_overlaps(other, box);
}

static bool spread_through_walls(const guest_list *guests, const scene_instance *instance)
{
    const enf_scene *scene = guests->scene;
    const uint32_t end = instance->first_part + instance->part_count;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        if (cell == instance->cell || !may_show_in(scene, instance->box, instance->cell, cell))
            continue;
        for (uint32_t part = instance->first_part; part < end; part++)
            if (!admit(guests, part, cell))
                return false;
    }
    return true;
}

static bool spread_instances(enf_scene *scene, uint32_t first, uint32_t end)
{
    uint32_t *memory = calloc((size_t)scene->cells.count + 1, 2 * sizeof *memory);
    if (!memory)
        return false;
    const guest_list guests = {scene, memory, memory + scene->cells.count};
    bool spread = true;
    for (uint32_t i = first; spread && i < end; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        for (uint32_t part = 0; spread && part < instance->part_count; part++)
            spread = spread_through_portals(&guests, instance->first_part + part, instance->cell);
        spread = spread && (!instance->wanders || spread_through_walls(&guests, instance));
    }
    free(memory);
    return spread;
}

bool visit_neighbours(enf_scene *scene, uint32_t instance)
{
    return spread_instances(scene, instance, instance + 1);
}

bool build_guests(enf_scene *scene, enf_error *error)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        measure_cell(scene, &scene->cells.items[cell]);
    return spread_instances(scene, 0, scene->instances.count) || fail_memory(error);
}
