/* Octrees, and quadtrees, which are the same but never divide by height. Each item goes to the
 * octant that holds its centre, so none is split or stored twice. */
#include "scene/tree_build.h"

/* Few enough items are listed as they are, and so are any that lie on top of each other. */
enum { LISTED_ITEMS = 4, DEEPEST_LEVEL = 24 };

/* A quadtree sees the ground plan alone. */
static vec3 place_of(const box_tree *tree, const tree_node *leaf)
{
    const vec3 centre = box_centre(leaf->box);
    return (vec3){centre.x, tree->kind == ENF_TREE_QUADTREE ? 0 : centre.y, centre.z};
}

/* Moves the leaves whose places are below `middle` to the front, and counts them. */
static uint32_t partition(const box_tree *tree, tree_node *leaves, uint32_t count, uint32_t axis,
                          double middle)
{
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        const tree_node leaf = leaves[i];
        if (vec3_axis(place_of(tree, &leaf), axis) < middle) {
            leaves[i] = leaves[below];
            leaves[below++] = leaf;
        }
    }
    return below;
}

static bool add_octants(box_tree *tree, tree_node *leaves, uint32_t count, vec3 middle,
                        uint32_t axis, uint32_t depth)
{
    if (axis == 3)
        return octree_add(tree, leaves, count, depth + 1);
    const uint32_t below = partition(tree, leaves, count, axis, vec3_axis(middle, axis));
    return add_octants(tree, leaves, below, middle, axis + 1, depth) &&
           add_octants(tree, leaves + below, count - below, middle, axis + 1, depth);
}

bool octree_add(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t depth)
{
    box3 places = box_empty();
    for (uint32_t i = 0; i < count; i++)
        places = box_with_point(places, place_of(tree, &leaves[i]));
    if (count <= LISTED_ITEMS || depth == DEEPEST_LEVEL || vec3_length(box_size(places)) == 0)
        return tree_add_list(tree, leaves, count);
    const uint32_t node = tree->count;
    return tree_begin_node(tree, leaves, count) &&
           add_octants(tree, leaves, count, box_centre(places), 0, depth) &&
           tree_end_node(tree, node);
}
