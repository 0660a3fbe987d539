/* Lane operations in AVX2. */
#ifndef RASTER_LANES_AVX2_H
#define RASTER_LANES_AVX2_H

#include <immintrin.h>

#include "vector_masks.h"

LANE_FUNCTION uint32_t mask_bits(lane_mask mask)
{
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
}

LANE_FUNCTION ints select_i(lane_mask mask, ints chosen, ints otherwise)
{
    return (ints)_mm256_blendv_ps((__m256)otherwise, (__m256)chosen, (__m256)mask);
}

LANE_FUNCTION floats min_f(floats a, floats b)
{
    return _mm256_min_ps(a, b);
}

LANE_FUNCTION floats max_f(floats a, floats b)
{
    return _mm256_max_ps(a, b);
}

LANE_FUNCTION ints min_i(ints a, ints b)
{
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints max_i(ints a, ints b)
{
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

LANE_FUNCTION floats sqrt_f(floats value)
{
    return _mm256_sqrt_ps(value);
}

LANE_FUNCTION ints dot_halves(ints a, ints b)
{
    return (ints)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints gather(const void *table, ints index)
{
    return (ints)_mm256_i32gather_epi32(table, (__m256i)index, 4);
}

LANE_FUNCTION void gather_pairs(const uint32_t *table, ints index, ints *first, ints *second)
{
    /* Lanes 0, 1, 4, 5 and then 2, 3, 6, 7: the shuffles below work within each half. */
    const __m256i order = _mm256_permute4x64_epi64((__m256i)index, _MM_SHUFFLE(3, 1, 2, 0));
    const void *base = table;
    const __m256 low = (__m256)_mm256_i32gather_epi64(base, _mm256_castsi256_si128(order), 4);
    const __m256 high = (__m256)_mm256_i32gather_epi64(base, _mm256_extracti128_si256(order, 1), 4);
    *first = (ints)_mm256_shuffle_ps(low, high, _MM_SHUFFLE(2, 0, 2, 0));
    *second = (ints)_mm256_shuffle_ps(low, high, _MM_SHUFFLE(3, 1, 3, 1));
}

#endif
