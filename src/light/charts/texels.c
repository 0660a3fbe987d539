/* Finding which texels of a chart are read, and the point of the surface nearest to each. */
#include "light/charts/chart.h"

#include <stdlib.h>

/* How far rounding in the rasterizer may carry a reading beyond its triangle. */
static const double SLACK_TEXELS = 0.5 / RAS_LIGHT_STEPS;
/* No chart is as steep as 45 degrees, so two of its points that are further apart in height than
 * across, by more than this, lie in different layers. */
static const double LAYER_METRES = 0.001;

/* A step short of both ends: even a weight of zero then falls on no other chart's texel. */
static uint32_t steps_along(double metres, double low, double high, int32_t texels)
{
    const double steps = (texels - 1) * RAS_LIGHT_STEPS;
    return (uint32_t)clamped((metres - low) / (high - low) * steps + 0.5, 1, steps - 1);
}

chart_place chart_corner_place(const facet_mesh *mesh, const chart *piece, uint32_t corner)
{
    const vec3 point = chart_project(piece, facets_position(mesh, corner));
    const box3 box = piece->extent;
    return (chart_place){steps_along(point.x, box.min.x, box.max.x, piece->width),
                         steps_along(point.y, box.min.y, box.max.y, piece->height)};
}

static double flat_dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y;
}

/* The point of a projected triangle that is nearest to `centre`, with heights left out. */
static chart_texel nearest_point(const vec3 corners[3], vec3 centre)
{
    chart_texel nearest = {.distance = INFINITY};
    double areas[3];
    for (uint32_t k = 0; k < 3; k++) {
        const uint32_t next = next_corner(k);
        const vec3 edge = vec3_sub(corners[next], corners[k]), way = vec3_sub(centre, corners[k]);
        areas[next_corner(next)] = vec3_cross(way, edge).z;
        const double share = clamped(flat_dot(way, edge) / flat_dot(edge, edge), 0, 1);
        const vec3 miss = vec3_step(way, edge, -share);
        if (flat_dot(miss, miss) < nearest.distance) {
            nearest = (chart_texel){.distance = flat_dot(miss, miss)};
            nearest.weights[k] = 1 - share;
            nearest.weights[next] = share;
        }
    }
    if (areas[0] > 0 && areas[1] > 0 && areas[2] > 0) {
        nearest.distance = 0;
        for (uint32_t k = 0; k < 3; k++)
            nearest.weights[k] = areas[k] / (areas[0] + areas[1] + areas[2]);
    }
    for (uint32_t k = 0; k < 3; k++)
        nearest.point = vec3_step(nearest.point, corners[k], nearest.weights[k]);
    return nearest;
}

typedef struct {
    int32_t first, last;
} texel_span;

/* The texels that bilinear reading takes in, between two places counted in texels. */
static texel_span span_read(double low, double high)
{
    return (texel_span){(int32_t)floor(low - SLACK_TEXELS), (int32_t)ceil(high + SLACK_TEXELS)};
}

/* The texels of a row that are read by a triangle with these corners, counted in texels. */
static texel_span span_in_row(const vec3 places[3], int32_t row)
{
    const double top = row - 1 - SLACK_TEXELS, bottom = row + 1 + SLACK_TEXELS;
    box3 box = box_empty();
    for (uint32_t k = 0; k < 3; k++) {
        const vec3 from = places[k], to = places[next_corner(k)];
        if (greater(from.y, to.y) < top || lesser(from.y, to.y) > bottom || from.y == to.y) {
            if (from.y >= top && from.y <= bottom)
                box = box_with_point(box, from);
            continue;
        }
        const double rise = to.y - from.y;
        box = box_with_point(box, vec3_lerp(from, to, clamped((top - from.y) / rise, 0, 1)));
        box = box_with_point(box, vec3_lerp(from, to, clamped((bottom - from.y) / rise, 0, 1)));
    }
    return box_is_empty(box) ? (texel_span){0, -1} : span_read(box.min.x, box.max.x);
}

static void offer(chart_cover *cover, chart_texel *texel, const chart_texel *offered)
{
    if (texel->triangle == NO_INDEX) {
        cover->read_count++;
        *texel = *offered;
        return;
    }
    const vec3 apart = vec3_sub(offered->point, texel->point);
    if (fabs(apart.z) > sqrt(flat_dot(apart, apart)) + LAYER_METRES)
        cover->overlaps = true;
    if (offered->distance < texel->distance)
        *texel = *offered;
}

static void cover_triangle(const facet_mesh *mesh, const chart *piece, uint32_t triangle,
                           chart_cover *cover)
{
    vec3 corners[3], places[3];
    box3 box = box_empty();
    for (uint32_t k = 0; k < 3; k++) {
        const chart_place place = chart_corner_place(mesh, piece, 3 * triangle + k);
        corners[k] = chart_project(piece, facets_position(mesh, 3 * triangle + k));
        places[k] = vec3_scale((vec3){place.x, place.y, 0}, 1.0 / RAS_LIGHT_STEPS);
        box = box_with_point(box, places[k]);
    }
    const vec3 size = box_size(piece->extent);
    const texel_span rows = span_read(box.min.y, box.max.y);
    for (int32_t y = rows.first; y <= rows.last; y++) {
        const texel_span columns = span_in_row(places, y);
        for (int32_t x = columns.first; x <= columns.last; x++) {
            const vec3 offset = {size.x * x / (piece->width - 1), size.y * y / (piece->height - 1),
                                 0};
            chart_texel nearest = nearest_point(corners, vec3_add(piece->extent.min, offset));
            nearest.triangle = triangle;
            offer(cover, &cover->texels[y * piece->width + x], &nearest);
        }
    }
}

chart_cover chart_find_texels(const facet_mesh *mesh, const chart *piece)
{
    chart_cover cover = {.texels = calloc(chart_texel_count(piece), sizeof *cover.texels)};
    if (!cover.texels)
        return cover;
    for (uint32_t i = 0; i < chart_texel_count(piece); i++)
        cover.texels[i].triangle = NO_INDEX;
    for (uint32_t i = 0; i < piece->triangle_count; i++)
        cover_triangle(mesh, piece, piece->triangles[i], &cover);
    return cover;
}
