/* Where pixels lie in their triangles, and from that in their textures. */
#ifndef RASTER_VECTOR_INTERPOLATE_H
#define RASTER_VECTOR_INTERPOLATE_H

#include "sample.h"
#include "surface.h"

/* ---- Weights ---- */

/* Where each lane's ray meets its triangle. */
typedef struct {
    floats weight[2];
    floats reciprocal; /* of the weights' denominator */
} surface_points;

/* What one of a ray's coordinates adds to its dot products with the weight_planes. */
typedef struct {
    floats numerator[2], denominator;
} ray_terms;

LANE_FUNCTION ray_terms terms_of_x(const surface_cache *cache, const projection *view, floats x)
{
    const weight_planes *planes = &cache->held.planes;
    x -= (float)view->centre_x / SUBPIXELS;
    return (ray_terms){{planes->numerator[0].x * x, planes->numerator[1].x * x},
                       planes->denominator.x * x};
}

LANE_FUNCTION ray_terms terms_of_y(const surface_cache *cache, const projection *view, floats y)
{
    const weight_planes *planes = &cache->held.planes;
    y -= (float)view->centre_y / SUBPIXELS;
    return (ray_terms){{planes->numerator[0].y * y, planes->numerator[1].y * y},
                       planes->denominator.y * y};
}

LANE_FUNCTION floats find_reciprocal(const weight_planes *planes, const ray_terms *x,
                                     const ray_terms *y)
{
    return 1 / (x->denominator + y->denominator + planes->denominator.z);
}

LANE_FUNCTION surface_points find_weights(const weight_planes *planes, const ray_terms *x,
                                          const ray_terms *y, floats reciprocal)
{
    surface_points points = {.reciprocal = reciprocal};
#pragma GCC unroll 2
    for (uint32_t i = 0; i < 2; i++)
        points.weight[i] = clamp_f(
            (x->numerator[i] + y->numerator[i] + planes->numerator[i].z) * reciprocal, 0, 1);
    return points;
}

/* ---- Interpolation ---- */

LANE_FUNCTION floats interpolate(const surface_points *points, floats corner, floats side1,
                                 floats side2)
{
    return corner + points->weight[0] * side1 + points->weight[1] * side2;
}

LANE_FUNCTION vectors interpolate_vectors(const surface_points *points, const vectors t[3])
{
    return (vectors){interpolate(points, t[0].x, t[1].x, t[2].x),
                     interpolate(points, t[0].y, t[1].y, t[2].y),
                     interpolate(points, t[0].z, t[1].z, t[2].z)};
}

/* ---- Textures ---- */

/* What a step of one pixel along x, or else along y, adds to the rays' dot products. */
LANE_FUNCTION ray_terms slopes_of(const weight_planes *planes, bool along_x)
{
    const vectors *top = planes->numerator, *bottom = &planes->denominator;
    return along_x ? (ray_terms){{top[0].x, top[1].x}, bottom->x}
                   : (ray_terms){{top[0].y, top[1].y}, bottom->y};
}

/* What such a step adds to one of the weights. */
LANE_FUNCTION floats weight_step(const surface_points *points, ray_terms slopes, uint32_t i)
{
    return (slopes.numerator[i] - points->weight[i] * slopes.denominator) * points->reciprocal;
}

/* The square of the texels that it spans. */
LANE_FUNCTION floats squared_span(const ras_texture *texture, const floats uv[2][3],
                                  const surface_points *points, ray_terms slopes)
{
    const floats along[2] = {weight_step(points, slopes, 0), weight_step(points, slopes, 1)};
    const floats u = (along[0] * uv[0][1] + along[1] * uv[0][2]) * (float)texture->width[0];
    const floats v = (along[0] * uv[1][1] + along[1] * uv[1][2]) * (float)texture->height[0];
    return u * u + v * v;
}

/* No less than squared_span() anywhere between two points, whose reciprocals are the greatest in
 * size. Rounding keeps the order of numbers, so that a weight's step is greatest at one of the two,
 * and the same sums of sizes can only be greater. */
LANE_FUNCTION floats bound_span(const ras_texture *texture, const floats uv[2][3],
                                const surface_points ends[2], ray_terms slopes)
{
    floats along[2];
#pragma GCC unroll 2
    for (uint32_t i = 0; i < 2; i++)
        along[i] =
            max_f(abs_f(weight_step(&ends[0], slopes, i)), abs_f(weight_step(&ends[1], slopes, i)));
    const floats u =
        (along[0] * abs_f(uv[0][1]) + along[1] * abs_f(uv[0][2])) * (float)texture->width[0];
    const floats v =
        (along[0] * abs_f(uv[1][1]) + along[1] * abs_f(uv[1][2])) * (float)texture->height[0];
    return u * u + v * v;
}

LANE_FUNCTION bool is_within_texel(floats squared_span)
{
    return mask_bits(at_most_f(squared_span, all_f(1))) == ALL_LANES;
}

/* Whether no pixel of the one triangle that is held can span more than a texel. */
LANE_FUNCTION bool is_magnified(const ras_texture *texture, const weight_planes *planes,
                                const floats uv[2][3], const surface_points *points, uint32_t count)
{
    const ray_terms along_x = slopes_of(planes, true), along_y = slopes_of(planes, false);
    if (!is_within_texel(max_f(squared_span(texture, uv, points, along_x),
                               squared_span(texture, uv, points, along_y))))
        return false;
    surface_points ends[2] = {points[0], points[0]};
    ints greatest = all_i(0); /* as bits, so that a NaN is kept */
    for (uint32_t i = 0; i < count; i++) {
#pragma GCC unroll 2
        for (uint32_t j = 0; j < 2; j++) {
            ends[0].weight[j] = min_f(ends[0].weight[j], points[i].weight[j]);
            ends[1].weight[j] = max_f(ends[1].weight[j], points[i].weight[j]);
        }
        greatest = max_i(greatest, (ints)abs_f(points[i].reciprocal));
    }
    ends[0].reciprocal = ends[1].reciprocal = (floats)greatest;
    return is_within_texel(bound_span(texture, uv, ends, along_x)) &&
           is_within_texel(bound_span(texture, uv, ends, along_y));
}

/* For the stamps from `first` to `end`. If `whole`, they are all of the batch, and one triangle. */
LANE_FUNCTION void interpolate_uv(const ras_texture *texture, const weight_planes *planes,
                                  const floats uv[2][3], const surface_points *points,
                                  uint32_t first, uint32_t end, bool whole,
                                  texture_points *restrict found)
{
    for (uint32_t i = first; i < end; i++) {
        found->u[i] = interpolate(&points[i], uv[0][0], uv[0][1], uv[0][2]);
        found->v[i] = interpolate(&points[i], uv[1][0], uv[1][1], uv[1][2]);
    }
    found->first_level_only =
        !texture->last_level || (whole && is_magnified(texture, planes, uv, points, end));
    if (found->first_level_only)
        return;
    for (uint32_t i = first; i < end; i++)
        found->squared_span[i] =
            max_f(squared_span(texture, uv, &points[i], slopes_of(planes, true)),
                  squared_span(texture, uv, &points[i], slopes_of(planes, false)));
}

#endif
