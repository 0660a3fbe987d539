/* Shading a batch: from each pixel's place in its triangle to its colour. */
#include "surface.h"

#include "color.h"
#include "sample.h"

typedef struct {
    coordinates weight[2];
} surface_points;

/* What turns a place in the frame into the ray through it. */
typedef struct {
    floats x, y;
} ray_offsets;

/* Halves of whole numbers add without rounding, in any order. */
LANE_FUNCTION ray_offsets find_ray_offsets(const projection *view, const stamp_batch *batch)
{
    const ints x = batch->scattered ? all_i(0) : stamp_x(),
               y = batch->scattered ? all_i(0) : stamp_y();
    return (ray_offsets){to_floats(x) - (float)view->centre_x / SUBPIXELS,
                         to_floats(y) - (float)view->centre_y / SUBPIXELS};
}

LANE_FUNCTION vectors find_rays(const stamp_batch *batch, uint32_t stamp, ray_offsets offsets)
{
    if (batch->scattered)
        return (vectors){batch->lane_x[stamp] + offsets.x, batch->lane_y[stamp] + offsets.y,
                         all_f(1)};
    return (vectors){to_floats(all_i(batch->x[stamp])) + offsets.x,
                     to_floats(all_i(batch->y[stamp])) + offsets.y, all_f(1)};
}

LANE_FUNCTION surface_points find_weights(const weight_planes *planes, vectors ray)
{
    const vectors denominator = planes->denominator;
    const floats reciprocal = 1 / dot(denominator, ray);
    surface_points points;
#pragma GCC unroll 2
    for (uint32_t i = 0; i < 2; i++) {
        const vectors numerator = planes->numerator[i];
        const floats weight = clamp_f(dot(numerator, ray) * reciprocal, 0, 1);
        points.weight[i] =
            (coordinates){weight, (numerator.x - weight * denominator.x) * reciprocal,
                          (numerator.y - weight * denominator.y) * reciprocal};
    }
    return points;
}

LANE_FUNCTION floats interpolate(const surface_points *points, floats corner, floats side1,
                                 floats side2)
{
    return corner + points->weight[0].value * side1 + points->weight[1].value * side2;
}

LANE_FUNCTION vectors interpolate_vectors(const surface_points *points, const vectors t[3])
{
    return (vectors){interpolate(points, t[0].x, t[1].x, t[2].x),
                     interpolate(points, t[0].y, t[1].y, t[2].y),
                     interpolate(points, t[0].z, t[1].z, t[2].z)};
}

LANE_FUNCTION coordinates interpolate_coordinates(const surface_points *points, const floats t[3])
{
    return (coordinates){interpolate(points, t[0], t[1], t[2]),
                         points->weight[0].along_x * t[1] + points->weight[1].along_x * t[2],
                         points->weight[0].along_y * t[1] + points->weight[1].along_y * t[2]};
}

LANE_FUNCTION texture_points interpolate_uv(const surface_points *points, const floats u[3],
                                            const floats v[3])
{
    return (texture_points){interpolate_coordinates(points, u), interpolate_coordinates(points, v)};
}

LANE_FUNCTION ints vertex_color(const surface_triangles *surface, const surface_points *points)
{
    ints color = all_i(0);
#pragma GCC unroll 4
    for (int32_t channel = 0; channel < 4; channel++) {
        const floats *t = surface->color[channel];
        color |= to_channel(interpolate(points, t[0], t[1], t[2]), channel);
    }
    return color;
}

LANE_FUNCTION void find_light_place(const surface_cache *cache, surface_points points,
                                    light_places *places, uint32_t stamp)
{
    points.weight[1].value = min_f(points.weight[1].value, 1 - points.weight[0].value);
    const floats *x = cache->held.light_place[0], *y = cache->held.light_place[1];
    places->x[stamp] = to_ints(interpolate(&points, x[0], x[1], x[2]));
    places->y[stamp] = to_ints(interpolate(&points, y[0], y[1], y[2]));
    places->middle_x[stamp] = places->x[stamp][MIDDLE_LANE];
    places->middle_y[stamp] = places->y[stamp][MIDDLE_LANE];
    places->map[stamp] = cache->one_map;
    if (!cache->one_map)
        places->source[stamp] = cache->held.light;
}

