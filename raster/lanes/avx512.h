/* Lane operations in AVX-512, which has registers of its own for masks. */
#ifndef RASTER_LANES_AVX512_H
#define RASTER_LANES_AVX512_H

#include <immintrin.h>

typedef __mmask16 lane_mask;

LANE_FUNCTION lane_mask less_f(floats a, floats b)
{
    return _mm512_cmplt_ps_mask(a, b);
}

LANE_FUNCTION lane_mask at_most_f(floats a, floats b)
{
    return _mm512_cmple_ps_mask(a, b);
}

LANE_FUNCTION lane_mask equal_f(floats a, floats b)
{
    return _mm512_cmpeq_ps_mask(a, b);
}

LANE_FUNCTION lane_mask less_i(ints a, ints b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

LANE_FUNCTION lane_mask equal_i(ints a, ints b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

LANE_FUNCTION lane_mask both(lane_mask a, lane_mask b)
{
    return _kand_mask16(a, b);
}

LANE_FUNCTION lane_mask either(lane_mask a, lane_mask b)
{
    return _kor_mask16(a, b);
}

LANE_FUNCTION lane_mask but_not(lane_mask a, lane_mask b)
{
    return _kandn_mask16(b, a);
}

/* Left to itself, gcc 12 may spill a mask as 16 bits and load it back as 32. */
LANE_FUNCTION uint32_t mask_bits(lane_mask mask)
{
    uint32_t bits;
    __asm__("kmovw %1, %0" : "=r"(bits) : "k"(mask));
    return bits;
}

LANE_FUNCTION ints select_i(lane_mask mask, ints chosen, ints otherwise)
{
    return (ints)_mm512_mask_blend_epi32(mask, (__m512i)otherwise, (__m512i)chosen);
}

LANE_FUNCTION floats min_f(floats a, floats b)
{
    return _mm512_min_ps(a, b);
}

LANE_FUNCTION floats max_f(floats a, floats b)
{
    return _mm512_max_ps(a, b);
}

LANE_FUNCTION ints min_i(ints a, ints b)
{
    return (ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

LANE_FUNCTION ints max_i(ints a, ints b)
{
    return (ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

LANE_FUNCTION shorts min_s(shorts a, shorts b)
{
    return (shorts)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

LANE_FUNCTION shorts max_s(shorts a, shorts b)
{
    return (shorts)_mm512_max_epi16((__m512i)a, (__m512i)b);
}

LANE_FUNCTION floats sqrt_f(floats value)
{
    return _mm512_sqrt_ps(value);
}

LANE_FUNCTION halves high_product(halves a, halves b)
{
    return (halves)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

LANE_FUNCTION ints dot_halves(ints a, ints b)
{
    return (ints)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}

/* Plain loads beat the gather instruction on most CPUs. They are merged four by four, since there
 * are not registers enough for a mask for each lane. */
LANE_FUNCTION ints gather(const void *table, ints index)
{
    const int32_t *words = table;
    int32_t stored[LANES];
    const int32_t *at = in_memory(stored, index);
    __m512i found = _mm512_setzero_si512();
#pragma GCC unroll 4
    for (uint32_t first = 0; first < LANES; first += 4) {
        __m512i four = _mm512_set1_epi32(words[at[first]]);
#pragma GCC unroll 3
        for (uint32_t i = 1; i < 4; i++)
            four = _mm512_mask_set1_epi32(four, (__mmask16)(0x1111 << i), words[at[first + i]]);
        found = first ? _mm512_mask_mov_epi32(found, (__mmask16)(0xf << first), four) : four;
    }
    return (ints)found;
}

/* Element `index` of the 32 in two vectors. */
LANE_FUNCTION ints pick_of_32(ints low, ints high, ints index)
{
    return (ints)_mm512_permutex2var_epi32((__m512i)low, (__m512i)index, (__m512i)high);
}

LANE_FUNCTION __m512i load_four_pairs(const uint32_t *table, const int32_t *index)
{
    __m512i pairs = _mm512_broadcastq_epi64(_mm_loadu_si64(table + index[0]));
#pragma GCC unroll 3
    for (uint32_t i = 1; i < 4; i++)
        pairs = _mm512_mask_broadcastq_epi64(pairs, (__mmask8)(0x11 << i),
                                             _mm_loadu_si64(table + index[i]));
    return pairs;
}

LANE_FUNCTION ints load_eight_pairs(const uint32_t *table, const int32_t *index)
{
    /* Else gcc keeps the indices for the next row, in more registers than there are. */
    __asm__ volatile("" : "+r"(index));
    return (ints)_mm512_mask_mov_epi64(load_four_pairs(table, index), 0xf0,
                                       load_four_pairs(table, index + 4));
}

LANE_FUNCTION void gather_pairs(const uint32_t *table, const int32_t *index, ints *first,
                                ints *second)
{
    const ints even = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
    const ints low = load_eight_pairs(table, index), high = load_eight_pairs(table, index + 8);
    *first = pick_of_32(low, high, even);
    *second = pick_of_32(low, high, even + 1);
}

LANE_FUNCTION ints look_up_16(const int32_t *table, ints index)
{
    return (ints)_mm512_permutexvar_epi32((__m512i)index, (__m512i)load_i(table));
}

LANE_FUNCTION ints look_up_64(const void *table, ints index)
{
    const int32_t *elements = table;
    return select_i(less_i(index, all_i(32)),
                    pick_of_32(load_i(elements), load_i(elements + 16), index),
                    pick_of_32(load_i(elements + 32), load_i(elements + 48), index));
}

LANE_FUNCTION ints look_up_bytes(const void *table, const uint32_t *words, uint32_t byte)
{
    const int32_t *elements = table;
    const ints index = load_i(words) >> 8 * byte;
    return select_i(_mm512_test_epi32_mask((__m512i)index, (__m512i)all_i(32)),
                    pick_of_32(load_i(elements + 32), load_i(elements + 48), index),
                    pick_of_32(load_i(elements), load_i(elements + 16), index));
}

LANE_FUNCTION ints load_window(const uint32_t *first, ptrdiff_t stride)
{
    __m512i rows = _mm512_castsi128_si512(_mm_loadu_si128((const void *)first));
    rows = _mm512_inserti32x4(rows, _mm_loadu_si128((const void *)(first + stride)), 1);
    rows = _mm512_inserti32x4(rows, _mm_loadu_si128((const void *)(first + 2 * stride)), 2);
    return (ints)_mm512_inserti32x4(rows, _mm_loadu_si128((const void *)(first + 3 * stride)), 3);
}

LANE_FUNCTION floats repeat_four(const float *from)
{
    return _mm512_broadcast_f32x4(_mm_loadu_ps(from));
}

LANE_FUNCTION floats spread_by_four(const float *from)
{
    const ints group = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    return _mm512_permutevar_ps(repeat_four(from), (__m512i)group);
}

LANE_FUNCTION void keep_nearer(float *depths, int32_t *ids, ints outside, floats depth, ints id)
{
    const floats held = load_f(depths);
    const lane_mask reaches = _mm512_mask_cmple_ps_mask(less_i(all_i(-1), outside), held, depth);
    const lane_mask yields =
        _mm512_mask_cmple_epi32_mask(equal_f(held, depth), (__m512i)id, (__m512i)load_i(ids));
    _mm512_mask_storeu_ps(depths, but_not(reaches, yields), depth);
    _mm512_mask_storeu_epi32(ids, but_not(reaches, yields), (__m512i)id);
}

LANE_FUNCTION ints zip_low(ints a, ints b)
{
    return (ints)_mm512_unpacklo_epi32((__m512i)a, (__m512i)b);
}

LANE_FUNCTION ints zip_high(ints a, ints b)
{
    return (ints)_mm512_unpackhi_epi32((__m512i)a, (__m512i)b);
}

#define HAS_WINDOWS

LANE_FUNCTION ints pick(ints from, ints index)
{
    return (ints)_mm512_permutexvar_epi32((__m512i)index, (__m512i)from);
}

LANE_FUNCTION ints pick_bytes(ints from, ints index)
{
    return (ints)_mm512_shuffle_epi8((__m512i)from, (__m512i)index);
}

LANE_FUNCTION bool any_bits(ints value, int32_t bits)
{
    const lane_mask found = _mm512_test_epi32_mask((__m512i)value, _mm512_set1_epi32(bits));
    return !_kortestz_mask16_u8(found, found);
}

LANE_FUNCTION halves rounded_product(halves a, halves b)
{
    return (halves)_mm512_mulhrs_epi16((__m512i)a, (__m512i)b);
}

LANE_FUNCTION ints pack_bytes(const ints values[4])
{
    return (ints)_mm512_packus_epi16(_mm512_packs_epi32((__m512i)values[0], (__m512i)values[1]),
                                     _mm512_packs_epi32((__m512i)values[2], (__m512i)values[3]));
}

LANE_FUNCTION floats floor_f(floats value)
{
    return _mm512_floor_ps(value);
}

LANE_FUNCTION ints nearest_ints(floats value)
{
    return (ints)_mm512_cvtps_epi32(value);
}

LANE_FUNCTION uint32_t store_kept(int32_t *to, ints value, lane_mask mask)
{
    store_i(to, (ints)_mm512_maskz_compress_epi32(mask, (__m512i)value));
    return (uint32_t)__builtin_popcount(mask_bits(mask));
}

#endif
