/* Furniture: a file of any format, grafted into another scene's graph as one plain thing. */
#ifndef FORMATS_FURNITURE_H
#define FORMATS_FURNITURE_H

#include "formats/reader.h"

typedef struct {
    uint32_t node;           /* a group of its parts, with no parent and no transform */
    box3 bounds;             /* of its triangles, in metres */
    enf_units guessed_units; /* AUTO if the file or the options told */
} furniture;

/* Adds a file's models to a graph, and a .sce file's mirrors and point and spot lights. Its cells,
 * doorways, cameras and names stay behind. If the graph is that of a scene, `live` is that scene,
 * and whatever it has already is shared; else `live` is NULL, and the graph gains the sources. What
 * a failure leaves in the graph cannot be reached. */
bool furniture_graft(const char *path, const read_context *context, const enf_scene *live,
                     scene_graph *graph, furniture *piece, enf_error *error);

/* The move that brings the middle of a piece's underside to the origin. */
affine furniture_standing(const furniture *piece);

#endif
