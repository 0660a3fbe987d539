/* Counting what a graph would place, before any memory is spent on it. Instances of instances
 * multiply, so a few lines could ask for more than any machine holds. */
#ifndef SCENE_CENSUS_H
#define SCENE_CENSUS_H

#include "scene/graph.h"

/* The limits of a scene. All count every instance; doc/limits.md lists them. */
enum {
    DEEPEST_NODE = 1000,
    MOST_PLACED_NODES = 4000000,
    PART_CLUSTERS = 8,
    MOST_PARTS = (1 << 21) - 1, /* so that the rasterizer can number all their clusters */
    MOST_MEMBERSHIPS = 1 << 23, /* of parts in cells */
    MOST_PORTALS = 1 << 18,
    MOST_PORTALS_OF_CELL = 1 << 15,
    MOST_PORTAL_CORNERS = 1 << 23,
    MOST_LIGHTS_ON_CELL = 1 << 16,
    MOST_LIGHTS_ON_ALL_CELLS = 1 << 22,
};

typedef struct {
    uint64_t nodes, triangles;
    uint32_t last_node; /* that was counted: after a failure, the one that passed a limit */
} graph_census;

/* False if the graph is beyond a limit, or memory ran out. */
bool census_take(const scene_graph *graph, graph_census *census, enf_error *error);

bool fail_too_many_parts(enf_error *error);
bool fail_too_many_memberships(enf_error *error);

#endif
