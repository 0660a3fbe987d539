/* Each item goes to the octant that holds its centre, so none is split or stored twice. */
#include "scene/tree.h"

#include <stdlib.h>

/* Few enough items are listed as they are, and so are any that lie on top of each other. */
enum { LISTED_ITEMS = 4, DEEPEST_LEVEL = 24 };

static bool add_subtree(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t level);

/* Moves the leaves whose centres are below `middle` to the front, and counts them. */
static uint32_t partition(tree_node *leaves, uint32_t count, uint32_t axis, double middle)
{
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        const tree_node leaf = leaves[i];
        if (vec3_axis(box_centre(leaf.box), axis) < middle) {
            leaves[i] = leaves[below];
            leaves[below++] = leaf;
        }
    }
    return below;
}

static bool add_octants(box_tree *tree, tree_node *leaves, uint32_t count, vec3 middle,
                        uint32_t axis, uint32_t level)
{
    if (axis == 3)
        return add_subtree(tree, leaves, count, level + 1);
    const uint32_t below = partition(leaves, count, axis, vec3_axis(middle, axis));
    return add_octants(tree, leaves, below, middle, axis + 1, level) &&
           add_octants(tree, leaves + below, count - below, middle, axis + 1, level);
}

static bool add_subtree(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t level)
{
    if (count <= 1)
        return count == 0 ||
               ARRAY_PUSH(tree, (tree_node){leaves[0].box, leaves[0].item, tree->count + 1});
    box3 box = box_empty(), centres = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        box = box_union(box, leaves[i].box);
        centres = box_with_point(centres, box_centre(leaves[i].box));
    }
    const uint32_t node = tree->count;
    bool added = ARRAY_PUSH(tree, (tree_node){box, NO_INDEX, 0});
    if (count <= LISTED_ITEMS || level == DEEPEST_LEVEL || vec3_length(box_size(centres)) == 0) {
        for (uint32_t i = 0; i < count; i++)
            added = added && add_subtree(tree, leaves + i, 1, level);
    } else {
        added = added && add_octants(tree, leaves, count, box_centre(centres), 0, level);
    }
    if (added)
        tree->items[node].after = tree->count;
    return added;
}

void tree_free(box_tree *tree)
{
    free(tree->items);
}

bool tree_build(box_tree *tree, enf_tree kind, tree_node *leaves, uint32_t count)
{
    (void)kind;
    tree->count = 0;
    return add_subtree(tree, leaves, count, 0);
}
