/* From places in a map, or shares of vertices, to light. Each step is taken for a whole batch. */
#include "baked.h"

#include "color.h"

/* The bits of a place below its texel that count. */
enum { PLACE_IN_TEXEL = LIGHT_SHARE_ONE - SHARES_PER_PLACE };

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
    return x >> LIGHT_SHARE_BITS | (y << (16 - LIGHT_SHARE_BITS) & ~0xffff);
}

LANE_FUNCTION ints texel_number(ints texel, int32_t width)
{
    return dot_halves(texel, all_i(width << 16 | 1));
}

LANE_FUNCTION light_sums mix_bilinear(sample_pairs upper, sample_pairs lower, ints x, ints y)
{
    const ints right = x & PLACE_IN_TEXEL, down = y & PLACE_IN_TEXEL;
    const ints lower_shares = split(down, dot_halves(right, down) >> LIGHT_SHARE_BITS);
    return mix(upper, split(all_i(LIGHT_SHARE_ONE), right) - lower_shares, lower, lower_shares);
}

LANE_FUNCTION light_sums mix_texels(const uint32_t *map, int32_t width, ints x, ints y)
{
    int32_t at[LANES];
    const int32_t *index = in_memory(at, texel_number(texel_at(x, y), width));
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

#ifdef HAS_WINDOWS
/* Texels are mostly far larger than pixels, so that a small window on the map holds all that a
 * stamp reads. That takes a load for each row, where a gather takes two for each lane. */
enum { WINDOW_WIDTH = 4, WINDOW_HEIGHT = STAMP_ROWS > 2 ? STAMP_ROWS : STAMP_ROWS + 1 };

/* Each stamp's window, by its first texel: as texel_at() gives it, and as its number. */
typedef struct {
    int32_t texel[BATCH_STAMPS], number[BATCH_STAMPS];
} light_windows;

/* Where a window of this size begins, if it is centred on each place but stays within the map. */
LANE_FUNCTION ints centre_window(ints place, int32_t size, int32_t map_size)
{
    const ints reach = all_i((size - 2) * LIGHT_SHARE_ONE / 2);
    return min_i(max_i(place, reach) - reach, all_i((map_size - size) * LIGHT_SHARE_ONE));
}

/* Around each stamp's middle. Here each lane stands for a stamp. */
LANE_FUNCTION void place_windows(const ras_light_layout *layout, const light_places *places,
                                 uint32_t count, light_windows *windows)
{
    for (uint32_t first = 0; first < count; first += LANES) {
        const ints texel = texel_at(
            centre_window(load_i(places->middle_x + first), WINDOW_WIDTH, layout->width),
            centre_window(load_i(places->middle_y + first), WINDOW_HEIGHT, layout->height));
        store_i(windows->texel + first, texel);
        store_i(windows->number + first, texel_number(texel, layout->width));
    }
}

/* Each lane's texel, from rows of a window, and the one to its right. */
LANE_FUNCTION sample_pairs pick_pairs(ints rows, ints texel)
{
    const ints first_bytes = stamp_x() * 0x40004 + (int32_t)0x80048000;
    sample_pairs pairs;
#pragma GCC unroll 3
    for (int32_t i = 0; i < 3; i++)
        pairs.channel[i] = pick(pick_bytes(rows, first_bytes + i * 0x10001), texel);
    return pairs;
}

/* False if the stamp does not fit its window. */
LANE_FUNCTION bool mix_window(const light_places *places, const light_windows *windows,
                              uint32_t stamp, int32_t width, light_sums *sums)
{
    const ints x = places->x[stamp], y = places->y[stamp];
    const ints last_within = all_i((WINDOW_HEIGHT - 2) << 16 | (WINDOW_WIDTH - 2));
    const ints within = (ints)((halves)texel_at(x, y) - (halves)all_i(windows->texel[stamp]));
    if (mask_bits(equal_i(min_halves(within, last_within), within)) != ALL_LANES)
        return false;
    const ints upper_left = texel_number(within, WINDOW_WIDTH);
    const uint32_t *first = places->map[stamp] + windows->number[stamp];
    const ints rows = load_window(first, width);
    const sample_pairs lower = WINDOW_HEIGHT * WINDOW_WIDTH == LANES
                                   ? pick_pairs(rows, upper_left + WINDOW_WIDTH)
                                   : pick_pairs(load_window(first + width, width), upper_left);
    *sums = mix_bilinear(pick_pairs(rows, upper_left), lower, x, y);
    return true;
}

/* Returns a bit for each stamp that it has done. */
LANE_FUNCTION uint32_t mix_windows(const ras_light_layout *layout, const light_places *places,
                                   uint32_t count, light_sums *sums)
{
    const int32_t width = layout->width;
    if (width < WINDOW_WIDTH || layout->height < WINDOW_HEIGHT)
        return 0;
    light_windows windows;
    place_windows(layout, places, count, &windows);
    uint32_t done = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++)
        if (__builtin_expect(!places->map[i] || !mix_window(places, &windows, i, width, &sums[i]),
                             false))
            done ^= 1U << i;
    return done;
}
#endif

static void mix_batch(const placed_light *light, const light_places *places, uint32_t count,
                      light_sums *sums)
{
    uint32_t left = (uint32_t)((UINT64_C(1) << count) - 1);
#ifdef HAS_WINDOWS
    left &= ~mix_windows(light->layout, places, count, sums);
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
        color >> 24 & 0xff};
}

LANE_FUNCTION ints light_up(scaled_color color, light_sums light)
{
    floats lit[3];
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        lit[i] = color.channel[i] * to_floats(light.channel[i]);
    return to_color(lit, color.alpha);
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
