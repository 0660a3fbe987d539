/* Guests: parts that reach out of their own cell, and so stand in another's tree as well. */
#include "scene/build.h"

#include "scene/census.h"

#include <inttypes.h>
#include <stdlib.h>

/* A part must reach this far through a portal to count as lying across it. */
static const double ACROSS_METRES = 1e-4;

/* Of a part against a portal or a cell: some seconds of work. */
static const uint64_t MOST_TESTS = (uint64_t)1 << 31;

typedef struct {
    enf_scene *scene;
    uint32_t *last_part; /* for each cell, one more than the part that came there last */
    uint32_t *queue;     /* with room for all cells */
    uint64_t memberships, tests;
    enf_error *error;
} guest_list;

static bool count_tests(guest_list *guests, uint64_t tests)
{
    guests->tests += tests;
    return guests->tests <= MOST_TESTS ||
           FAIL(guests->error, ENF_ERROR_FORMAT,
                "too many models share cells with too many portals: they may make at most %" PRIu64
                " pairs",
                MOST_TESTS);
}

static bool admit(guest_list *guests, uint32_t part, uint32_t cell)
{
    guests->last_part[cell] = part + 1;
    if (++guests->memberships > MOST_MEMBERSHIPS)
        return fail_too_many_memberships(guests->error);
    return ARRAY_PUSH(&guests->scene->cells.items[cell].parts, part) || fail_memory(guests->error);
}

/* Follows a part from its own cell through every portal that it reaches beyond. */
static bool spread_through_portals(guest_list *guests, uint32_t part, uint32_t home)
{
    const enf_scene *scene = guests->scene;
    const box3 box = scene->parts.items[part].box;
    uint32_t *queue = guests->queue;
    queue[0] = home;
    guests->last_part[home] = part + 1;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        const scene_cell *cell = &scene->cells.items[queue[next]];
        if (next > 0 && !count_tests(guests, cell->portals.count))
            return false;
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

/* A thing that was moved may have been pushed into a wall, and show on its other side. A cell that
 * lies round its whole home, as a garden does, sees it only once it sticks out. */
static bool may_show_in(const enf_scene *scene, box3 box, uint32_t home, uint32_t cell)
{
    const box3 room = scene->cells.items[home].shell, other = scene->cells.items[cell].shell;
    if (cell == scene->loose_cell || box_holds(other, room))
        return !box_holds(room, box);
    return box_overlaps(other, box);
}

static bool spread_through_walls(guest_list *guests, const scene_instance *instance)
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

/* The tests within their own cells, which are known beforehand. */
static uint64_t first_tests(const enf_scene *scene, uint32_t first, uint32_t end)
{
    uint64_t tests = 0;
    for (uint32_t i = first; i < end; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        tests += (uint64_t)instance->part_count * scene->cells.items[instance->cell].portals.count;
        tests += instance->wanders ? scene->cells.count : 0;
    }
    return tests;
}

static bool spread_instances(enf_scene *scene, uint32_t first, uint32_t end, enf_error *error)
{
    uint32_t *memory = calloc((size_t)scene->cells.count + 1, 2 * sizeof *memory);
    if (!memory)
        return fail_memory(error);
    guest_list guests = {scene, memory, memory + scene->cells.count, scene->parts.count, 0, error};
    bool spread = count_tests(&guests, first_tests(scene, first, end));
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
    return spread_instances(scene, instance, instance + 1, NULL);
}

bool build_guests(enf_scene *scene, enf_error *error)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        measure_cell(scene, &scene->cells.items[cell]);
    return spread_instances(scene, 0, scene->instances.count, error);
}
