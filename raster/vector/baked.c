#include "baked.h"

#include "color.h"

/* Two samples in each lane: for each channel, one in the low half and one in the high. */
typedef struct {
    ints channel[3];
} sample_pairs;

/* Blue, green and red of each lane's samples, times their shares. */
typedef struct {
    ints channel[3];
} light_sums;

LANE_FUNCTION sample_pairs pair_up(ints low, ints high)
{
    const wide_color blue_green = widen(pack_halves(low, high));
    const ints red = (ints)((uints)low >> 16 | ((uints)high & 0xffff0000)) & 0x00ff00ff;
    return (sample_pairs){{(ints)blue_green.even, (ints)blue_green.odd, red}};
}

/* The shares of a pair whose high sample takes `high` out of `whole`. */
LANE_FUNCTION ints split(ints whole, ints high)
{
    return (ints)(((uints)high << 16) + (uints)(whole - high));
}

LANE_FUNCTION light_sums mix(sample_pairs upper, ints upper_shares, sample_pairs lower,
                             ints lower_shares)
{
    light_sums sums;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        sums.channel[i] =
            dot_halves(upper.channel[i], upper_shares) + dot_halves(lower.channel[i], lower_shares);
    return sums;
}

/* The column in the low half, and the row in the high. */
LANE_FUNCTION ints texel_at(ints x, ints y)
{
    return x >> LIGHT_PLACE_BITS | (y << (16 - LIGHT_PLACE_BITS) & ~0xffff);
}

LANE_FUNCTION ints texel_number(ints texel, int32_t width)
{
    return dot_halves(texel, all_i(width << 16 | 1));
}

LANE_FUNCTION light_sums mix_bilinear(sample_pairs upper, sample_pairs lower, ints x, ints y)
{
    const ints right = x << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS) & (LIGHT_SHARE_ONE - 1);
    const ints down = y << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS) & (LIGHT_SHARE_ONE - 1);
    const ints lower_shares = split(down, dot_halves(right, down) >> LIGHT_SHARE_BITS);
    return mix(upper, split(all_i(LIGHT_SHARE_ONE), right) - lower_shares, lower, lower_shares);
}

LANE_FUNCTION light_sums mix_texels(const uint32_t *map, int32_t width, ints x, ints y)
{
    int32_t at[LANES];
    store_i(at, texel_number(texel_at(x, y), width));
    const int32_t *index = in_memory(at);
    ints upper[2], lower[2];
    gather_pairs(map, index, &upper[0], &upper[1]);
    gather_pairs(map + width, index, &lower[0], &lower[1]);
    return mix_bilinear(pair_up(upper[0], upper[1]), pair_up(lower[0], lower[1]), x, y);
}

LANE_FUNCTION light_sums mix_vertices(const ints vertex[3], ints second, ints third)
{
    return mix(pair_up(vertex[0], vertex[1]), split(LIGHT_SHARE_ONE - third, second),
               pair_up(vertex[2], all_i(0)), third);
}

/* Puts the light of one side's map into some lanes. The others read its first texel. */
__attribute__((noinline)) static void patch_texels(const placed_light *light, winding seen,
                                                   uint32_t lanes, ints x, ints y, light_sums *sums)
{
    const lane_mask own = mask_of_bits(lanes);
    const light_sums found = mix_texels(light->samples[seen], light->layout->width,
                                        select_i(own, x, all_i(0)), select_i(own, y, all_i(0)));
    for (uint32_t i = 0; i < 3; i++)
        sums->channel[i] = select_i(own, found.channel[i], sums->channel[i]);
}

LANE_FUNCTION void mix_any(const placed_light *light, const light_places *places, uint32_t stamp,
                           light_sums *sums)
{
    const ints x = places->x[stamp], y = places->y[stamp];
    if (places->map[stamp]) {
        *sums = mix_texels(places->map[stamp], light->layout->width, x, y);
        return;
    }
    const light_source *source = &places->source[stamp];
    *sums = mix_vertices(source->vertex, x, y);
    if (source->mapped & source->clockwise)
        patch_texels(light, WINDING_CLOCKWISE, source->mapped & source->clockwise, x, y, sums);
    if (source->mapped & ~source->clockwise)
        patch_texels(light, WINDING_ANTICLOCKWISE, source->mapped & ~source->clockwise, x, y, sums);
}

#ifdef HAS_SQUARES
/* Texels are mostly far larger than pixels, so that a square of 4x4 around the middle of a stamp
 * holds all that it reads. That takes four loads, where a gather takes two for each lane. Takes a
 * bit for each stamp that lies in one map, and returns those that it has done. */