LANE_FUNCTION floats light_strength(const ras_light *light, vectors position, vectors normal)
{
    const vectors direction = from_array(light->direction);
    if (light->kind == RAS_LIGHT_DIRECTIONAL)
        return max_f(-dot(normal, direction), all_f(0));
    const vectors to_light = subtract(from_array(light->position), position);
    const floats squared = dot(to_light, to_light), per_distance = reciprocal_length(squared);
    const float range_squared = light->range * light->range;
    const floats strength = max_f(dot(normal, to_light) * per_distance, all_f(0)) * range_squared /
                            (range_squared + squared);
    if (light->kind != RAS_LIGHT_SPOT)
        return strength;
    const floats cosine = -dot(to_light, direction) * per_distance;
    return strength *
           clamp_f((cosine - light->cos_outer) / (light->cos_inner - light->cos_outer), 0, 1);
}

/* Where a stamp's pixels are in the world, and which way they face. */
typedef struct {
    vectors position, normal;
} lit_points;

LANE_FUNCTION lit_points interpolate_lit(const surface_triangles *surface,
                                         const surface_points *points, const ras_mesh *mesh)
{
    lit_points lit = {interpolate_vectors(points, surface->world), surface->normal[0]};
    if (mesh->normal[0]) {
        lit.normal = interpolate_vectors(points, surface->normal);
        lit.normal = scale(lit.normal, reciprocal_length(dot(lit.normal, lit.normal)));
    }
    return lit;
}

static void apply_lighting(const draw_item *item, const lit_points *points,
                           const light_places *baked, stamp_batch *batch)
{
    const ras_lighting *lighting = item->placed->draw->lighting;
    floats sums[BATCH_STAMPS][3];
    for (uint32_t stamp = 0; stamp < batch->count; stamp++)
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            sums[stamp][i] = lighting->ground[i] + (lighting->sky[i] - lighting->ground[i]) *
                                                       (points[stamp].normal.y * 0.5f + 0.5f);
    for (uint32_t number = 0; number < lighting->light_count; number++) {
        const ras_light light = lighting->lights[number];
        for (uint32_t stamp = 0; stamp < batch->count; stamp++) {
            const floats strength =
                light_strength(&light, points[stamp].position, points[stamp].normal);
#pragma GCC unroll 3
            for (uint32_t i = 0; i < 3; i++)
                sums[stamp][i] += light.color[i] * strength;
        }
    }
    if (item->placed->baked.layout)
        FOR_ISA(raster_add_baked)(&item->placed->baked, baked, batch->count, sums);
    for (uint32_t stamp = 0; stamp < batch->count; stamp++) {
        const ints color = batch->color[stamp];
        ints lit = color & (int32_t)OPAQUE_ALPHA;
#pragma GCC unroll 3
        for (int32_t channel = 0; channel < 3; channel++)
            lit |= to_channel(channel_of(color, channel) *
                                  sqrt_f(max_f(sums[stamp][2 - channel], all_f(0))),
                              channel);
        batch->color[stamp] = lit;
    }
}

/* Lanes beyond the backdrop's edge read that edge; they are never shown. */
static ints read_backdrop(const ras_backdrop *backdrop, int32_t x, int32_t y)
{
    const ras_rect rect = backdrop->rect;
    uint32_t stamp[STAMP_ROWS][STRIP_WIDTH];
    for (int32_t j = 0; j < STAMP_ROWS; j++) {
        const int32_t inside_y = min_int(max_int(y + j, rect.y0), rect.y1 - 1);
        const uint32_t *row = backdrop->pixels + (size_t)(inside_y - rect.y0) * backdrop->stride;
        if (x >= rect.x0 && x + STRIP_WIDTH <= rect.x1) {
            memcpy(stamp[j], row + (x - rect.x0), sizeof stamp[j]);
            continue;
        }
        for (int32_t i = 0; i < STRIP_WIDTH; i++)
            stamp[j][i] = row[min_int(max_int(x + i, rect.x0), rect.x1 - 1) - rect.x0];
    }
    return load_i(stamp);
}

