/* Seeded chance. Each decision has dice of its own, so that none depends on how many others were
 * made. Never roll twice in one expression: C leaves the order open. */
#ifndef GENERATE_DICE_H
#define GENERATE_DICE_H

#include "base/hash.h"

typedef struct {
    uint64_t state;
} dice;

typedef enum { DICE_GRID, DICE_WING, DICE_PURPOSE, DICE_FURNITURE } dice_use;

static inline dice dice_for(uint32_t seed, dice_use use, uint32_t number)
{
    return (dice){hash_absorb(hash_absorb(hash_absorb(1, seed), use), number)};
}

/* From 0 to `sides` - 1. */
static inline uint32_t dice_roll(dice *chance, uint32_t sides)
{
    chance->state = hash_absorb(chance->state, 1);
    return (uint32_t)((chance->state >> 32) * sides >> 32);
}

/* Both ends may come up. */
static inline int32_t dice_between(dice *chance, int32_t least, int32_t most)
{
    return least + (int32_t)dice_roll(chance, (uint32_t)(most - least) + 1);
}

#endif
