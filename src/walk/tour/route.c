/* A leg is found on the squares, and then pulled straight like an elastic band.
 * The body walks the result; where it fails, the band is held tighter and pulled again. */
#include "walk/tour/route.h"

#include <stdlib.h>

enum { PULLS = 12, MOST_ATTEMPTS = 24, TIGHTENED_NEIGHBOURS = 2 };

/* As shares of the spacing: the slack of even the most cramped spot, how far the body may miss a
 * waypoint, and how far the last. */
static const double LEAST_SLACK_SHARE = 0.6, MISS_SHARE = 0.5, LAST_MISS_SHARE = 0.05;
static const double TIGHTENING = 0.3;

bool router_make(router *route, const survey *land)
{
    *route = (router){.land = land, .arrivals = calloc(land->map->spots.count, sizeof(arrival))};
    return route->arrivals != NULL;
}

void router_free(router *route)
{
    free(route->arrivals);
    free(route->open.items);
    free(route->leg.items);
}

/* ---- Finding a leg ---- */

static bool arrive_at(router *route, uint32_t number, arrival offered)
{
    arrival *known = &route->arrivals[number];
    if (known->round == route->round && known->cost <= offered.cost)
        return true;
    *known = offered;
    return frontier_push(&route->open, offered.cost, number);
}

static bool trace_back(router *route, uint32_t stop)
{
    uint32_t count = 0;
    for (uint32_t at = stop; at != NO_INDEX; at = route->arrivals[at].from)
        count++;
    if (!ARRAY_RESERVE(&route->leg, count))
        return false;
    route->leg.count = count;
    const double least_slack = LEAST_SLACK_SHARE * route->land->map->spacing;
    for (uint32_t at = stop, way = 0; at != NO_INDEX; at = route->arrivals[at].from) {
        route->leg.items[--count] =
            (waypoint){.spot = at, .way = way, .slack = least_slack + route->land->clearance[at]};
        way = route->arrivals[at].way;
    }
    return true;
}

bool router_find_leg(router *route, uint32_t from)
{
    const spot *spots = route->land->map->spots.items;
    route->round++;
    route->open.count = route->leg.count = 0;
    bool fits = arrive_at(route, from, (arrival){0, route->round, NO_INDEX, 0});
    while (fits && route->open.count) {
        const frontier_entry nearest = frontier_pop(&route->open);
        if (nearest.cost > route->arrivals[nearest.spot].cost)
            continue;
        if (survey_is_stop(route->land, nearest.spot))
            return trace_back(route, nearest.spot);
        for (uint32_t way = 0; fits && way < WAYS; way++)
            fits = spots[nearest.spot].ways[way] == NO_INDEX ||
                   arrive_at(route, spots[nearest.spot].ways[way],
                             (arrival){nearest.cost + survey_cost(route->land, nearest.spot, way),
                                       route->round, nearest.spot, way});
    }
    return fits;
}

/* ---- Walking it. A stretch is a part of it with no teleport. ---- */

static const stance *stance_at(const walkways *map, const waypoint *point)
{
    return &map->spots.items[point->spot].at;
}

static void straighten(const walkways *map, waypoint *points, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        points[i].straightened = stance_at(map, &points[i])->eye;
    for (uint32_t pull = 0; pull < PULLS; pull++) {
        vec3 before = points[0].straightened;
        for (uint32_t i = 1; i + 1 < count; i++) {
            const vec3 home = stance_at(map, &points[i])->eye, now = points[i].straightened;
            const vec3 pulled =
                vec3_lerp(now, vec3_lerp(before, points[i + 1].straightened, 0.5), 0.5);
            const double distance = level_distance(home, pulled);
            points[i].straightened = distance > points[i].slack
                                         ? vec3_lerp(home, pulled, points[i].slack / distance)
                                         : pulled;
            before = now;
        }
    }
}

/* Returns the first waypoint that the body misses, or `count`. */
static uint32_t walk_straightened(const walkways *map, const waypoint *points, uint32_t count,
                                  trail *prints)
{
    stance at = *stance_at(map, &points[0]);
    for (uint32_t i = 1; i < count; i++) {
        const bool is_last = i + 1 == count;
        const double miss = (is_last ? LAST_MISS_SHARE : MISS_SHARE) * map->spacing;
        if (head_for(map->body, &at, points[i].straightened, prints) != HEADING_ENDED ||
            level_distance(at.eye, points[i].straightened) > miss ||
            fabs(at.feet - stance_at(map, &points[i])->feet) >
                (is_last ? miss : 2 * map->body->options.step_height))
            return i;
    }
    return count;
}

static void walk_stretch(const walkways *map, waypoint *points, uint32_t count, trail *prints)
{
    const uint32_t first_print = prints->count;
    for (uint32_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        straighten(map, points, count);
        const uint32_t missed = walk_straightened(map, points, count, prints);
        if (missed == count)
            return;
        prints->count = first_print;
        for (uint32_t i = 0; i < count; i++)
            if (i + TIGHTENED_NEIGHBOURS >= missed && i <= missed + TIGHTENED_NEIGHBOURS)
                points[i].slack *= TIGHTENING;
    }
    for (uint32_t i = 0; i + 1 < count; i++)
        walkways_retrace(map, points[i].spot, points[i].way, prints);
}

bool router_walk_leg(router *route, trail *prints)
{
    const walkways *map = route->land->map;
    waypoint *points = route->leg.items;
    prints->count = 0;
    trail_begin(map->body, stance_at(map, points), prints);
    for (uint32_t first = 0, last = 0; last < route->leg.count; last++) {
        const bool is_stop = last + 1 == route->leg.count;
        if (!is_stop && !spot_teleports(&map->spots.items[points[last].spot], points[last].way))
            continue;
        walk_stretch(map, points + first, last + 1 - first, prints);
        if (!is_stop)
            walkways_retrace(map, points[last].spot, points[last].way, prints);
        first = last + 1;
    }
    return !map->body->around.failed;
}
