/* A tree of boxes with four children to a node, split by the surface area heuristic in bins (Wald,
 * 2007). It knows nothing of what the boxes hold. */
#ifndef LIGHT_BVH_H
#define LIGHT_BVH_H

#include "base/array.h"
#include "light/quad.h"

/* No path from the root has more nodes. */
enum { BVH_DEPTH = 64 };

/* Marks a child that is a leaf's number, not a node's. */
#define BVH_LEAF 0x80000000U

typedef struct {
    quad min, max; /* x, y and z in the first three lanes */
    uint32_t owner, part;
} bvh_item;

typedef struct {
    quad sides[2][3]; /* the least and the greatest x, y and z of each child; empty if absent */
    uint32_t children[QUAD_LANES];
} bvh_node;

typedef struct {
    ARRAY(bvh_node) nodes;     /* the root first, unless there are no items */
    ARRAY(uint32_t) leaf_ends; /* each leaf's items begin where the last one's ended */
} bvh;

/* Puts the items, which must be finite, in the order of the leaves. False if memory ran out. */
bool bvh_build(bvh *tree, bvh_item *items, uint32_t count, uint32_t leaf_size);
void bvh_free(bvh *tree);

#endif
