/* Filtering a texture. Each step is taken for a whole batch. */
#include "sample.h"

#include "color.h"

/* ---- Mixing ---- */

#ifdef HAS_WINDOWS
/* The weight in each lane's lowest byte, as mix() wants it: in 32768ths. */
LANE_FUNCTION halves share_of(ints weight)
{
    return (halves)pick_bytes(weight, stamp_x() * 0x04000400 + 0x00800080) >> 1;
}

LANE_FUNCTION halves mix_halves(halves from, halves to, halves share)
{
    return from + rounded_product(to - from, share);
}
#else
LANE_FUNCTION halves share_of(ints weight)
{
    return in_both_halves(weight & (WEIGHT_ONE - 1));
}

LANE_FUNCTION halves mix_halves(halves from, halves to, halves share)
{
    return (from * (WEIGHT_ONE - share) + to * share + WEIGHT_ONE / 2) >> WEIGHT_BITS;
}
#endif

LANE_FUNCTION wide_color mix(wide_color from, wide_color to, halves share)
{
    return (wide_color){mix_halves(from.even, to.even, share), mix_halves(from.odd, to.odd, share)};
}

/* ---- Places ---- */

LANE_FUNCTION floats fraction(floats value)
{
    const floats nearest = value + ROUNDING_BIAS - ROUNDING_BIAS;
    return value - (nearest - select_f(less_f(value, nearest), all_f(1), all_f(0)));
}

LANE_FUNCTION floats wrap(floats value, ras_wrap mode)
{
    if (mode == RAS_WRAP_CLAMP)
        return clamp_f(value, 0, 1);
    value = clamp_f(value, -LARGEST_COORDINATE, LARGEST_COORDINATE);
    return mode == RAS_WRAP_REPEAT ? fraction(value) : 1 - abs_f(fraction(value * 0.5f) * 2 - 1);
}

/* A span of 2 to the power of the last level, which is as far as the detail goes, is exact. */
LANE_FUNCTION ints level_of_detail(const ras_texture *texture, floats squared_span)
{
    const floats squared = clamp_f(squared_span, 1, (float)(1 << 2 * texture->last_level));
    const ints detail = ((ints)squared - float_bits(1)) >> (24 - WEIGHT_BITS);
    return texture->filter == RAS_FILTER_MIPMAP ? (detail + WEIGHT_ONE / 2) & -WEIGHT_ONE : detail;
}

/* A stamp's wrapped coordinates, and its level of detail. */
typedef struct {
    floats u, v;
    ints detail;
} texture_places;

/* Each lane's level of the texture. The width and the height are in 256ths of a texel. */
typedef struct {
    floats width, height;
    ints stride, start;
} levels;

LANE_FUNCTION levels levels_of(ints width, ints height, ints start)
{
    return (levels){to_floats(width * WEIGHT_ONE), to_floats(height * WEIGHT_ONE), width + 2,
                    start};
}

/* A bilinear sample: where its upper and lower pairs of texels are, and their weights. */
typedef struct {
    int32_t upper[LANES], lower[LANES];
    halves across, down;
} footprint;

LANE_FUNCTION ints texel_place(floats wrapped, floats size, bool nearest)
{
    const ints place = round_f(wrapped * size) + WEIGHT_ONE / 2;
    return nearest ? (place + WEIGHT_ONE / 2) & -WEIGHT_ONE : place;
}

/* Sets all but `lower`, and returns `upper`. */
LANE_FUNCTION ints find_footprint(levels level, const texture_places *place, bool nearest,
                                  footprint *found)
{
    const ints x = texel_place(place->u, level.width, nearest);
    const ints y = texel_place(place->v, level.height, nearest);
    const ints at = level.start + dot_halves(y >> WEIGHT_BITS, level.stride) + (x >> WEIGHT_BITS);
    store_i(found->upper, at);
    found->across = share_of(x);
    found->down = share_of(y);
    return at;
}

/* ---- Filtering ---- */

LANE_FUNCTION wide_color filter_row(const uint32_t *texels, const int32_t *index, halves across)
{
    ints left, right;
    gather_pairs(texels, index, &left, &right);
    return mix(widen(left), widen(right), across);
}

/* Where all lanes read one level. */
static void filter_level(const ras_texture *texture, int32_t number, const texture_places *places,
                         uint32_t count, wide_color *filtered)
{
    const uint32_t *upper = texture->texels + texture->start[number];
    const uint32_t *lower = upper + texture->width[number] + 2;
    const levels level =
        levels_of(all_i(texture->width[number]), all_i(texture->height[number]), all_i(0));
    const bool nearest = texture->filter == RAS_FILTER_NEAREST;
    footprint found[BATCH_STAMPS];
    for (uint32_t i = 0; i < count; i++)
        find_footprint(level, &places[i], nearest, &found[i]);
    for (uint32_t i = 0; i < count; i++)
        filtered[i] = mix(filter_row(upper, found[i].upper, found[i].across),
                          filter_row(lower, found[i].upper, found[i].across), found[i].down);
}

/* Where each lane reads the level that lies `step` beyond that of its own detail. */
static void filter_levels(const ras_texture *texture, int32_t step, const texture_places *places,
                          uint32_t count, wide_color *filtered)
{
    footprint found[BATCH_STAMPS];
    for (uint32_t i = 0; i < count; i++) {
        const ints number = (places[i].detail >> WEIGHT_BITS) + step;
        const levels level =
            levels_of(look_up_16(texture->width, number), look_up_16(texture->height, number),
                      look_up_16(texture->start, number));
        store_i(found[i].lower, find_footprint(level, &places[i], false, &found[i]) + level.stride);
    }
    for (uint32_t i = 0; i < count; i++)
        filtered[i] =
            mix(filter_row(texture->texels, found[i].upper, found[i].across),
                filter_row(texture->texels, found[i].lower, found[i].across), found[i].down);
}

void FOR_ISA(raster_sample_texture)(const ras_texture *texture, const texture_points *points,
                                    uint32_t count, ints *colors)
{
    texture_places places[BATCH_STAMPS];
    const int32_t first_level = level_of_detail(texture, points->squared_span)[0] >> WEIGHT_BITS;
    ints differences = all_i(0);
    for (uint32_t i = 0; i < count; i++) {
        places[i] =
            (texture_places){wrap(points[i].u, texture->wrap_u), wrap(points[i].v, texture->wrap_v),
                             level_of_detail(texture, points[i].squared_span)};
        differences |= places[i].detail ^ first_level * WEIGHT_ONE;
    }
    const bool alike = mask_bits(less_i(differences, all_i(WEIGHT_ONE))) == ALL_LANES;
    const bool between = mask_bits(equal_i(differences & (WEIGHT_ONE - 1), all_i(0))) != ALL_LANES;

    wide_color filtered[2][BATCH_STAMPS];
    for (int32_t step = 0; step <= between; step++)
        if (alike)
            filter_level(texture, first_level + step, places, count, filtered[step]);
        else
            filter_levels(texture, step, places, count, filtered[step]);
    for (uint32_t i = 0; i < count; i++)
        colors[i] = narrow(between ? mix(filtered[0][i], filtered[1][i], share_of(places[i].detail))
                                   : filtered[0][i]);
}
