/* Four floats at once. Each lane is rounded as a lone float is, on every machine. */
#ifndef LIGHT_QUAD_H
#define LIGHT_QUAD_H

#include <stdint.h>

enum { QUAD_LANES = 4 };

/* Aligned no more than a float is, since malloc() need not give more. */
typedef float quad __attribute__((vector_size(16), aligned(4)));
typedef int32_t quad_mask __attribute__((vector_size(16), aligned(4)));

static inline quad quad_of(float value)
{
    return (quad){value, value, value, value};
}

#ifdef __SSE2__
#include <emmintrin.h>

static inline quad quad_min(quad a, quad b)
{
    return _mm_min_ps(a, b);
}

static inline quad quad_max(quad a, quad b)
{
    return _mm_max_ps(a, b);
}

static inline uint32_t quad_bits(quad_mask mask)
{
    return (uint32_t)_mm_movemask_ps((__m128)mask);
}
#else
static inline quad quad_select(quad_mask mask, quad a, quad b)
{
    return (quad)((mask & (quad_mask)a) | (~mask & (quad_mask)b));
}

static inline quad quad_min(quad a, quad b)
{
    return quad_select(a < b, a, b);
}

static inline quad quad_max(quad a, quad b)
{
    return quad_select(a > b, a, b);
}

static inline uint32_t quad_bits(quad_mask mask)
{
    return (uint32_t)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}
#endif

#endif
