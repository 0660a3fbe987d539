/* Masks for the instruction sets that keep them in vectors: a lane is all ones or all zeros. */
#ifndef RASTER_LANES_VECTOR_MASKS_H
#define RASTER_LANES_VECTOR_MASKS_H

typedef ints lane_mask;

LANE_FUNCTION lane_mask less_f(floats a, floats b)
{
    return a < b;
}

LANE_FUNCTION lane_mask at_most_f(floats a, floats b)
{
    return a <= b;
}

LANE_FUNCTION lane_mask equal_f(floats a, floats b)
{
    return a == b;
}

LANE_FUNCTION lane_mask less_i(ints a, ints b)
{
    return a < b;
}

LANE_FUNCTION lane_mask equal_i(ints a, ints b)
{
    return a == b;
}

LANE_FUNCTION lane_mask both(lane_mask a, lane_mask b)
{
    return a & b;
}

LANE_FUNCTION lane_mask either(lane_mask a, lane_mask b)
{
    return a | b;
}

LANE_FUNCTION lane_mask but_not(lane_mask a, lane_mask b)
{
    return a & ~b;
}

LANE_FUNCTION void keep_nearer(float *depths, int32_t *ids, ints outside, floats depth, ints id)
{
    const floats held = load_f(depths);
    const ints held_id = load_i(ids);
    const ints wins = ((held < depth) | ((held == depth) & (held_id < id))) & ~(outside >> 31);
    store_i(depths, (ints)held ^ (((ints)held ^ (ints)depth) & wins));
    store_i(ids, held_id ^ ((held_id ^ id) & wins));
}

LANE_FUNCTION ints gather(const void *table, ints index);

LANE_FUNCTION ints look_up_64(const void *table, ints index)
{
    return gather(table, index);
}

#endif
