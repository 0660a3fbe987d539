/* What an OBJ file states, before it is cut into meshes. */
#ifndef FORMATS_OBJ_PARSE_H
#define FORMATS_OBJ_PARSE_H

#include "scene/graph.h"

/* Numbers from 0; `uv` and `normal` may be NO_INDEX. */
typedef struct {
    uint32_t position, uv, normal;
} obj_corner;

typedef struct {
    double u, v;
} obj_uv;

/* Triangles that follow each other in one group and one material. It ends where the next starts. */
typedef struct {
    const char *group, *material; /* either may be empty */
    uint32_t first_corner;
} obj_run;

/* Its strings point into the text. */
typedef struct {
    ARRAY(vec3) positions;
    ARRAY(vec3) colors; /* of the positions, up to the last that has one; negative for none */
    ARRAY(vec3) normals;
    ARRAY(obj_uv) uvs;
    ARRAY(obj_corner) corners; /* three for each triangle */
    ARRAY(obj_run) runs;       /* none is empty */
    ARRAY(char *) libraries;   /* what follows each mtllib */
} obj_content;

/* The corner after the last of a run. */
static inline uint32_t obj_run_end(const obj_content *content, uint32_t run)
{
    return run + 1 < content->runs.count ? content->runs.items[run + 1].first_corner
                                         : content->corners.count;
}

/* Fills a zeroed content, which the caller frees also after a failure. The graph takes warnings. */
bool obj_parse(char *text, const char *path, obj_content *content, scene_graph *graph,
               enf_error *error);
void obj_content_free(obj_content *content);

#endif
