/* Reading a texture for a whole stamp. */
#ifndef RASTER_VECTOR_SAMPLE_H
#define RASTER_VECTOR_SAMPLE_H

#include "../texture.h"
#include "color.h"

typedef struct {
    floats value, along_x, along_y;
} coordinates;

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

LANE_FUNCTION levels find_levels(const ras_texture *texture, ints level, bool all_alike)
{
    if (all_alike)
        return (levels){all_i(texture->width[level[0]]), all_i(texture->height[level[0]]),
                        all_i(texture->start[level[0]])};
    return (levels){gather(texture->width, level), gather(texture->height, level),
                    gather(texture->start, level)};
}

LANE_FUNCTION wide_color sample_level(const ras_texture *texture, levels level, floats u, floats v)
{
    const ints x = texel_place(texture, u, level.width), y = texel_place(texture, v, level.height);
    const ints stride = level.width + 2;
    const ints at = level.start + dot_halves(y >> WEIGHT_BITS, stride) + (x >> WEIGHT_BITS);
    ints upper[2], lower[2];
    gather_pairs(texture->texels, at, &upper[0], &upper[1]);
    gather_pairs(texture->texels, at + stride, &lower[0], &lower[1]);
    const ints across = x & (WEIGHT_ONE - 1);
    return mix(mix(widen(upper[0]), widen(upper[1]), across),
               mix(widen(lower[0]), widen(lower[1]), across), y & (WEIGHT_ONE - 1));
}

LANE_FUNCTION wide_color sample_texture(const ras_texture *texture, coordinates u, coordinates v)
{
    const ints detail = texture->last_level ? level_of_detail(texture, u, v) : all_i(0);
    const ints level = detail >> WEIGHT_BITS, between = detail & (WEIGHT_ONE - 1);
    const bool all_alike = mask_bits(equal_i(level, all_i(level[0]))) == ALL_LANES;
    const floats s = wrap(u.value, texture->wrap_u), t = wrap(v.value, texture->wrap_v);
    const wide_color finer = sample_level(texture, find_levels(texture, level, all_alike), s, t);
    if (mask_bits(equal_i(between, all_i(0))) == ALL_LANES)
        return finer;
    return mix(finer, sample_level(texture, find_levels(texture, level + 1, all_alike), s, t),
               between);
}

#endif
