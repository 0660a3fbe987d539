/* Finding which cell each square of a floor shows.
 *
 * The scene is asked only at seeds some way apart. From those each cell floods outward until it
 * meets a wall, a portal or another cell, so its area ends exactly at the strokes. What no flood
 * reaches is solid. */
#include "inspect/plan/floor.h"

#include <stdlib.h>

/* An atlas answers at once; without one, each seed costs some rays. */
static const double ATLAS_SEED_METRES = 0.1, RAY_SEED_METRES = 0.4;
/* A room with an open side must not flood the whole page. */
static const double FLOOD_METRES = 1.2;
/* A rough plan casts its rays far apart first, and then only where that flood did not come. */
static const double SPARSE_SEED_METRES = 1.6, SPARSE_FLOOD_METRES = 2.4, ROUGH_SEED_METRES = 0.7;

#define SQUARE_OPEN (SQUARE_OUTSIDE - 1)

static const plan_dot SIDES[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

typedef struct {
    const building_plan *plan;
    uint32_t *squares;
    plan_dot *queue; /* a square enters it at most once */
    size_t queued;
} flood;

/* NULL off the plan. */
static uint32_t *square_at(const flood *water, plan_dot place)
{
    const building_plan *plan = water->plan;
    if (place.x < 0 || place.y < 0 || place.x >= plan->columns || place.y >= plan->rows)
        return NULL;
    return &water->squares[(size_t)place.y * (size_t)plan->columns + (size_t)place.x];
}

static plan_dot beside(plan_dot place, size_t side)
{
    return (plan_dot){place.x + SIDES[side].x, place.y + SIDES[side].y};
}

static int32_t squares_in(const building_plan *plan, double metres)
{
    return (int32_t)greater(metres * plan->dots_per_metre / DOTS_PER_SQUARE, 1);
}

static void dam(const flood *water, plan_stroke stroke)
{
    const double width = stroke.to.x - stroke.from.x, depth = stroke.to.y - stroke.from.y;
    const int32_t steps = (int32_t)greater(greater(fabs(width), fabs(depth)), 1);
    for (int32_t step = 0; step <= steps; step++) {
        const double share = (double)step / steps;
        uint32_t *square = square_at(
            water, (plan_dot){(int32_t)(stroke.from.x + width * share) / DOTS_PER_SQUARE,
                              (int32_t)(stroke.from.y + depth * share) / DOTS_PER_SQUARE});
        if (square)
            *square = SQUARE_SOLID;
    }
}

static void build_dams(const flood *water, const plan_floor *storey)
{
    const enf_scene *scene = water->plan->scene;
    for (size_t kind = STROKE_GLASS; kind <= STROKE_WALL; kind++)
        for (uint32_t i = 0; i < storey->strokes[kind].count; i++)
            dam(water, storey->strokes[kind].items[i]);
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        plan_stroke stroke;
        if (box_overlaps(water->plan->region, portal->box) &&
            plan_cut_portal(water->plan, portal, storey->height + PLAN_CUT_METRES, &stroke))
            dam(water, stroke);
    }
}

static void wet(flood *water, plan_dot place, uint32_t shown)
{
    uint32_t *square = square_at(water, place);
    if (square && *square == SQUARE_OPEN && shown != SQUARE_OPEN) {
        *square = shown;
        water->queue[water->queued++] = place;
    }
}

static void spread(flood *water, int32_t steps)
{
    size_t next = 0;
    for (int32_t step = 0; step < steps && next < water->queued; step++)
        for (const size_t end = water->queued; next < end; next++)
            for (size_t side = 0; side < COUNT_OF(SIDES); side++)
                wet(water, beside(water->queue[next], side), *square_at(water, water->queue[next]));
    water->queued = 0;
}

static uint32_t shown_at(const enf_scene *scene, vec3 point)
{
    if (!scene->graph.atlas) {
        const uint32_t cell = enf_scene_cell_at(scene, point);
        return cell == ENF_NO_CELL ? SQUARE_OPEN : cell;
    }
    const uint32_t cell = atlas_cell_at(scene->graph.atlas, point);
    if (cell == NO_INDEX)
        return SQUARE_OPEN;
    return cell == ATLAS_OUTSIDE ? SQUARE_OUTSIDE : scene->atlas_cells[cell];
}

static void flood_from_seeds(flood *water, double height, double seed_metres, double flood_metres)
{
    const building_plan *plan = water->plan;
    const double side = DOTS_PER_SQUARE / plan->dots_per_metre;
    const int32_t step = squares_in(plan, seed_metres);
    for (int32_t y = 0; y < plan->rows; y += step) {
        for (int32_t x = 0; x < plan->columns; x += step) {
            const vec3 point = {plan->extent.min.x + (x + 0.5) * side, height,
                                plan->extent.min.z + (y + 0.5) * side};
            if (*square_at(water, (plan_dot){x, y}) == SQUARE_OPEN)
                wet(water, (plan_dot){x, y}, shown_at(plan->scene, point));
        }
    }
    spread(water, squares_in(plan, flood_metres));
}

