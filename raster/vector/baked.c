#include "baked.h"

#include "color.h"

/* Two samples in each lane: for each channel, one in the low half and one in the high. */
typedef struct {
    ints channel[3];
} sample_pairs;

/* What does not change across each lane's triangle. */
typedef struct {
    lane_mask mapped;
    floats x[3], y[3]; /* in the map: at the first corner, and then along the two sides */
    ints vertex[3];
} light_triangles;

LANE_FUNCTION sample_pairs pair_up(ints low, ints high)
{
    const wide_color blue_green = widen(pack_halves(low, high));
    const ints red = (low >> 16 & 0xff) | (high & 0xff0000);
    return (sample_pairs){{(ints)blue_green.even, (ints)blue_green.odd, red}};
}

LANE_FUNCTION light_factors mix(sample_pairs upper, ints upper_shares, sample_pairs lower,
                                ints lower_shares, float unit)
{
    light_factors mixed;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        mixed.channel[i] = to_floats(dot_halves(upper.channel[i], upper_shares) +
                                     dot_halves(lower.channel[i], lower_shares)) *
                           unit;
    return mixed;
}

LANE_FUNCTION void find_sides(const ints steps[3], floats sides[3])
{
    const floats first = to_floats(steps[0] * LIGHT_PLACES_PER_STEP);
    sides[0] = first + 0.5f;
    sides[1] = to_floats(steps[1] * LIGHT_PLACES_PER_STEP) - first;
    sides[2] = to_floats(steps[2] * LIGHT_PLACES_PER_STEP) - first;
}

LANE_FUNCTION light_triangles prepare(const draw_item *item, ints id)
{
    const ras_light_layout *layout = item->placed->baked.layout;
    const uint32_t first = item->cluster->first_triangle;
    const ints number = id - item->first_id;
    light_triangles shapes;
    shapes.mapped = equal_i(gather(layout->mapped + first, number), all_i(1));
    ints x[3], y[3];
    for (uint32_t i = 0; i < 3; i++) {
        const ints corner = gather(layout->corners[i] + first, number);
        const uints place = (uints)select_i(shapes.mapped, corner, all_i(0));
        x[i] = (ints)(place & 0xffff);
        y[i] = (ints)(place >> 16);
        shapes.vertex[i] = select_i(shapes.mapped, all_i(0), corner);
    }
    find_sides(x, shapes.x);
    find_sides(y, shapes.y);
    return shapes;
}

LANE_FUNCTION light_factors mix_texels(const placed_light *light, const uint32_t *samples,
                                       const light_triangles *shapes, const floats weight[2])
{
    const ints x = to_ints(shapes->x[0] + weight[0] * shapes->x[1] + weight[1] * shapes->x[2]);
    const ints y = to_ints(shapes->y[0] + weight[0] * shapes->y[1] + weight[1] * shapes->y[2]);
    const int32_t width = light->layout->width;
    int32_t at[LANES];
    store_i(at, dot_halves(y >> LIGHT_PLACE_BITS, all_i(width)) + (x >> LIGHT_PLACE_BITS));
    const ints right = (x & (LIGHT_PLACE_ONE - 1)) << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS);
    const ints down = (y & (LIGHT_PLACE_ONE - 1)) << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS);
    const ints both = dot_halves(right, down) >> LIGHT_SHARE_BITS;
    const ints lower_shares = pack_halves(down - both, both);
    ints upper[2], lower[2];
    gather_pairs(samples, at, &upper[0], &upper[1]);
    gather_pairs(samples + width, at, &lower[0], &lower[1]);
    return mix(pair_up(upper[0], upper[1]),
               pack_halves(LIGHT_SHARE_ONE - right, right) - lower_shares,
               pair_up(lower[0], lower[1]), lower_shares, light->unit);
}

LANE_FUNCTION light_factors mix_vertices(const placed_light *light, const uint32_t *samples,
                                         const light_triangles *shapes, const floats weight[2])
{
    const ints second = to_ints(weight[0] * LIGHT_SHARE_ONE);
    const ints third = to_ints(weight[1] * LIGHT_SHARE_ONE);
    return mix(pair_up(gather(samples, shapes->vertex[0]), gather(samples, shapes->vertex[1])),
               pack_halves(LIGHT_SHARE_ONE - second - third, second),
               pair_up(gather(samples, shapes->vertex[2]), all_i(0)), third, light->unit);
}

LANE_FUNCTION light_factors select_factors(lane_mask mask, light_factors chosen,
                                           light_factors otherwise)
{
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        chosen.channel[i] = select_f(mask, chosen.channel[i], otherwise.channel[i]);
    return chosen;
}

static light_factors light_of_side(const placed_light *light, winding seen,
                                   const light_triangles *shapes, const floats weight[2])
{
    const uint32_t *samples = light->samples[seen];
    if (!mask_bits(shapes->mapped))
        return mix_vertices(light, samples, shapes, weight);
    const light_factors texels = mix_texels(light, samples, shapes, weight);
    if (mask_bits(shapes->mapped) == ALL_LANES)
        return texels;
    return select_factors(shapes->mapped, texels, mix_vertices(light, samples, shapes, weight));
}

void FOR_ISA(raster_find_baked_light)(const draw_item *item, const ints *ids,
                                      const baked_points *points, uint32_t count,
                                      light_factors *factors)
{
    const placed_light *light = &item->placed->baked;
    light_triangles shapes = prepare(item, ids[0]);
    for (uint32_t i = 0; i < count; i++) {
        if (i && mask_bits(equal_i(ids[i], ids[i - 1])) != ALL_LANES)
            shapes = prepare(item, ids[i]);
        const floats weight[2] = {points[i].weight[0],
                                  min_f(points[i].weight[1], 1 - points[i].weight[0])};
        const uint32_t clockwise = points[i].clockwise;
        factors[i] = light_of_side(light, clockwise ? WINDING_CLOCKWISE : WINDING_ANTICLOCKWISE,
                                   &shapes, weight);
        if (clockwise && clockwise != ALL_LANES)
            factors[i] = select_factors(
                equal_i(all_i((int32_t)clockwise) >> lane_numbers() & 1, all_i(1)), factors[i],
                light_of_side(light, WINDING_ANTICLOCKWISE, &shapes, weight));
    }
}
