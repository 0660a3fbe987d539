/* Points and directions, in doubles: a surveyed model lies kilometres from its origin. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "enfilade.h"

#include <math.h>

typedef enf_vec3 vec3;

/* Unlike fmin and fmax, these treat NaN and signed zero alike on every machine: b wins. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline double clamped(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline vec3 vec3_from_floats(const float xyz[3])
{
    return (vec3){xyz[0], xyz[1], xyz[2]};
}

static inline void vec3_to_floats(vec3 v, float xyz[3])
{
    xyz[0] = (float)v.x;
    xyz[1] = (float)v.y;
    xyz[2] = (float)v.z;
}

static inline double vec3_axis(vec3 v, uint32_t axis)
{
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

static inline vec3 vec3_add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 vec3_sub(vec3 a, vec3 b)
{
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec3 vec3_scale(vec3 v, double factor)
{
    return (vec3){v.x * factor, v.y * factor, v.z * factor};
}

/* from + direction x distance */
static inline vec3 vec3_step(vec3 from, vec3 direction, double distance)
{
    return vec3_add(from, vec3_scale(direction, distance));
}

static inline vec3 vec3_lerp(vec3 a, vec3 b, double share)
{
    return vec3_step(a, vec3_sub(b, a), share);
}

static inline vec3 vec3_min(vec3 a, vec3 b)
{
    return (vec3){lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)};
}

static inline vec3 vec3_max(vec3 a, vec3 b)
{
    return (vec3){greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z)};
}

static inline double vec3_dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(vec3 v)
{
    return sqrt(vec3_dot(v, v));
}

static inline double vec3_distance(vec3 a, vec3 b)
{
    return vec3_length(vec3_sub(a, b));
}

/* A zero vector stays zero. */
static inline vec3 vec3_normalize(vec3 v)
{
    const double length = vec3_length(v);
    return length > 0 ? (vec3){v.x / length, v.y / length, v.z / length} : v;
}

static inline bool vec3_is_finite(vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

#endif
