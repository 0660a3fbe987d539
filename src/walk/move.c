/* Moving and removing nodes. A node that moves is followed from cell to cell (Tschirren,
 * 1999, 9.1). It keeps its place in the graph, and so in the order of drawing, and only names a new
 * home. */
#include "scene/edit/edit.h"

#include "walk/follow.h"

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
    const placement *top = edit_begin(scene, node, error);
    return edit_finish(
        scene, top && change_place(scene, top, affine_from_transform(transform), false, error),
        error);
}

bool enf_node_move(enf_scene *scene, enf_node node, enf_vec3 offset, enf_error *error)
{
    const placement *top = edit_begin(scene, node, error);
    const affine shift = affine_translation(offset);
    return edit_finish(
        scene,
        top && change_place(scene, top, affine_compose(&shift, &top->world_from_node), true, error),
        error);
}

bool enf_node_turn(enf_scene *scene, enf_node node, double degrees, enf_error *error)
{
    const placement *top = edit_begin(scene, node, error);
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
    const placement *top = edit_begin(scene, node, error);
    return edit_finish(scene, top && remove_node(scene, top, error), error);
}
