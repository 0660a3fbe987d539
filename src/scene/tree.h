/* An octree of boxes, laid out in depth-first order so that a search is a plain loop:
 *
 *     for (uint32_t i = 0; i < tree.count; i = wanted(nodes[i].box) ? i + 1 : nodes[i].after)
 */
#ifndef SCENE_TREE_H
#define SCENE_TREE_H

#include "base/array.h"
#include "base/geometry.h"
#include "enfilade.h"

typedef struct {
    box3 box;       /* just large enough for all that lies below */
    uint32_t item;  /* NO_INDEX unless this is a leaf */
    uint32_t after; /* the first node that does not lie below this one */
} tree_node;

typedef ARRAY(tree_node) box_tree;

/* Builds a tree over leaves of which `box` and `item` are set. It reorders them. */
bool tree_build(box_tree *tree, enf_tree kind, tree_node *leaves, uint32_t count);
void tree_free(box_tree *tree);

#endif
