/* Turning what files hold into well-formed meshes. */
#ifndef FORMATS_MESH_H
#define FORMATS_MESH_H

#include "scene/graph.h"

/* Cutting a polygon into triangles takes at least quadratic time. */
enum { MESH_MOST_FACE_CORNERS = 10000 };

/* Which arrays a mesh has beside its positions and indices. */
typedef struct {
    bool normals, uvs, colors, light_uvs;
} mesh_attributes;

/* Allocates zeroed arrays for the mesh's count of vertices. False if memory ran out. */
bool mesh_allocate_vertices(graph_mesh *mesh, mesh_attributes attributes);

/* Merges the vertices that are alike in every bit. False if memory ran out. */
bool mesh_weld(graph_mesh *mesh);

/* Moves the chosen vertices and their triangles to a new mesh, `part`, which has no name. Some
 * vertex is chosen, and of each triangle all or none. False if memory ran out. */
bool mesh_split(graph_mesh *mesh, const bool *chosen, graph_mesh *part);

/* Along a triangle's normal, and as long as twice its area. */
vec3 mesh_area_vector(const graph_mesh *mesh, const uint32_t corners[3]);

/* Gives a vertex whose normal is zero or not finite that of a triangle. A mesh with mostly such
 * normals loses them all, and is lit as flat. */
void mesh_mend_normals(graph_mesh *mesh);

#endif
