#include "scene/locate.h"

#include "scene/query.h"

#include <stdlib.h>

/* Four ways round, down and up: a little askew, so that they follow no wall. */
static const vec3 DIRECTIONS[LOCATE_RAYS] = {{1, -0.013, 0.021},   {-1, -0.017, -0.029},
                                             {-0.023, -0.011, 1},  {0.031, -0.019, -1},
                                             {0.0013, -1, 0.0029}, {-0.0017, 1, 0.0023}};
/* The ray up may escape: many models have no ceilings. */
enum { RAYS_THAT_MUST_HIT = LOCATE_RAYS - 1 };

/* Surfaces this near each other are equally near, and a point this near a portal is on both sides.
 */
static const double TOLERANCE_METRES = 0.001;

/* An eye in a crawl space or a cupboard is so near the cracks that they matter. It is in no cell.
 */
static const double LEAST_HEADROOM_METRES = 1.4;

typedef struct {
    double distance[LOCATE_RAYS];
    uint32_t cell;
    uint32_t unseen_sides; /* the rays that met the back of a surface */
} candidate;

static double distance_to_portal(const scene_portal *portal, uint32_t cell, vec3 origin,
                                 vec3 direction)
{
    const plane exit = portal_exit(portal, cell);
    const double height = plane_distance(exit, origin), speed = vec3_dot(exit.normal, direction);
    if (height > TOLERANCE_METRES || speed <= 0)
        return INFINITY;
    const double distance = greater(-height / speed, 0);
    const vec3 point = vec3_step(origin, direction, distance);
    return portal_hull_holds(portal, point, TOLERANCE_METRES) ? distance : INFINITY;
}

bool locate_index_cells(enf_scene *scene, enf_error *error)
{
    tree_node *leaves = calloc((size_t)scene->cells.count + 1, sizeof *leaves);
    uint32_t count = 0;
    for (uint32_t cell = 0; leaves && cell < scene->cells.count; cell++)
        if (!box_is_empty(scene->cells.items[cell].box))
            leaves[count++] = (tree_node){.box = scene->cells.items[cell].box, .item = cell};
    const bool built = leaves && tree_build(&scene->cell_tree, ENF_TREE_OCTREE, leaves, count);
    free(leaves);
    return built || fail_memory(error);
}

uint32_t next_cell_in_box(const enf_scene *scene, cell_search *search)
{
    const box_tree *tree = &scene->cell_tree;
    while (search->node < tree->count) {
        const tree_node *node = &tree->items[search->node];
        const bool overlaps = box_overlaps(node->box, search->box);
        search->node = overlaps ? search->node + 1 : node->after;
        search->boxes_tested++;
        if (overlaps && node->item != NO_INDEX)
            return node->item;
    }
    return NO_INDEX;
}

static bool is_near(box3 box, vec3 point)
{
    return box_contains(box_grown(box, TOLERANCE_METRES), point);
}

static candidate measure(const enf_scene *scene, uint32_t cell, vec3 point)
{
    const scene_cell *room = &scene->cells.items[cell];
    candidate result = {.cell = cell};
    for (uint32_t r = 0; r < LOCATE_RAYS; r++) {
        double limit = INFINITY;
        for (uint32_t i = 0; i < room->portals.count; i++)
            limit = lesser(limit, distance_to_portal(&scene->portals.items[room->portals.items[i]],
                                                     cell, point, DIRECTIONS[r]));
        for (uint32_t i = 0; i < room->links.count; i++)
            limit = lesser(limit, distance_to_portal(&scene->links.items[room->links.items[i]].face,
                                                     cell, point, DIRECTIONS[r]));
        const ray_hit hit = cell_trace_ray(scene, cell, point, DIRECTIONS[r], limit);
        result.distance[r] = hit.distance;
        result.unseen_sides += hit.unseen_side;
    }
    return result;
}

/* One or two backs may be leaves or careless furniture. More mean that the point is inside a solid.
 */
static bool encloses(const candidate *room)
{
    for (uint32_t r = 0; r < RAYS_THAT_MUST_HIT; r++)
        if (isinf(room->distance[r]))
            return false;
    return 2 * room->unseen_sides < LOCATE_RAYS;
}

