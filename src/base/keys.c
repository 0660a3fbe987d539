#include "base/keys.h"

#include <stdlib.h>
#include <string.h>

/* 2^64 over the golden ratio: Knuth's multiplier for hashing. */
static const uint64_t HASH_MULTIPLIER = 0x9e3779b97f4a7c15U;

static size_t hash_key(const uint32_t *key, uint32_t words)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < words; i++)
        hash = (hash ^ hash >> 32 ^ key[i]) * HASH_MULTIPLIER;
    return (size_t)(hash >> 32);
}

uint32_t merge_keys(uint32_t *keys, uint32_t key_words, uint32_t count, uint32_t *numbers)
{
    /* Open addressing, at most half full. A slot holds a key's number plus one, or 0 if free. */
    size_t slot_count = 2;
    while (slot_count / 2 < count && slot_count <= SIZE_MAX / 2)
        slot_count *= 2;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return NO_INDEX;
    const size_t key_bytes = key_words * sizeof *keys;
    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *key = keys + i * key_words;
        size_t slot = hash_key(key, key_words) & (slot_count - 1);
        while (slots[slot] &&
               memcmp(keys + (size_t)(slots[slot] - 1) * key_words, key, key_bytes) != 0)
            slot = (slot + 1) & (slot_count - 1);
        if (!slots[slot]) {
            memmove(keys + (size_t)distinct * key_words, key, key_bytes);
            slots[slot] = ++distinct;
        }
        numbers[i] = slots[slot] - 1;
    }
    free(slots);
    return distinct;
}
