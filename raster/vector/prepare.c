/* The part of shading that is done once for each triangle, for a group of them at a time. */
#include "color.h"
#include "surface.h"

/* Where to find the corners of each lane's triangle. */
typedef struct {
    ints vertex[3]; /* within the cluster */
    uint32_t first_vertex;
} corner_source;

LANE_FUNCTION floats sign_of(floats value)
{
    return select_f(less_f(value, all_f(0)), all_f(-1), all_f(1));
}

LANE_FUNCTION ints fetch(const corner_source *source, const void *array, uint32_t corner)
{
    return look_up_64((const int32_t *)array + source->first_vertex, source->vertex[corner]);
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

/* A triangle that is lit at its vertices has their shares in the place of a map's x and y. The
 * `spare` lanes, beyond the cluster's end, count as mapped so that they need no samples. */
LANE_FUNCTION void prepare_baked(surface_triangles *surface, const placed_light *light,
                                 const ints fields[4], floats volume, lane_mask spare)
{
    const lane_mask in_map = either(less_i(fields[3], all_i(0)), spare);
    surface->light.mapped = mask_bits(in_map);
    uint32_t clockwise = 0;
    if (light->samples[WINDING_CLOCKWISE] != light->samples[WINDING_ANTICLOCKWISE])
        clockwise = ALL_LANES ^ mask_bits(less_f(volume, all_f(0)));
    surface->light.clockwise = clockwise;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        surface->light.vertex[i] = select_i(in_map, all_i(0), fields[i]);
#pragma GCC unroll 2
    for (uint32_t axis = 0; axis < 2; axis++) {
        floats at[3];
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            at[i] = select_f(
                in_map,
                to_floats((fields[i] >> 16 * axis & 0xffff) * (LIGHT_SHARE_ONE / RAS_LIGHT_STEPS)),
                all_f(i == axis + 1 ? LIGHT_SHARE_ONE : 0));
        floats *t = surface->light_place[axis];
        t[0] = at[0] + select_f(in_map, all_f(0.5f * SHARES_PER_PLACE), all_f(0));
        t[1] = at[1] - at[0];
        t[2] = at[2] - at[0];
    }
}

void FOR_ISA(raster_prepare_surface)(surface_triangles *surface, const draw_item *item,
                                     int32_t first_id)
{
    const placed_draw *placed = item->placed;
    const ras_mesh *mesh = placed->draw->mesh;
    const uint32_t first = item->cluster->first_triangle + (uint32_t)(first_id - item->first_id);
    const ras_light_layout *baked = placed->baked.layout;
    ints light_fields[4] = {0};
    if (baked)
        load_records((const uint32_t *)(baked->triangles + first), light_fields);
    const ints packed =
        baked ? light_fields[3] & (int32_t)~IS_MAPPED : load_i(mesh->triangles + first);
    const corner_source source = {
        {packed & CORNER_MASK, packed >> CORNER_BITS & CORNER_MASK, packed >> 2 * CORNER_BITS},
        item->cluster->first_vertex};
    vectors model[3], t[3];
    fetch_vectors(&source, mesh->position, model);
    place_triangle(placed->view.matrix[0], placed->view.matrix[1], placed->view.matrix[3], model,
                   t);
    surface->planes.numerator[0] = cross(t[2], t[0]);
    surface->planes.numerator[1] = cross(t[0], t[1]);
    surface->planes.denominator = cross(t[1], t[2]);
    if (baked) {
        const int32_t last = item->first_id + item->triangle_count - 1;
        prepare_baked(surface, &placed->baked, light_fields, dot(surface->planes.denominator, t[0]),
                      less_i(all_i(last), lane_numbers() + first_id));
    }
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
}
