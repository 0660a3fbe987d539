/* The steps of laying out a mesh, in order: weld it, choose what is mapped, grow and pack charts,
 * number the vertices of the rest, and write down where every sample lies. */
#include "light/charts/chart.h"
#include "light/charts/vertices.h"

#include <stdlib.h>

static const double LEAST_TEXEL_METRES = 0.001;
/* Texels grow by this until the map fits. It does in the end, since ever less is mapped. */
static const double TEXEL_GROWTH = 1.3;
/* A site on a chart's border would lie in the plane of the wall that meets it there. */
static const double CLEARANCE_METRES = 0.001, REACH_METRES = 0.004;

static const light_site NO_SITE = {.triangle = NO_INDEX, .chart = NO_INDEX};

static bool make_map(facet_mesh *mesh, double texel_metres, chart_map *map)
{
    map_result result = MAP_TOO_LARGE;
    while (result == MAP_TOO_LARGE) {
        if (!facets_choose_mapped(mesh, texel_metres))
            return false;
        result = charts_grow(mesh, map);
        if (result == MAP_MADE)
            result = charts_pack(map);
        texel_metres *= TEXEL_GROWTH;
    }
    return result == MAP_MADE;
}

static void write_corners(const facet_mesh *mesh, const chart *piece, light_layout *layout)
{
    for (uint32_t i = 0; i < 3 * piece->triangle_count; i++) {
        const uint32_t triangle = piece->triangles[i / 3], corner = 3 * triangle + i % 3;
        const chart_place place = chart_corner_place(mesh, piece, corner);
        layout->mapped[triangle] = true;
        layout->corners[corner] = (place.x + (uint32_t)piece->left * RAS_LIGHT_STEPS) |
                                  (place.y + (uint32_t)piece->top * RAS_LIGHT_STEPS) << 16;
    }
}

static bool write_texel_sites(const facet_mesh *mesh, const chart_map *map, uint32_t number,
                              light_site *sites)
{
    const chart *piece = &map->charts.items[number];
    chart_texel *texels = chart_find_texels(mesh, piece).texels;
    if (!texels)
        return false;
    for (int32_t y = 0; y < piece->height; y++)
        for (int32_t x = 0; x < piece->width; x++) {
            const chart_texel *texel = &texels[y * piece->width + x];
            if (texel->triangle == NO_INDEX)
                continue;
            light_site *site = &sites[(piece->top + y) * map->width + piece->left + x];
            *site =
                facets_site(mesh, texel->triangle, texel->weights, CLEARANCE_METRES, REACH_METRES);
            site->chart = number;
        }
    free(texels);
    return true;
}

static void copy_original(const facet_mesh *mesh, uint32_t triangle, light_layout *layout)
{
    const uint32_t original = mesh->facets[triangle].original;
    uint32_t from = facets_least_corner(mesh, original), to = facets_least_corner(mesh, triangle);
    layout->mapped[triangle] = layout->mapped[original];
    for (uint32_t k = 0; k < 3; k++, from = next_corner(from), to = next_corner(to))
        layout->corners[to] = layout->corners[from];
}

/* A triangle with no area may still get a pixel, where it closes a crack. It takes its light from
 * one corner of a triangle that it touches, or else from `lender`. */
static void borrow(const facet_mesh *mesh, uint32_t triangle, const uint32_t *corner_at_point,
                   uint32_t lender, light_layout *layout)
{
    for (uint32_t k = 0; k < 3; k++) {
        const uint32_t touching = corner_at_point[facets_point(mesh, 3 * triangle + k)];
        if (touching != NO_INDEX)
            lender = touching;
    }
    layout->mapped[triangle] = layout->mapped[lender / 3];
    for (uint32_t k = 0; k < 3; k++)
        layout->corners[3 * triangle + k] = layout->corners[lender];
}

/* Serves the triangles that have no samples of their own. False if memory ran out. */
static bool share_samples(const facet_mesh *mesh, light_layout *layout)
{
    uint32_t *corner_at_point = calloc((size_t)mesh->mesh->vertex_count + 1, sizeof(uint32_t));
    if (!corner_at_point)
        return false;
    for (uint32_t point = 0; point < mesh->mesh->vertex_count; point++)
        corner_at_point[point] = NO_INDEX;
    uint32_t any_corner = 0;
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++)
        if (facets_is_original(mesh, corner / 3))
            any_corner = corner_at_point[facets_point(mesh, corner)] = corner;
    for (uint32_t triangle = 0; triangle < mesh->count; triangle++) {
        if (mesh->facets[triangle].original == NO_INDEX)
            borrow(mesh, triangle, corner_at_point, any_corner, layout);
        else
            copy_original(mesh, triangle, layout);
    }
    free(corner_at_point);
    return true;
}

static bool write_layout(const facet_mesh *mesh, const chart_map *map, light_layout *layout)
{
    layout->triangle_count = mesh->count;
    layout->width = map->width;
    layout->height = map->height;
    layout->mapped = calloc((size_t)mesh->count + 1, sizeof *layout->mapped);
    layout->corners = calloc((size_t)mesh->count + 1, 3 * sizeof *layout->corners);
    if (!layout->mapped || !layout->corners)
        return false;
    for (uint32_t i = 0; i < map->charts.count; i++)
        write_corners(mesh, &map->charts.items[i], layout);
    return light_vertices_number(mesh, layout) && share_samples(mesh, layout);
}

static bool write_sites(const facet_mesh *mesh, const chart_map *map, const light_layout *layout,
                        light_site **sites)
{
    const size_t samples = light_layout_samples(layout);
    *sites = calloc(samples + 1, sizeof **sites);
    if (!*sites)
        return false;
    for (size_t i = 0; i <= samples; i++)
        (*sites)[i] = NO_SITE;
    for (uint32_t i = 0; i < map->charts.count; i++)
        if (!write_texel_sites(mesh, map, i, *sites))
            return false;
    return light_vertices_place(mesh, layout, *sites + (samples - layout->vertex_count));
}

bool charts_lay_out(const graph_mesh *mesh, const affine *shape, double texel_metres,
                    light_layout *layout, light_site **sites)
{
    *layout = (light_layout){0};
    *sites = NULL;
    facet_mesh facets;
    chart_map map = {0};
    const bool done = facets_make(mesh, shape, &facets) &&
                      make_map(&facets, greater(texel_metres, LEAST_TEXEL_METRES), &map) &&
                      write_layout(&facets, &map, layout) &&
                      write_sites(&facets, &map, layout, sites);
    if (!done) {
        free(*sites);
        *sites = NULL;
    } else if (mesh->triangle_count && !light_layout_samples(layout)) {
        layout->vertex_count = 1; /* no triangle has an area; all name the spare, empty site */
    }
    free(map.charts.items);
    free(map.triangles);
    facets_free(&facets);
    return done;
}
