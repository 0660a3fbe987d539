/* Finding the cell that a point is in, with no memory of where it was before. With no atlas, a cell
 * is only a bag of triangles and portals, of any shape, so rays are cast from the point to see what
 * surrounds it.
 */
#ifndef SCENE_LOCATE_H
#define SCENE_LOCATE_H

#include "scene/scene.h"

enum { LOCATE_RAYS = 6, MOST_NEAR_CELLS = 8 };

typedef struct {
    uint32_t cell; /* the one that encloses the point most closely, or NO_INDEX if it is outside */
    /* That cell and any other with a surface in plain sight of the point, as in a doorway. */
    uint32_t near_cells[MOST_NEAR_CELLS];
    uint32_t near_count;
} location;

location scene_locate(const enf_scene *scene, vec3 point);

/* How many of the rays from a point meet a cell's triangles. */
uint32_t cell_surround_count(const enf_scene *scene, uint32_t cell, vec3 point);

#endif
