/* The spots that a search for shortest ways has yet to go on from (Dijkstra, 1959): a binary heap.
 */
#ifndef WALK_TOUR_FRONTIER_H
#define WALK_TOUR_FRONTIER_H

#include "base/array.h"

typedef struct {
    double cost;
    uint32_t spot;
} frontier_entry;

typedef ARRAY(frontier_entry) frontier;

static inline bool entry_precedes(frontier_entry a, frontier_entry b)
{
    return a.cost < b.cost || (a.cost == b.cost && a.spot < b.spot);
}

/* False if memory ran out. */
static inline bool frontier_push(frontier *heap, double cost, uint32_t number)
{
    const frontier_entry entry = {cost, number};
    if (!ARRAY_PUSH(heap, entry))
        return false;
    uint32_t place = heap->count - 1;
    for (; place > 0 && entry_precedes(entry, heap->items[(place - 1) / 2]);
         place = (place - 1) / 2)
        heap->items[place] = heap->items[(place - 1) / 2];
    heap->items[place] = entry;
    return true;
}

/* Takes the cheapest from a frontier that is not empty. */
static inline frontier_entry frontier_pop(frontier *heap)
{
    const frontier_entry first = heap->items[0], last = heap->items[--heap->count];
    uint32_t place = 0;
    for (uint32_t child = 1; child < heap->count; place = child, child = 2 * child + 1) {
        child +=
            child + 1 < heap->count && entry_precedes(heap->items[child + 1], heap->items[child]);
        if (!entry_precedes(heap->items[child], last))
            break;
        heap->items[place] = heap->items[child];
    }
    heap->items[place] = last;
    return first;
}

#endif
