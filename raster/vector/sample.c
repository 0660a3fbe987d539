#include "sample.h"

#include "../texture.h"
#include "color.h"

/* Each lane's level of the texture. */
typedef struct {
    ints width, height, start;
} levels;

LANE_FUNCTION floats fraction(floats value)
{
    const floats nearest = value + ROUNDING_BIAS - ROUNDING_BIAS;
    return value - select_f(less_f(value, nearest), nearest - 1, nearest);
}

LANE_FUNCTION floats wrap(floats value, ras_wrap mode)
{
    if (mode == RAS_WRAP_CLAMP)
        return clamp_f(value, 0, 1);
    value = clamp_f(value, -LARGEST_COORDINATE, LARGEST_COORDINATE);
    return mode == RAS_WRAP_REPEAT ? fraction(value) : 1 - abs_f(fraction(value * 0.5f) * 2 - 1);
}

LANE_FUNCTION ints level_of_detail(const ras_texture *texture, coordinates u, coordinates v)
{
    const float width = (float)texture->width[0], height = (float)texture->height[0];
    const floats ux = u.along_x * width, vx = v.along_x * height;
    const floats uy = u.along_y * width, vy = v.along_y * height;
    const floats squared =
        clamp_f(max_f(ux * ux + vx * vx, uy * uy + vy * vy), 1, LARGEST_FOOTPRINT);
    ints detail = ((ints)squared - float_bits(1)) >> (24 - WEIGHT_BITS);
    if (texture->filter == RAS_FILTER_MIPMAP)
        detail = (detail + WEIGHT_ONE / 2) & -WEIGHT_ONE;
    return min_i(detail, all_i(texture->last_level * WEIGHT_ONE));
}

/* from x (256 - weight) + to x weight. The difference wraps, but the sum is back in range. */
LANE_FUNCTION wide_color mix(wide_color from, wide_color to, ints weight)
{
    const halves share = in_both_halves(weight);
    return (wide_color){
        ((from.even << WEIGHT_BITS) + (to.even - from.even) * share + WEIGHT_ONE / 2) >>
            WEIGHT_BITS,
        ((from.odd << WEIGHT_BITS) + (to.odd - from.odd) * share + WEIGHT_ONE / 2) >> WEIGHT_BITS};
}

LANE_FUNCTION ints texel_place(const ras_texture *texture, floats wrapped, ints size)
{
    const ints place = round_f(wrapped * to_floats(size * WEIGHT_ONE)) + WEIGHT_ONE / 2;
    return texture->filter == RAS_FILTER_NEAREST ? (place + WEIGHT_ONE / 2) & -WEIGHT_ONE : place;
}

LANE_FUNCTION levels find_levels(const ras_texture *texture, ints level)
{
    return (levels){look_up_16(texture->width, level), look_up_16(texture->height, level),
                    look_up_16(texture->start, level)};
}

/* A bilinear sample: where its upper and lower pairs of texels are, and their weights. */
typedef struct {
    int32_t upper[LANES], lower[LANES];
    ints across, down;
} footprint;

LANE_FUNCTION void find_footprint(const ras_texture *texture, levels level, floats u, floats v,
                                  footprint *found)
{
    const ints x = texel_place(texture, u, level.width), y = texel_place(texture, v, level.height);
    const ints stride = level.width + 2;
    const ints at = level.start + dot_halves(y >> WEIGHT_BITS, stride) + (x >> WEIGHT_BITS);
    store_i(found->upper, at);
    store_i(found->lower, at + stride);
    found->across = x & (WEIGHT_ONE - 1);
    found->down = y & (WEIGHT_ONE - 1);
}

LANE_FUNCTION wide_color filter(const ras_texture *texture, const footprint *place)
{
    ints upper[2], lower[2];
    gather_pairs(texture->texels, place->upper, &upper[0], &upper[1]);
    gather_pairs(texture->texels, place->lower, &lower[0], &lower[1]);
    return mix(mix(widen(upper[0]), widen(upper[1]), place->across),
               mix(widen(lower[0]), widen(lower[1]), place->across), place->down);
}

void FOR_ISA(raster_apply_texture)(const ras_texture *texture, const texture_points *points,
                                   uint32_t count, ints *colors)
{
    floats u[BATCH_STAMPS], v[BATCH_STAMPS];
    ints detail[BATCH_STAMPS], any_detail = all_i(0);
    for (uint32_t i = 0; i < count; i++) {
        detail[i] =
            texture->last_level ? level_of_detail(texture, points[i].u, points[i].v) : all_i(0);
        any_detail |= detail[i];
        u[i] = wrap(points[i].u.value, texture->wrap_u);
        v[i] = wrap(points[i].v.value, texture->wrap_v);
    }
    const bool two_levels =
        mask_bits(equal_i(any_detail & (WEIGHT_ONE - 1), all_i(0))) != ALL_LANES;

    footprint finer[BATCH_STAMPS], coarser[BATCH_STAMPS];
    for (uint32_t i = 0; i < count; i++) {
        const ints level = detail[i] >> WEIGHT_BITS;
        find_footprint(texture, find_levels(texture, level), u[i], v[i], &finer[i]);
        if (two_levels)
            find_footprint(texture, find_levels(texture, level + 1), u[i], v[i], &coarser[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        wide_color texel = filter(texture, &finer[i]);
        if (two_levels)
            texel = mix(texel, filter(texture, &coarser[i]), detail[i] & (WEIGHT_ONE - 1));
        const bool white = mask_bits(equal_i(colors[i], all_i(-1))) == ALL_LANES;
        colors[i] = narrow(white ? texel : modulate(widen(colors[i]), texel));
    }
}
