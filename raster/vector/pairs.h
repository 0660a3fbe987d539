/* Points and sizes with x in the low half of a lane and y in the high, so that one operation works
 * on both. Sums and differences wrap round at 16 bits. */
#ifndef RASTER_VECTOR_PAIRS_H
#define RASTER_VECTOR_PAIRS_H

#include "../lanes/lanes.h"

typedef halves pairs;

enum { HALF_BITS = 16 };

LANE_FUNCTION pairs pairs_of(ints x, ints y)
{
    return (pairs)pack_halves(x, y);
}

LANE_FUNCTION pairs all_pairs(int32_t x, int32_t y)
{
    return (pairs)all_i((int32_t)(((uint32_t)x & UINT16_MAX) | (uint32_t)y << HALF_BITS));
}

LANE_FUNCTION pairs load_pairs(const int32_t *from)
{
    return (pairs)load_i(from);
}

LANE_FUNCTION void store_pairs(int32_t *to, pairs value)
{
    store_i(to, (ints)value);
}

/* From here on, halves are signed. */
LANE_FUNCTION ints dot_pairs(pairs a, pairs b)
{
    return dot_halves((ints)a, (ints)b);
}

LANE_FUNCTION ints x_of(pairs value)
{
    return dot_pairs(value, all_pairs(1, 0));
}

LANE_FUNCTION ints y_of(pairs value)
{
    return (ints)value >> HALF_BITS;
}

LANE_FUNCTION pairs swapped(pairs value)
{
    return (pairs)((uints)value << HALF_BITS | (uints)value >> HALF_BITS);
}

LANE_FUNCTION pairs min_pairs(pairs a, pairs b)
{
    return (pairs)min_s((shorts)a, (shorts)b);
}

LANE_FUNCTION pairs max_pairs(pairs a, pairs b)
{
    return (pairs)max_s((shorts)a, (shorts)b);
}

LANE_FUNCTION pairs shifted_down(pairs value, int32_t bits)
{
    return (pairs)((shorts)value >> bits);
}

/* Negative where x or y is. */
LANE_FUNCTION ints either_sign(pairs value)
{
    return (ints)((uints)value | (uints)value << HALF_BITS);
}

LANE_FUNCTION lane_mask is_negative(ints value)
{
    return less_i(value, all_i(0));
}

#endif
