#include "surface.h"

#include "color.h"
#include "sample.h"

/* Where to find the corners of each lane's triangle. */
typedef struct {
    ints vertex[3]; /* within the cluster */
    uint32_t first_vertex;
    bool all_alike;
} corner_source;

typedef struct {
    coordinates weight[2];
} surface_points;

LANE_FUNCTION vectors subtract(vectors a, vectors b)
{
    return (vectors){a.x - b.x, a.y - b.y, a.z - b.z};
}

LANE_FUNCTION vectors scale(vectors v, floats factor)
{
    return (vectors){v.x * factor, v.y * factor, v.z * factor};
}

LANE_FUNCTION floats dot(vectors a, vectors b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

LANE_FUNCTION vectors cross(vectors a, vectors b)
{
    return (vectors){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

LANE_FUNCTION vectors from_array(const float *xyz)
{
    return (vectors){all_f(xyz[0]), all_f(xyz[1]), all_f(xyz[2])};
}

LANE_FUNCTION floats sign_of(floats value)
{
    return select_f(less_f(value, all_f(0)), all_f(-1), all_f(1));
}

/* ---- Once for each triangle ---- */

LANE_FUNCTION ints fetch(const corner_source *source, const void *array, uint32_t corner)
{
    const int32_t *table = (const int32_t *)array + source->first_vertex;
    if (!source->all_alike)
        return look_up_64(table, source->vertex[corner]);
    int32_t bits;
    memcpy(&bits, table + source->vertex[corner][0], sizeof bits);
    return all_i(bits);
}

LANE_FUNCTION void fetch_sides(const corner_source *source, const float *array, floats sides[3])
{
    sides[0] = (floats)fetch(source, array, 0);
    sides[1] = (floats)fetch(source, array, 1) - sides[0];
    sides[2] = (floats)fetch(source, array, 2) - sides[0];
}

LANE_FUNCTION void fetch_vectors(const corner_source *source, float *const arrays[3], vectors t[3])
{
    floats x[3], y[3], z[3];
    fetch_sides(source, arrays[0], x);
    fetch_sides(source, arrays[1], y);
    fetch_sides(source, arrays[2], z);
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        t[i] = (vectors){x[i], y[i], z[i]};
}

LANE_FUNCTION void apply_rows(const float *x, const float *y, const float *z, const vectors t[3],
                              vectors result[3])
{
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        result[i] =
            (vectors){dot(from_array(x), t[i]), dot(from_array(y), t[i]), dot(from_array(z), t[i])};
}

LANE_FUNCTION void place_triangle(const float *x, const float *y, const float *z,
                                  const vectors t[3], vectors result[3])
{
    apply_rows(x, y, z, t, result);
    result[0] = (vectors){result[0].x + x[3], result[0].y + y[3], result[0].z + z[3]};
}

LANE_FUNCTION floats reciprocal_length(floats squared)
{
    return 1 / sqrt_f(max_f(squared, all_f(LEAST_SQUARED_LENGTH)));
}

/* A mesh with no normals gets its unit normal here, once. */
LANE_FUNCTION void prepare_lighting(surface_triangles *surface, const placed_draw *placed,
                                    const corner_source *source, const vectors model[3])
{
    const ras_draw *draw = placed->draw;
    const float *rows = draw->world_from_model;
    vectors *world = surface->world, *t = surface->normal;
    place_triangle(rows, rows + 4, rows + 8, model, world);
    vectors facing = cross(world[1], world[2]);
    facing =
        scale(facing, sign_of(dot(facing, subtract(from_array(draw->lighting->eye), world[0]))));
    if (!draw->mesh->normal[0]) {
        t[0] = scale(facing, reciprocal_length(dot(facing, facing)));
        return;
    }
    vectors normals[3];
    fetch_vectors(source, draw->mesh->normal, normals);
    apply_rows(placed->normal_matrix[0], placed->normal_matrix[1], placed->normal_matrix[2],
               normals, t);
    const floats sign = sign_of(3 * dot(t[0], facing) + dot(t[1], facing) + dot(t[2], facing));
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        t[i] = scale(t[i], sign);
}

LANE_FUNCTION void prepare_colors(surface_triangles *surface, const corner_source *source,
                                  const uint32_t *colors)
{
    const ints at[3] = {fetch(source, colors, 0), fetch(source, colors, 1),
                        fetch(source, colors, 2)};
    for (int32_t channel = 0; channel < 4; channel++) {
        floats *t = surface->color[channel];
        t[0] = channel_of(at[0], channel);
        t[1] = channel_of(at[1], channel) - t[0];
        t[2] = channel_of(at[2], channel) - t[0];
    }
}

/* The fields of each lane's light_triangle. */
LANE_FUNCTION void fetch_light_triangles(const draw_item *item, ints number, bool all_alike,
                                         ints fields[4])
{
    const uint32_t *words =
        (const uint32_t *)(item->placed->baked.layout->triangles + item->cluster->first_triangle);
    if (all_alike) {
#pragma GCC unroll 4
        for (int32_t i = 0; i < 4; i++)
            fields[i] = all_i((int32_t)words[4 * number[0] + i]);
        return;
    }
    int32_t index[LANES];
    store_i(index, number * 4);
    gather_quads(words, in_memory(index), fields);
}

LANE_FUNCTION ints fetch_samples(const placed_light *light, uint32_t clockwise, ints number,
                                 bool all_alike)
{
    const uint32_t *samples = light->samples[clockwise ? WINDING_CLOCKWISE : WINDING_ANTICLOCKWISE];
    if (all_alike)
        return all_i((int32_t)samples[number[0]]);
    const ints found = gather(samples, number);
    if (clockwise == 0 || clockwise == ALL_LANES)
        return found;
    return select_i(mask_of_bits(clockwise), found,
                    gather(light->samples[WINDING_ANTICLOCKWISE], number));
}

/* A triangle that is lit at its vertices has their shares in the place of a map's x and y. */
LANE_FUNCTION void prepare_baked(surface_triangles *surface, const placed_light *light,
                                 const ints fields[4], floats volume, bool all_alike)
{
    const lane_mask in_map = less_i(fields[3], all_i(0));
    const uint32_t mapped = surface->light.mapped = mask_bits(in_map);
    uint32_t clockwise = 0;
    if (light->samples[WINDING_CLOCKWISE] != light->samples[WINDING_ANTICLOCKWISE])
        clockwise = ALL_LANES ^ mask_bits(less_f(volume, all_f(0)));
    surface->light.clockwise = clockwise;
    surface->one_map = mapped == ALL_LANES && (clockwise == 0 || clockwise == ALL_LANES)
                           ? light->samples[clockwise ? WINDING_CLOCKWISE : WINDING_ANTICLOCKWISE]
                           : NULL;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        surface->light.vertex[i] =
            mapped == ALL_LANES
                ? all_i(0)
                : fetch_samples(light, clockwise, select_i(in_map, all_i(0), fields[i]), all_alike);
#pragma GCC unroll 2
    for (uint32_t axis = 0; axis < 2; axis++) {
        floats at[3];
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            at[i] = select_f(in_map,
                             to_floats((fields[i] >> 16 * axis & 0xffff) * LIGHT_PLACES_PER_STEP),
                             all_f(i == axis + 1 ? LIGHT_SHARE_ONE : 0));
        floats *t = surface->light_place[axis];
        t[0] = at[0] + select_f(in_map, all_f(0.5f), all_f(0));
        t[1] = at[1] - at[0];
        t[2] = at[2] - at[0];
    }
}

LANE_FUNCTION void prepare_as(surface_triangles *surface, const draw_item *item, ints id,
                              bool all_alike, bool baked)
{
    const placed_draw *placed = item->placed;
    const ras_mesh *mesh = placed->draw->mesh;
    const uint32_t *triangles = mesh->triangles + item->cluster->first_triangle;
    const ints number = id - item->first_id;
    ints light_fields[4];
    if (baked)
        fetch_light_triangles(item, number, all_alike, light_fields);
    const ints packed = baked       ? light_fields[3] & (int32_t)~IS_MAPPED
                        : all_alike ? all_i((int32_t)triangles[number[0]])
                                    : gather(triangles, number);
    const corner_source source = {
        {packed & CORNER_MASK, packed >> CORNER_BITS & CORNER_MASK, packed >> 2 * CORNER_BITS},
        item->cluster->first_vertex,
        all_alike};
    vectors model[3], t[3];
    fetch_vectors(&source, mesh->position, model);
    place_triangle(placed->view.matrix[0], placed->view.matrix[1], placed->view.matrix[3], model,
                   t);
    surface->numerator[0] = cross(t[2], t[0]);
    surface->numerator[1] = cross(t[0], t[1]);
    surface->denominator = cross(t[1], t[2]);
    if (baked)
        prepare_baked(surface, &placed->baked, light_fields, dot(surface->denominator, t[0]),
                      all_alike);
    for (uint32_t axis = 0; axis < 2; axis++) {
        if (placed->texture)
            fetch_sides(&source, mesh->uv[axis], surface->uv[axis]);
        if (placed->light_map)
            fetch_sides(&source, mesh->light_uv[axis], surface->light_uv[axis]);
    }
    if (mesh->color)
        prepare_colors(surface, &source, mesh->color);
    if (placed->draw->lighting)
        prepare_lighting(surface, placed, &source, model);
    surface->held_id = all_alike ? id[0] : 0;
}

/* Kept out of the loop over stamps, whose registers it would crowd. */
__attribute__((noinline)) static void prepare(surface_triangles *surface, const draw_item *item,
                                              ints id)
{
    const bool all_alike = mask_bits(equal_i(id, all_i(id[0]))) == ALL_LANES,
               baked = item->placed->baked.layout;
    if (all_alike && baked)
        prepare_as(surface, item, id, true, true);
    else if (all_alike)
        prepare_as(surface, item, id, true, false);
    else if (baked)
        prepare_as(surface, item, id, false, true);
    else
        prepare_as(surface, item, id, false, false);
}

/* ---- Once for each stamp ---- */

LANE_FUNCTION vectors centre_of(const projection *view)
{
    return (vectors){all_f((float)view->centre_x / SUBPIXELS),
                     all_f((float)view->centre_y / SUBPIXELS), all_f(0)};
}

/* Halves of whole numbers add without rounding, in any order. */
LANE_FUNCTION vectors find_rays(const stamp_batch *batch, uint32_t stamp, vectors centre)
{
    if (batch->scattered)
        return (vectors){batch->lane_x[stamp] - centre.x, batch->lane_y[stamp] - centre.y,
                         all_f(1)};
    return (vectors){to_floats(stamp_x()) - centre.x + to_floats(all_i(batch->x[stamp])),
                     to_floats(stamp_y()) - centre.y + to_floats(all_i(batch->y[stamp])), all_f(1)};
}

LANE_FUNCTION surface_points find_weights(const surface_triangles *surface, vectors ray)
{
    const vectors denominator = surface->denominator;
    const floats reciprocal = 1 / dot(denominator, ray);
    surface_points points;
#pragma GCC unroll 2
    for (uint32_t i = 0; i < 2; i++) {
        const vectors numerator = surface->numerator[i];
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

LANE_FUNCTION void find_light_place(const surface_triangles *surface, surface_points points,
                                    light_places *places, uint32_t stamp)
{
    points.weight[1].value = min_f(points.weight[1].value, 1 - points.weight[0].value);
    const floats *x = surface->light_place[0], *y = surface->light_place[1];
    places->x[stamp] = to_ints(interpolate(&points, x[0], x[1], x[2]));
    places->y[stamp] = to_ints(interpolate(&points, y[0], y[1], y[2]));
    places->map[stamp] = surface->one_map;
    if (!surface->one_map) {
        places->source[stamp] = surface->light;
        places->in_one_map ^= 1U << stamp;
    }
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

LANE_FUNCTION surface_points locate(surface_triangles *surface, const draw_item *item,
                                    const stamp_batch *batch, uint32_t stamp, vectors centre)
{
    if (__builtin_expect(mask_bits(equal_i(batch->id[stamp], all_i(surface->held_id))) != ALL_LANES,
                         false))
        prepare(surface, item, batch->id[stamp]);
    return find_weights(surface, find_rays(batch, stamp, centre));
}

/* Most of a baked building: one colour, and its light. */
static void shade_painted(surface_triangles *surface, const draw_item *item, stamp_batch *batch)
{
    light_places places;
    const vectors centre = centre_of(&item->placed->view);
    const uint32_t count = batch->count;
    places.in_one_map = (1U << count) - 1;
    for (uint32_t i = 0; i < count; i++)
        find_light_place(surface, locate(surface, item, batch, i, centre), &places, i);
    FOR_ISA(raster_paint_baked)
    (&item->placed->baked, &places, count, item->flat_color, batch->color);
}

static void shade_any(surface_triangles *surface, const draw_item *item, stamp_batch *batch)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    texture_points uv[BATCH_STAMPS], light_uv[BATCH_STAMPS];
    ints tint[BATCH_STAMPS];
    lit_points lit[BATCH_STAMPS];
    light_places places;
    const bool tinted = draw->mesh->color, lighted = draw->lighting, baked = draw->baked;
    const ras_texture *texture = placed->texture, *light_map = placed->light_map;
    const uint32_t count = batch->count;
    if (!count)
        return;
    const vectors centre = centre_of(&placed->view);
    places.in_one_map = (1U << count) - 1;
    for (uint32_t i = 0; i < count; i++) {
        const surface_points points = locate(surface, item, batch, i, centre);
        batch->color[i] = all_i((int32_t)item->flat_color);
        if (texture)
            uv[i] = interpolate_uv(&points, surface->uv[0], surface->uv[1]);
        if (light_map)
            light_uv[i] = interpolate_uv(&points, surface->light_uv[0], surface->light_uv[1]);
        if (tinted)
            tint[i] = vertex_color(surface, &points);
        if (baked)
            find_light_place(surface, points, &places, i);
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

void FOR_ISA(raster_shade_batch)(surface_triangles *surface, const draw_item *item,
                                 stamp_batch *batch)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    if (draw->backdrop)
        for (uint32_t i = 0; i < batch->count; i++)
            batch->color[i] = read_backdrop(draw->backdrop, batch->x[i], batch->y[i]);
    else if (draw->baked && !placed->texture && !placed->light_map && !draw->mesh->color &&
             !draw->lighting)
        shade_painted(surface, item, batch);
    else
        shade_any(surface, item, batch);
}
