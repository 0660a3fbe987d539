/* A mesh's pieces: the sets of its triangles that hang together at their corners. A door's leaf is
 * such a piece, however the file groups it. */
#ifndef PARTITION_PIECES_H
#define PARTITION_PIECES_H

#include "scene/graph.h"

typedef struct {
    box3 box;            /* in the mesh's own space */
    uint32_t first, end; /* in `triangles` */
} mesh_piece;

typedef struct {
    ARRAY(mesh_piece) pieces;
    uint32_t *triangles; /* NULL until the pieces are found */
} piece_list;

/* These are false if memory ran out. */
bool pieces_find(const graph_mesh *mesh, piece_list *list);
void pieces_free(piece_list *list);

/* Copies the triangles whose tag is `tag`, with the vertices that they use. */
bool mesh_select(const graph_mesh *mesh, const uint32_t *tags, uint32_t tag, graph_mesh *part);

#endif
