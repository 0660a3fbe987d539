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
