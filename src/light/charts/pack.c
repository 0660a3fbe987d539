/* Packing charts into a map. Tallest first, each goes where the columns are filled least far. */
#include "light/charts/chart.h"

#include <stdlib.h>

/* Widths to try, each a sixth more than the last. Many charts pack well at any width. */
enum { WIDTH_TRIALS = 8, WIDTH_GROWTH_DIVISOR = 6, MANY_CHARTS = 2000 };

static int compare_charts(const void *first, const void *second)
{
    const chart *a = first, *b = second;
    if (a->height != b->height)
        return b->height - a->height;
    if (a->width != b->width)
        return b->width - a->width;
    return (a->triangles[0] > b->triangles[0]) - (a->triangles[0] < b->triangles[0]);
}

static void place(chart *piece, int32_t *filled, int32_t width)
{
    piece->top = INT32_MAX;
    for (int32_t left = 0; left + piece->width <= width;) {
        int32_t fullest = left;
        for (int32_t x = left; x < left + piece->width; x++)
            if (filled[x] >= filled[fullest])
                fullest = x;
        if (filled[fullest] < piece->top) {
            piece->left = left;
            piece->top = filled[fullest];
        }
        left = fullest + 1; /* no place that includes that column is better */
    }
    for (int32_t x = 0; x < piece->width; x++)
        filled[piece->left + x] = piece->top + piece->height;
}

/* Returns the map's count of texels, or UINT32_MAX if it is too tall. */
static uint32_t pack_within(chart_map *map, int32_t width)
{
    int32_t filled[RAS_MAX_LIGHT_SIZE] = {0};
    map->width = map->height = 0;
    for (uint32_t i = 0; i < map->charts.count; i++) {
        chart *piece = &map->charts.items[i];
        place(piece, filled, width);
        if (map->width < piece->left + piece->width)
            map->width = piece->left + piece->width;
        if (map->height < piece->top + piece->height)
            map->height = piece->top + piece->height;
        if (map->height > RAS_MAX_LIGHT_SIZE)
            return UINT32_MAX;
    }
    return (uint32_t)map->width * (uint32_t)map->height;
}

/* That of the widest chart, or of a square with room for them all. */
static int32_t least_width(const chart_map *map)
{
    double texels = 0, widest = 0;
    for (uint32_t i = 0; i < map->charts.count; i++) {
        texels += chart_texel_count(&map->charts.items[i]);
        widest = greater(widest, map->charts.items[i].width);
    }
    return (int32_t)greater(widest, sqrt(texels));
}

map_result charts_pack(chart_map *map)
{
    if (map->charts.count)
        qsort(map->charts.items, map->charts.count, sizeof *map->charts.items, compare_charts);
    const uint32_t trials = map->charts.count < MANY_CHARTS ? WIDTH_TRIALS : 1;
    int32_t width = least_width(map), best_width = RAS_MAX_LIGHT_SIZE;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t i = 0; i < trials && width < RAS_MAX_LIGHT_SIZE; i++) {
        const uint32_t texels = pack_within(map, width);
        if (texels < fewest) {
            fewest = texels;
            best_width = width;
        }
        width += width / WIDTH_GROWTH_DIVISOR + 1;
    }
    return pack_within(map, best_width) == UINT32_MAX ? MAP_TOO_LARGE : MAP_MADE;
}
