/* Meshes seen as plates, such as a pane of glass or a door's leaf: measuring one, and cutting its
 * outline through another. */
#ifndef FORMATS_PLATE_H
#define FORMATS_PLATE_H

#include "base/polygon.h"
#include "scene/graph.h"

/* A mesh's convex outline, seen square on to its largest triangle. */
typedef struct {
    vec3 normal;                     /* a unit vector */
    vec3 outline[MOST_HULL_CORNERS]; /* anticlockwise about it */
    uint32_t corner_count;           /* 0 if the mesh has no area */
    double area, thickness;
} plate;

/* False if memory ran out, here and below. */
bool plate_measure(const graph_mesh *mesh, plate *measured);

/* Whether a mesh hides nearly all of a plate that has the same coordinates. */
bool plate_is_covered(const plate *shape, const graph_mesh *mesh);

/* Cuts a hole with this share of the plate's width and height through a mesh, and lines the hole.
 * The mesh keeps only its positions. */
bool plate_pierce(const plate *shape, double share, graph_mesh *mesh);

#endif
