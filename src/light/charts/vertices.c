/* Corners share a light vertex where their triangles join smoothly around a point. */
#include "light/charts/vertices.h"

#include "base/sets.h"

/* A corner is often buried, in the floor or in another part, so its site keeps away from it. */
static const double CLEARANCE_METRES = 0.01, REACH_METRES = 0.03;

static bool takes_vertices(const facet_mesh *mesh, uint32_t triangle)
{
    return facets_is_original(mesh, triangle) && !mesh->facets[triangle].is_mapped;
}

bool light_vertices_number(const facet_mesh *mesh, light_layout *layout)
{
    uint32_t *sets = sets_make(3 * mesh->count);
    if (!sets)
        return false;
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++) {
        sets_join(sets, corner, mesh->beside[corner]);
        if (mesh->across[corner] != NO_INDEX)
            sets_join(sets, corner, next_corner(mesh->across[corner]));
    }
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++) {
        if (!takes_vertices(mesh, corner / 3))
            continue;
        const uint32_t least = sets_find(sets, corner);
        layout->corners[corner] = least == corner ? layout->vertex_count++ : layout->corners[least];
    }
    free(sets);
    return true;
}

typedef struct {
    vec3 normal;     /* summed over its corners, by their triangles' areas */
    double area;     /* of the largest of those, which is the likeliest to reach the open */
    uint32_t corner; /* in that one */
} light_vertex;

static light_site site_of(const facet_mesh *mesh, const light_vertex *vertex)
{
    double weights[3] = {0, 0, 0};
    weights[vertex->corner % 3] = 1;
    light_site site =
        facets_site(mesh, vertex->corner / 3, weights, CLEARANCE_METRES, REACH_METRES);
    /* At the tip of a spike the mean may point behind the triangle, which then keeps its own. */
    const vec3 mean = vec3_normalize(vertex->normal);
    const double least_cosine = 0.5;
    if (vec3_dot(mean, vec3_from_floats(site.normal)) > least_cosine)
        vec3_to_floats(mean, site.normal);
    return site;
}

bool light_vertices_place(const facet_mesh *mesh, const light_layout *layout, light_site *sites)
{
    light_vertex *vertices = calloc((size_t)layout->vertex_count + 1, sizeof *vertices);
    if (!vertices)
        return false;
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++) {
        if (!takes_vertices(mesh, corner / 3))
            continue;
        light_vertex *vertex = &vertices[layout->corners[corner]];
        const double area = mesh->facets[corner / 3].area;
        vertex->normal = vec3_step(vertex->normal, facets_corner_normal(mesh, corner), area);
        if (area > vertex->area) {
            vertex->area = area;
            vertex->corner = corner;
        }
    }
    for (uint32_t i = 0; i < layout->vertex_count; i++)
        sites[i] = site_of(mesh, &vertices[i]);
    free(vertices);
    return true;
}
