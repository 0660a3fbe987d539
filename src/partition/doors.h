/* Recognising shut doors by their shape and their place: a thin upright panel of a door's size,
 * which stands on a floor under a lintel, and alone parts two spaces that one can stand in. */
#ifndef PARTITION_DOORS_H
#define PARTITION_DOORS_H

#include "partition/borders.h"
#include "partition/pieces.h"

typedef struct {
    affine frame;           /* a rotation about y, and a move; the leaf lies in its xy plane */
    box3 box;               /* in that frame */
    uint32_t cells[2];      /* on the sides of -z and +z */
    uint32_t more_cells[2]; /* another such pair, as where a partition ends behind it; or equal */
    double handle;          /* the x, from the middle, of what stands out from it */
    uint32_t portal;        /* or NO_INDEX, if one cell is on both sides */
    vec3 hinge;
    double swing;
} found_leaf;

typedef struct {
    const enf_scene *scene;
    const span_field *field;
    piece_list *pieces; /* for each mesh */
    ARRAY(found_leaf) leaves;
    /* For each instance: NULL, or for each triangle the leaf that it belongs to, or NO_INDEX. */
    uint32_t **leaf_of;
    uint32_t mesh_count, instance_count;
} door_search;

/* Finds the leaves, with their handles and panes. Free the search whatever this returns. */
bool doors_find(door_search *doors, const enf_scene *scene, const span_field *field);
void doors_free(door_search *doors);

/* Appends a portal for each door, of one leaf or two, and settles how its leaves swing. */
bool doors_hang(door_search *doors, portal_list *portals);

#endif
