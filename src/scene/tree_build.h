/* What the builders of the three trees share. All are false if memory ran out. */
#ifndef SCENE_TREE_BUILD_H
#define SCENE_TREE_BUILD_H

#include "scene/tree.h"

/* Appends a node round some leaves. Its children follow, and then tree_end_node(). */
bool tree_begin_node(box_tree *tree, const tree_node *leaves, uint32_t count);

static inline bool tree_end_node(box_tree *tree, uint32_t node)
{
    tree->items[node].after = tree->count;
    return true;
}

/* Appends a subtree that only lists its leaves: nothing for none, and the leaf itself for one. */
bool tree_add_list(box_tree *tree, const tree_node *leaves, uint32_t count);

/* Append a subtree, `depth` levels below the root. The first also makes quadtrees. */
bool octree_add(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t depth);
bool bsp_add(box_tree *tree, tree_node *leaves, uint32_t count, uint32_t depth);

#endif
