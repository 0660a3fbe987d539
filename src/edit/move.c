/* Moving and removing nodes. A node that moves is followed from cell to cell (Tschirren,
 * 1999, 9.1). It keeps its place in the graph, and so in the order of drawing, and only names a new
 * home. */
#include "edit/edit.h"

#include "scene/locate.h"
#include "walk/follow.h"

/* Beyond this, doubles no longer keep a model's millimetres through a chain of transforms. */
static const double FARTHEST_METRES = 1e9;

bool edit_localize(const placement *parent, const affine *world_from_node, affine *parent_from_node,
                   enf_error *error)
{
    affine inverse;
    for (uint32_t i = 0; i < 12; i++)
        if (!(fabs(world_from_node->m[i / 4][i % 4]) <= FARTHEST_METRES))
            return FAIL(error, ENF_ERROR_ARGUMENT, "a transform must be finite, and below %g",
                        FARTHEST_METRES);
    if (!affine_invert(world_from_node, &inverse) ||
        !affine_invert(&parent->world_from_node, &inverse))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a transform must not flatten space");
    *parent_from_node = affine_compose(&inverse, world_from_node);
    return true;
}

static uint32_t smallest_cell_round(const enf_scene *scene, vec3 point)
{
    uint32_t best = NO_INDEX;
    double least = INFINITY;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const box3 box = scene->cells.items[cell].box;
        const vec3 size = box_size(box);
        if (cell != scene->loose_cell && box_contains(box, point) &&
            size.x * size.y * size.z < least) {
            least = size.x * size.y * size.z;
            best = cell;
        }
    }
    return best;
}

/* A point within a wall or a piece of furniture lies in no cell, but still in some cell's bounds.
 */
uint32_t home_at(const enf_scene *scene, vec3 point)
{
    uint32_t cell = scene_locate(scene, point).cell;
    cell = cell == NO_INDEX ? smallest_cell_round(scene, point) : cell;
    return cell == NO_INDEX ? GRAPH_ROOT : scene->cells.items[cell].node;
}

bool needs_a_home(const enf_scene *scene, const placement *top)
{
    if (top->next != NO_INDEX || placement_holds(scene, top, NODE_CELL) ||
        placement_holds(scene, top, NODE_PORTAL))
        return false;
    return top->cell != NO_INDEX ||
           (!scene->graph.atlas && !placement_holds(scene, top, NODE_LIGHT));
}

static bool lies_below(const enf_scene *scene, const placement *top, const placement *place)
{
    return place >= top && place < placement_end(scene, top);
}

/* Before a cell is moved or removed, the things that came into it or left it change parents, so
 * that just those that are in it go with it. */
static bool gather_wanderers(enf_scene *scene, const placement *top, enf_error *error)
{
    if (!placement_holds(scene, top, NODE_CELL))
        return true;
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        const uint32_t node = place->node, home = placed_node(scene, place)->home;
        const placement *room = home == GRAPH_ROOT ? NULL : scene_placement(scene, home);
        if (!room || placement_count(scene, node) > 1 ||
            lies_below(scene, top, place) == lies_below(scene, top, room))
            continue;
        graph_node *moved = edit_change(scene, node, error);
        if (!moved ||
            !edit_localize(room, &place->world_from_node, &moved->parent_from_node, error) ||
            !edit_detach(scene, node, error) || !edit_attach(scene, home, node, error))
            return false;
    }
    return true;
}

/* The middle of a node's bounds, where it stands now and under a new transform. */
static void trace_middle(const enf_scene *scene, const placement *top, const affine *world,
                         vec3 *from, vec3 *to)
{
    affine node_from_world;
    *from = box_centre(placement_bounds(scene, top));
    *to = affine_invert(&top->world_from_node, &node_from_world)
              ? affine_point(world, affine_point(&node_from_world, *from))
              : affine_point(world, (vec3){0, 0, 0});
}

uint32_t home_after(const enf_scene *scene, const placement *top, uint32_t cell, vec3 point)
{
    const uint32_t home = cell != NO_INDEX && cell != scene->loose_cell
                              ? scene->cells.items[cell].node
                              : home_at(scene, point);
    return home != GRAPH_ROOT || top->cell == NO_INDEX ? home : scene->cells.items[top->cell].node;
}

