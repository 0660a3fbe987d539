/* Walking the graph from its root. It may have cycles: a path ends where it meets itself. The
 * census has shown that the walk is neither too long nor too deep. */
#include "scene/build.h"

#include "base/hash.h"
#include "base/keys.h"
#include "base/range.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    scene_builder *builder;
    bool *on_path;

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

static bool visit(graph_walk *walk, uint32_t index, const placement *parent)
{
    scene_builder *builder = walk->builder;
    const graph_node *node = &builder->scene->graph.nodes.items[index];
    if (walk->on_path[index] || builder->scene->cell_of_node[index] != NO_INDEX)
        return true;

    placement here = {.node = index,
                      .parent = parent->original,
                      .cell = parent->cell,
                      .leaf = parent->leaf,
                      .world_from_node =
                          affine_compose(&parent->world_from_node, &node->parent_from_node),
                      .thing = thing_of(node, index),
                      .original = builder->scene->placements.count,
                      .instance = NO_INDEX};
    if (node->kind == NODE_CELL) {
        here.cell = builder->scene->cell_of_node[index] = builder->scene->cells.count;
        if (!add_cell(builder->scene, node->name, index))
            return fail_memory(builder->error);
    }
    here.written_cell = here.cell;
    here.is_astray = !affine_is_within(&here.world_from_node, FARTHEST_METRES);
    if ((node->kind == NODE_LEAF && !note_leaf(builder->scene, &here)) ||
        !ARRAY_PUSH(&builder->scene->placements, here))
        return fail_memory(builder->error);
    walk->on_path[index] = true;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!visit(walk, node->children.items[i], &here))
            return false;
    walk->on_path[index] = false;
    builder->scene->placements.items[here.original].end = builder->scene->placements.count;
    return true;
}

enum { PLACE_NUMBERS = 12, HASH_WORDS = 2 };

/* Adding 0 takes the sign off a zero. */
static uint64_t place_bits(const placement *place, uint32_t i)
{
    const double number = place->world_from_node.m[i / 4][i % 4] + 0.0;
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static bool places_are_alike(const placement *a, const placement *b)
{
    for (uint32_t i = 0; i < PLACE_NUMBERS; i++)
        if (place_bits(a, i) != place_bits(b, i))
            return false;
    return a->thing == b->thing;
}

/* For each placement, the last one before it with the same hash of its thing and place, or
 * NO_INDEX. NULL if memory ran out. */
static uint32_t *chain_by_hash(const placement *places, uint32_t count)
{
    uint32_t *hashes = calloc((size_t)count + 1, HASH_WORDS * sizeof *hashes);
    uint32_t *chain = calloc((size_t)count + 1, sizeof *chain);
    for (uint32_t i = 0; hashes && i < count; i++) {
        uint64_t hash = hash_absorb(0, places[i].thing);
        for (uint32_t number = 0; number < PLACE_NUMBERS; number++)
            hash = hash_absorb(hash, place_bits(&places[i], number));
        memcpy(&hashes[(size_t)HASH_WORDS * i], &hash, sizeof hash);
    }
    if (!hashes || !chain || merge_keys(hashes, HASH_WORDS, count, chain) == NO_INDEX) {
        free(chain);
        chain = NULL;
    }
    /* The hashes are done with. They are numbered in their order of first use. */
    uint32_t *latest = hashes;
    for (uint32_t i = 0, met = 0; chain && i < count; i++) {
        const uint32_t group = chain[i];
        chain[i] = group < met ? latest[group] : NO_INDEX;
        met += group == met;
        latest[group] = i;
    }
    free(hashes);
    return chain;
}

/* A node that two cells hold at one place is one thing, and must not be drawn twice. So is a model
 * that a file had to repeat for each of its rooms. */
static bool find_originals(scene_builder *builder)
{
    placement *places = builder->scene->placements.items;
    uint32_t *chain = chain_by_hash(places, builder->scene->placements.count);
    if (!chain)
        return fail_memory(builder->error);
    for (uint32_t i = 0; i < builder->scene->placements.count; i++) {
        uint32_t like = chain[i];
        while (like != NO_INDEX && !places_are_alike(&places[like], &places[i]))
            like = chain[like];
        if (like != NO_INDEX &&
            (places[like].node == places[i].node || places[like].cell != places[i].cell)) {
            places[i].original = places[like].original;
            places[i].is_repeated = places[like].is_repeated = true;
        }
    }
    free(chain);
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

static void warn_of_astray(enf_scene *scene)
{
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        if (!place->is_astray)
            continue;
        const char *name = scene->graph.nodes.items[place->node].name;
        graph_warn(&scene->graph,
                   "nodes whose transforms are not finite, or beyond %g, are left out%s%s",
                   FARTHEST_METRES, *name ? "; the first is " : "", name);
        return;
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
    scene->cell_of_node = no_indices(nodes);
    scene->first_placement = no_indices(nodes);
    graph_walk walk = {builder, calloc(nodes, sizeof(bool))};
    const placement world = {
        .cell = NO_INDEX, .leaf = NO_INDEX, .world_from_node = affine_identity()};
    const bool built = scene->cell_of_node && scene->first_placement && walk.on_path
                           ? visit(&walk, GRAPH_ROOT, &world)
                           : fail_memory(builder->error);
    free(walk.on_path);
    if (!built)
        return false;
    link_placements(scene);
    warn_of_astray(scene);
    return find_originals(builder);
}
