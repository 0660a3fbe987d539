/* What the readers of scenes have in common. */
#ifndef FORMATS_READER_H
#define FORMATS_READER_H

#include "formats/file.h"
#include "scene/graph.h"

/* A file that is being read, and the way to it through the files that name each other. */
typedef struct file_chain {
    char *path;
    file_identity identity;
    const struct file_chain *outer; /* or NULL */
    struct sce_expenses *expenses;  /* of the whole load */
} file_chain;

typedef struct {
    enf_load_options options;
    ras_pool *pool;          /* or NULL, to work in the caller */
    const file_chain *outer; /* the scene that imports the file, or NULL */
    struct apart *apart;     /* or NULL, to run Assimp and stb in this process */
} read_context;

/* Fills a graph fresh from graph_init(). The caller frees the graph, also after a failure. */
typedef bool scene_reader(const char *path, const read_context *context, scene_graph *graph,
                          enf_error *error);

#endif