static void flood_cells(flood *water, double height)
{
    if (water->plan->scene->graph.atlas) {
        flood_from_seeds(water, height, ATLAS_SEED_METRES, FLOOD_METRES);
    } else if (water->plan->is_rough) {
        flood_from_seeds(water, height, SPARSE_SEED_METRES, SPARSE_FLOOD_METRES);
        flood_from_seeds(water, height, ROUGH_SEED_METRES, FLOOD_METRES);
    } else {
        flood_from_seeds(water, height, RAY_SEED_METRES, FLOOD_METRES);
    }
}

static void flood_outside(flood *water)
{
    const building_plan *plan = water->plan;
    for (int32_t y = 0; y < plan->rows; y++)
        for (int32_t x = 0; x < plan->columns; x++)
            if (x == 0 || y == 0 || x == plan->columns - 1 || y == plan->rows - 1)
                wet(water, (plan_dot){x, y}, SQUARE_OUTSIDE);
    spread(water, INT32_MAX);
    for (size_t i = 0; i < plan_count_squares(plan); i++)
        if (water->squares[i] == SQUARE_OPEN)
            water->squares[i] = SQUARE_SOLID;
}

/* How far an area runs from a square, along a line: the lesser of its two ways. */
static double reach(const flood *water, plan_dot place, plan_dot way)
{
    const uint32_t cell = *square_at(water, place);
    for (int32_t steps = 1;; steps++) {
        const uint32_t *ahead =
            square_at(water, (plan_dot){place.x + steps * way.x, place.y + steps * way.y});
        const uint32_t *behind =
            square_at(water, (plan_dot){place.x - steps * way.x, place.y - steps * way.y});
        if (!ahead || !behind || *ahead != cell || *behind != cell)
            return steps;
    }
}

/* A name goes where it has most room all round. */
static void measure_areas(const flood *water, plan_area *areas)
{
    enum { SQUARES_BETWEEN_TRIES = 4 };
    const building_plan *plan = water->plan;
    for (int32_t y = 0; y < plan->rows; y++) {
        for (int32_t x = 0; x < plan->columns; x++) {
            const plan_dot place = {x, y};
            const uint32_t cell = *square_at(water, place);
            if (cell >= plan->scene->cells.count)
                continue;
            plan_area *area = &areas[cell];
            area->squares++;
            if (x % SQUARES_BETWEEN_TRIES || y % SQUARES_BETWEEN_TRIES)
                continue;
            const double across = reach(water, place, (plan_dot){1, 0}),
                         along = reach(water, place, (plan_dot){0, 1});
            const double room = across * along *
                                lesser(reach(water, place, (plan_dot){1, 1}),
                                       reach(water, place, (plan_dot){1, -1}));
            if (room > area->room)
                *area = (plan_area){area->squares, place, across, along, room};
        }
    }
}

bool plan_measure_areas(const building_plan *plan, plan_floor *storey)
{
    storey->areas = calloc(plan->scene->cells.count + 1, sizeof *storey->areas);
    if (storey->areas)
        measure_areas(&(flood){.plan = plan, .squares = storey->squares}, storey->areas);
    return storey->areas != NULL;
}

bool plan_fill_squares(const building_plan *plan, plan_floor *storey)
{
    const size_t count = plan_count_squares(plan);
    storey->squares = calloc(count, sizeof *storey->squares);
    flood water = {plan, storey->squares, calloc(count, sizeof *water.queue), 0};
    const bool allocated = storey->squares && water.queue;
    if (allocated) {
        for (size_t i = 0; i < count; i++)
            water.squares[i] = SQUARE_OPEN;
        build_dams(&water, storey);
        flood_cells(&water, storey->height + PLAN_CUT_METRES);
        flood_outside(&water);
    }
    free(water.queue);
    return allocated;
}

/* Cells take the tints in turn, and skip those of their neighbours. */
void plan_choose_tints(const enf_scene *scene, uint32_t *tints)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const scene_cell *room = &scene->cells.items[cell];
        bool taken[PLAN_TINTS] = {false};
        for (uint32_t i = 0; i < room->portals.count; i++) {
            const uint32_t other =
                portal_neighbour(&scene->portals.items[room->portals.items[i]], cell);
            if (other < cell)
                taken[tints[other]] = true;
        }
        uint32_t turn = cell;
        while (turn < cell + PLAN_TINTS && taken[turn % PLAN_TINTS])
            turn++;
        tints[cell] = turn % PLAN_TINTS;
    }
}
