/* A model arranged for OpenGL: one vertex array, one index array, and the draw calls over them. */
#ifndef BENCH_LAYOUT_H
#define BENCH_LAYOUT_H

#include "tests/bench/model.h"

typedef struct {
    float position[3];
    uint32_t color;
    float uv[2];
} vertex;

/* One draw call. Its indices count from its first vertex. */
typedef struct {
    uint32_t first_vertex, vertex_count;
    uint32_t first_index, index_count;
    const affine *world_from_model;
    box3 bounds; /* in the world */
    look look;
} batch;

/* Start from a zeroed one, and free it even if it could not be filled. */
typedef struct {
    ARRAY(vertex) vertices;
    ARRAY(uint32_t) indices;
    ARRAY(batch) batches;
    affine world_from_merged; /* merged vertices lie around the origin, where floats are precise */
} layout;

/* A batch for each surface, in the scene's order. Instances share their mesh's vertices. */
bool layout_per_mesh(layout *arranged, const model *flat, enf_error *error);

/* Moves all triangles into the world, merges those that look alike, and cuts them into compact
 * chunks. Plain colours go into the vertices, so that all untextured materials merge. */
bool layout_merged(layout *arranged, const model *flat, enf_error *error);

void layout_free(layout *arranged);

/* A mesh's vertex, with plain values for what the mesh lacks. */
vertex vertex_of(const graph_mesh *mesh, uint32_t index);

#endif
