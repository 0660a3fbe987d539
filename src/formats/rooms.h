/* Rooms and portals that a model marks by the names of its nodes, as Godot 3 does. */
#ifndef FORMATS_ROOMS_H
#define FORMATS_ROOMS_H

#include "scene/graph.h"

/* Makes each group `NAME-room` a cell. In a group `TARGET-portal`, `TARGET*anything-portal` or
 * `-portal` below one, it replaces the models by portals with their outline. The graph is a tree,
 * with parents numbered before their children. `path` is for warnings. False if memory ran out. */
bool rooms_from_names(scene_graph *graph, const char *path);

#endif
