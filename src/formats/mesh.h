/* Turning what files hold into well-formed meshes. */
#ifndef FORMATS_MESH_H
#define FORMATS_MESH_H

#include "scene/graph.h"

/* Cutting a polygon into triangles takes at least quadratic time. */
enum { MESH_MOST_FACE_CORNERS = 10000 };

/* Which arrays a mesh has beside its positions and indices. */
typedef struct {
    bool normals, uvs, colors;
} mesh_attributes;

/* Allocates zeroed arrays for the mesh's count of vertices. False if memory ran out. */
bool mesh_allocate_vertices(graph_mesh *mesh, mesh_attributes attributes);

/* Merges the vertices that are alike in every bit. False if memory ran out. */
bool mesh_weld(graph_mesh *mesh);

/* Gives a vertex whose normal is zero or not finite that of a triangle. A mesh with mostly such
 * normals loses them all, and is lit as flat. */
void mesh_mend_normals(graph_mesh *mesh);

#endif
