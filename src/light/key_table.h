/* Numbering keys in the order in which they are first met, and finding them again. */
#ifndef LIGHT_KEY_TABLE_H
#define LIGHT_KEY_TABLE_H

#include "base/array.h"
#include "base/hash.h"
#include "light/triple.h"

typedef struct {
    uint64_t key;
    uint32_t successor; /* of its number; 0 in a free slot */
} key_slot;

/* A zeroed one is empty; free `slots` to be rid of it. */
typedef struct {
    key_slot *slots;
    uint32_t count, capacity;
} key_table;

static inline key_slot *key_table_slot(const key_table *table, uint64_t key)
{
    uint32_t place = (uint32_t)(hash_absorb(0, key) >> 32);
    for (;; place++) {
        key_slot *slot = &table->slots[place & (table->capacity - 1)];
        if (!slot->successor || slot->key == key)
            return slot;
    }
}

/* A key's number, or NO_INDEX. */
static inline uint32_t key_table_find(const key_table *table, uint64_t key)
{
    return table->count ? key_table_slot(table, key)->successor - 1 : NO_INDEX;
}

/* A key's number, which may be a new one. NO_INDEX if memory ran out. */
uint32_t key_table_add(key_table *table, uint64_t key);

/* A cube of a grid, as a key of VOXEL_KEY_BITS. Cubes that are far apart may share one. */
enum { VOXEL_AXIS_BITS = 14, VOXEL_KEY_BITS = 3 * VOXEL_AXIS_BITS };

/* The grid is shifted, so that walls at round numbers do not lie between two cubes. */
static inline uint64_t voxel_key(triple point, float voxels_per_metre)
{
    const float xyz[3] = {point.x, point.y, point.z}, shift = 0.137f, farthest = 1 << 21;
    uint64_t key = 0;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const float place = clamp_float(xyz[axis] * voxels_per_metre + shift, -farthest, farthest);
        key = key << VOXEL_AXIS_BITS | ((uint32_t)round_float(place) % (1U << VOXEL_AXIS_BITS));
    }
    return key;
}

/* The key of the cube that lies these steps away. Bits above the cube's are kept. */
static inline uint64_t voxel_beside(uint64_t key, const int32_t steps[3])
{
    for (uint32_t axis = 0; axis < 3; axis++) {
        const uint32_t shift = (2 - axis) * VOXEL_AXIS_BITS;
        const uint64_t field = (uint64_t)((1U << VOXEL_AXIS_BITS) - 1) << shift;
        key = (key & ~field) | ((key + ((uint64_t)steps[axis] << shift)) & field);
    }
    return key;
}

#endif
