/* The graph as a whole: what is in the scene, and whether it keeps within the limits. That is
 * checked here, while a fault can still be given a line. */
#include "formats/sce/build.h"

#include "scene/census.h"

#include <stdlib.h>

typedef enum { UNPLACED, PLACED } node_state;

typedef struct {
    builder *build;
    node_state *states;

    ARRAY(uint32_t) needed; /* the viewer, and the exits of the portals met so far */
} graph_walk;

static sce_place place_of(const builder *build, uint32_t node)
{
    return build->origins.items[node].object->place;
}

/* It stops at the greatest depth, and leaves it to the census to refuse what goes on. */
static bool visit(graph_walk *walk, uint32_t index, uint32_t depth)
{
    const graph_node *node = &walk->build->graph->nodes.items[index];
    if (walk->states[index] == PLACED || depth > DEEPEST_NODE)
        return true;
    walk->states[index] = PLACED;
    if (node->kind == NODE_PORTAL && !ARRAY_PUSH(&walk->needed, node->portal.exit))
        return build_out_of_memory(walk->build);
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!visit(walk, node->children.items[i], depth + 1))
            return false;
    return true;
}

/* A viewer or an exit that nothing else has placed stands in the world's own coordinates. */
static bool place_needed(graph_walk *walk)
{
    for (uint32_t i = 0; i < walk->needed.count; i++) {
        const uint32_t node = walk->needed.items[i];
        if (node == NO_INDEX || walk->states[node] != UNPLACED)
            continue;
        if (!graph_attach(walk->build->graph, GRAPH_ROOT, node))
            return build_out_of_memory(walk->build);
        if (!visit(walk, node, 1))
            return false;
    }
    return true;
}

/* An imported scene is flattened on its own, so that is an expense of the one that imports it. */
static bool check_size(const builder *build)
{
    const sce_tree *tree = build->tree;
    graph_census census;
    enf_error cause;
    if (!census_take(build->graph, &census, &cause))
        return sce_fail_with(tree, place_of(build, census.last_node), &cause);
    const sce_place start = place_of(build, GRAPH_ROOT);
    return !tree->files.items[0].chain->outer ||
           (sce_spend(tree, start, EXPENSE_IMPORTED_NODES, census.nodes) &&
            sce_spend(tree, start, EXPENSE_IMPORTED_TRIANGLES, census.triangles));
}

static bool check_cells(const builder *build, const node_state *states)
{
    const scene_graph *graph = build->graph;
    for (uint32_t i = 0; graph->atlas && i < graph->atlas->cell_nodes.count; i++) {
        const uint32_t cell = graph->atlas->cell_nodes.items[i];
        if (states[cell] == UNPLACED)
            return SCE_FAIL(build->tree, place_of(build, cell),
                            "this Cell is in the Atlas, but not in the scene; write it at the top "
                            "level");
    }
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        const uint32_t home = graph->nodes.items[i].home;
        if (states[i] != UNPLACED && states[home] == UNPLACED)
            return SCE_FAIL(build->tree, place_of(build, home),
                            "this Cell is a node's 'cell', but is not in the scene; write it at "
                            "the top level");
    }
    return true;
}

/* An included file may be a library, of which a scene uses little. */
static void warn_of_unplaced(const builder *build, const node_state *states)
{
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        const build_record *record = &build->records[object->id];
        if (object->place.file == 0 && object->name && object->target == object &&
            sce_plays(object, ROLE_NODE) && record->meshes.count == 0 &&
            (record->index == NO_INDEX || states[record->index] == UNPLACED))
            sce_warn(build->tree, build->graph, object->place,
                     "'%s' is not in the scene: list it among some children, or drop its name",
                     object->name);
    }
}

bool build_finish(builder *build)
{
    node_state *states = calloc(build->graph->nodes.count, sizeof *states);
    graph_walk walk = {.build = build, .states = states};
    const bool sound = states && ARRAY_PUSH(&walk.needed, build->graph->viewer)
                           ? visit(&walk, GRAPH_ROOT, 0) && place_needed(&walk) &&
                                 check_size(build) && check_cells(build, states)
                           : build_out_of_memory(build);
    if (sound)
        warn_of_unplaced(build, states);
    free(walk.needed.items);
    free(states);
    return sound;
}
