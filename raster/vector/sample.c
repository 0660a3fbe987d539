/* Filtering a texture. Each step is taken for a whole batch. */
#include "sample.h"

#include "color.h"
#include "window.h"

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
#ifdef HAS_WINDOWS
    return value - floor_f(value);
#else
    const floats nearest = value + ROUNDING_BIAS - ROUNDING_BIAS;
    return value - (nearest - select_f(less_f(value, nearest), all_f(1), all_f(0)));
#endif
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

LANE_FUNCTION ints texel_place(floats wrapped, floats size)
{
    return round_f(wrapped * size) + WEIGHT_ONE / 2;
}

/* Sets all but `lower`, and returns `upper`. */
LANE_FUNCTION ints find_footprint(levels level, const texture_places *place, footprint *found)
{
    const ints x = texel_place(place->u, level.width);
    const ints y = texel_place(place->v, level.height);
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

#ifdef HAS_WINDOWS
/* Where texels are far larger than pixels, a few of them serve many stamps. Each lane holds the
 * square between four texels: its left ones, and the steps from them to the right ones. */
typedef struct {
    wide_color left[2], step[2];
} texel_window;

/* A window that serves fewer stamps saves nothing. */
enum { SHORTEST_RUN = 4 };

LANE_FUNCTION texel_window load_squares(const uint32_t *first, ptrdiff_t stride)
{
    texel_window window;
#pragma GCC unroll 2
    for (ptrdiff_t row = 0; row < 2; row++) {
        const wide_color left = widen(load_window(first + row * stride, stride));
        const wide_color right = widen(load_window(first + row * stride + 1, stride));
        window.left[row] = left;
        window.step[row] = (wide_color){right.even - left.even, right.odd - left.odd};
    }
    return window;
}

LANE_FUNCTION halves mix_picked(halves from, halves step, ints square, halves share)
{
    return (halves)pick((ints)from, square) +
           rounded_product((halves)pick((ints)step, square), share);
}

LANE_FUNCTION wide_color filter_window_row(const texel_window *window, uint32_t row, ints square,
                                           halves across)
{
    return (wide_color){mix_picked(window->left[row].even, window->step[row].even, square, across),
                        mix_picked(window->left[row].odd, window->step[row].odd, square, across)};
}

/* Filters the first level for as long as the stamps lie within one window, and returns how many
 * did. It is aimed between the first stamp and the last. */
static uint32_t filter_window(const ras_texture *texture, const texture_places *places,
                              uint32_t count, ints *colors)
{
    const int32_t width = texture->width[0], height = texture->height[0];
    const levels level = levels_of(all_i(width), all_i(height), all_i(0));
    const int32_t left = centre_window(texel_place(places[0].u, level.width)[0],
                                       texel_place(places[count - 1].u, level.width)[LANES - 1],
                                       WEIGHT_BITS, WINDOW_WIDTH, width + 2);
    const int32_t top = centre_window(texel_place(places[0].v, level.height)[0],
                                      texel_place(places[count - 1].v, level.height)[LANES - 1],
                                      WEIGHT_BITS, WINDOW_HEIGHT, height + 2);
    const texel_window window =
        load_squares(texture->texels + (ptrdiff_t)top * (width + 2) + left, width + 2);
    for (uint32_t i = 0; i < count; i++) {
        const ints x = texel_place(places[i].u, level.width) - left * WEIGHT_ONE;
        const ints y = texel_place(places[i].v, level.height) - top * WEIGHT_ONE;
        if (leaves_window(x, y, WEIGHT_BITS))
            return i;
        const ints square = (x >> WEIGHT_BITS) + (y >> WEIGHT_BITS) * WINDOW_WIDTH;
        const halves across = share_of(x);
        colors[i] = narrow(mix(filter_window_row(&window, 0, square, across),
                               filter_window_row(&window, 1, square, across), share_of(y)));
    }
    return count;
}

/* Whether two stamps' far corners are near enough for one window to hold them. */
LANE_FUNCTION bool are_near(const ras_texture *texture, const texture_places *first,
                            const texture_places *last)
{
    return __builtin_fabsf(last->u[LANES - 1] - first->u[0]) * (float)texture->width[0] <
               WINDOW_WIDTH - 1 &&
           __builtin_fabsf(last->v[LANES - 1] - first->v[0]) * (float)texture->height[0] <
               WINDOW_HEIGHT - 1;
}

/* Takes runs of stamps through windows, as long ones as fit. Returns how many stamps it did. */
LANE_FUNCTION uint32_t filter_windows(const ras_texture *texture, const texture_places *places,
                                      uint32_t count, ints *colors)
{
    if (texture->width[0] < WINDOW_WIDTH || texture->height[0] < WINDOW_HEIGHT)
        return 0;
    uint32_t done = 0;
    for (uint32_t run = BATCH_STAMPS; run >= SHORTEST_RUN && done < count;) {
        const uint32_t length = run < count - done ? run : count - done;
        const uint32_t filtered = are_near(texture, &places[done], &places[done + length - 1])
                                      ? filter_window(texture, places + done, length, colors + done)
                                      : 0;
        done += filtered;
        if (filtered < length)
            run /= 2;
    }
    return done;
}
#endif

/* Where all lanes read one level. */
static void filter_level(const ras_texture *texture, int32_t number, const texture_places *places,
                         uint32_t count, wide_color *filtered)
{
    const uint32_t *upper = texture->texels + texture->start[number];
    const uint32_t *lower = upper + texture->width[number] + 2;
    const levels level =
        levels_of(all_i(texture->width[number]), all_i(texture->height[number]), all_i(0));
    footprint found[BATCH_STAMPS];
    for (uint32_t i = 0; i < count; i++)
        find_footprint(level, &places[i], &found[i]);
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
        store_i(found[i].lower, find_footprint(level, &places[i], &found[i]) + level.stride);
    }
    for (uint32_t i = 0; i < count; i++)
        filtered[i] =
            mix(filter_row(texture->texels, found[i].upper, found[i].across),
                filter_row(texture->texels, found[i].lower, found[i].across), found[i].down);
}

