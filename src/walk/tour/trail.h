/* The footprints of a body that heads for one point after another. */
#ifndef WALK_TOUR_TRAIL_H
#define WALK_TOUR_TRAIL_H

#include "walk/body.h"

typedef struct {
    stance at;
    double eye_limit;
    vec3 reached; /* where the eye came to before any teleport took it */
    double turn;  /* the degrees by which that turned it to the left */
    bool teleported;
} footprint;

typedef ARRAY(footprint) trail;

typedef enum { HEADING_ENDED, HEADING_TELEPORTED, HEADING_FELL } heading_result;

static inline double level_distance(vec3 a, vec3 b)
{
    return vec3_length((vec3){a.x - b.x, 0, a.z - b.z});
}

/* Walks toward a point of the plan, as far as it gets, but not on after a teleport. `prints` may be
 * NULL. If memory runs out, the body's surroundings have failed. */
heading_result head_for(walk_body *body, stance *at, vec3 goal, trail *prints);

/* Adds a footprint where the body stands. */
void trail_begin(walk_body *body, const stance *at, trail *prints);

#endif
