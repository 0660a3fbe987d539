/* A scene as any OpenGL program would see it: placed meshes, with no cells and no portals. */
#ifndef BENCH_MODEL_H
#define BENCH_MODEL_H

#include "app/walkthrough.h"
#include "scene/graph.h"

/* Where a fragment's colour comes from, before textures. Each costs more than the one before. */
typedef enum { COLOR_UNIFORM, COLOR_FLAT, COLOR_SMOOTH, COLOR_SOURCES } color_source;

/* All the state that a draw call needs. Triangles with equal looks can be drawn together. It has no
 * padding, so looks can be compared as bytes. */
typedef struct {
    uint32_t texture; /* or NO_INDEX */
    uint32_t color;
    color_source source;
    ras_alpha alpha;
    uint32_t alpha_cutoff;
    ras_cull cull;
} look;

typedef struct {
    uint32_t mesh;
    affine world_from_model;
    look look;
} surface;

typedef struct {
    scene_graph graph;       /* for its meshes and textures */
    ARRAY(surface) surfaces; /* in the scene's order */
    box3 bounds;
} model;

/* A model has no mirrors, teleports or screens, so Enfilade must draw none either. */
void model_leave_out_links(enf_scene *scene);

/* Free the model whatever this returns. */
bool model_load(model *flat, const walkthrough *walk, enf_error *error);
void model_free(model *flat);

#endif
