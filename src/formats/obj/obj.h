/* Wavefront OBJ, with its MTL material libraries. */
#ifndef FORMATS_OBJ_OBJ_H
#define FORMATS_OBJ_OBJ_H

#include "formats/reader.h"

bool obj_read(const char *path, const read_context *context, scene_graph *graph, enf_error *error);

#endif
