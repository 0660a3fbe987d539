/* From a file of any format to a scene graph. */
#ifndef FORMATS_LOAD_H
#define FORMATS_LOAD_H

#include "formats/reader.h"

/* The reader that chooses among the others. A NULL path gives the built-in house. */
bool load_graph(const char *path, const read_context *context, scene_graph *graph,
                enf_error *error);

#endif