LANE_FUNCTION bool is_held(const surface_cache *cache, ints id)
{
    return mask_bits(equal_i(id, all_i(cache->held_id))) == ALL_LANES;
}

LANE_FUNCTION void hold(surface_cache *cache, const draw_item *item, const ints *id)
{
    if (__builtin_expect(!is_held(cache, *id), false))
        FOR_ISA(raster_hold_triangles)(cache, item, id);
}

/* Finds the light places of a stamp whose triangles are held, and of those that follow it in the
 * same strip and triangle: what depends on x alone is then worked out once. Returns the next. */
LANE_FUNCTION uint32_t place_run(const surface_cache *cache, const stamp_batch *batch,
                                 uint32_t first, ray_offsets offsets, light_places *places)
{
    const weight_planes planes = cache->held.planes;
    const uint32_t end = batch->scattered ? first + 1 : batch->count;
    vectors ray = find_rays(batch, first, offsets);
    for (uint32_t i = first;;) {
        find_light_place(cache, find_weights(&planes, ray), places, i);
        if (++i == end || batch->x[i] != batch->x[first] || !is_held(cache, batch->id[i]))
            return i;
        ray.y = find_rays(batch, i, offsets).y;
    }
}

/* Most of a baked building: one colour, and its light. */
static void shade_painted(surface_cache *cache, const draw_item *item, stamp_batch *batch)
{
    light_places places;
    const ray_offsets offsets = find_ray_offsets(&item->placed->view, batch);
    const uint32_t count = batch->count;
    for (uint32_t i = 0; i < count;) {
        hold(cache, item, &batch->id[i]);
        i = place_run(cache, batch, i, offsets, &places);
    }
    FOR_ISA(raster_paint_baked)
    (&item->placed->baked, &places, count, item->flat_color, batch->color);
}

static void shade_any(surface_cache *cache, const draw_item *item, stamp_batch *batch)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    const surface_triangles *surface = &cache->held;
    texture_points uv[BATCH_STAMPS], light_uv[BATCH_STAMPS];
    ints tint[BATCH_STAMPS];
    lit_points lit[BATCH_STAMPS];
    light_places places;
    const bool tinted = draw->mesh->color, lighted = draw->lighting, baked = draw->baked;
    const ras_texture *texture = placed->texture, *light_map = placed->light_map;
    const uint32_t count = batch->count;
    if (!count)
        return;
    const ray_offsets offsets = find_ray_offsets(&placed->view, batch);
    for (uint32_t i = 0; i < count; i++) {
        hold(cache, item, &batch->id[i]);
        const surface_points points = find_weights(&surface->planes, find_rays(batch, i, offsets));
        batch->color[i] = all_i((int32_t)item->flat_color);
        if (texture)
            uv[i] = interpolate_uv(&points, surface->uv[0], surface->uv[1]);
        if (light_map)
            light_uv[i] = interpolate_uv(&points, surface->light_uv[0], surface->light_uv[1]);
        if (tinted)
            tint[i] = vertex_color(surface, &points);
        if (baked)
            find_light_place(cache, points, &places, i);
        if (lighted)
            lit[i] = interpolate_lit(surface, &points, draw->mesh);
    }
    if (texture)
        FOR_ISA(raster_apply_texture)(texture, uv, count, batch->color);
    if (light_map)
        FOR_ISA(raster_apply_texture)(light_map, light_uv, count, batch->color);
    for (uint32_t i = 0; tinted && i < count; i++)
        batch->color[i] = narrow(modulate(widen(batch->color[i]), widen(tint[i])));
    if (lighted)
        apply_lighting(item, lit, &places, batch);
    else if (baked)
        FOR_ISA(raster_apply_baked)(&placed->baked, &places, count, batch->color);
}

void FOR_ISA(raster_shade_batch)(surface_cache *cache, const draw_item *item, stamp_batch *batch)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    if (draw->backdrop)
        for (uint32_t i = 0; i < batch->count; i++)
            batch->color[i] = read_backdrop(draw->backdrop, batch->x[i], batch->y[i]);
    else if (draw->baked && !placed->texture && !placed->light_map && !draw->mesh->color &&
             !draw->lighting)
        shade_painted(cache, item, batch);
    else
        shade_any(cache, item, batch);
}
