#include "base/array.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 8 };

void *array_grow(void *items, uint32_t *capacity, uint64_t wanted, size_t item_size)
{
    uint64_t grown = (uint64_t)*capacity + *capacity / 2 + FIRST_CAPACITY;
    if (grown < wanted)
        grown = wanted;
    if (grown >= NO_INDEX || grown > SIZE_MAX / item_size)
        return items;
    void *moved = realloc(items, (size_t)grown * item_size);
    if (!moved)
        return items;
    *capacity = (uint32_t)grown;
    return moved;
}
