/* Walking the graph from its root. It may have cycles: a path ends where it meets itself. */
#include "scene/build.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST_PATH = 1000, MOST_VISITS = 4000000 };

typedef struct {
    scene_builder *builder;
    bool *on_path;
    uint32_t visits;
} graph_walk;

bool add_cell(enf_scene *scene, const char *name, uint32_t node)
{
    return ARRAY_PUSH(
        &scene->cells,
        (scene_cell){.name = name, .node = node, .box = box_empty(), .revision = scene->revision});
}

static uint64_t thing_of(const graph_node *node, uint32_t index)
{
    return node->kind == NODE_MODEL ? ((uint64_t)node->model.mesh + 1) << 32 | node->model.material
                                    : index;
}

/* False if memory ran out. */
static bool note_leaf(enf_scene *scene, placement *here)
{
    const graph_leaf *leaf = &scene->graph.nodes.items[here->node].leaf;
    const double swing =
        affine_determinant(&here->world_from_node) < 0 ? -leaf->swing : leaf->swing;
    here->leaf = scene->leaves.count;
    return ARRAY_PUSH(&scene->leaves,
                      (scene_leaf){here->node, NO_INDEX,
                                   affine_point(&here->world_from_node, leaf->hinge), swing});
}

static bool visit(graph_walk *walk, uint32_t index, const placement *parent, uint32_t depth)
{
    scene_builder *builder = walk->builder;
    const graph_node *node = &builder->scene->graph.nodes.items[index];
    if (++walk->visits > MOST_VISITS)
        return FAIL(builder->error, ENF_ERROR_FORMAT,
                    "the scene has more than %d nodes, counting every instance", MOST_VISITS);
    if (walk->on_path[index] || builder->cell_of_node[index] != NO_INDEX)
        return true;
    if (depth > DEEPEST_PATH)
        return FAIL(builder->error, ENF_ERROR_FORMAT, "nodes are nested more than %d deep",
                    DEEPEST_PATH);

    placement here = {.node = index,
                      .parent = parent->original,
                      .cell = parent->cell,
                      .leaf = parent->leaf,
                      .world_from_node =
                          affine_compose(&parent->world_from_node, &node->parent_from_node),
                      .thing = thing_of(node, index),
                      .original = builder->placements.count,
                      .instance = NO_INDEX};
    if (node->kind == NODE_CELL) {
        here.cell = builder->cell_of_node[index] = builder->scene->cells.count;
        if (!add_cell(builder->scene, node->name, index))
            return fail_memory(builder->error);
    }
    here.written_cell = here.cell;
    if ((node->kind == NODE_LEAF && !note_leaf(builder->scene, &here)) ||
        !ARRAY_PUSH(&builder->placements, here))
        return fail_memory(builder->error);
    walk->on_path[index] = true;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!visit(walk, node->children.items[i], &here, depth + 1))
            return false;
    walk->on_path[index] = false;
    builder->placements.items[here.original].end = builder->placements.count;
    return true;
}

/* Any order will do in which like places come together. */
static int compare_places(const placement *a, const placement *b)
{
    if (a->thing != b->thing)
        return a->thing < b->thing ? -1 : 1;
    for (uint32_t i = 0; i < 12; i++) {
        const double pair[2] = {a->world_from_node.m[i / 4][i % 4] + 0.0,
                                b->world_from_node.m[i / 4][i % 4] + 0.0};
        uint64_t bits[2];
        memcpy(bits, pair, sizeof bits);
        if (bits[0] != bits[1])
            return bits[0] < bits[1] ? -1 : 1;
    }
    return 0;
}

static int compare_placements(const void *left, const void *right)
{
    const placement *a = *(placement *const *)left, *b = *(placement *const *)right;
    const int order = compare_places(a, b);
    return order ? order : (a > b) - (a < b);
}

/* A node that two cells hold at one place is one thing, and must not be drawn twice. So is a model
 * that a file had to repeat for each of its rooms. */
static bool find_originals(scene_builder *builder)
{
    const uint32_t count = builder->placements.count;
    placement **sorted = calloc((size_t)count + 1, sizeof(placement *));
    if (!sorted)
        return fail_memory(builder->error);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = &builder->placements.items[i];
    qsort(sorted, count, sizeof(placement *), compare_placements);
    for (uint32_t i = 1; i < count; i++)
        if (compare_places(sorted[i - 1], sorted[i]) == 0 &&
            (sorted[i - 1]->node == sorted[i]->node || sorted[i - 1]->cell != sorted[i]->cell)) {
            sorted[i]->original = sorted[i - 1]->original;
            sorted[i]->is_repeated = sorted[i - 1]->is_repeated = true;
        }
    free(sorted);
    return true;
}

void settle_home(const enf_scene *scene, placement *place)
{
    const graph_node *node = &scene->graph.nodes.items[place->node];
    const placement *above = &scene->placements.items[place->parent];
    const uint32_t home = scene->cell_of_node[node->home];
    if (node->kind == NODE_CELL || place == above)
        return;
    place->cell = home != NO_INDEX ? home : above->cell;
    place->wanders = home != NO_INDEX || above->wanders;
}

/* A node's home may come later in the walk than the node, so homes are settled after it. */
static void link_placements(enf_scene *scene)
{
    placement *places = scene->placements.items;
    for (uint32_t i = 0; i < scene->placements.count; i++)
        settle_home(scene, &places[i]);
    for (uint32_t i = scene->placements.count; i-- > 0;) {
        places[i].next = scene->first_placement[places[i].node];
        scene->first_placement[places[i].node] = i;
    }
}

static uint32_t *no_indices(uint32_t count)
{
    uint32_t *indices = calloc(count, sizeof *indices);
    for (uint32_t i = 0; indices && i < count; i++)
        indices[i] = NO_INDEX;
    return indices;
}

bool build_placements(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    const uint32_t nodes = scene->placed_nodes = scene->graph.nodes.count;
    builder->cell_of_node = scene->cell_of_node = no_indices(nodes);
    scene->first_placement = no_indices(nodes);
    graph_walk walk = {builder, calloc(nodes, sizeof(bool)), 0};
    const placement world = {
        .cell = NO_INDEX, .leaf = NO_INDEX, .world_from_node = affine_identity()};
    const bool built = scene->cell_of_node && scene->first_placement && walk.on_path
                           ? visit(&walk, GRAPH_ROOT, &world, 0)
                           : fail_memory(builder->error);
    free(walk.on_path);
    scene->placements.items = builder->placements.items;
    scene->placements.count = scene->placements.capacity = builder->placements.count;
    if (built)
        link_placements(scene);
    return built && find_originals(builder);
}
