/* The legs of a tour: from one stop to the nearest that is yet to be made. */
#ifndef WALK_TOUR_ROUTE_H
#define WALK_TOUR_ROUTE_H

#include "walk/tour/frontier.h"
#include "walk/tour/survey.h"

typedef struct {
    uint32_t spot;
    uint32_t way;      /* to the next */
    double slack;      /* how far it may be moved to straighten the leg */
    vec3 straightened; /* where that puts it */
} waypoint;

/* How the search of a round came to a spot. */
typedef struct {
    double cost;
    uint32_t round, from, way;
} arrival;

typedef struct {
    const survey *land;
    arrival *arrivals; /* for each spot */
    uint32_t round;
    frontier open;
    ARRAY(waypoint) leg; /* from its start to its stop; empty if no stop can be reached */
} router;

/* All these return false if memory ran out. Free a router in either case. */
bool router_make(router *route, const survey *land);
void router_free(router *route);

bool router_find_leg(router *route, uint32_t from);

/* Walks the leg, in curves wherever the body can follow them. */
bool router_walk_leg(router *route, trail *prints);

#endif
