/* From a file of any format to a scene graph. */
#ifndef FORMATS_LOAD_H
#define FORMATS_LOAD_H

#include "formats/reader.h"

/* Checks the options, which may be NULL, and starts the pool. End a load that has begun. */
bool load_begin(const enf_load_options *options, read_context *context, enf_error *error);
void load_end(const read_context *context);

/* The reader that chooses among the others. A NULL path gives the built-in house. */
bool load_graph(const char *path, const read_context *context, scene_graph *graph,
                enf_error *error);

#endif
