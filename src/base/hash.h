/* The step that all our hashes are made of. Image hashes and the checksums of packs are stored by
 * users, so it can never change. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/vector.h"

#include <stdint.h>
#include <string.h>

/* One to one in each argument: a change to a single value always changes the hash. A product
 * carries a change only upward, so a shift brings it down again for the second to spread. */
static inline uint64_t hash_absorb(uint64_t state, uint64_t value)
{
    /* The first 64 bits of the fractions of the golden ratio and of the square root of 3. Both are
     * odd, so that multiplying by them loses nothing. */
    const uint64_t golden_bits = 0x9e3779b97f4a7c15U, root_three_bits = 0xbb67ae8584caa73bU;
    state = (state ^ value) * golden_bits;
    return (state ^ state >> 32) * root_three_bits;
}

static inline uint64_t hash_double(uint64_t state, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return hash_absorb(state, bits);
}

static inline uint64_t hash_point(uint64_t state, vec3 point)
{
    return hash_double(hash_double(hash_double(state, point.x), point.y), point.z);
}

static inline uint64_t hash_floats(uint64_t state, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        state = hash_double(state, values[i]);
    return state;
}

#endif
