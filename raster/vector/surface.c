/* From each pixel's place in its triangle to its colour. That is a long chain of steps that each
 * wait for the one before; taking each step for a whole batch lets the CPU overlap them. */
#include "surface.h"

#include "color.h"
#include "interpolate.h"
#include "lighting.h"

/* ---- Attributes ---- */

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

LANE_FUNCTION void find_light_place(const surface_triangles *surface, surface_points points,
                                    light_places *restrict places, uint32_t stamp)
{
    points.weight[1] = min_f(points.weight[1], 1 - points.weight[0]);
    const floats *x = surface->light_place[0], *y = surface->light_place[1];
    places->x[stamp] = to_ints(interpolate(&points, x[0], x[1], x[2]));
    places->y[stamp] = to_ints(interpolate(&points, y[0], y[1], y[2]));
}

LANE_FUNCTION vectors find_normal(const surface_triangles *surface, const surface_points *points,
                                  const ras_mesh *mesh)
{
    if (!mesh->normal[0])
        return surface->normal[0];
    const vectors normal = interpolate_vectors(points, surface->normal);
    return scale(normal, reciprocal_length(dot(normal, normal)));
}

/* All that is interpolated over a batch. */
typedef struct {
    texture_points uv, light_uv;
    ints tint[BATCH_STAMPS];
    lit_points lit[BATCH_STAMPS];
    light_places places;
    bool evenly_lit; /* as is_evenly_lit(); then `lit` is not set */
} attributes;

/* All but the places of baked light, for the stamps from `first` to `end`. Their triangles are
 * held. `whole` is as in interpolate_uv(). */
LANE_FUNCTION void interpolate_attributes(const surface_cache *cache, const placed_draw *placed,
                                          const surface_points *points, uint32_t first,
                                          uint32_t end, bool whole, attributes *restrict found)
{
    const surface_triangles *surface = &cache->held;
    const ras_draw *draw = placed->draw;
    if (placed->texture)
        interpolate_uv(placed->texture, &surface->planes, surface->uv, points, first, end, whole,
                       &found->uv);
    if (placed->light_map)
        interpolate_uv(placed->light_map, &surface->planes, surface->light_uv, points, first, end,
                       whole, &found->light_uv);
    if (draw->mesh->color)
        for (uint32_t i = first; i < end; i++)
            found->tint[i] = vertex_color(surface, &points[i]);
    if (draw->lighting && !found->evenly_lit)
        for (uint32_t i = first; i < end; i++) {
            found->lit[i].normal = find_normal(surface, &points[i], draw->mesh);
            if (cache->has_lamps)
                found->lit[i].position = interpolate_vectors(&points[i], surface->world);
        }
}

/* ---- Colours ---- */

/* Whether the light is the same all over the one triangle that is held. Weights are finite, so
 * that sides of zero add nothing to the first corner's normal. */
LANE_FUNCTION bool is_evenly_lit(const surface_cache *cache, const ras_draw *draw)
{
    if (!draw->lighting || draw->baked || cache->has_lamps)
        return false;
    const vectors *normal = cache->held.normal;
    for (uint32_t side = 1; side < 3 && draw->mesh->normal[0]; side++)
        if (normal[side].x[0] != 0 || normal[side].y[0] != 0 || normal[side].z[0] != 0)
            return false;
    return true;
}

static void apply_even_light(const surface_cache *cache, const ras_draw *draw, uint32_t count,
                             ints *colors)
{
    const surface_points weights = {{all_f(0), all_f(0)}, all_f(0)};
    const lit_points corner = {{all_f(0), all_f(0), all_f(0)},
                               find_normal(&cache->held, &weights, draw->mesh)};
    floats linear[1][3];
    FOR_ISA(raster_sum_light)(draw->lighting, &corner, 1, linear);
    FOR_ISA(raster_apply_light)(linear, true, count, colors);
}

