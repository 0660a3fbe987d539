/* A scene graph on its way from a child to its parent. */
#ifndef APART_GRAPH_H
#define APART_GRAPH_H

#include "formats/apart/channel.h"
#include "scene/graph.h"

/* carry_graph.c. The receiver's graph is overwritten, and may always be freed. An atlas, baked
 * light and a portal's options come only from .sce files, and do not travel. */
void carry_graph(channel *line, scene_graph *graph);

/* check_graph.c. Whether every index, size and choice is in range. A child's memory may have been
 * overwritten by the library that it ran. */
bool graph_is_sound(const scene_graph *graph);

#endif
