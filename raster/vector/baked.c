/* From places in a map, or shares of vertices, to light. Each step is taken for a whole batch. */
#include "baked.h"

#include "color.h"
#include "window.h"

/* The bits of a place below its texel that count. */
enum { PLACE_IN_TEXEL = LIGHT_SHARE_ONE - SHARES_PER_PLACE };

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

LANE_FUNCTION light_sums mix_vertices(const uint32_t *samples, const ints vertex[3], ints second,
                                      ints third)
{
    return mix(pair_up(gather(samples, vertex[0]), gather(samples, vertex[1])),
               split(LIGHT_SHARE_ONE - third, second),
               pair_up(gather(samples, vertex[2]), all_i(0)), third);
}

LANE_FUNCTION void merge(lane_mask own, light_sums found, light_sums *sums)
{
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        sums->channel[i] = select_i(own, found.channel[i], sums->channel[i]);
}

/* Gives some lanes the light of one side. The others read its first sample. */
__attribute__((noinline)) static void mix_side(const placed_light *light, winding seen,
                                               uint32_t lanes, const light_source *source, ints x,
                                               ints y, light_sums *sums)
{
    const uint32_t *samples = light->samples[seen];
    if (lanes & ~source->mapped)
        merge(mask_of_bits(lanes), mix_vertices(samples, source->vertex, x, y), sums);
    if (lanes & source->mapped) {
        const lane_mask own = mask_of_bits(lanes & source->mapped);
        merge(own,
              mix_texels(samples, light->layout->width, select_i(own, x, all_i(0)),
                         select_i(own, y, all_i(0))),
              sums);
    }
}

LANE_FUNCTION void mix_any(const placed_light *light, const light_source *source, ints x, ints y,
                           light_sums *sums)
{
    *sums = (light_sums){0};
    if (source->clockwise)
        mix_side(light, WINDING_CLOCKWISE, source->clockwise, source, x, y, sums);
    if (source->clockwise != ALL_LANES)
        mix_side(light, WINDING_ANTICLOCKWISE, ALL_LANES ^ source->clockwise, source, x, y, sums);
}

#ifdef HAS_WINDOWS
LANE_FUNCTION void move_window(light_window *window, int32_t width, int32_t x, int32_t y)
{
    const uint32_t *upper = window->map + (ptrdiff_t)y * width + x, *lower = upper + width;
    const ints texels[4] = {load_window(upper, width), load_window(upper + 1, width),
                            load_window(lower, width), load_window(lower + 1, width)};
    window->x = x * LIGHT_SHARE_ONE;
    window->y = y * LIGHT_SHARE_ONE;
#pragma GCC unroll 3
    for (int32_t i = 0; i < 3; i++) {
        const ints corner = texels[0] >> 8 * i & 0xff, below = texels[2] >> 8 * i & 0xff;
        const ints along_x = (texels[1] >> 8 * i & 0xff) - corner;
        const ints twist = (texels[3] >> 8 * i & 0xff) - below - along_x;
        window->corner_and_twist.channel[i] = pack_halves(corner, twist);
        window->slopes.channel[i] = pack_halves(along_x, below - corner);
    }
}

LANE_FUNCTION sample_pairs pick_pairs(sample_pairs from, ints square)
{
    return (sample_pairs){{pick(from.channel[0], square), pick(from.channel[1], square),
                           pick(from.channel[2], square)}};
}

/* Moves the window, unless it holds the first and the last place already. */
LANE_FUNCTION void aim_window(light_window *window, const uint32_t *map,
                              const ras_light_layout *layout, const light_places *places,
                              uint32_t count)
{
    const int32_t x[2] = {places->x[0][0], places->x[count - 1][LANES - 1]};
    const int32_t y[2] = {places->y[0][0], places->y[count - 1][LANES - 1]};
    if (window->map == map && window->layout == layout &&
        !((((x[0] - window->x) | (x[1] - window->x)) & -WINDOW_WIDTH * LIGHT_SHARE_ONE) |
          (((y[0] - window->y) | (y[1] - window->y)) & -WINDOW_HEIGHT * LIGHT_SHARE_ONE)))
        return;
    window->map = map;
    window->layout = layout;
    move_window(window, layout->width,
                centre_window(x[0], x[1], LIGHT_SHARE_BITS, WINDOW_WIDTH, layout->width),
                centre_window(y[0], y[1], LIGHT_SHARE_BITS, WINDOW_HEIGHT, layout->height));
}

/* False if the stamp does not lie within the window. */
LANE_FUNCTION bool mix_window(const light_window *window, ints x, ints y, light_sums *sums)
{
    x -= window->x;
    y -= window->y;
    if (__builtin_expect(leaves_window(x, y, LIGHT_SHARE_BITS), false))
        return false;
    const halves place = (halves)((uints)x | (uints)y << 16),
                 right_and_down = place & PLACE_IN_TEXEL;
    const ints square = texel_number((ints)(place >> LIGHT_SHARE_BITS), WINDOW_WIDTH);
    const halves both =
        high_product((halves)((uints)right_and_down << (32 - LIGHT_SHARE_BITS)), right_and_down);
    *sums = mix(pick_pairs(window->corner_and_twist, square), (ints)both | LIGHT_SHARE_ONE,
                pick_pairs(window->slopes, square), (ints)right_and_down);
    return true;
}
#endif

/* For stamps that all read one map. */
LANE_FUNCTION void mix_map(const uint32_t *map, const ras_light_layout *layout,
                           const light_places *places, uint32_t count, light_sums *restrict sums)
{
    const int32_t width = layout->width;
    const ints *x = places->x, *y = places->y;
#ifdef HAS_WINDOWS
    if (width > WINDOW_WIDTH && layout->height > WINDOW_HEIGHT) {
        aim_window(places->window, map, layout, places, count);
        const light_window window = *places->window;
        for (uint32_t i = 0; i < count; i++)
            if (!mix_window(&window, x[i], y[i], &sums[i]))
                sums[i] = mix_texels(map, width, x[i], y[i]);
        return;
    }
#endif
    for (uint32_t i = 0; i < count; i++)
        sums[i] = mix_texels(map, width, x[i], y[i]);
}

static void mix_batch(const placed_light *light, const light_places *places, uint32_t count,
                      light_sums *sums)
{
    const light_source *source = places->source;
    if (places->window && source->mapped) {
        mix_map(light->samples[source->clockwise ? WINDING_CLOCKWISE : WINDING_ANTICLOCKWISE],
                light->layout, places, count, sums);
        return;
    }
    for (uint32_t i = 0; i < count; i++, source += !places->window)
        mix_any(light, source, places->x[i], places->y[i], &sums[i]);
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
        (ints)((uints)color >> 24)};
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
    for (uint32_t i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (uint32_t channel = 0; channel < 3; channel++) {
            const floats factor = to_floats(sums[i].channel[channel]) * light->unit;
            linear[i][2 - channel] += factor * factor;
        }
    }
}
