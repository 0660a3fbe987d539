/* The graph as a whole. It is walked as scene/placements.c will walk it, while a fault can still be
 * given a line: a path ends where it meets itself, and a cell is entered once. */
#include "formats/sce/build.h"

#include <stdlib.h>

/* Instances of instances multiply, so a few lines could ask for more than any machine holds. */
enum { MOST_PLACED_NODES = 4000000, DEEPEST_NODE = 1000 };

typedef enum { UNPLACED, ON_PATH, PLACED } node_state;

typedef struct {
    builder *build;
    node_state *states;
    uint32_t visits;
    ARRAY(uint32_t) needed; /* the viewer, and the exits of the portals met so far */
} graph_walk;

static sce_place place_of(const builder *build, uint32_t node)
{
    return build->origins.items[node].object->place;
}

static bool visit(graph_walk *walk, uint32_t index, uint32_t depth)
{
    const builder *build = walk->build;
    const graph_node *node = &build->graph->nodes.items[index];
    node_state *state = &walk->states[index];
    if (++walk->visits > MOST_PLACED_NODES)
        return SCE_FAIL(build->tree, place_of(build, index),
                        "a scene may place at most %d nodes, counting every instance; look for "
                        "Repeats within each other, or for many nodes that hold each other",
                        MOST_PLACED_NODES);
    if (*state == ON_PATH || (*state == PLACED && node->kind == NODE_CELL))
        return true;
    if (depth > DEEPEST_NODE)
        return SCE_FAIL(build->tree, place_of(build, index), "nodes may nest at most %d deep",
                        DEEPEST_NODE);
    if (*state == UNPLACED && node->kind == NODE_PORTAL &&
        !ARRAY_PUSH(&walk->needed, node->portal.exit))
        return build_out_of_memory(build);
    *state = ON_PATH;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!visit(walk, node->children.items[i], depth + 1))
            return false;
    *state = PLACED;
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
    const bool sound =
        states && ARRAY_PUSH(&walk.needed, build->graph->viewer)
            ? visit(&walk, GRAPH_ROOT, 0) && place_needed(&walk) && check_cells(build, states)
            : build_out_of_memory(build);
    if (sound)
        warn_of_unplaced(build, states);
    free(walk.needed.items);
    free(states);
    return sound;
}
