/* Everywhere that a body can walk from a start, found by letting it try.
 *
 * The plan is cut into squares a little wider than the body's radius. From each spot, the body
 * heads for the middles of the eight squares around, and wherever it ends is a spot too. As it
 * slides, it finds its way into doors and up stairs that the squares alone would miss.
 */
#ifndef WALK_TOUR_WALKWAYS_H
#define WALK_TOUR_WALKWAYS_H

#include "walk/tour/trail.h"

enum { WAYS = 8 };

typedef struct {
    int32_t column, row;
} square;

typedef struct {
    stance at;
    square place;
    uint32_t ways[WAYS]; /* the spot to which each leads, or NO_INDEX */
    uint32_t next;       /* in its bucket */
    uint8_t teleports;   /* a bit for each way */
    bool is_explored;
    bool is_in_air; /* with no ground at any depth */
    bool is_hemmed; /* something keeps it from the middle of a square around */
} spot;

typedef struct {
    walk_body *body;
    vec3 origin;
    double spacing;
    box3 bounds;
    ARRAY(spot) spots; /* the first is the start */
    ARRAY(uint32_t) buckets;
} walkways;

static inline bool spot_teleports(const spot *from, uint32_t way)
{
    return from->teleports >> way & 1;
}

/* False for the outside, and for a cell too small to hold the body. */
bool cell_is_room(const walk_body *body, uint32_t cell);

/* Explores within `bounds`. False if memory ran out. Free it in either case. */
bool walkways_explore(walkways *map, walk_body *body, const stance *start, box3 bounds);
void walkways_free(walkways *map);

square walkways_square(const walkways *map, vec3 point);

/* The next spot in a square, at any height; `previous` is NO_INDEX at first, as is the last answer.
 */
uint32_t walkways_next_in(const walkways *map, square place, uint32_t previous);

/* Walks one of a spot's ways again, just as when it was found. */
void walkways_retrace(const walkways *map, uint32_t from, uint32_t way, trail *prints);

#endif
