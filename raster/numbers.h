/* The few operations on which instruction sets disagree, defined once. Every kernel follows these
 * definitions to the bit, for NaN and signed zero too. */
#ifndef RASTER_NUMBERS_H
#define RASTER_NUMBERS_H

#include "raster.h"

#include <string.h>

/* Added to a float within 2^22 of zero, this leaves the nearest integer in the low bits. */
#define ROUNDING_BIAS 12582912.0f

/* If either is NaN, b wins. */
static inline float min_float(float a, float b)
{
    return a < b ? a : b;
}

static inline float max_float(float a, float b)
{
    return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline float clamp_float(float value, float low, float high)
{
    return min_float(max_float(value, low), high);
}

static inline int32_t min_int(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t max_int(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t float_bits(float value)
{
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* The one rounding rule: to nearest, ties to even. Callers keep the value within 2^22 of zero. */
static inline int32_t round_float(float value)
{
    return float_bits(value + ROUNDING_BIAS) - float_bits(ROUNDING_BIAS);
}

static inline ras_rect rect_intersect(ras_rect a, ras_rect b)
{
    return (ras_rect){max_int(a.x0, b.x0), max_int(a.y0, b.y0), min_int(a.x1, b.x1),
                      min_int(a.y1, b.y1)};
}

static inline bool rect_is_empty(ras_rect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline ras_rect rect_union(ras_rect a, ras_rect b)
{
    if (rect_is_empty(a) || rect_is_empty(b))
        return rect_is_empty(a) ? b : a;
    return (ras_rect){min_int(a.x0, b.x0), min_int(a.y0, b.y0), max_int(a.x1, b.x1),
                      max_int(a.y1, b.y1)};
}

static inline ras_rect rect_moved(ras_rect rect, int32_t x, int32_t y)
{
    return (ras_rect){rect.x0 + x, rect.y0 + y, rect.x1 + x, rect.y1 + y};
}

static inline bool is_image_size(int32_t width, int32_t height)
{
    return width >= 1 && height >= 1 && width <= RAS_MAX_SIZE && height <= RAS_MAX_SIZE;
}

#endif