LANE_FUNCTION uint32_t mix_squares(const placed_light *light, const light_places *places,
                                   uint32_t stamps, light_sums *sums)
{
    enum { SIDE = 4, MIDDLE_LANE = SIDE + 1 };
    const int32_t width = light->layout->width, height = light->layout->height;
    if (width < SIDE || height < SIDE)
        return 0;
    const halves one = (halves)all_i(0x10001),
                 last = (halves)all_i((height - SIDE) << 16 | (width - SIDE));
    int32_t start[BATCH_STAMPS];
    ints upper_left[BATCH_STAMPS];
    uint32_t done = 0;
    for (uint32_t left = stamps; left; left &= left - 1) {
        const uint32_t i = first_lane(left);
        const ints texel = texel_at(places->x[i], places->y[i]);
        const halves middle = (halves)pick(texel, all_i(MIDDLE_LANE));
        const halves corner = min_halves(middle - min_halves(middle, one), last);
        const halves within = (halves)texel - corner;
        done |= (uint32_t)all_halves_below(within, SIDE - 1) << i;
        start[i] = texel_number((ints)corner, width)[0];
        upper_left[i] = texel_number((ints)within, SIDE);
    }
    for (uint32_t left = stamps; left; left &= left - 1) {
        const uint32_t i = first_lane(left);
        const uint32_t *row = places->map[i] + start[i];
        const ptrdiff_t stride = width;
        const ints square = load_rows(row, row + stride, row + 2 * stride, row + 3 * stride);
        sample_pairs upper, lower;
#pragma GCC unroll 3
        for (int32_t channel = 0; channel < 3; channel++) {
            upper.channel[channel] = pick(pair_bytes(square, channel), upper_left[i]);
            lower.channel[channel] = pick(pair_bytes(square, channel), upper_left[i] + SIDE);
        }
        sums[i] = mix_bilinear(upper, lower, places->x[i], places->y[i]);
    }
    return done;
}
#endif

static void mix_batch(const placed_light *light, const light_places *places, uint32_t count,
                      light_sums *sums)
{
    uint32_t left = (1U << count) - 1;
#ifdef HAS_SQUARES
    left &= ~mix_squares(light, places, places->in_one_map, sums);
#endif
    for (; left; left &= left - 1)
        mix_any(light, places, first_lane(left), &sums[first_lane(left)]);
}

/* ---- Light on colours ---- */

/* A colour, with its channels times the light's unit. */
typedef struct {
    floats channel[3];
    ints alpha;
} scaled_color;

LANE_FUNCTION scaled_color scale_color(ints color, float unit)
{
    return (scaled_color){
        {channel_of(color, 0) * unit, channel_of(color, 1) * unit, channel_of(color, 2) * unit},
        color & (int32_t)OPAQUE_ALPHA};
}

/* No product is negative, so adding 2^23 rounds it, and leaves all but the top byte right. */
LANE_FUNCTION ints light_up(scaled_color color, light_sums light)
{
    const float bias = 1 << 23;
    uints lit = (uints)(color.alpha ^ float_bits(bias));
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        lit ^= (uints)(min_f(color.channel[i] * to_floats(light.channel[i]), all_f(255)) + bias)
               << 8 * i;
    return (ints)lit;
}

void FOR_ISA(raster_apply_baked)(const placed_light *light, const light_places *places,
                                 uint32_t count, ints *colors)
{
    light_sums sums[BATCH_STAMPS];
    mix_batch(light, places, count, sums);
    const float unit = light->unit;
    for (uint32_t i = 0; i < count; i++)
        colors[i] = light_up(scale_color(colors[i], unit), sums[i]);
}

void FOR_ISA(raster_paint_baked)(const placed_light *light, const light_places *places,
                                 uint32_t count, uint32_t color, ints *colors)
{
    light_sums sums[BATCH_STAMPS];
    mix_batch(light, places, count, sums);
    const scaled_color scaled = scale_color(all_i((int32_t)color), light->unit);
    for (uint32_t i = 0; i < count; i++)
        colors[i] = light_up(scaled, sums[i]);
}

void FOR_ISA(raster_add_baked)(const placed_light *light, const light_places *places,
                               uint32_t count, floats (*linear)[3])
{
    light_sums sums[BATCH_STAMPS];
    mix_batch(light, places, count, sums);
    for (uint32_t i = 0; i < count; i++)
#pragma GCC unroll 3
        for (uint32_t channel = 0; channel < 3; channel++) {
            const floats factor = to_floats(sums[i].channel[channel]) * light->unit;
            linear[i][2 - channel] += factor * factor;
        }
}
