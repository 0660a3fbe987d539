/* Arithmetic on one colour of four bytes. The vector kernels have their own, in vector/color.h. */
#ifndef RASTER_COLORS_H
#define RASTER_COLORS_H

#include "numbers.h"

enum { ALPHA_CHANNEL = 3 };

/* Channel 0 is blue, 1 green, 2 red and 3 alpha. */
static inline uint32_t channel_of(uint32_t color, uint32_t channel)
{
    return color >> 8 * channel & 0xff;
}

/* Rounds to nearest. */
static inline uint32_t divide_by_255(uint32_t value)
{
    return (value + 127) / 255;
}

static inline uint32_t to_channel(float value, uint32_t channel)
{
    return (uint32_t)round_float(clamp_float(value, 0, 255)) << 8 * channel;
}

static inline uint32_t color_over(uint32_t front, uint32_t back)
{
    const uint32_t alpha = channel_of(front, ALPHA_CHANNEL);
    uint32_t mixed = to_channel(255, ALPHA_CHANNEL);
    for (uint32_t channel = 0; channel < 3; channel++)
        mixed |= divide_by_255(channel_of(front, channel) * alpha +
                               channel_of(back, channel) * (255 - alpha))
                 << 8 * channel;
    return mixed;
}

#endif
