/* Furnishing a room. The ways from its doors to its hub are claimed first, and every piece must
 * find space of its own, so no furniture can shut off a door. */
#ifndef GENERATE_FURNISH_H
#define GENERATE_FURNISH_H

#include "formats/generate/catalogue.h"

enum { MOST_FITTINGS = 48 };

typedef struct {
    const char *name;
    plan_point origin;
    int32_t degrees;
} fitting;

typedef struct {
    fitting items[MOST_FITTINGS];
    uint32_t count;
} fitting_list;

/* It leaves space for all the doors of the plan, so it does not matter which of them are built. */
fitting_list furnish_room(const plan_room *room, const purpose *use, bool is_sparse, dice *chance);

/* The turn of something that has its back to a wall. */
int32_t degrees_from_wall(plan_wall wall);

#endif
