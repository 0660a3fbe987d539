/* Growing charts outward from the largest triangles, as far as the surface stays nearly flat. */
#include "light/charts/chart.h"

#include <stdlib.h>

/* A chart's triangles face within 32 degrees of its first. */
static const double CHART_COSINE = 0.85;
/* A chart of many texels, of which few are read, is cut up: the top of a skirting round a room.
 * Each cut is a faint seam and costs samples, so an L-shaped floor stays whole. */
enum { MANY_TEXELS = 1024, MOST_TEXELS_PER_READ = 5 };

typedef struct {
    double area;
    uint32_t triangle;
} seed;

typedef struct {
    const facet_mesh *mesh;
    seed *seeds;
    bool *is_taken;
    /* For each triangle, the most that a chart grown from it may hold. All of a chart that failed
     * get half its count, so that a triangle is in few attempts. */
    uint32_t *limits;
} grower;

static int compare_seeds(const void *first, const void *second)
{
    const seed *a = first, *b = second;
    if (a->area != b->area)
        return a->area > b->area ? -1 : 1;
    return (a->triangle > b->triangle) - (a->triangle < b->triangle);
}

/* Takes triangles breadth first from `start`, and returns how many it listed. */
static uint32_t spread(grower *growth, uint32_t start, uint32_t *list)
{
    const facet_mesh *mesh = growth->mesh;
    uint32_t count = 0;
    list[count++] = start;
    growth->is_taken[start] = true;
    for (uint32_t i = 0; i < 3 * count; i++) {
        const uint32_t corner = 3 * list[i / 3] + i % 3;
        const uint32_t joined[] = {mesh->across[corner], mesh->beside[corner]};
        for (uint32_t k = 0; k < COUNT_OF(joined) && count < growth->limits[start]; k++) {
            const uint32_t other = joined[k] / 3;
            if (joined[k] == NO_INDEX || growth->is_taken[other] ||
                vec3_dot(mesh->facets[other].normal, mesh->facets[start].normal) < CHART_COSINE)
                continue;
            growth->is_taken[other] = true;
            list[count++] = other;
        }
    }
    return count;
}

/* Grows a chart from a triangle, smaller each time until it is sound. False if memory ran out. */
static bool grow_chart(grower *growth, uint32_t start, uint32_t *list, chart *piece)
{
    for (;;) {
        const uint32_t count = spread(growth, start, list);
        *piece = (chart){.triangles = list,
                         .triangle_count = count,
                         .normal = growth->mesh->facets[start].normal};
        chart_fit(growth->mesh, piece);
        if (count == 1)
            return true;
        const chart_cover cover = chart_find_texels(growth->mesh, piece);
        if (!cover.texels)
            return false;
        free(cover.texels);
        const uint32_t texels = chart_texel_count(piece);
        if (!cover.overlaps &&
            (texels < MANY_TEXELS || texels <= MOST_TEXELS_PER_READ * cover.read_count))
            return true;
        for (uint32_t i = 0; i < count; i++) {
            growth->is_taken[list[i]] = false;
            growth->limits[list[i]] = (count + 1) / 2;
        }
    }
}

static map_result grow_all(grower *growth, chart_map *map)
{
    const facet_mesh *mesh = growth->mesh;
    uint32_t seed_count = 0, listed = 0, texels = 0;
    for (uint32_t triangle = 0; triangle < mesh->count; triangle++) {
        growth->limits[triangle] = mesh->count;
        if (mesh->facets[triangle].is_mapped)
            growth->seeds[seed_count++] = (seed){mesh->facets[triangle].area, triangle};
    }
    qsort(growth->seeds, seed_count, sizeof *growth->seeds, compare_seeds);
    for (uint32_t i = 0; i < seed_count; i++) {
        const uint32_t start = growth->seeds[i].triangle;
        if (growth->is_taken[start])
            continue;
        chart piece;
        if (!grow_chart(growth, start, map->triangles + listed, &piece) ||
            !ARRAY_PUSH(&map->charts, piece))
            return MAP_NO_MEMORY;
        listed += piece.triangle_count;
        texels += chart_texel_count(&piece);
        if (texels > RAS_MAX_LIGHT_SIZE * RAS_MAX_LIGHT_SIZE)
            return MAP_TOO_LARGE;
    }
    return MAP_MADE;
}

map_result charts_grow(const facet_mesh *mesh, chart_map *map)
{
    const size_t room = (size_t)mesh->count + 1;
    grower growth = {mesh, calloc(room, sizeof *growth.seeds),
                     calloc(room, sizeof *growth.is_taken), calloc(room, sizeof *growth.limits)};
    map->charts.count = 0;
    if (!map->triangles)
        map->triangles = calloc(room, sizeof *map->triangles);
    const map_result result = map->triangles && growth.seeds && growth.is_taken && growth.limits
                                  ? grow_all(&growth, map)
                                  : MAP_NO_MEMORY;
    free(growth.seeds);
    free(growth.is_taken);
    free(growth.limits);
    return result;
}
