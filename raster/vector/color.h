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
    value += 128;
    return (value + (value >> 8)) >> 8;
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
    return to_floats(color >> 8 * channel & 0xff);
}

LANE_FUNCTION ints to_channel(floats value, int32_t channel)
{
    return (ints)((uints)round_f(clamp_f(value, 0, 255)) << 8 * channel);
}

#endif
