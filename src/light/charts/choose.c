/* Choosing between a light map and light at vertices. A smooth surface goes one way as a whole,
 * since the two would not agree along a border between them. */
#include "light/charts/facets.h"

#include "base/sets.h"

/* Light at its corners cannot follow what happens along a triangle longer than this. */
static const double LONG_TEXELS = 4;
/* A surface is mapped if long triangles make up this share of it, or if one is very long. */
static const double LONG_SHARE = 0.25, VERY_LONG_TEXELS = 12;
/* So is a large flat one however finely it is cut, for it needs only one chart. */
static const double LARGE_SQUARE_TEXELS = 64, FLAT_SHARE = 0.95;
/* A larger surface gets no more texels than one of this size. A flat one is a lawn; a curved one is
 * a tree or the sky, on which no shadow's edge is looked for. */
static const double HUGE_FLAT_SQUARE_METRES = 256, HUGE_CURVED_SQUARE_METRES = 48;

typedef struct {
    double area, long_area, longest;
    vec3 facing; /* the sum of normals times areas: as long as `area` if it is flat */
} surface;

static bool is_flat(const surface *whole)
{
    return vec3_length(whole->facing) > FLAT_SHARE * whole->area;
}

static double texel_growth(const surface *whole)
{
    const double huge = is_flat(whole) ? HUGE_FLAT_SQUARE_METRES : HUGE_CURVED_SQUARE_METRES;
    return sqrt(greater(whole->area / huge, 1));
}

static bool needs_map(const surface *whole, double texel_metres)
{
    return whole->long_area > LONG_SHARE * whole->area ||
           whole->longest > VERY_LONG_TEXELS * texel_metres ||
           (whole->area > LARGE_SQUARE_TEXELS * texel_metres * texel_metres && is_flat(whole));
}

static void gather_surfaces(const facet_mesh *mesh, double texel_metres, uint32_t *sets,
                            surface *surfaces)
{
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++) {
        sets_join(sets, corner / 3, mesh->beside[corner] / 3);
        if (mesh->across[corner] != NO_INDEX)
            sets_join(sets, corner / 3, mesh->across[corner] / 3);
    }
    for (uint32_t triangle = 0; triangle < mesh->count; triangle++) {
        if (!facets_is_original(mesh, triangle))
            continue;
        const facet *part = &mesh->facets[triangle];
        surface *whole = &surfaces[sets_find(sets, triangle)];
        whole->area += part->area;
        whole->long_area += part->longest > LONG_TEXELS * texel_metres ? part->area : 0;
        whole->longest = greater(whole->longest, part->longest);
        whole->facing = vec3_step(whole->facing, part->normal, part->area);
    }
}

bool facets_choose_mapped(facet_mesh *mesh, double texel_metres)
{
    uint32_t *sets = sets_make(mesh->count);
    surface *surfaces = calloc((size_t)mesh->count + 1, sizeof *surfaces);
    const bool done = sets && surfaces;
    if (done) {
        gather_surfaces(mesh, texel_metres, sets, surfaces);
        for (uint32_t triangle = 0; triangle < mesh->count; triangle++) {
            const surface *whole = &surfaces[sets_find(sets, triangle)];
            mesh->facets[triangle].is_mapped = needs_map(whole, texel_metres);
            mesh->facets[triangle].texel_metres = texel_metres * texel_growth(whole);
        }
    }
    free(sets);
    free(surfaces);
    return done;
}
