#include "walk/tour/walkways.h"

#include "base/hash.h"

#include <stdlib.h>

/* Some 160,000 square metres for the default walker. Exploring stops there. */
enum { MOST_SPOTS = 1 << 22, MOST_LEVELS_OF_VOID = 2, FIRST_BUCKETS = 1 << 10 };
/* The surroundings are gathered once for this many squares to each side of a spot. */
enum { PATCH_SQUARES = 2 };

/* A square is narrower than the body, so that no wall runs between two spots of one. */
static const double SPACING_RADII = 1.6, FINEST_SPACING_METRES = 0.1;
/* As shares of the spacing and of the step height: places so close are the same. */
static const double SAME_PLACE_SHARE = 0.05, SAME_LEVEL_SHARE = 0.3;
/* Keeps a square's numbers within an int32_t. */
static const double FARTHEST_SQUARE = 1e9;

enum { OPPOSITE_WAY_BIT = 2 };
static const square NEIGHBOURS[WAYS] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                        {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

bool cell_is_room(const walk_body *body, uint32_t cell)
{
    const enf_scene *scene = body->around.scene;
    if (cell == NO_INDEX || scene->cells.count == 1)
        return cell != NO_INDEX;
    const vec3 size = box_size(scene->cells.items[cell].box);
    return cell != scene->loose_cell &&
           !(scene->graph.atlas && cell == scene->atlas_cells[ATLAS_OUTSIDE]) &&
           lesser(size.x, size.z) > 2 * body->options.radius;
}

/* ---- Spots by their squares ---- */

static int32_t square_number(const walkways *map, double metres)
{
    return (int32_t)clamped(floor(metres / map->spacing + 0.5), -FARTHEST_SQUARE, FARTHEST_SQUARE);
}

square walkways_square(const walkways *map, vec3 point)
{
    return (square){square_number(map, point.x - map->origin.x),
                    square_number(map, point.z - map->origin.z)};
}

static uint32_t *bucket_of(const walkways *map, square place)
{
    const uint64_t hash = hash_absorb((uint64_t)(uint32_t)place.column << 32, (uint32_t)place.row);
    return &map->buckets.items[(hash >> 32) & (map->buckets.count - 1)];
}

uint32_t walkways_next_in(const walkways *map, square place, uint32_t previous)
{
    const spot *spots = map->spots.items;
    uint32_t next = previous == NO_INDEX ? *bucket_of(map, place) : spots[previous].next;
    while (next != NO_INDEX &&
           (spots[next].place.column != place.column || spots[next].place.row != place.row))
        next = spots[next].next;
    return next;
}

static void file_spot(walkways *map, uint32_t number)
{
    uint32_t *bucket = bucket_of(map, map->spots.items[number].place);
    map->spots.items[number].next = *bucket;
    *bucket = number;
}

static bool make_buckets(walkways *map, uint32_t count)
{
    if (!ARRAY_RESERVE(&map->buckets, count))
        return false;
    map->buckets.count = count;
    for (uint32_t i = 0; i < count; i++)
        map->buckets.items[i] = NO_INDEX;
    for (uint32_t number = 0; number < map->spots.count; number++)
        file_spot(map, number);
    return true;
}

static uint32_t add_spot(walkways *map, const stance *at)
{
    spot added = {.at = *at,
                  .place = walkways_square(map, at->eye),
                  .is_in_air = isinf(body_ground(map->body, at))};
    for (uint32_t way = 0; way < WAYS; way++)
        added.ways[way] = NO_INDEX;
    if ((map->spots.count == map->buckets.count && !make_buckets(map, 2 * map->buckets.count)) ||
        !ARRAY_PUSH(&map->spots, added)) {
        map->body->around.failed = true;
        return NO_INDEX;
    }
    file_spot(map, map->spots.count - 1);
    return map->spots.count - 1;
}

static bool is_level_with(const walkways *map, const stance *at, uint32_t number)
{
    return fabs(map->spots.items[number].at.feet - at->feet) <
           SAME_LEVEL_SHARE * map->body->options.step_height;
}

static uint32_t spot_beside(const walkways *map, const stance *at)
{
    const square place = walkways_square(map, at->eye);
    uint32_t number = walkways_next_in(map, place, NO_INDEX);
    while (number != NO_INDEX && !is_level_with(map, at, number))
        number = walkways_next_in(map, place, number);
    return number;
}

/* ---- Exploring ---- */

static vec3 middle_beyond(const walkways *map, uint32_t from, uint32_t way)
{
    const square place = map->spots.items[from].place;
    const vec3 squares = {place.column + NEIGHBOURS[way].column, 0,
                          place.row + NEIGHBOURS[way].row};
    return vec3_step(map->origin, squares, map->spacing);
}

static bool is_at(const walkways *map, const stance *at, vec3 point)
{
    return level_distance(at->eye, point) < SAME_PLACE_SHARE * map->spacing;
}

static bool go_on_to(const walkways *map, stance *at, uint32_t number, trail *prints)
{
    const vec3 goal = map->spots.items[number].at.eye;
    return head_for(map->body, at, goal, prints) == HEADING_ENDED && is_at(map, at, goal) &&
           is_level_with(map, at, number);
}

void walkways_retrace(const walkways *map, uint32_t from, uint32_t way, trail *prints)
{
    stance at = map->spots.items[from].at;
    head_for(map->body, &at, middle_beyond(map, from, way), prints);
    go_on_to(map, &at, map->spots.items[from].ways[way], prints);
}

/* Two flats may be joined only by the void round their model. But every stair that ends in the void
 * opens another level of it, so only the first two are explored. */
static bool is_worth_adding(const walkways *map, const stance *at)
{
    const square place = walkways_square(map, at->eye);
    uint32_t levels = 0;
    for (uint32_t other = NO_INDEX; (other = walkways_next_in(map, place, other)) != NO_INDEX;)
        levels += map->spots.items[other].is_in_air;
    return map->spots.count < MOST_SPOTS &&
           (levels < MOST_LEVELS_OF_VOID || isfinite(body_ground(map->body, at)));
}

/* On open, level floor, a way that was walked in one direction need not be tried in the other. */
static uint32_t neighbour_that_came(const walkways *map, uint32_t from, uint32_t way)
{
    const spot *here = &map->spots.items[from];
    stance beyond = here->at;
    beyond.eye = middle_beyond(map, from, way);
    const uint32_t number = spot_beside(map, &beyond);
    if (number == NO_INDEX)
        return NO_INDEX;
    const spot *there = &map->spots.items[number];
    const bool is_plain = !there->is_hemmed && !there->teleports &&
                          there->at.feet == here->at.feet && there->at.cell == here->at.cell &&
                          is_at(map, &there->at, beyond.eye);
    return is_plain && there->ways[way ^ OPPOSITE_WAY_BIT] == from ? number : NO_INDEX;
}

static void try_way(walkways *map, uint32_t from, uint32_t way)
{
    const vec3 goal = middle_beyond(map, from, way);
    stance at = map->spots.items[from].at;
    const heading_result result = head_for(map->body, &at, goal, NULL);
    map->spots.items[from].is_hemmed |= result != HEADING_TELEPORTED && !is_at(map, &at, goal);
    if (result == HEADING_FELL || !box_contains(map->bounds, at.eye))
        return;

    uint32_t to = spot_beside(map, &at);
    if (to == from || (to != NO_INDEX && !go_on_to(map, &at, to, NULL)))
        return;
    if (to == NO_INDEX && is_worth_adding(map, &at))
        to = add_spot(map, &at);
    map->spots.items[from].ways[way] = to;
    map->spots.items[from].teleports |= (uint8_t)((result == HEADING_TELEPORTED) << way);
}

static bool is_in_patch(const spot *middle, const spot *other)
{
    return abs(other->place.column - middle->place.column) <= PATCH_SQUARES &&
           abs(other->place.row - middle->place.row) <= PATCH_SQUARES;
}

static void explore_patch(walkways *map, uint32_t first)
{
    enum { MOST_WAITING = 256 };
    uint32_t waiting[MOST_WAITING] = {first}, count = 1;
    map->spots.items[first].is_explored = true;
    body_expect(map->body, &map->spots.items[first].at, (PATCH_SQUARES + 1) * map->spacing);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t way = 0; way < WAYS; way++) {
            map->spots.items[waiting[i]].ways[way] = neighbour_that_came(map, waiting[i], way);
            if (map->spots.items[waiting[i]].ways[way] == NO_INDEX)
                try_way(map, waiting[i], way);
            spot *spots = map->spots.items;
            const uint32_t to = spots[waiting[i]].ways[way];
            if (to != NO_INDEX && !spots[to].is_explored && count < MOST_WAITING &&
                is_in_patch(&spots[first], &spots[to])) {
                spots[to].is_explored = true;
                waiting[count++] = to;
            }
        }
}

bool walkways_explore(walkways *map, walk_body *body, const stance *start, box3 bounds)
{
    *map =
        (walkways){.body = body,
                   .origin = start->eye,
                   .spacing = greater(SPACING_RADII * body->options.radius, FINEST_SPACING_METRES),
                   .bounds = bounds};
    if (!make_buckets(map, FIRST_BUCKETS))
        return false;
    add_spot(map, start);
    for (uint32_t number = 0; number < map->spots.count && !body->around.failed; number++)
        if (!map->spots.items[number].is_explored)
            explore_patch(map, number);
    return !body->around.failed;
}

void walkways_free(walkways *map)
{
    free(map->spots.items);
    free(map->buckets.items);
}
