/* Working out from the walls which cells lie round a portal. Things that wander have no say. */
#include "scene/links.h"

#include "base/polygon.h"
#include "scene/locate.h"

#include <stdlib.h>

/* How far to either side of a portal its rooms are looked for, nearest first. */
static const double PROBE_METRES[] = {0.02, 0.2, 0.6};
/* A room that reaches no farther than this across a plane lies on one side of it. */
static const double ACROSS_METRES = 0.001;

/* Many portals among many things that overlap would take hours. A building needs far fewer. */
enum { FREE_STEPS = 1 << 23, STEPS_PER_CELL = 1 << 12 };

bool prober_init(cell_prober *prober, enf_scene *scene)
{
    *prober = (cell_prober){
        .scene = scene, .steps_left = FREE_STEPS + (int64_t)STEPS_PER_CELL * scene->cells.count};
    if (scene->graph.atlas)
        return true;
    tree_node *leaves = calloc(scene->cells.count, sizeof *leaves);
    uint32_t count = 0;
    for (uint32_t i = 0; leaves && i < scene->cells.count; i++) {
        measure_cell(scene, &scene->cells.items[i]);
        if (!box_is_empty(scene->cells.items[i].shell))
            leaves[count++] = (tree_node){.box = scene->cells.items[i].shell, .item = i};
    }
    const bool built = leaves && tree_build(&prober->shells, ENF_TREE_OCTREE, leaves, count);
    free(leaves);
    return built;
}

static uint32_t surround_count(cell_prober *prober, uint32_t cell, vec3 point, vec3 direction)
{
    const enf_scene *scene = prober->scene;
    uint32_t count = 0;
    for (uint32_t i = 0; i < COUNT_OF(PROBE_METRES); i++) {
        const vec3 probe = vec3_step(point, direction, PROBE_METRES[i]);
        if (box_contains(scene->cells.items[cell].shell, probe))
            count += cell_surround_count(scene, cell, probe, &prober->steps_left);
    }
    return count;
}

static uint32_t atlas_cell_toward(const enf_scene *scene, vec3 point, vec3 direction,
                                  uint32_t except)
{
    for (uint32_t i = 0; i < COUNT_OF(PROBE_METRES); i++) {
        const uint32_t cell =
            atlas_cell_at(scene->graph.atlas, vec3_step(point, direction, PROBE_METRES[i]));
        if (cell != NO_INDEX && scene->atlas_cells[cell] != except)
            return scene->atlas_cells[cell];
    }
    return scene->atlas_cells[ATLAS_OUTSIDE];
}

uint32_t prober_cell_toward(cell_prober *prober, vec3 point, vec3 direction, uint32_t except)
{
    const enf_scene *scene = prober->scene;
    if (scene->graph.atlas)
        return atlas_cell_toward(scene, point, direction, except);
    const box3 reach =
        box_with_point((box3){point, point},
                       vec3_step(point, direction, PROBE_METRES[COUNT_OF(PROBE_METRES) - 1]));
    uint32_t best = scene->loose_cell, best_count = 0;
    for (uint32_t i = 0; i < prober->shells.count;) {
        const tree_node *node = &prober->shells.items[i];
        const bool near = box_overlaps(node->box, reach);
        i = near ? i + 1 : node->after;
        if (!near || node->item == NO_INDEX || node->item == except)
            continue;
        const uint32_t count = surround_count(prober, node->item, point, direction);
        if (count > best_count || (count && count == best_count && node->item < best)) {
            best = node->item;
            best_count = count;
        }
    }
    return best;
}

/* 1 if a room lies wholly before a portal, -1 if wholly behind, and otherwise 0. */
static int32_t side_by_shell(const enf_scene *scene, const scene_portal *portal, uint32_t cell)
{
    if (cell == NO_INDEX || cell == scene->loose_cell ||
        box_is_empty(scene->cells.items[cell].shell))
        return 0;
    const box3 shell = scene->cells.items[cell].shell;
    return (plane_box_reach(portal->surface, shell) < ACROSS_METRES) -
           (plane_box_reach(plane_flipped(portal->surface), shell) < ACROSS_METRES);
}

/* How much more a cell surrounds the ground before a portal than the ground behind it. */
static int32_t lean_to_front(cell_prober *prober, const scene_portal *portal, uint32_t cell)
{
    const enf_scene *scene = prober->scene;
    const vec3 centre = polygon_centre(portal->hull, portal->hull_count);
    int32_t lean = 0;
    for (uint32_t i = 0; cell != NO_INDEX && i < COUNT_OF(PROBE_METRES); i++) {
        const vec3 step = vec3_scale(portal->surface.normal, PROBE_METRES[i]);
        lean +=
            (int32_t)cell_surround_count(scene, cell, vec3_sub(centre, step), &prober->steps_left) -
            (int32_t)cell_surround_count(scene, cell, vec3_add(centre, step), &prober->steps_left);
    }
    return lean;
}

/* The rooms' boxes mostly tell, and then no ray need be cast. */
bool portal_faces_its_own_cell(cell_prober *prober, const scene_portal *portal)
{
    const enf_scene *scene = prober->scene;
    const int32_t vote =
        side_by_shell(scene, portal, portal->from) - side_by_shell(scene, portal, portal->to);
    return vote ? vote < 0
                : lean_to_front(prober, portal, portal->from) <
                      lean_to_front(prober, portal, portal->to);
}
