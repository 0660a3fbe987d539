/* What the readers of scenes have in common. */
#ifndef FORMATS_READER_H
#define FORMATS_READER_H

#include "scene/graph.h"

typedef struct {
    enf_load_options options;
    ras_pool *pool; /* or NULL, to work in the caller */
} read_context;

/* Fills a graph fresh from graph_init(). The caller frees the graph, also after a failure. */
typedef bool scene_reader(const char *path, const read_context *context, scene_graph *graph,
                          enf_error *error);

#endif
