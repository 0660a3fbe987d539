/* Numbers and directions that are spread evenly. Each follows from a seed that is taken from a
 * place, so none depends on the order of work or on how things are numbered. */
#ifndef LIGHT_SPREAD_H
#define LIGHT_SPREAD_H

#include "base/hash.h"
#include "light/triple.h"

#define PI_FLOAT 3.14159265f

/* A point of the unit square, in fractions of 2^32, which wrap round by themselves. */
typedef struct {
    uint32_t u, v;
} square_point;

/* Three unit vectors at right angles. */
typedef struct {
    triple across, along, normal;
} basis;

static inline float fraction_of(uint32_t bits)
{
    return (float)(bits >> 8) * (1.0f / (1 << 24));
}

static inline uint64_t seed_of_place(triple place)
{
    return hash_floats(1, (const float[]){place.x, place.y, place.z}, 3);
}

static inline square_point random_point(uint64_t *seed)
{
    *seed = hash_absorb(*seed, 1);
    const uint64_t bits = hash_absorb(*seed, 2);
    return (square_point){(uint32_t)(bits >> 32), (uint32_t)(bits ^ bits >> 29)};
}

/* One of `count` points of a Fibonacci lattice, moved by `shift`. */
static inline square_point lattice_point(uint32_t index, uint32_t count, square_point shift)
{
    const uint32_t golden_fraction = 0x9e3779b9U, stratum = UINT32_MAX / count;
    return (square_point){index * stratum + shift.u / count, index * golden_fraction + shift.v};
}

/* Duff and others (2017). */
static inline basis basis_around(triple normal)
{
    const float sign = normal.z < 0 ? -1.0f : 1.0f;
    const float a = -1 / (sign + normal.z), b = normal.x * normal.y * a;
    return (basis){{1 + sign * normal.x * normal.x * a, sign * b, -sign * normal.x},
                   {b, sign + normal.y * normal.y * a, -normal.y},
                   normal};
}

/* A vector of this length at right angles to the normal, by Taylor's series for half its angle. */
static inline triple around_normal(const basis *axes, uint32_t turn, float length)
{
    const float half = (fraction_of(turn) - 0.5f) * PI_FLOAT, square = half * half;
    const float sine = half * (1 - square / 6 * (1 - square / 20 * (1 - square / 42))),
                cosine = 1 - square / 2 * (1 - square / 12 * (1 - square / 30 * (1 - square / 56)));
    return triple_step(triple_scale(axes->across, (cosine * cosine - sine * sine) * length),
                       axes->along, 2 * sine * cosine * length);
}

static inline triple point_on_disc(const basis *axes, square_point point, float radius)
{
    return around_normal(axes, point.v, radius * sqrtf(fraction_of(point.u)));
}

/* Even points give directions as dense as the cosine of their angle to the normal. */
static inline triple cosine_direction(const basis *axes, square_point point)
{
    return triple_step(point_on_disc(axes, point, 1), axes->normal,
                       sqrtf(1 - fraction_of(point.u)));
}

static inline triple sphere_direction(square_point point)
{
    const basis upright = {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}};
    const float height = 1 - 2 * fraction_of(point.u);
    return triple_step(around_normal(&upright, point.v, sqrtf(1 - height * height)), upright.normal,
                       height);
}

#endif
