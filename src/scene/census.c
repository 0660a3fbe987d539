/* It walks as placements.c will: a path ends where it meets itself, and a cell is entered once. */
#include "scene/census.h"

#include <stdlib.h>

enum { PART_TRIANGLES = PART_CLUSTERS * RAS_CLUSTER_TRIANGLES };

typedef struct {
    bool is_closed;           /* it is on the path, or is a cell that was entered */
    uint32_t lights, portals; /* of a cell; the root has those of no cell */
} node_tally;

typedef struct {
    const scene_graph *graph;
    graph_census *census;
    enf_error *error;
    node_tally *tallies;
    uint64_t parts, portals, corners, cells, lights_in_cells;
    uint32_t most_lights_in_cell;
} census_walk;

bool fail_too_many_parts(enf_error *error)
{
    return FAIL(error, ENF_ERROR_FORMAT,
                "the scene has too many triangles, counting every instance: they may fill at most "
                "%d parts of up to %d each",
                MOST_PARTS, PART_TRIANGLES);
}

bool fail_too_many_memberships(enf_error *error)
{
    return FAIL(error, ENF_ERROR_FORMAT,
                "too many models reach into many cells: all cells together may hold at most %d "
                "parts",
                MOST_MEMBERSHIPS);
}

static bool is_within(const census_walk *walk, uint64_t count, int32_t most, const char *things)
{
    return count <= (uint64_t)most ||
           FAIL(walk->error, ENF_ERROR_FORMAT, "a scene may have at most %d %s", most, things);
}

/* A mesh may need more parts than this, so instances.c counts them again. */
static bool count_model(census_walk *walk, const graph_model *model)
{
    const uint64_t triangles = walk->graph->meshes.items[model->mesh].triangle_count;
    walk->census->triangles += triangles;
    walk->parts += (triangles + PART_TRIANGLES - 1) / PART_TRIANGLES;
    return walk->parts <= MOST_PARTS || fail_too_many_parts(walk->error);
}

static bool count_portal(census_walk *walk, const graph_portal *portal, node_tally *cell)
{
    walk->corners += portal->outline_count;
    return is_within(walk, ++cell->portals, MOST_PORTALS_OF_CELL,
                     "portals in one cell, counting mirrors and every instance") &&
           is_within(walk, ++walk->portals, MOST_PORTALS,
                     "portals, counting mirrors and every instance") &&
           is_within(walk, walk->corners, MOST_PORTAL_CORNERS,
                     "corners of portals, counting every instance");
}

/* A light in no cell shines on all of them. */
static bool check_lights(const census_walk *walk)
{
    const uint64_t on_all = walk->tallies[GRAPH_ROOT].lights;
    return is_within(walk, on_all + walk->most_lights_in_cell, MOST_LIGHTS_ON_CELL,
                     "lights on one cell, counting every instance") &&
           is_within(walk, on_all * walk->cells + walk->lights_in_cells, MOST_LIGHTS_ON_ALL_CELLS,
                     "lights, counting one that is in no cell once for each cell");
}

static bool count_light(census_walk *walk, node_tally *cell)
{
    cell->lights++;
    if (cell != &walk->tallies[GRAPH_ROOT]) {
        walk->lights_in_cells++;
        if (cell->lights > walk->most_lights_in_cell)
            walk->most_lights_in_cell = cell->lights;
    }
    return check_lights(walk);
}

static bool count_content(census_walk *walk, const graph_node *node, node_tally *cell)
{
    switch (node->kind) {
    case NODE_MODEL:
        return count_model(walk, &node->model);
    case NODE_PORTAL:
        return count_portal(walk, &node->portal, cell);
    case NODE_LIGHT:
        return count_light(walk, cell);
    case NODE_CELL:
        walk->cells++;
        return check_lights(walk);
    default:
        return true;
    }
}

static bool visit(census_walk *walk, uint32_t index, uint32_t cell, uint32_t depth)
{
    const graph_node *node = &walk->graph->nodes.items[index];
    node_tally *tally = &walk->tallies[index];
    walk->census->last_node = index;
    if (!is_within(walk, ++walk->census->nodes, MOST_PLACED_NODES,
                   "nodes, counting every instance; look for instances within instances, or for "
                   "many nodes that hold each other"))
        return false;
    if (tally->is_closed)
        return true;
    if (depth > DEEPEST_NODE)
        return FAIL(walk->error, ENF_ERROR_FORMAT, "nodes may nest at most %d deep", DEEPEST_NODE);
    cell = node->kind == NODE_CELL ? index : node->home != GRAPH_ROOT ? node->home : cell;
    if (!count_content(walk, node, &walk->tallies[cell]))
        return false;
    tally->is_closed = true;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!visit(walk, node->children.items[i], cell, depth + 1))
            return false;
    tally->is_closed = node->kind == NODE_CELL;
    return true;
}

bool census_take(const scene_graph *graph, graph_census *census, enf_error *error)
{
    *census = (graph_census){.last_node = GRAPH_ROOT};
    census_walk walk = {.graph = graph,
                        .census = census,
                        .error = error,
                        .tallies = calloc(graph->nodes.count, sizeof *walk.tallies)};
    const bool fits = walk.tallies ? visit(&walk, GRAPH_ROOT, GRAPH_ROOT, 0) : fail_memory(error);
    free(walk.tallies);
    return fits;
}