/* A texture without a filter has one level, and a sample of it is one texel. */
static void pick_nearest(const ras_texture *texture, const texture_points *points, uint32_t count,
                         ints *colors)
{
    const levels level = levels_of(all_i(texture->width[0]), all_i(texture->height[0]), all_i(0));
    for (uint32_t i = 0; i < count; i++) {
        const ints x =
            texel_place(wrap(points->u[i], texture->wrap_u), level.width) + WEIGHT_ONE / 2;
        const ints y =
            texel_place(wrap(points->v[i], texture->wrap_v), level.height) + WEIGHT_ONE / 2;
        colors[i] = gather(texture->texels,
                           dot_halves(y >> WEIGHT_BITS, level.stride) + (x >> WEIGHT_BITS));
    }
}

static void sample_first_level(const ras_texture *texture, const texture_points *points,
                               uint32_t count, ints *colors)
{
    texture_places places[BATCH_STAMPS];
    for (uint32_t i = 0; i < count; i++) {
        places[i].u = wrap(points->u[i], texture->wrap_u);
        places[i].v = wrap(points->v[i], texture->wrap_v);
    }
    uint32_t done = 0;
#ifdef HAS_WINDOWS
    done = filter_windows(texture, places, count, colors);
#endif
    if (done == count)
        return;
    wide_color filtered[BATCH_STAMPS];
    filter_level(texture, 0, places + done, count - done, filtered);
    for (uint32_t i = done; i < count; i++)
        colors[i] = narrow(filtered[i - done]);
}

void FOR_ISA(raster_sample_texture)(const ras_texture *texture, const texture_points *points,
                                    uint32_t count, ints *colors)
{
    if (texture->filter == RAS_FILTER_NEAREST) {
        pick_nearest(texture, points, count, colors);
        return;
    }
    if (points->first_level_only) {
        sample_first_level(texture, points, count, colors);
        return;
    }
    texture_places places[BATCH_STAMPS];
    const int32_t first_level = level_of_detail(texture, points->squared_span[0])[0] >> WEIGHT_BITS;
    ints differences = all_i(0);
    for (uint32_t i = 0; i < count; i++) {
        places[i] = (texture_places){wrap(points->u[i], texture->wrap_u),
                                     wrap(points->v[i], texture->wrap_v),
                                     level_of_detail(texture, points->squared_span[i])};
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
