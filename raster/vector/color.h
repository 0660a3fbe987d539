/* Arithmetic on packed colours. The even channels and the odd ones each get 16 bits to work in. */
#ifndef RASTER_VECTOR_COLOR_H
#define RASTER_VECTOR_COLOR_H

#include "vector.h"

typedef struct {
    halves even, odd;
} wide_color;

LANE_FUNCTION wide_color widen(ints color)
{
    return (wide_color){(halves)color & 0xff, (halves)color >> 8};
}

LANE_FUNCTION ints narrow(wide_color color)
{
    return (ints)(color.even | color.odd << 8);
}

/* A value below 2^16, in both halves of its lane. */
LANE_FUNCTION halves in_both_halves(ints value)
{
    return (halves)((uints)value | (uints)value << 16);
}

/* Rounds to nearest, for values up to 255 x 255. */
LANE_FUNCTION halves divide_by_255(halves value)
{
    return high_product(value + 128, (halves){0} + 257);
}

LANE_FUNCTION wide_color modulate(wide_color a, wide_color b)
{
    return (wide_color){divide_by_255(a.even * b.even), divide_by_255(a.odd * b.odd)};
}

LANE_FUNCTION ints over(ints front, ints back)
{
    const halves alpha = in_both_halves((ints)((uints)front >> 24)), rest = 255 - alpha;
    const wide_color above = widen(front), below = widen(back);
    const wide_color mixed = {divide_by_255(above.even * alpha + below.even * rest),
                              divide_by_255(above.odd * alpha + below.odd * rest)};
    return narrow(mixed) | (int32_t)OPAQUE_ALPHA;
}

LANE_FUNCTION floats channel_of(ints color, int32_t channel)
{
#ifdef HAS_WINDOWS
    return to_floats(pick_bytes(color, stamp_x() * 4 + (int32_t)0x80808000 + channel));
#else
    return to_floats(color >> 8 * channel & 0xff);
#endif
}

LANE_FUNCTION ints to_channel(floats value, int32_t channel)
{
    return (ints)((uints)round_f(clamp_f(value, 0, 255)) << 8 * channel);
}

/* Blue, green and red, each from 0 to 2^22. */
#ifdef HAS_WINDOWS
LANE_FUNCTION ints to_color(const floats channels[3], ints alpha)
{
    const ints rounded[4] = {nearest_ints(channels[0]), nearest_ints(channels[1]),
                             nearest_ints(channels[2]), alpha};
    return pick_bytes(pack_bytes(rounded), stamp_x() * 0x01010101 + 0x0c080400);
}
#else
/* Adding 2^23 rounds a channel, and leaves all but the top byte right. */
LANE_FUNCTION ints to_color(const floats channels[3], ints alpha)
{
    const float bias = 1 << 23;
    uints color = (uints)alpha << 24 ^ (uint32_t)float_bits(bias);
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        color ^= (uints)(min_f(channels[i], all_f(255)) + bias) << 8 * i;
    return (ints)color;
}
#endif

#endif
