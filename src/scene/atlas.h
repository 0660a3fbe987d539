/* An atlas says which cell each piece of open space belongs to. A scene that has one needs no rays
 * to find the viewer, and its models need not be put in cells: each is in all that it touches.
 *
 * Space is cut into cubic voxels. An upright column of them holds spans of open space, and a row of
 * columns along x is stored as runs of like columns. All beyond the grid is the outside cell.
 * Within it, what no span covers lies in or against a surface, or is sealed off, and is in no cell.
 */
#ifndef SCENE_ATLAS_H
#define SCENE_ATLAS_H

#include "base/array.h"
#include "base/geometry.h"

/* The atlas numbers its own cells. */
enum { ATLAS_OUTSIDE = 0, ATLAS_MOST_VOXELS = 65535 };

/* The voxels bottom <= y < top. A run's spans rise and do not overlap. */
typedef struct {
    uint16_t bottom, top;
    uint32_t cell;
} atlas_span;

/* It begins at column 0 or where the last run of its row ended, and so do its spans. */
typedef struct {
    uint32_t end_column, end_span;
} atlas_run;

typedef struct {
    vec3 origin;                    /* the least corner of voxel (0, 0, 0) */
    double voxel;                   /* its side, in metres */
    uint32_t columns, layers, rows; /* along x, y and z; each from 1 to ATLAS_MOST_VOXELS */
    ARRAY(uint32_t) row_ends;       /* for each row, one past its last run */
    ARRAY(atlas_run) runs;
    ARRAY(atlas_span) spans;
    ARRAY(uint32_t) cell_nodes; /* for each of its cells, a NODE_CELL of the graph */
} cell_atlas;

/* Frees an allocated atlas with its arrays. It takes NULL. */
void atlas_free(cell_atlas *atlas);

/* Whether the arrays hold together as described above. `cell_nodes` is checked only for its count.
 */
bool atlas_is_sound(const cell_atlas *atlas);

/* The atlas's cell at a point, or NO_INDEX. */
uint32_t atlas_cell_at(const cell_atlas *atlas, vec3 point);

/* The height in metres of the span at a point; infinite beyond the grid, and 0 where there is none.
 */
double atlas_headroom(const cell_atlas *atlas, vec3 point);

/* Told of a cell, and of some of its voxels. It may be told of one cell many times. */
typedef void atlas_visitor(void *data, uint32_t cell, box3 voxels);

/* Visits the open space within `margin` voxels of those that a box touches. What lies beyond the
 * grid is given as an empty box. The boxes are in voxels. */
void atlas_visit(const cell_atlas *atlas, box3 box, uint32_t margin, atlas_visitor *visit,
                 void *data);

#endif
