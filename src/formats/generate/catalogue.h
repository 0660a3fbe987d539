/* What rooms are for, and what stands in each kind. Every name is defined in furnishings.sce or
 * among the built-in house's furniture. Lengths are centimetres. */
#ifndef GENERATE_CATALOGUE_H
#define GENERATE_CATALOGUE_H

#include "formats/generate/dice.h"
#include "formats/generate/layout.h"

enum { MOST_CHOICES = 4, MOST_RECIPE_PIECES = 10 };

/* Names to pick one from. The unused ones at the end are NULL. */
typedef struct {
    const char *names[MOST_CHOICES];
} choice;

typedef enum {
    PLACE_AT_WALL,   /* its back is at its origin */
    PLACE_IN_CORNER, /* these two stand about their origins */
    PLACE_IN_MIDDLE,
} piece_place;

/* A piece faces +z. Its size covers all of it but flat rugs and shadows. */
typedef struct {
    choice variants;
    piece_place place;
    int32_t width, depth, height;
    int32_t bottom;   /* above 0 for what hangs */
    int32_t approach; /* the floor in front of it that is kept free */
} piece;

typedef struct {
    const char *name;
    plan_role role;
    choice floors, walls;
    const piece *window;
    const char *lamp;
    /* In the order in which they claim space; each is left out if there is none. */
    const piece *pieces[MOST_RECIPE_PIECES];
    uint32_t essentials; /* so many of those are all that a sparse room gets */
    uint32_t pictures;   /* at most */
} purpose;

typedef struct {
    const char *outline, *frame;
    int32_t width; /* with the frame */
} doorway;

extern const piece PICTURE;

const doorway *doorway_of(door_style style);

/* Rooms at consecutive places get different purposes, if their role has several. */
const purpose *pick_purpose(plan_role role, uint32_t place, dice *chance);

/* Goes round the names, so that none comes twice before all have come. */
const char *name_in_turn(const choice *among, uint32_t turn);
const char *pick_name(const choice *among, dice *chance);

#endif