static void apply_light(const placed_draw *placed, const attributes *found, uint32_t count,
                        ints *colors)
{
    floats linear[BATCH_STAMPS][3];
    FOR_ISA(raster_sum_light)(placed->draw->lighting, found->lit, count, linear);
    if (placed->baked.layout)
        FOR_ISA(raster_add_baked)(&placed->baked, &found->places, count, linear);
    FOR_ISA(raster_apply_light)(linear, false, count, colors);
}

/* Whether the draw's own colour is all that there is before the light. */
LANE_FUNCTION bool is_painted(const placed_draw *placed)
{
    return !placed->texture && !placed->light_map && !placed->draw->mesh->color;
}

LANE_FUNCTION ints multiply(ints a, ints b)
{
    return narrow(modulate(widen(a), widen(b)));
}

static void find_unlit_colors(const draw_item *item, const attributes *found, uint32_t count,
                              ints *colors)
{
    const placed_draw *placed = item->placed;
    const ints own = all_i((int32_t)item->flat_color);
    if (placed->texture)
        FOR_ISA(raster_sample_texture)(placed->texture, &found->uv, count, colors);
    if (!placed->texture || item->flat_color != UINT32_MAX)
        for (uint32_t i = 0; i < count; i++)
            colors[i] = placed->texture ? multiply(own, colors[i]) : own;
    if (placed->light_map) {
        ints light[BATCH_STAMPS];
        FOR_ISA(raster_sample_texture)(placed->light_map, &found->light_uv, count, light);
        for (uint32_t i = 0; i < count; i++)
            colors[i] = multiply(colors[i], light[i]);
    }
    if (placed->draw->mesh->color)
        for (uint32_t i = 0; i < count; i++)
            colors[i] = multiply(colors[i], found->tint[i]);
}

LANE_FUNCTION void find_colors(const surface_cache *cache, const draw_item *item,
                               const attributes *found, uint32_t count, ints *colors)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    if (draw->baked && !draw->lighting && is_painted(placed)) {
        FOR_ISA(raster_paint_baked)(&placed->baked, &found->places, count, draw->color, colors);
        return;
    }
    find_unlit_colors(item, found, count, colors);
    if (found->evenly_lit)
        apply_even_light(cache, draw, count, colors);
    else if (draw->lighting)
        apply_light(placed, found, count, colors);
    else if (draw->baked)
        FOR_ISA(raster_apply_baked)(&placed->baked, &found->places, count, colors);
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

/* ---- Batches ---- */

/* The stamps of a strip share the terms of x, and those of a row the terms of y. A division is
 * begun one stamp early, so that there is other work to do meanwhile. Returns how many stamps there
 * are. */
LANE_FUNCTION uint32_t find_part_weights(const surface_cache *cache, const projection *view,
                                         const block_part *part, surface_points *restrict points,
                                         light_places *restrict places)
{
    ray_terms strips[BLOCK_STRIPS], rows[STRIP_STAMPS];
    const floats x = to_floats(stamp_x() + part->x), y = to_floats(stamp_y() + part->y);
#pragma GCC unroll 4
    for (int32_t i = 0; i < BLOCK_STRIPS; i++)
        strips[i] = terms_of_x(cache, view, x + (float)(i * STRIP_WIDTH));
#pragma GCC unroll 16
    for (int32_t i = 0; i < STRIP_STAMPS; i++)
        rows[i] = terms_of_y(cache, view, y + (float)(i * STAMP_ROWS));
    const weight_planes *planes = &cache->held.planes;
    uint64_t left = part->stamps;
    const ray_terms *strip = &strips[first_stamp(left) / STRIP_STAMPS];
    const ray_terms *row = &rows[first_stamp(left) % STRIP_STAMPS];
    floats reciprocal = find_reciprocal(planes, strip, row);
    for (uint32_t i = 0;; i++) {
        const surface_points found = find_weights(planes, strip, row, reciprocal);
        left &= left - 1;
        if (left) {
            strip = &strips[first_stamp(left) / STRIP_STAMPS];
            row = &rows[first_stamp(left) % STRIP_STAMPS];
            reciprocal = find_reciprocal(planes, strip, row);
        }
        points[i] = found;
        if (places)
            find_light_place(&cache->held, found, places, i);
        if (!left)
            return i + 1;
    }
}

