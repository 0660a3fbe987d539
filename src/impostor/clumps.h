/* A room's finely modelled things, gathered into clumps that each make one layer of an image. A
 * chair is often several instances, one for each material. Walls and floors are in no clump. */
#ifndef IMPOSTOR_CLUMPS_H
#define IMPOSTOR_CLUMPS_H

#include "scene/scene.h"

typedef struct {
    box3 box;
    uint64_t triangles;
} clump;

/* A zeroed one is empty. */
typedef struct {
    ARRAY(clump) clumps;
    ARRAY(uint32_t) instances; /* that may be in one, in the scene's order */
} room_clumps;

void clumps_free(room_clumps *room);

/* Gathers a cell's clumps. For each instance that joins one, it writes which into an array over all
 * the scene's instances. False if memory ran out. */
bool clumps_gather(room_clumps *room, const enf_scene *scene, uint32_t cell, uint32_t *clump_of);

#endif
