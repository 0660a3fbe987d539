/* Points, directions and colours in floats, which are precise enough around a scene's origin. */
#ifndef LIGHT_TRIPLE_H
#define LIGHT_TRIPLE_H

#include "base/vector.h"
#include "raster/numbers.h"

typedef struct {
    float x, y, z;
} triple;

static inline triple triple_from(vec3 v)
{
    return (triple){(float)v.x, (float)v.y, (float)v.z};
}

static inline triple triple_of(const float xyz[3])
{
    return (triple){xyz[0], xyz[1], xyz[2]};
}

static inline vec3 triple_widened(triple v)
{
    return (vec3){v.x, v.y, v.z};
}

static inline triple triple_add(triple a, triple b)
{
    return (triple){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline triple triple_sub(triple a, triple b)
{
    return (triple){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline triple triple_times(triple a, triple b)
{
    return (triple){a.x * b.x, a.y * b.y, a.z * b.z};
}

static inline triple triple_scale(triple v, float factor)
{
    return (triple){v.x * factor, v.y * factor, v.z * factor};
}

/* from + direction x distance */
static inline triple triple_step(triple from, triple direction, float distance)
{
    return triple_add(from, triple_scale(direction, distance));
}

static inline triple triple_lerp(triple a, triple b, float share)
{
    return triple_step(a, triple_sub(b, a), share);
}

static inline float triple_dot(triple a, triple b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline triple triple_cross(triple a, triple b)
{
    return (triple){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline float triple_length(triple v)
{
    return sqrtf(triple_dot(v, v));
}

/* A zero vector stays zero. */
static inline triple triple_normalize(triple v)
{
    const float length = triple_length(v);
    return length > 0 ? triple_scale(v, 1 / length) : v;
}

/* How bright a linear colour looks (ITU-R BT.709). */
static inline float luminance(triple color)
{
    return triple_dot(color, (triple){0.2126f, 0.7152f, 0.0722f});
}

#endif