static bool change_place(enf_scene *scene, const placement *top, affine world, bool teleports,
                         enf_error *error)
{
    const placement *parent = &scene->placements.items[top->parent];
    affine local;
    if (top->node == GRAPH_ROOT)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the root cannot be moved");
    if (scene->graph.atlas && placement_holds(scene, top, NODE_CELL))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a room that was found cannot be moved");
    if (!edit_localize(parent, &world, &local, error))
        return false;
    vec3 from, to;
    trace_middle(scene, top, &world, &from, &to);
    followed end = {.cell = NO_INDEX, .map = affine_identity()};
    if (teleports && !placement_holds(scene, top, NODE_CELL) &&
        !placement_holds(scene, top, NODE_PORTAL))
        end = walk_follow(scene, top->cell, from, to);
    world = affine_compose(&end.map, &world);
    const uint32_t home = needs_a_home(scene, top)
                              ? home_after(scene, top, end.cell, affine_point(&end.map, to))
                              : placed_node(scene, top)->home;
    if (!edit_localize(parent, &world, &local, error) || !gather_wanderers(scene, top, error))
        return false;
    graph_node *node = edit_change(scene, top->node, error);
    if (node) {
        node->parent_from_node = local;
        node->home = home;
    }
    return node != NULL;
}

bool enf_node_place(enf_scene *scene, enf_node node, const enf_transform *transform,
                    enf_error *error)
{
    const placement *top = edit_find(scene, node, error);
    return edit_finish(
        scene, top && change_place(scene, top, affine_from_transform(transform), false, error),
        error);
}

bool enf_node_move(enf_scene *scene, enf_node node, enf_vec3 offset, enf_error *error)
{
    const placement *top = edit_find(scene, node, error);
    const affine shift = affine_translation(offset);
    return edit_finish(
        scene,
        top && change_place(scene, top, affine_compose(&shift, &top->world_from_node), true, error),
        error);
}

bool enf_node_turn(enf_scene *scene, enf_node node, double degrees, enf_error *error)
{
    const placement *top = edit_find(scene, node, error);
    if (!top || !(isfinite(degrees) || FAIL(error, ENF_ERROR_ARGUMENT, "an angle must be finite")))
        return edit_finish(scene, false, error);
    const vec3 pivot = box_centre(placement_bounds(scene, top));
    affine turn = affine_rotation(degrees, 0, 0);
    const affine back = affine_translation(vec3_sub(pivot, affine_direction(&turn, pivot)));
    turn = affine_compose(&back, &turn);
    return edit_finish(
        scene, change_place(scene, top, affine_compose(&turn, &top->world_from_node), true, error),
        error);
}

/* The doorways of other cells that lead to one that goes. */
static bool detach_portals_into(enf_scene *scene, const placement *top, enf_error *error)
{
    for (uint32_t i = 0; i < scene->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        if (portal->to != scene->loose_cell &&
            lies_below(scene, top, scene_placement(scene, scene->cells.items[portal->to].node)) &&
            !edit_detach(scene, portal->node, error))
            return false;
    }
    return true;
}

static bool remove_node(enf_scene *scene, const placement *top, enf_error *error)
{
    if (top->node == GRAPH_ROOT)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the root cannot be removed");
    for (uint32_t i = 0; scene->graph.atlas && i < scene->graph.atlas->cell_nodes.count; i++)
        if (lies_below(scene, top, scene_placement(scene, scene->graph.atlas->cell_nodes.items[i])))
            return FAIL(error, ENF_ERROR_ARGUMENT, "a room that was found cannot be removed");
    return gather_wanderers(scene, top, error) && detach_portals_into(scene, top, error) &&
           edit_detach(scene, top->node, error);
}

bool enf_node_remove(enf_scene *scene, enf_node node, enf_error *error)
{
    const placement *top = edit_find(scene, node, error);
    return edit_finish(scene, top && remove_node(scene, top, error), error);
}
