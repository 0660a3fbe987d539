/* The two ways in which frames reuse memory. */
#include "context.h"

#include <stdlib.h>

/* A thread keeps at most 32 MB of set-up triangles. Beyond that, each tile sets up its own. */
enum { CHUNK_BYTES = 1 << 19, MOST_CHUNKS = 64 };

struct arena_chunk {
    alignas(CACHE_LINE) uint8_t bytes[CHUNK_BYTES];
    arena_chunk *next;
};

void *raster_reuse(reused_memory *reused, uint64_t count, size_t element_size)
{
    if (count >= SIZE_MAX / 2 / element_size)
        return NULL;
    const size_t bytes = ((size_t)count + 1) * element_size;
    if (bytes > reused->bytes) {
        free(reused->memory);
        reused->memory = malloc(bytes + bytes / 2);
        reused->bytes = reused->memory ? bytes + bytes / 2 : 0;
    }
    return reused->memory;
}

static bool move_to_next_chunk(arena *full)
{
    arena_chunk **link = full->current ? &full->current->next : &full->first;
    if (!*link) {
        if (full->chunk_count == MOST_CHUNKS)
            return false;
        *link = aligned_alloc(CACHE_LINE, sizeof(arena_chunk));
        if (!*link)
            return false;
        (*link)->next = NULL;
        full->chunk_count++;
    }
    full->current = *link;
    full->used = 0;
    return true;
}

void *raster_arena_take(arena *from, size_t bytes)
{
    bytes = (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    if ((!from->current || from->used + bytes > CHUNK_BYTES) && !move_to_next_chunk(from))
        return NULL;
    from->used += bytes;
    return from->current->bytes + from->used - bytes;
}

void raster_arena_reset(arena *emptied)
{
    emptied->current = NULL;
}

void raster_arena_free(arena *freed)
{
    while (freed->first) {
        arena_chunk *next = freed->first->next;
        free(freed->first);
        freed->first = next;
    }
}
