/* glTF, IFC, Collada, FBX and all the other formats that Assimp knows. */
#ifndef FORMATS_ASSIMP_ASSIMP_H
#define FORMATS_ASSIMP_ASSIMP_H

#include "formats/reader.h"

/* A build without Assimp fails here, and says why. */
bool assimp_read(const char *path, const read_context *context, scene_graph *graph,
                 enf_error *error);

#endif
