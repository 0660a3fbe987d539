/* A mesh's triangles at their size in the world, and how they join into smooth surfaces. Corner
 * 3t + k is the k-th of triangle t, and also names the edge from there to the next corner. */
#ifndef LIGHT_CHARTS_FACETS_H
#define LIGHT_CHARTS_FACETS_H

#include "light/charts.h"

typedef struct {
    vec3 normal;    /* unit, from the shaped corners */
    double area;    /* square metres */
    double longest; /* edge, in metres */
    /* Itself if it needs samples of its own; the earlier triangle that it repeats; or NO_INDEX if
     * it has no area or is not finite. */
    uint32_t original;
    bool is_mapped;
    double texel_metres; /* on its surface, if that is mapped */
} facet;

typedef struct {
    const graph_mesh *mesh;
    uint32_t count;
    facet *facets;
    vec3 *shaped;     /* for each vertex, its position in metres */
    uint32_t *points; /* for each vertex, a number shared by those at its position */
    uint32_t *across; /* for each edge, the one that it meets smoothly, or NO_INDEX */
    /* For each corner, the next in a ring of those at its point and in its plane. This joins the
     * pieces of a wall around a window, which share corners but no whole edges. */
    uint32_t *beside;
} facet_mesh;

/* False if memory ran out; free it either way. */
bool facets_make(const graph_mesh *mesh, const affine *shape, facet_mesh *made);
void facets_free(facet_mesh *mesh);

/* Sets `is_mapped` and `texel_metres`, alike for all of a smooth surface. False if memory ran out.
 */
bool facets_choose_mapped(facet_mesh *mesh, double texel_metres);

/* The unit normal for shading, in the mesh's own space: the triangle's if it has no better. */
vec3 facets_corner_normal(const facet_mesh *mesh, uint32_t corner);

/* The site with these weights on a triangle's corners. If it is less than `clearance_metres` from
 * an edge, it is drawn inward, but by no more than `reach_metres`. It is in no chart. */
light_site facets_site(const facet_mesh *mesh, uint32_t triangle, const double weights[3],
                       double clearance_metres, double reach_metres);

static inline uint32_t next_corner(uint32_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static inline vec3 facets_position(const facet_mesh *mesh, uint32_t corner)
{
    return mesh->shaped[mesh->mesh->indices[corner]];
}

static inline uint32_t facets_point(const facet_mesh *mesh, uint32_t corner)
{
    return mesh->points[mesh->mesh->indices[corner]];
}

static inline bool facets_is_original(const facet_mesh *mesh, uint32_t triangle)
{
    return mesh->facets[triangle].original == triangle;
}

/* The corner of a triangle at its least point, which is the same however a repeat is turned. */
static inline uint32_t facets_least_corner(const facet_mesh *mesh, uint32_t triangle)
{
    uint32_t least = 3 * triangle;
    for (uint32_t corner = least + 1; corner < 3 * triangle + 3; corner++)
        if (facets_point(mesh, corner) < facets_point(mesh, least))
            least = corner;
    return least;
}

#endif
