/* What a build without Assimp says to a file that needs it. */
#include "formats/assimp/assimp.h"

bool assimp_read(const char *path, const read_context *context, scene_graph *graph,
                 enf_error *error)
{
    (void)context;
    (void)graph;
    return FAIL(error, ENF_ERROR_UNSUPPORTED,
                "%s: this build lacks Assimp, so it reads only .obj and .sce files", path);
}
