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

/* Builds the scene's tree over its cells' boxes, which all else here but cell_surround_count()
 * needs. */
bool locate_index_cells(enf_scene *scene, enf_error *error);

/* Set `box`, and zero the rest. */
typedef struct {
    box3 box;
    uint32_t node, boxes_tested;
} cell_search;

/* Each call gives another cell whose box overlaps the search's, in no order; at last NO_INDEX. */
uint32_t next_cell_in_box(const enf_scene *scene, cell_search *search);

/* How many of the rays from a point meet a cell's triangles, other than those of moved things.
 * Each ray, and each part that it tries, takes one from `steps_left`; with none left, rays miss. */
uint32_t cell_surround_count(const enf_scene *scene, uint32_t cell, vec3 point,
                             int64_t *steps_left);

#endif
