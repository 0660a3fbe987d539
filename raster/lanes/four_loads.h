/* Gathers for the instruction sets of four lanes, which have none: one load for each lane. */
#ifndef RASTER_LANES_FOUR_LOADS_H
#define RASTER_LANES_FOUR_LOADS_H

LANE_FUNCTION int32_t load_element(const void *table, int32_t index)
{
    int32_t element;
    memcpy(&element, (const int32_t *)table + index, sizeof element);
    return element;
}

LANE_FUNCTION ints gather(const void *table, ints index)
{
    return (ints){load_element(table, index[0]), load_element(table, index[1]),
                  load_element(table, index[2]), load_element(table, index[3])};
}

LANE_FUNCTION ints look_up_bytes(const void *table, const uint32_t *words, uint32_t byte)
{
    const size_t place = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 3 - byte : byte;
    const uint8_t *index = (const uint8_t *)words + place;
    return (ints){load_element(table, index[0]), load_element(table, index[4]),
                  load_element(table, index[8]), load_element(table, index[12])};
}

LANE_FUNCTION uint32_t mask_bits(lane_mask mask);

LANE_FUNCTION uint32_t store_kept(int32_t *to, ints value, lane_mask mask)
{
    /* For each set of lanes, how many of them lie below lanes 1, 2, 3 and 4. */
    static const uint8_t BELOW[16][4] = {{0, 0, 0, 0}, {1, 1, 1, 1}, {0, 1, 1, 1}, {1, 2, 2, 2},
                                         {0, 0, 1, 1}, {1, 1, 2, 2}, {0, 1, 2, 2}, {1, 2, 3, 3},
                                         {0, 0, 0, 1}, {1, 1, 1, 2}, {0, 1, 1, 2}, {1, 2, 2, 3},
                                         {0, 0, 1, 2}, {1, 1, 2, 3}, {0, 1, 2, 3}, {1, 2, 3, 4}};
    const uint8_t *below = BELOW[mask_bits(mask)];
    to[0] = value[0];
    to[below[0]] = value[1];
    to[below[1]] = value[2];
    to[below[2]] = value[3];
    return below[3];
}

LANE_FUNCTION ints look_up_16(const int32_t *table, ints index)
{
    const ints first = all_i(index[0]);
    return mask_bits(index == first) == ALL_LANES ? all_i(table[index[0]]) : gather(table, index);
}

LANE_FUNCTION ints load_window(const uint32_t *first, ptrdiff_t stride)
{
    (void)stride;
    return load_i(first);
}

LANE_FUNCTION floats repeat_four(const float *from)
{
    return load_f(from);
}

LANE_FUNCTION floats spread_by_four(const float *from)
{
    return all_f(*from);
}

#endif
