/* Binary space partitioning (Fuchs, Kedem and Naylor, 1980). They take their planes from polygons,
 * and cut the polygons that cross them. Our items are boxes, so planes come from the boxes' faces.
 * To cut a mesh would move pixels, so what crosses a plane stays whole, in a third subtree. */
#include "scene/tree_build.h"

/* So many faces are tried along each axis. A lopsided tree ends in a list. */
enum { TRIED_FACES = 4, DEEPEST_LEVEL = 64 };
/* What lies across a plane is neither culled nor ordered by it, so it weighs more than imbalance.
 */
enum { ACROSS_COST = 2 };

typedef struct {
    uint32_t axis;
    double level;
    uint64_t cost; /* UINT64_MAX if it parts nothing */
} partition_plane;

static bsp_side side_of_box(box3 box, uint32_t axis, double level)
{
    return vec3_axis(box.max, axis) <= level   ? BSP_BELOW
           : vec3_axis(box.min, axis) >= level ? BSP_ABOVE
                                               : BSP_ACROSS;
}

static void try_plane(const tree_node *leaves, uint32_t count, uint32_t axis, double level,
                      partition_plane *best)
{
    uint64_t on[BSP_SIDES] = {0};
    for (uint32_t i = 0; i < count; i++)
        on[side_of_box(leaves[i].box, axis, level)]++;
    const uint64_t larger = on[BSP_BELOW] > on[BSP_ABOVE] ? on[BSP_BELOW] : on[BSP_ABOVE];
    const uint64_t cost = larger + ACROSS_COST * on[BSP_ACROSS];
    if (on[BSP_BELOW] && on[BSP_ABOVE] && cost < best->cost)
        *best = (partition_plane){axis, level, cost};
}

/* If any plane along an axis parts two boxes, the lowest of their upper faces does. */
static partition_plane choose_plane(const tree_node *leaves, uint32_t count)
{
    partition_plane best = {.cost = UINT64_MAX};
    vec3 lowest = leaves[0].box.max;
    for (uint32_t i = 1; i < count; i++)
        lowest = vec3_min(lowest, leaves[i].box.max);
    const uint32_t stride = (count + TRIED_FACES - 1) / TRIED_FACES;
    for (uint32_t axis = 0; axis < 3; axis++) {
        for (uint32_t i = stride / 2; i < count; i += stride)
            try_plane(leaves, count, axis, vec3_axis(leaves[i].box.max, axis), &best);
        try_plane(leaves, count, axis, vec3_axis(lowest, axis), &best);
    }
    return best;
}

/* Moves the leaves on one side to the front, and counts them. */
static uint32_t gather(tree_node *leaves, uint32_t count, partition_plane by, bsp_side side)
{
    uint32_t gathered = 0;
    for (uint32_t i = 0; i < count; i++)
        if (side_of_box(leaves[i].box, by.axis, by.level) == side) {
            const tree_node other = leaves[gathered];
            leaves[gathered++] = leaves[i];
            leaves[i] = other;
        }
    return gathered;
}

bool bsp_add(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t depth)
{
    if (count <= 1 || depth == DEEPEST_LEVEL)
        return tree_add_list(tree, leaves, count);
    const partition_plane by = choose_plane(leaves, count);
    if (by.cost == UINT64_MAX)
        return tree_add_list(tree, leaves, count);
    const uint32_t node = tree->count;
    if (!tree_begin_node(tree, leaves, count))
        return false;
    tree->items[node].is_split = true;
    tree->items[node].axis = (uint8_t)by.axis;
    tree->items[node].level = by.level;
    for (bsp_side side = BSP_BELOW; side < BSP_SIDES; side++) {
        const uint32_t gathered = gather(leaves, count, by, side);
        if (!bsp_add(tree, leaves, gathered, depth + 1))
            return false;
        leaves += gathered;
        count -= gathered;
    }
    return tree_end_node(tree, node);
}

/* Nothing on the far side of a plane can hide anything on the eye's side. And a plane lies square
 * to an axis, so it misses a view frustum just when it misses `reach`, the box round the frustum:
 * then only one side can be seen. */
void bsp_visit(const box_tree *tree, uint32_t node, vec3 eye, const box3 *reach,
               tree_visitor *visit, void *data)
{
    const tree_node *nodes = tree->items, *here = &nodes[node];
    if (!visit(data, here))
        return;
    if (!here->is_split) {
        for (uint32_t leaf = node + 1; leaf < here->after; leaf++)
            visit(data, &nodes[leaf]);
        return;
    }
    const uint32_t second = nodes[node + 1].after;
    const bool has_across = nodes[second].after < here->after;
    uint32_t children[BSP_SIDES] = {node + 1, has_across ? second : NO_INDEX,
                                    has_across ? nodes[second].after : second};
    if (reach && vec3_axis(reach->min, here->axis) > here->level)
        children[BSP_BELOW] = NO_INDEX;
    if (reach && vec3_axis(reach->max, here->axis) < here->level)
        children[BSP_ABOVE] = NO_INDEX;
    const bool eye_is_below = vec3_axis(eye, here->axis) <= here->level;
    for (uint32_t i = 0; i < BSP_SIDES; i++) {
        const uint32_t child = children[eye_is_below ? i : BSP_ABOVE - i];
        if (child != NO_INDEX)
            bsp_visit(tree, child, eye, reach, visit, data);
    }
}