/* On how many rays nothing of another candidate comes before this one. */
static uint32_t count_nearest(const candidate *room, const candidate *all, uint32_t count)
{
    uint32_t wins = 0;
    for (uint32_t r = 0; r < LOCATE_RAYS; r++) {
        bool nearest = !isinf(room->distance[r]);
        for (uint32_t i = 0; i < count; i++)
            nearest = nearest && room->distance[r] <= all[i].distance[r] + TOLERANCE_METRES;
        wins += nearest;
    }
    return wins;
}

/* A garden encloses the hollow of the house's walls too. There, rays meet rooms from without. */
static bool sees_a_cell_from_outside(const enf_scene *scene, const candidate *room, vec3 point)
{
    double reach[LOCATE_RAYS];
    box3 swept = {point, point};
    for (uint32_t r = 0; r < LOCATE_RAYS; r++) {
        reach[r] = isinf(room->distance[r]) ? 0 : room->distance[r] - TOLERANCE_METRES;
        swept = box_with_point(swept, vec3_step(point, DIRECTIONS[r], reach[r]));
    }
    cell_search search = {.box = swept};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;) {
        if (cell == scene->loose_cell || is_near(scene->cells.items[cell].box, point))
            continue;
        for (uint32_t r = 0; r < LOCATE_RAYS; r++)
            if (cell_cast_ray(scene, cell, point, DIRECTIONS[r], reach[r]) < reach[r])
                return true;
    }
    return false;
}

location scene_locate(const enf_scene *scene, vec3 point)
{
    location found = {.cell = NO_INDEX};
    if (scene->graph.atlas) {
        const uint32_t cell = atlas_cell_at(scene->graph.atlas, point);
        return cell == NO_INDEX || atlas_headroom(scene->graph.atlas, point) < LEAST_HEADROOM_METRES
                   ? found
                   : (location){scene->atlas_cells[cell], {scene->atlas_cells[cell]}, 1};
    }
    candidate candidates[MOST_NEAR_CELLS];
    uint32_t count = 0;
    cell_search search = {.box = box_grown((box3){point, point}, TOLERANCE_METRES)};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;) {
        if (count == MOST_NEAR_CELLS)
            return found; /* too many to tell apart; "outside" draws them all */
        /* In the order of their numbers, so that the tree's shape settles no tie. */
        uint32_t place = count++;
        for (; place > 0 && candidates[place - 1].cell > cell; place--)
            candidates[place] = candidates[place - 1];
        candidates[place] = measure(scene, cell, point);
    }
    uint32_t most_wins = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t wins = count_nearest(&candidates[i], candidates, count);
        if (wins)
            found.near_cells[found.near_count++] = candidates[i].cell;
        if (wins > most_wins && encloses(&candidates[i]) &&
            !sees_a_cell_from_outside(scene, &candidates[i], point)) {
            most_wins = wins;
            found.cell = candidates[i].cell;
        }
    }
    return found;
}

static bool ray_meets_fixture(const enf_scene *scene, uint32_t cell, vec3 origin, vec3 direction,
                              int64_t *steps_left)
{
    while (*steps_left > 0) {
        const ray_hit hit = cell_trace_ray(scene, cell, origin, direction, INFINITY);
        *steps_left -= 1 + (int64_t)hit.parts_tried;
        if (hit.part == NO_INDEX)
            return false;
        if (!scene->instances.items[scene->parts.items[hit.part].instance].wanders)
            return true;
        const vec3 beyond = vec3_step(origin, direction, hit.distance + TOLERANCE_METRES);
        if (vec3_distance(beyond, origin) == 0)
            return false; /* so far out that the step is lost in rounding */
        origin = beyond;
    }
    return false;
}

uint32_t cell_surround_count(const enf_scene *scene, uint32_t cell, vec3 point, int64_t *steps_left)
{
    uint32_t count = 0;
    for (uint32_t r = 0; r < LOCATE_RAYS; r++)
        count += ray_meets_fixture(scene, cell, point, DIRECTIONS[r], steps_left);
    return count;
}

uint32_t enf_scene_cell_at(const enf_scene *scene, enf_vec3 point)
{
    return scene_locate(scene, point).cell;
}
