/* Colours, as red, green and blue from 0 up, or packed into 0xAARRGGBB. */
#ifndef BASE_COLOR_H
#define BASE_COLOR_H

#include "base/vector.h"

enum { COLOR_RGB_MASK = 0xffffff };

static inline uint32_t color_from_bytes(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha)
{
    return alpha << 24 | red << 16 | green << 8 | blue;
}

/* From 0..1 to 0..255. */
static inline uint8_t color_byte(double share)
{
    const double rounded_up = clamped(share, 0, 1) * UINT8_MAX + 0.5;
    return (uint8_t)rounded_up;
}

static inline uint32_t color_from_shares(vec3 rgb, double alpha)
{
    return color_from_bytes(color_byte(rgb.x), color_byte(rgb.y), color_byte(rgb.z),
                            color_byte(alpha));
}

/* The greatest channel of some light. */
static inline double color_strength(vec3 light)
{
    return greater(light.x, greater(light.y, light.z));
}

static inline uint32_t color_alpha(uint32_t color)
{
    return color >> 24;
}

#endif
