/* Vectors of LANES floats or integers, for kernels that are written once and compiled once for
 * each instruction set. Arithmetic uses the compiler's own operators, where a scalar operand goes
 * to every lane. Each instruction set's header adds the few operations that have no operator:
 *
 *   mask_bits(mask)             bit i is lane i
 *   min_f, max_f, min_i, max_i  as in numbers.h
 *   min_s, max_s                of signed 16-bit halves
 *   sqrt_f                      correctly rounded
 *   dot_halves(a, b)            low x low + high x high, of signed 16-bit halves
 *   high_product(a, b)          a x b / 65536, of unsigned 16-bit halves
 *   gather(table, index)        32-bit elements
 *   gather_pairs(...)           table[index[i]] and the element after it
 *   look_up_16(table, index)    like gather, in a table of 16 elements
 *   look_up_64(table, index)    like gather, in a table of which 64 elements can be read
 *   look_up_bytes(table, words, byte)  likewise, by one byte of a word for each lane; 0 is lowest
 *   load_window(first, stride)  rows of four elements, as many as fill a vector
 *   repeat_four(from)           four floats, in each group of four lanes
 *   spread_by_four(from)        a float for each group of four lanes; four can be read
 *   keep_nearer(...)            the depth test, where `outside` is not negative; ties go by id
 *   zip_low, zip_high           a, b, a, b from the first or the last two of each group of four
 * lanes store_kept(to, value, mask) packs the chosen lanes; may write a whole vector
 *
 * The wider sets, where a gather costs most, define HAS_WINDOWS and add these:
 *
 *   pick(from, index)           any lane's value, by the low bits of the index
 *   pick_bytes(from, index)     any byte of the same group of four lanes; 0 for an index of 0x80
 *   any_bits(value, bits)       whether any lane has any of these bits
 *   rounded_product(a, b)       (a x b + 16384) >> 15, of signed 16-bit halves
 *   pack_bytes(values)          for each group, its lanes of four vectors in turn, cut to 0 to 255
 *   nearest_ints(value)         as round_f, in one step
 *   floor_f(value)              the greatest whole number that is not above it
 */
#ifndef RASTER_LANES_H
#define RASTER_LANES_H

#include "../numbers.h"

#define LANE_FUNCTION static inline __attribute__((always_inline))

#if defined(LANES_AVX512)
#include <immintrin.h>
#define LANES 16
#define FOR_ISA(name) name##_avx512
#define LANES_HEADER "avx512.h"
#elif defined(LANES_AVX2)
#define LANES 8
#define FOR_ISA(name) name##_avx2
#define LANES_HEADER "avx2.h"
#elif defined(LANES_SSE2)
#define LANES 4
#define FOR_ISA(name) name##_sse2
#define LANES_HEADER "sse2.h"
#elif defined(LANES_NEON)
#define LANES 4
#define FOR_ISA(name) name##_neon
#define LANES_HEADER "neon.h"
#else
#error "define one of LANES_SSE2, LANES_AVX2, LANES_AVX512 and LANES_NEON"
#endif

/* A cast between these keeps the bits. */
typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t uints __attribute__((vector_size(4 * LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * LANES)));
typedef int16_t shorts __attribute__((vector_size(4 * LANES)));

enum { ALL_LANES = (1 << LANES) - 1 };

LANE_FUNCTION ints load_i(const void *from)
{
    ints value;
    memcpy(&value, from, sizeof value);
    return value;
}

LANE_FUNCTION floats load_f(const float *from)
{
    return (floats)load_i(from);
}

LANE_FUNCTION void store_i(void *to, ints value)
{
    memcpy(to, &value, sizeof value);
}

LANE_FUNCTION void store_f(float *to, floats value)
{
    store_i(to, (ints)value);
}

LANE_FUNCTION ints all_i(int32_t value)
{
    return (ints){0} + value;
}

LANE_FUNCTION floats all_f(float value)
{
    return value - (floats){0}; /* unlike an addition, this keeps the sign of zero */
}

/* Stores indices that are about to be loaded one by one, and returns `to`. It hides them from the
 * compiler, which would else take each out of a vector register; loads are cheaper. Intel's CPUs
 * stall on a load from the upper half of a 64-byte store that is still under way, hence halves. */
LANE_FUNCTION const int32_t *in_memory(int32_t to[LANES], ints index)
{
#ifdef LANES_AVX512
    _mm256_storeu_si256((void *)to, _mm512_castsi512_si256((__m512i)index));
    _mm256_storeu_si256((void *)(to + LANES / 2), _mm512_extracti64x4_epi64((__m512i)index, 1));
#else
    store_i(to, index);
#endif
    __asm__("" : "+r"(to));
    return to;
}

#include LANES_HEADER

LANE_FUNCTION ints lane_numbers(void)
{
    static const int32_t NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load_i(NUMBERS);
}

LANE_FUNCTION uint32_t first_lane(uint32_t bits)
{
    return (uint32_t)__builtin_ctz(bits);
}

LANE_FUNCTION lane_mask mask_of_bits(uint32_t bits)
{
    return less_i(all_i(0), all_i(1) << lane_numbers() & (int32_t)bits);
}

LANE_FUNCTION floats select_f(lane_mask mask, floats chosen, floats otherwise)
{
    return (floats)select_i(mask, (ints)chosen, (ints)otherwise);
}

LANE_FUNCTION floats to_floats(ints value)
{
    return __builtin_convertvector(value, floats);
}

/* Rounds toward zero. The value must fit. */
LANE_FUNCTION ints to_ints(floats value)
{
    return __builtin_convertvector(value, ints);
}

LANE_FUNCTION ints round_f(floats value)
{
    return (ints)((uints)(value + ROUNDING_BIAS) - (uint32_t)float_bits(ROUNDING_BIAS));
}

LANE_FUNCTION floats clamp_f(floats value, float low, float high)
{
    return min_f(max_f(value, all_f(low)), all_f(high));
}

LANE_FUNCTION floats abs_f(floats value)
{
    return (floats)((ints)value & INT32_MAX);
}

/* Each must fit 16 bits. */
LANE_FUNCTION ints pack_halves(ints low, ints high)
{
    return (ints)(((uints)low & 0xffff) | (uints)high << 16);
}

LANE_FUNCTION ints load_bytes(const uint8_t *from)
{
    uint8_t __attribute__((vector_size(LANES))) bytes;
    memcpy(&bytes, from, sizeof bytes);
    return __builtin_convertvector(bytes, ints);
}

/* Like gather, in a table of LANES elements. */
LANE_FUNCTION ints look_up_lanes(const void *table, ints index)
{
#ifdef HAS_WINDOWS
    return pick(load_i(table), index);
#else
    return gather(table, index);
#endif
}

/* The four fields of a record for each lane. The records follow one another. */
LANE_FUNCTION void load_records(const uint32_t *table, ints found[4])
{
    ints quads[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        quads[i] = load_window(table + 4 * i, 16);
    const ints low[2] = {zip_low(quads[0], quads[2]), zip_low(quads[1], quads[3])};
    const ints high[2] = {zip_high(quads[0], quads[2]), zip_high(quads[1], quads[3])};
    found[0] = zip_low(low[0], low[1]);
    found[1] = zip_high(low[0], low[1]);
    found[2] = zip_low(high[0], high[1]);
    found[3] = zip_high(high[0], high[1]);
}

#endif
