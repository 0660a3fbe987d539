/* A queue that gives the highest level first, and within a level the oldest item. Items are numbers
 * below a bound, and none may be in it twice at once. */
#ifndef PARTITION_QUEUE_H
#define PARTITION_QUEUE_H

#include "base/array.h"

#include <stdlib.h>

typedef struct {
    uint32_t *after;          /* for each item */
    uint32_t *firsts, *lasts; /* for each level; an item's number plus one */
    int32_t highest;
} level_queue;

/* Levels run from 0 to `top`. Free the queue whatever this returns. */
static inline bool queue_init(level_queue *queue, uint32_t items, int32_t top)
{
    *queue = (level_queue){calloc((size_t)items + 1, sizeof(uint32_t)),
                           calloc((size_t)top + 1, sizeof(uint32_t)),
                           calloc((size_t)top + 1, sizeof(uint32_t)), 0};
    return queue->after && queue->firsts && queue->lasts;
}

static inline void queue_free(level_queue *queue)
{
    free(queue->after);
    free(queue->firsts);
    free(queue->lasts);
}

static inline void queue_push(level_queue *queue, uint32_t item, int32_t level)
{
    queue->after[item] = 0;
    *(queue->firsts[level] ? &queue->after[queue->lasts[level] - 1] : &queue->firsts[level]) =
        item + 1;
    queue->lasts[level] = item + 1;
    queue->highest = level > queue->highest ? level : queue->highest;
}

/* NO_INDEX if it is empty. */
static inline uint32_t queue_pop(level_queue *queue)
{
    while (queue->highest > 0 && !queue->firsts[queue->highest])
        queue->highest--;
    const uint32_t item = queue->firsts[queue->highest] - 1;
    if (item != NO_INDEX)
        queue->firsts[queue->highest] = queue->after[item];
    return item;
}

#endif
