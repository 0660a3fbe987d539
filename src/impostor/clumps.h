/* A room's finely modelled things, gathered into clumps that each make one layer of an image. A
 * chair is often several instances, one for each material. Walls and floors are in no clump. */
#ifndef IMPOSTOR_CLUMPS_H
#define IMPOSTOR_CLUMPS_H

#include "scene/scene.h"

typedef struct {
    box3 box;
    uint64_t triangles;
} clump;

typedef ARRAY(clump) clump_list;

/* Fills the list for a cell, and writes each of its instances' place in it, or NO_INDEX, into an
 * array over all the scene's instances. False if memory ran out. */
bool clumps_gather(clump_list *clumps, const enf_scene *scene, uint32_t cell, uint32_t *clump_of);

#endif
