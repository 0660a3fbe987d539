/* Where one cell meets another, and the portals that cover those places. */
#ifndef PARTITION_BORDERS_H
#define PARTITION_BORDERS_H

#include "partition/field.h"

/* A small piece of a border. */
typedef struct {
    uint32_t from, to; /* cells */
    box3 box;          /* in voxels */
    vec3 flux;         /* its area, as a vector that points into `to` */
    uint32_t number;   /* makes the order total */
} border_face;

typedef ARRAY(border_face) face_list;

/* Every face between two cells, from the greater to the lesser, sorted. */
bool borders_list(const span_field *field, face_list *faces);

/* Puts the faces of each pair of cells together. */
void borders_sort(face_list *faces);
/* The end of the pair's faces that begin at `first`. */
uint32_t borders_pair_end(const face_list *faces, uint32_t first);

/* Lists the places where a line of sight passes through solid voxels from one cell into another:
 * between slats, or through the back of a one-sided wall. They are sampled with rays. */
bool borders_find_gaps(const span_field *field, const enf_scene *scene, ras_pool *pool,
                       face_list *faces);

/* Rays are cast from one face in this many. */
enum { GAP_SAMPLING = 9, MOST_OUTLINE_CORNERS = 8 };

typedef struct {
    uint32_t from, to;
    vec3 outline[MOST_OUTLINE_CORNERS]; /* in metres; clockwise as seen from `from` */
    uint32_t outline_count;
    double thickness;
    box3 box; /* round the outline and its thickness */
    bool is_gap;
} found_portal;

typedef ARRAY(found_portal) portal_list;

/* Appends portals that cover sorted faces. Gaps that a portal in the list covers are left out. */
bool borders_fit_portals(const span_field *field, face_list *faces, bool gaps,
                         portal_list *portals);

/* A portal over a box whose axes are the columns of `frame`; it faces along the third. */
found_portal portal_over_box(uint32_t from, uint32_t to, const affine *frame, box3 box);

#endif