LANE_FUNCTION void hold_one(surface_cache *cache, const draw_item *item, int32_t id)
{
    if (cache->held_id != id)
        FOR_ISA(raster_hold_triangle)(cache, item, id);
}

void FOR_ISA(raster_shade_part)(surface_cache *cache, const draw_item *item, const block_part *part,
                                ints *colors)
{
    const placed_draw *placed = item->placed;
    if (placed->draw->backdrop) {
        for (uint64_t left = part->stamps; left; left &= left - 1)
            *colors++ =
                read_backdrop(placed->draw->backdrop,
                              part->x + (int32_t)(first_stamp(left) / STRIP_STAMPS) * STRIP_WIDTH,
                              part->y + (int32_t)(first_stamp(left) % STRIP_STAMPS) * STAMP_ROWS);
        return;
    }
    hold_one(cache, item, part->id);
    surface_points points[BLOCK_STAMPS];
    attributes found;
    uint32_t count;
    if (placed->draw->baked) {
        count = find_part_weights(cache, &placed->view, part, points, &found.places);
        found.places.source[0] = cache->held.light;
        found.places.window = &cache->window;
    } else {
        count = find_part_weights(cache, &placed->view, part, points, NULL);
    }
    found.evenly_lit = is_evenly_lit(cache, placed->draw);
    interpolate_attributes(cache, placed, points, 0, count, true, &found);
    find_colors(cache, item, &found, count, colors);
}

void FOR_ISA(raster_shade_batch)(surface_cache *cache, const draw_item *item, stamp_batch *batch)
{
    const placed_draw *placed = item->placed;
    surface_points points[BATCH_STAMPS];
    attributes found;
    found.evenly_lit = false;
    found.places.window = NULL;
    const uint32_t count = batch->count;
    for (uint32_t i = 0; i < count; i++) {
        const ints ids = batch->id[i];
        if (mask_bits(equal_i(ids, all_i(ids[0]))) == ALL_LANES)
            hold_one(cache, item, ids[0]);
        else
            FOR_ISA(raster_hold_triangles)(cache, item, &batch->id[i]);
        const ray_terms x = terms_of_x(cache, &placed->view, batch->x[i]);
        const ray_terms y = terms_of_y(cache, &placed->view, batch->y[i]);
        const weight_planes *planes = &cache->held.planes;
        points[i] = find_weights(planes, &x, &y, find_reciprocal(planes, &x, &y));
        if (placed->draw->baked) {
            found.places.source[i] = cache->held.light;
            find_light_place(&cache->held, points[i], &found.places, i);
        }
        interpolate_attributes(cache, placed, points, i, i + 1, false, &found);
    }
    if (count)
        find_colors(cache, item, &found, count, batch->color);
}

ints FOR_ISA(raster_shade_stamp)(surface_cache *cache, const draw_item *item, int32_t id, int32_t x,
                                 int32_t y)
{
    if (item->placed->draw->backdrop)
        return read_backdrop(item->placed->draw->backdrop, x, y);
    stamp_batch batch;
    batch.count = 1;
    batch.x[0] = to_floats(stamp_x() + x);
    batch.y[0] = to_floats(stamp_y() + y);
    batch.id[0] = all_i(id);
    FOR_ISA(raster_shade_batch)(cache, item, &batch);
    return batch.color[0];
}

bool FOR_ISA(raster_find_lit_color)(surface_cache *cache, const draw_item *item, int32_t id,
                                    uint32_t *color)
{
    const ras_draw *draw = item->placed->draw;
    const uint32_t slot = (uint32_t)id % KEPT_COLORS;
    if (cache->color_ids[slot] != id) {
        if (draw->backdrop || !is_painted(item->placed))
            return false;
        hold_one(cache, item, id);
        if (!is_evenly_lit(cache, draw))
            return false;
        ints lit = all_i((int32_t)draw->color);
        apply_even_light(cache, draw, 1, &lit);
        cache->color_ids[slot] = id;
        cache->colors[slot] = (uint32_t)lit[0];
    }
    *color = cache->colors[slot];
    return true;
}
