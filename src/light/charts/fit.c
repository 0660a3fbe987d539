/* Turning a chart to its own main axes, and choosing how many texels it gets. */
#include "light/charts/chart.h"

#include "base/polygon.h"

/* The longest border edge in each of so many parts of a quarter turn is tried as an axis. */
enum { DIRECTIONS = 16 };

/* A strip narrower than this, such as the edge of a shelf, shows too little of the light on it to
 * need every texel. Such strips would take a large share of the samples in a furnished room. */
static const double NARROW_TEXELS = 0.35, NARROW_STRETCH = 2;
/* A side that is over a whole number of texels by less than this stretches them instead. */
static const double STRETCH_TEXELS = 0.3;

static void turn_to(const facet_mesh *mesh, vec3 across, chart *piece)
{
    piece->across = across;
    piece->down = vec3_cross(across, piece->normal);
    piece->extent = box_empty();
    for (uint32_t i = 0; i < piece->triangle_count; i++)
        for (uint32_t k = 0; k < 3; k++) {
            const vec3 position = facets_position(mesh, 3 * piece->triangles[i] + k);
            piece->extent = box_with_point(piece->extent, chart_project(piece, position));
        }
}

static bool is_inside_plane(const facet_mesh *mesh, uint32_t edge)
{
    const double flat_cosine = 0.99999;
    const uint32_t other = mesh->across[edge];
    return other != NO_INDEX &&
           vec3_dot(mesh->facets[edge / 3].normal, mesh->facets[other / 3].normal) > flat_cosine;
}

/* Finds edges to try, projected on the chart's present axes. Those not found stay zero. */
static void find_directions(const facet_mesh *mesh, const chart *piece, vec3 longest[DIRECTIONS])
{
    for (uint32_t i = 0; i < 3 * piece->triangle_count; i++) {
        const uint32_t edge = 3 * piece->triangles[i / 3] + i % 3;
        if (is_inside_plane(mesh, edge))
            continue;
        vec3 way = chart_project(
            piece, vec3_sub(facets_position(mesh, next_corner(edge)), facets_position(mesh, edge)));
        way.z = 0;
        const double turn = fabs(way.x * way.y > 0 ? way.y : way.x) / (fabs(way.x) + fabs(way.y));
        vec3 *best =
            &longest[(uint32_t)clamped(turn * DIRECTIONS + 0.5, 0, DIRECTIONS) % DIRECTIONS];
        if (vec3_dot(way, way) > vec3_dot(*best, *best))
            *best = way;
    }
}

static double covered_area(const chart *piece, double texel_metres)
{
    const vec3 size = box_size(piece->extent);
    return (size.x + texel_metres) * (size.y + texel_metres);
}

static void align(const facet_mesh *mesh, double texel_metres, chart *piece)
{
    vec3 level, upward, directions[DIRECTIONS] = {{0, 0, 0}};
    plane_axes(piece->normal, &level, &upward);
    turn_to(mesh, level, piece);
    find_directions(mesh, piece, directions);
    const vec3 down = piece->down;
    for (uint32_t i = 0; i < DIRECTIONS; i++) {
        const vec3 way = vec3_normalize(directions[i]);
        if (way.x == 0 || way.y == 0)
            continue;
        chart turned = *piece;
        turn_to(mesh, vec3_step(vec3_scale(level, way.x), down, way.y), &turned);
        if (covered_area(&turned, texel_metres) < covered_area(piece, texel_metres))
            *piece = turned;
    }
    const vec3 size = box_size(piece->extent);
    if (size.y > size.x)
        turn_to(mesh, piece->down, piece);
}

static int32_t texels_along(double metres, double texel_metres)
{
    const double spans = ceil(metres / texel_metres - STRETCH_TEXELS);
    return (int32_t)clamped(spans + 1, 2, RAS_MAX_LIGHT_SIZE);
}

void chart_fit(const facet_mesh *mesh, chart *piece)
{
    const double texel_metres = mesh->facets[piece->triangles[0]].texel_metres;
    align(mesh, texel_metres, piece);
    const vec3 size = box_size(piece->extent);
    const double stretch = size.y < NARROW_TEXELS * texel_metres ? NARROW_STRETCH : 1;
    piece->width = texels_along(size.x, stretch * texel_metres);
    piece->height = texels_along(size.y, texel_metres);
}
