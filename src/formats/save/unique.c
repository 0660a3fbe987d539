#include "formats/save/unique.h"

#include "formats/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct taken_name {
    char *name;       /* NULL in a free slot */
    uint32_t repeats; /* the numbers tried for it so far, so that none is tried twice */
} taken_name;

bool unique_init(unique_names *names, size_t most_names)
{
    const size_t slot_count = 2 * most_names + 1;
    names->slots = calloc(slot_count, sizeof *names->slots);
    names->slot_count = names->slots ? slot_count : 0;
    return names->slots != NULL;
}

void unique_free(unique_names *names)
{
    for (size_t i = 0; i < names->slot_count; i++)
        free(names->slots[i].name);
    free(names->slots);
    *names = (unique_names){0};
}

/* The slot that holds a name, or the free one where it belongs. */
static taken_name *slot_for(const unique_names *names, const char *name)
{
    const uint64_t hash = bytes_checksum((const uint8_t *)name, strlen(name));
    size_t slot = (size_t)(hash >> 32) % names->slot_count;
    while (names->slots[slot].name && strcmp(names->slots[slot].name, name) != 0)
        slot = (slot + 1) % names->slot_count;
    return &names->slots[slot];
}

const char *unique_take(unique_names *names, const char *wish, const char *joint)
{
    taken_name *first = slot_for(names, wish);
    if (!first->name)
        return first->name = strdup(wish);
    for (char *name; asprintf(&name, "%s%s%u", wish, joint, ++first->repeats + 1) >= 0;) {
        taken_name *slot = slot_for(names, name);
        if (!slot->name)
            return slot->name = name;
        free(name);
    }
    return NULL;
}
