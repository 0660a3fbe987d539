/* From each portal of the cell, a breadth-first search clips the viewing extent to portal after
 * portal. A line may leave a cell that is not convex and enter it again. But without that detour it
 * is still a line through the remaining portals, so the search need never turn back. */
#include "visibility/pvs.h"

#include "base/sort.h"

#include <stdlib.h>

bool pvs_may_pass(const scene_portal *portal, uint32_t cell)
{
    return portal->open != ENF_SWITCH_OFF &&
           (cell == portal->from || (!portal->is_gap && portal->kind != ENF_PORTAL_ONE_WAY));
}

static bool add_cell(pvs_finder *finder, uint32_t cell)
{
    uint32_t *place = &finder->place_of_cell.items[cell];
    if (*place < finder->found.count && finder->found.items[*place] == cell)
        return true;
    *place = finder->found.count;
    return ARRAY_PUSH(&finder->found, cell);
}

/* Returns whether it had to grow. */
static bool take_in(aperture *held, const aperture *other)
{
    const bool holds =
        box_contains(held->span, other->span.min) && box_contains(held->span, other->span.max);
    held->span = box_union(held->span, other->span);
    return !holds;
}

/* Returns whether the front must be followed again. */
static bool widen_front(pvs_finder *finder, pvs_front *front, const viewing_extent *extent)
{
    const bool first_grew = take_in(&front->extent.first, &extent->first);
    const bool last_grew = take_in(&front->extent.last, &extent->last);
    if ((!first_grew && !last_grew) || front->is_queued)
        return false;
    if (++front->growths == PVS_MOST_GROWTHS)
        front->extent = (viewing_extent){finder->fronts.items[0].extent.first,
                                         aperture_of_portal(side_portal(finder->scene, front->side),
                                                            side_cell(finder->scene, front->side))};
    return true;
}

static bool reach_side(pvs_finder *finder, uint32_t side, const viewing_extent *extent)
{
    uint32_t *place = &finder->place_of_side.items[side];
    finder->steps++;
    if (*place >= finder->fronts.count || finder->fronts.items[*place].side != side) {
        *place = finder->fronts.count;
        if (!ARRAY_PUSH(&finder->fronts, (pvs_front){.extent = *extent, .side = side}))
            return false;
    } else if (!widen_front(finder, &finder->fronts.items[*place], extent)) {
        return true;
    }
    finder->fronts.items[*place].is_queued = true;
    return ARRAY_PUSH(&finder->queue, *place);
}

/* Enters the cell behind a front, and goes on to those of its portals that the extent meets. */
static bool advance(pvs_finder *finder, pvs_front front, uint32_t home)
{
    const enf_scene *scene = finder->scene;
    const uint32_t left = side_cell(scene, front.side);
    const uint32_t cell = portal_neighbour(side_portal(scene, front.side), left);
    const scene_cell *room = &scene->cells.items[cell];
    extent_shaft shaft;
    extent_find_shaft(&front.extent, &shaft);
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[room->portals.items[i]];
        const uint32_t beyond = portal_neighbour(portal, cell);
        viewing_extent narrowed;
        if (beyond != left && beyond != home && pvs_may_pass(portal, cell) &&
            extent_clip_to_portal(&front.extent, &shaft, portal, cell, &narrowed) &&
            !reach_side(finder, side_of(scene, room->portals.items[i], cell), &narrowed))
            return false;
    }
    return add_cell(finder, cell);
}

static bool look_through(pvs_finder *finder, uint32_t portal, uint32_t home)
{
    const aperture whole = aperture_of_portal(&finder->scene->portals.items[portal], home);
    finder->fronts.count = finder->queue.count = 0;
    if (!reach_side(finder, side_of(finder->scene, portal, home), &(viewing_extent){whole, whole}))
        return false;
    for (uint32_t next = 0; next < finder->queue.count && finder->steps <= PVS_MOST_STEPS; next++) {
        pvs_front *front = &finder->fronts.items[finder->queue.items[next]];
        front->is_queued = false;
        if (!advance(finder, *front, home))
            return false;
    }
    return true;
}

static bool add_all_connected(pvs_finder *finder)
{
    for (uint32_t next = 0; next < finder->found.count; next++) {
        const uint32_t cell = finder->found.items[next];
        const scene_cell *room = &finder->scene->cells.items[cell];
        for (uint32_t i = 0; i < room->portals.count; i++) {
            const scene_portal *portal = &finder->scene->portals.items[room->portals.items[i]];
            if (pvs_may_pass(portal, cell) && !add_cell(finder, portal_neighbour(portal, cell)))
                return false;
        }
    }
    return true;
}

static bool begin_set(pvs_finder *finder, const enf_scene *scene)
{
    finder->scene = scene;
    finder->found.count = finder->steps = 0;
    while (finder->place_of_cell.count < scene->cells.count)
        if (!ARRAY_PUSH(&finder->place_of_cell, 0))
            return false;
    while (finder->place_of_side.count / 2 < scene->portals.count)
        if (!ARRAY_PUSH(&finder->place_of_side, 0))
            return false;
    return true;
}

bool pvs_find(pvs_finder *finder, const enf_scene *scene, uint32_t cell)
{
    if (!begin_set(finder, scene) || !add_cell(finder, cell))
        return false;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0; i < room->portals.count; i++)
        if (pvs_may_pass(&scene->portals.items[room->portals.items[i]], cell) &&
            !look_through(finder, room->portals.items[i], cell))
            return false;
    if (finder->steps > PVS_MOST_STEPS && !add_all_connected(finder))
        return false;
    sort_numbers(finder->found.items, finder->found.count);
    return true;
}

void pvs_finder_free(pvs_finder *finder)
{
    free(finder->found.items);
    free(finder->fronts.items);
    free(finder->queue.items);
    free(finder->place_of_cell.items);
    free(finder->place_of_side.items);
}
