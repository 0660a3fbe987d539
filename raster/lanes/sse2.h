/* Lane operations in SSE2. */
#ifndef RASTER_LANES_SSE2_H
#define RASTER_LANES_SSE2_H

#include <emmintrin.h>

#include "vector_masks.h"

#include "four_loads.h"

LANE_FUNCTION uint32_t mask_bits(lane_mask mask)
{
    return (uint32_t)_mm_movemask_ps((__m128)mask);
}

LANE_FUNCTION ints select_i(lane_mask mask, ints chosen, ints otherwise)
{
    return (chosen & mask) | (otherwise & ~mask);
}

LANE_FUNCTION floats min_f(floats a, floats b)
{
    return _mm_min_ps(a, b);
}

LANE_FUNCTION floats max_f(floats a, floats b)
{
    return _mm_max_ps(a, b);
}

LANE_FUNCTION ints min_i(ints a, ints b)
{
    return select_i(a < b, a, b);
}

LANE_FUNCTION ints max_i(ints a, ints b)
{
    return select_i(a > b, a, b);
}

LANE_FUNCTION shorts min_s(shorts a, shorts b)
{
    return (shorts)_mm_min_epi16((__m128i)a, (__m128i)b);
}

LANE_FUNCTION shorts max_s(shorts a, shorts b)
{
    return (shorts)_mm_max_epi16((__m128i)a, (__m128i)b);
}

LANE_FUNCTION floats sqrt_f(floats value)
{
    return _mm_sqrt_ps(value);
}

LANE_FUNCTION halves high_product(halves a, halves b)
{
    return (halves)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
}

LANE_FUNCTION ints dot_halves(ints a, ints b)
{
    return (ints)_mm_madd_epi16((__m128i)a, (__m128i)b);
}

LANE_FUNCTION __m128 load_two_pairs(const uint32_t *first, const uint32_t *second)
{
    return (__m128)_mm_unpacklo_epi64(_mm_loadu_si64(first), _mm_loadu_si64(second));
}

LANE_FUNCTION void gather_pairs(const uint32_t *table, const int32_t *index, ints *first,
                                ints *second)
{
    const __m128 low = load_two_pairs(table + index[0], table + index[1]);
    const __m128 high = load_two_pairs(table + index[2], table + index[3]);
    *first = (ints)_mm_shuffle_ps(low, high, _MM_SHUFFLE(2, 0, 2, 0));
    *second = (ints)_mm_shuffle_ps(low, high, _MM_SHUFFLE(3, 1, 3, 1));
}

LANE_FUNCTION ints zip_low(ints a, ints b)
{
    return (ints)_mm_unpacklo_epi32((__m128i)a, (__m128i)b);
}

LANE_FUNCTION ints zip_high(ints a, ints b)
{
    return (ints)_mm_unpackhi_epi32((__m128i)a, (__m128i)b);
}

#endif
