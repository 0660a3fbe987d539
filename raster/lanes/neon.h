/* Lane operations in AArch64's NEON. */
#ifndef RASTER_LANES_NEON_H
#define RASTER_LANES_NEON_H

#include <arm_neon.h>

#include "vector_masks.h"

#include "four_loads.h"

LANE_FUNCTION uint32_t mask_bits(lane_mask mask)
{
    return vaddvq_u32((uint32x4_t)(mask & (ints){1, 2, 4, 8}));
}

LANE_FUNCTION ints select_i(lane_mask mask, ints chosen, ints otherwise)
{
    return (ints)vbslq_s32((uint32x4_t)mask, (int32x4_t)chosen, (int32x4_t)otherwise);
}

/* NEON's own minimum and maximum pass NaN on, which ours do not. */
LANE_FUNCTION floats min_f(floats a, floats b)
{
    return (floats)select_i(a < b, (ints)a, (ints)b);
}

LANE_FUNCTION floats max_f(floats a, floats b)
{
    return (floats)select_i(a > b, (ints)a, (ints)b);
}

LANE_FUNCTION ints min_i(ints a, ints b)
{
    return (ints)vminq_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_FUNCTION ints max_i(ints a, ints b)
{
    return (ints)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_FUNCTION shorts min_s(shorts a, shorts b)
{
    return (shorts)vminq_s16((int16x8_t)a, (int16x8_t)b);
}

LANE_FUNCTION shorts max_s(shorts a, shorts b)
{
    return (shorts)vmaxq_s16((int16x8_t)a, (int16x8_t)b);
}

LANE_FUNCTION floats sqrt_f(floats value)
{
    return (floats)vsqrtq_f32((float32x4_t)value);
}

LANE_FUNCTION halves high_product(halves a, halves b)
{
    const uint16x8_t left = (uint16x8_t)a, right = (uint16x8_t)b;
    return (halves)vuzp2q_u16((uint16x8_t)vmull_u16(vget_low_u16(left), vget_low_u16(right)),
                              (uint16x8_t)vmull_high_u16(left, right));
}

LANE_FUNCTION ints dot_halves(ints a, ints b)
{
    const int16x8_t left = (int16x8_t)a, right = (int16x8_t)b;
    return (ints)vpaddq_s32(vmull_s16(vget_low_s16(left), vget_low_s16(right)),
                            vmull_high_s16(left, right));
}

LANE_FUNCTION void gather_pairs(const uint32_t *table, const int32_t *index, ints *first,
                                ints *second)
{
    const uint32x4_t low = vcombine_u32(vld1_u32(table + index[0]), vld1_u32(table + index[1]));
    const uint32x4_t high = vcombine_u32(vld1_u32(table + index[2]), vld1_u32(table + index[3]));
    *first = (ints)vuzp1q_u32(low, high);
    *second = (ints)vuzp2q_u32(low, high);
}

LANE_FUNCTION ints zip_low(ints a, ints b)
{
    return (ints)vzip1q_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_FUNCTION ints zip_high(ints a, ints b)
{
    return (ints)vzip2q_s32((int32x4_t)a, (int32x4_t)b);
}

#endif
