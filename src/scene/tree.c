#include "scene/tree_build.h"

#include <stdlib.h>

bool tree_begin_node(box_tree *tree, const tree_node *leaves, uint32_t count)
{
    box3 box = box_empty();
    for (uint32_t i = 0; i < count; i++)
        box = box_union(box, leaves[i].box);
    return ARRAY_PUSH(tree, (tree_node){.box = box, .item = NO_INDEX});
}

bool tree_add_list(box_tree *tree, const tree_node *leaves, uint32_t count)
{
    const uint32_t node = tree->count;
    if (count > 1 && !tree_begin_node(tree, leaves, count))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const tree_node leaf = {
            .box = leaves[i].box, .item = leaves[i].item, .after = tree->count + 1};
        if (!ARRAY_PUSH(tree, leaf))
            return false;
    }
    return count == 0 || tree_end_node(tree, node);
}

bool tree_build(box_tree *tree, enf_tree kind, tree_node *leaves, uint32_t count)
{
    tree->count = 0;
    tree->kind = kind == ENF_TREE_AUTO ? ENF_TREE_OCTREE : kind;
    return kind == ENF_TREE_BSP ? bsp_add(tree, leaves, count, 0)
                                : octree_add(tree, leaves, count, 0);
}

void tree_free(box_tree *tree)
{
    free(tree->items);
}
