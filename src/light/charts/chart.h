/* Charts: nearly flat pieces of surface, each projected onto a rectangle of texels. The outermost
 * texels' centres lie on the rectangle's border, so a chart needs no gutter around it. */
#ifndef LIGHT_CHARTS_CHART_H
#define LIGHT_CHARTS_CHART_H

#include "light/charts/facets.h"

typedef struct {
    const uint32_t *triangles;
    uint32_t triangle_count;
    vec3 normal, across, down; /* unit axes; it is projected along the first */
    box3 extent;               /* in metres along `across`, `down` and `normal` */
    int32_t width, height;     /* in texels, at least 2 */
    int32_t left, top;         /* in the map */
} chart;

typedef struct {
    ARRAY(chart) charts;
    uint32_t *triangles; /* which the charts point into */
    int32_t width, height;
} chart_map;

typedef enum { MAP_MADE, MAP_TOO_LARGE, MAP_NO_MEMORY } map_result;

/* Cuts the mapped triangles into charts, in place of those that the map had. */
map_result charts_grow(const facet_mesh *mesh, chart_map *map);

/* Gives the charts their places, and the map its size. It reorders them. */
map_result charts_pack(chart_map *map);

/* Sets the rest of a chart that has its triangles and its normal. `across` is its longer way. */
void chart_fit(const facet_mesh *mesh, chart *piece);

/* The point of a chart that stands for a texel. */
typedef struct {
    uint32_t triangle; /* NO_INDEX if none reads the texel */
    double weights[3]; /* on its corners */
    vec3 point;        /* as from chart_project() */
    double distance;   /* from the texel's centre, squared */
} chart_texel;

typedef struct {
    chart_texel *texels; /* row by row; NULL if memory ran out. The caller frees them */
    uint32_t read_count;
    bool overlaps; /* some texel is read by two layers, as on a spiral ramp */
} chart_cover;

chart_cover chart_find_texels(const facet_mesh *mesh, const chart *piece);

/* Where a corner reads the chart, in RAS_LIGHT_STEPS from its first texel's centre. */
typedef struct {
    uint32_t x, y;
} chart_place;

chart_place chart_corner_place(const facet_mesh *mesh, const chart *piece, uint32_t corner);

/* A position on the chart's axes, in metres. */
static inline vec3 chart_project(const chart *piece, vec3 position)
{
    return (vec3){vec3_dot(position, piece->across), vec3_dot(position, piece->down),
                  vec3_dot(position, piece->normal)};
}

static inline uint32_t chart_texel_count(const chart *piece)
{
    return (uint32_t)piece->width * (uint32_t)piece->height;
}

#endif
