/* A queue of numbers that gives the highest level first, and within a level the oldest. */
#ifndef PARTITION_QUEUE_H
#define PARTITION_QUEUE_H

#include "base/array.h"

#include <stdlib.h>

/* Links are an entry's place plus one, so that 0 is none. */
typedef struct {
    uint32_t item, after;
} queue_entry;

typedef struct {
    ARRAY(queue_entry) entries;
    uint32_t *firsts, *lasts; /* for each level */
    uint32_t spare;           /* the entries that were popped */
    int32_t highest;
    bool failed; /* memory ran out, and it has been empty since */
} level_queue;

/* Levels run from 0 to `top`. */
static inline level_queue queue_make(int32_t top)
{
    level_queue queue = {.firsts = calloc((size_t)top + 1, sizeof(uint32_t)),
                         .lasts = calloc((size_t)top + 1, sizeof(uint32_t))};
    queue.failed = !queue.firsts || !queue.lasts;
    return queue;
}

/* Frees it, and returns whether memory sufficed throughout. */
static inline bool queue_finish(level_queue *queue)
{
    free(queue->entries.items);
    free(queue->firsts);
    free(queue->lasts);
    return !queue->failed;
}

static inline void queue_push(level_queue *queue, uint32_t item, int32_t level)
{
    queue->failed =
        queue->failed || (!queue->spare && !ARRAY_PUSH(&queue->entries, (queue_entry){0}));
    if (queue->failed)
        return;
    const uint32_t link = queue->spare ? queue->spare : queue->entries.count;
    queue->spare = queue->entries.items[link - 1].after;
    queue->entries.items[link - 1] = (queue_entry){item, 0};
    *(queue->firsts[level] ? &queue->entries.items[queue->lasts[level] - 1].after
                           : &queue->firsts[level]) = link;
    queue->lasts[level] = link;
    queue->highest = level > queue->highest ? level : queue->highest;
}

/* NO_INDEX if it is empty. */
static inline uint32_t queue_pop(level_queue *queue)
{
    if (queue->failed || !queue->entries.items)
        return NO_INDEX;
    while (queue->highest > 0 && !queue->firsts[queue->highest])
        queue->highest--;
    const uint32_t link = queue->firsts[queue->highest];
    if (!link)
        return NO_INDEX;
    queue_entry *entry = &queue->entries.items[link - 1];
    queue->firsts[queue->highest] = entry->after;
    entry->after = queue->spare;
    queue->spare = link;
    return entry->item;
}

#endif
