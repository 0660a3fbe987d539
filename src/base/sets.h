/* Disjoint sets of numbers (Galler and Fischer, 1964). A set goes by its least member. */
#ifndef BASE_SETS_H
#define BASE_SETS_H

#include <stdint.h>
#include <stdlib.h>

/* Each number alone. Free the result, which is NULL if memory ran out. */
static inline uint32_t *sets_make(uint32_t count)
{
    uint32_t *parents = calloc((size_t)count + 1, sizeof *parents);
    for (uint32_t i = 0; parents && i < count; i++)
        parents[i] = i;
    return parents;
}

static inline uint32_t sets_find(uint32_t *parents, uint32_t member)
{
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

static inline void sets_join(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = sets_find(parents, a);
    b = sets_find(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

#endif
