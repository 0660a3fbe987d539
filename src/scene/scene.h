#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/graph.h"

/* Flattens a graph for drawing. It takes the graph over, also when it fails. */
enf_scene *scene_create(scene_graph *graph, ras_pool *pool, enf_error *error);

#endif
