/* Reading a texture: wrapping, the level of detail, and bilinear and trilinear filtering. */
#include "reference.h"

#include "../texture.h"

#include <math.h>

static float fraction(float value)
{
    const float nearest = (float)round_float(value);
    return value - (nearest > value ? nearest - 1 : nearest);
}

/* Brings a coordinate into 0 to 1. */
static float wrap(float value, ras_wrap mode)
{
    if (mode == RAS_WRAP_CLAMP)
        return clamp_float(value, 0, 1);
    value = clamp_float(value, -LARGEST_COORDINATE, LARGEST_COORDINATE);
    return mode == RAS_WRAP_REPEAT ? fraction(value) : 1 - fabsf(fraction(value * 0.5f) * 2 - 1);
}

/* The logarithm of the texels that a pixel spans, in 256ths. A float's bits are its logarithm,
 * with straight lines between the powers of two. */
static int32_t level_of_detail(const ras_texture *texture, coordinate u, coordinate v)
{
    const float width = (float)texture->width[0], height = (float)texture->height[0];
    const float ux = u.along_x * width, vx = v.along_x * height;
    const float uy = u.along_y * width, vy = v.along_y * height;
    const float squared =
        clamp_float(max_float(ux * ux + vx * vx, uy * uy + vy * vy), 1, LARGEST_FOOTPRINT);
    int32_t detail = (float_bits(squared) - float_bits(1)) >> (24 - WEIGHT_BITS);
    if (texture->filter == RAS_FILTER_MIPMAP)
        detail = (detail + WEIGHT_ONE / 2) & -WEIGHT_ONE;
    return min_int(detail, texture->last_level * WEIGHT_ONE);
}

static uint32_t mix(uint32_t from, uint32_t to, int32_t weight)
{
    uint32_t mixed = 0;
    for (uint32_t channel = 0; channel < 4; channel++) {
        const uint32_t sum = channel_of(from, channel) * (uint32_t)(WEIGHT_ONE - weight) +
                             channel_of(to, channel) * (uint32_t)weight;
        mixed |= (sum + WEIGHT_ONE / 2) >> WEIGHT_BITS << 8 * channel;
    }
    return mixed;
}

/* A place in 256ths of a texel, from the centre of the border's texel. */
static int32_t texel_place(const ras_texture *texture, float wrapped, int32_t size)
{
    const int32_t place = round_float(wrapped * (float)(size * WEIGHT_ONE)) + WEIGHT_ONE / 2;
    return texture->filter == RAS_FILTER_NEAREST ? (place + WEIGHT_ONE / 2) & -WEIGHT_ONE : place;
}

static uint32_t sample_level(const ras_texture *texture, int32_t level, float u, float v)
{
    const int32_t x = texel_place(texture, u, texture->width[level]);
    const int32_t y = texel_place(texture, v, texture->height[level]);
    const int32_t stride = texture->width[level] + 2;
    const int32_t at = texture->start[level] + y / WEIGHT_ONE * stride + x / WEIGHT_ONE;
    const uint32_t *upper = texture->texels + at, *lower = upper + stride;
    return mix(mix(upper[0], upper[1], x % WEIGHT_ONE), mix(lower[0], lower[1], x % WEIGHT_ONE),
               y % WEIGHT_ONE);
}

uint32_t raster_sample_texture(const ras_texture *texture, coordinate u, coordinate v)
{
    const int32_t detail = level_of_detail(texture, u, v), level = detail / WEIGHT_ONE;
    const float s = wrap(u.value, texture->wrap_u), t = wrap(v.value, texture->wrap_v);
    return mix(sample_level(texture, level, s, t), sample_level(texture, level + 1, s, t),
               detail % WEIGHT_ONE);
}
