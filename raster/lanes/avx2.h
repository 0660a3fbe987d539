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

LANE_FUNCTION shorts min_s(shorts a, shorts b)
{
    return (shorts)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION shorts max_s(shorts a, shorts b)
{
    return (shorts)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION floats sqrt_f(floats value)
{
    return _mm256_sqrt_ps(value);
}

LANE_FUNCTION halves high_product(halves a, halves b)
{
    return (halves)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints dot_halves(ints a, ints b)
{
    return (ints)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints gather(const void *table, ints index)
{
    return (ints)_mm256_i32gather_epi32(table, (__m256i)index, 4);
}

LANE_FUNCTION ints look_up_bytes(const void *table, const uint32_t *words, uint32_t byte)
{
    __m256i found[LANES];
#pragma GCC unroll 8
    for (uint32_t i = 0; i < LANES; i++)
        found[i] = _mm256_broadcastd_epi32(
            _mm_loadu_si32((const int32_t *)table + ((const uint8_t *)(words + i))[byte]));
#pragma GCC unroll 4
    for (uint32_t i = 0; i < LANES; i += 2)
        found[i] = _mm256_blend_epi32(found[i], found[i + 1], 0xaa);
    return (ints)_mm256_blend_epi32(_mm256_blend_epi32(found[0], found[2], 0xcc),
                                    _mm256_blend_epi32(found[4], found[6], 0xcc), 0xf0);
}

LANE_FUNCTION uint32_t store_kept(int32_t *to, ints value, lane_mask mask)
{
    /* For each set of four lanes, which they are. */
    static const int32_t CHOSEN[16][4] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    const uint32_t bits = mask_bits(mask), low = bits & 15;
    const __m256 packed =
        _mm256_permutevar_ps((__m256)value, _mm256_loadu2_m128i((const void *)CHOSEN[bits >> 4],
                                                                (const void *)CHOSEN[low]));
    _mm_storeu_ps((void *)to, _mm256_castps256_ps128(packed));
    _mm_storeu_ps((void *)(to + __builtin_popcount(low)), _mm256_extractf128_ps(packed, 1));
    return (uint32_t)__builtin_popcount(bits);
}

LANE_FUNCTION ints look_up_16(const int32_t *table, ints index)
{
    return select_i(index < 8,
                    (ints)_mm256_permutevar8x32_epi32((__m256i)load_i(table), (__m256i)index),
                    (ints)_mm256_permutevar8x32_epi32((__m256i)load_i(table + 8), (__m256i)index));
}

/* The pairs of lanes 0, 1, 4 and 5. Plain loads beat the gather instruction on most CPUs. */
LANE_FUNCTION __m256 load_four_pairs(const uint32_t *table, const int32_t *index)
{
    __m256i pairs[4];
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; i++)
        pairs[i] = _mm256_broadcastq_epi64(_mm_loadu_si64(table + index[i + (i & 2)]));
    return (__m256)_mm256_blend_epi32(_mm256_blend_epi32(pairs[0], pairs[1], 0x0c),
                                      _mm256_blend_epi32(pairs[2], pairs[3], 0xc0), 0xf0);
}

LANE_FUNCTION void gather_pairs(const uint32_t *table, const int32_t *index, ints *first,
                                ints *second)
{
    const __m256 low = load_four_pairs(table, index), high = load_four_pairs(table, index + 2);
    *first = (ints)_mm256_shuffle_ps(low, high, _MM_SHUFFLE(2, 0, 2, 0));
    *second = (ints)_mm256_shuffle_ps(low, high, _MM_SHUFFLE(3, 1, 3, 1));
}

LANE_FUNCTION ints load_window(const uint32_t *first, ptrdiff_t stride)
{
    return (ints)_mm256_loadu2_m128i((const void *)(first + stride), (const void *)first);
}

LANE_FUNCTION floats repeat_four(const float *from)
{
    return _mm256_broadcast_ps((const void *)from);
}

LANE_FUNCTION floats spread_by_four(const float *from)
{
    return _mm256_blend_ps(all_f(from[0]), all_f(from[1]), 0xf0);
}

LANE_FUNCTION ints zip_low(ints a, ints b)
{
    return (ints)_mm256_unpacklo_epi32((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints zip_high(ints a, ints b)
{
    return (ints)_mm256_unpackhi_epi32((__m256i)a, (__m256i)b);
}

#define HAS_WINDOWS

LANE_FUNCTION ints pick(ints from, ints index)
{
    return (ints)_mm256_permutevar8x32_epi32((__m256i)from, (__m256i)index);
}

LANE_FUNCTION ints pick_bytes(ints from, ints index)
{
    return (ints)_mm256_shuffle_epi8((__m256i)from, (__m256i)index);
}

LANE_FUNCTION bool any_bits(ints value, int32_t bits)
{
    return !_mm256_testz_si256((__m256i)value, _mm256_set1_epi32(bits));
}

LANE_FUNCTION halves rounded_product(halves a, halves b)
{
    return (halves)_mm256_mulhrs_epi16((__m256i)a, (__m256i)b);
}

LANE_FUNCTION ints pack_bytes(const ints values[4])
{
    return (ints)_mm256_packus_epi16(_mm256_packs_epi32((__m256i)values[0], (__m256i)values[1]),
                                     _mm256_packs_epi32((__m256i)values[2], (__m256i)values[3]));
}

LANE_FUNCTION floats floor_f(floats value)
{
    return _mm256_floor_ps(value);
}

LANE_FUNCTION ints nearest_ints(floats value)
{
    return (ints)_mm256_cvtps_epi32(value);
}

#endif
