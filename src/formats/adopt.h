/* Moving meshes, materials and textures from one graph to another. */
#ifndef FORMATS_ADOPT_H
#define FORMATS_ADOPT_H

#include "scene/scene.h"

/* Start with the first three set, and all else zero. */
typedef struct {
    scene_graph *from, *to;
    const enf_scene *live; /* whose graph `to` is: what that has already is shared. Or NULL */
    uint32_t *meshes, *materials, *textures; /* where each has gone, or NO_INDEX */
} adoption;

/* Moves all the textures. These two return false if memory ran out. */
bool adopt_begin(adoption *move);
/* Moves a model's mesh and material, unless they have gone already. */
bool adopt_model(adoption *move, graph_model model, graph_model *moved);

/* Call it also after a failure. */
void adopt_end(const adoption *move);

#endif
