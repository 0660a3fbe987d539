/* A tree of boxes: an octree, a quadtree or a BSP tree. Each item is in one leaf. All three are
 * laid out in depth-first order, so that a search is a plain loop:
 *
 *     for (uint32_t i = 0; i < tree.count; i = wanted(nodes[i].box) ? i + 1 : nodes[i].after)
 */
#ifndef SCENE_TREE_H
#define SCENE_TREE_H

#include "base/array.h"
#include "base/region.h"
#include "enfilade.h"

/* Where something lies with respect to a partition plane. */
typedef enum { BSP_BELOW, BSP_ACROSS, BSP_ABOVE, BSP_SIDES } bsp_side;

typedef struct {
    box3 box;       /* just large enough for all that lies below */
    uint32_t item;  /* NO_INDEX unless this is a leaf */
    uint32_t after; /* the first node that does not lie below this one */
    /* In a BSP tree, a node may have a partition plane: the points at `level` along an axis. Its
     * children are then what lies below the plane, across it (if anything does), and above it. */
    double level;
    uint8_t axis;
    bool is_split;
} tree_node;

typedef struct {
    tree_node *items; /* these three are an ARRAY */
    uint32_t count, capacity;
    enf_tree kind; /* AUTO only until it is built */
} box_tree;

/* Builds a tree over leaves of which `box` and `item` are set. It reorders them. */
bool tree_build(box_tree *tree, enf_tree kind, tree_node *leaves, uint32_t count);
void tree_free(box_tree *tree);

/* Told of a node, it returns whether to go on to the node's children. */
typedef bool tree_visitor(void *data, const tree_node *node);

/* See tree_visit(). */
void bsp_visit(const box_tree *tree, uint32_t node, vec3 eye, const box3 *reach,
               tree_visitor *visit, void *data);

/* Goes down a tree. A BSP tree is taken from front to back as seen from `eye`, and leaves out the
 * side of a plane that `reach`, which may be NULL, does not enter. The others ignore both. */
static inline void tree_visit(const box_tree *tree, vec3 eye, const box3 *reach,
                              tree_visitor *visit, void *data)
{
    if (tree->kind == ENF_TREE_BSP && tree->count) {
        bsp_visit(tree, 0, eye, reach, visit, data);
        return;
    }
    for (uint32_t i = 0; i < tree->count;)
        i = visit(data, &tree->items[i]) ? i + 1 : tree->items[i].after;
}

#endif
