/* A mesh as the kernels read it: clusters, with one array for each component of the vertices. */
#ifndef RASTER_MESH_H
#define RASTER_MESH_H

#include "raster.h"

enum { CLUSTER_VERTICES = 64, CORNER_BITS = 8, CORNER_MASK = 0xff };

typedef struct {
    ras_box box;
    uint32_t first_vertex, first_triangle;
    uint16_t vertex_count, triangle_count;
    /* Its own part of the mesh's arrays, so that set-up need not wait for the mesh's record. The
     * arrays for y and z follow that for x, each `axis_stride` further on. */
    uint32_t axis_stride;
    const float *positions;
    const uint32_t *triangles;
} mesh_cluster;

/* Each array is padded, so that a whole cluster's worth can be loaded from any cluster's start.
 * The arrays of an attribute that the mesh lacks are NULL. */
struct ras_mesh {
    ras_topology topology;
    uint32_t cluster_count;
    uint32_t source_count, triangle_count; /* the primitives given, and those that were kept */
    mesh_cluster *clusters;
    uint32_t *triangles; /* three vertex numbers within the cluster; a line is a, b, a */
    float *position[3], *normal[3], *uv[2], *light_uv[2];
    uint32_t *color;
    float *attributes; /* the memory of the float arrays */
    /* Which of the given primitives each one is, in as few bytes as hold any, low byte first. */
    uint8_t *sources;
};

/* The place in the mesh's indices of the triangle that has this place in its clusters. */
uint32_t raster_source_triangle(const ras_mesh *mesh, uint32_t index);

static inline const float *cluster_axis(const mesh_cluster *cluster, size_t axis)
{
    return cluster->positions + axis * cluster->axis_stride;
}

static inline uint32_t triangle_corner(uint32_t packed, uint32_t corner)
{
    return packed >> corner * CORNER_BITS & CORNER_MASK;
}

#endif
