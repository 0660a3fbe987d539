#include "light/key_table.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

static bool grow(key_table *table)
{
    key_table larger = {.count = table->count,
                        .capacity = table->capacity ? 2 * table->capacity : FIRST_CAPACITY};
    larger.slots = larger.capacity ? calloc(larger.capacity, sizeof *larger.slots) : NULL;
    if (!larger.slots)
        return false;
    for (uint32_t i = 0; i < table->capacity; i++)
        if (table->slots[i].successor)
            *key_table_slot(&larger, table->slots[i].key) = table->slots[i];
    free(table->slots);
    *table = larger;
    return true;
}

uint32_t key_table_add(key_table *table, uint64_t key)
{
    if (table->count >= table->capacity / 2 && !grow(table))
        return NO_INDEX;
    key_slot *slot = key_table_slot(table, key);
    if (!slot->successor)
        *slot = (key_slot){key, ++table->count};
    return slot->successor - 1;
}
