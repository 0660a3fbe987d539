/* Passing light along the links, and setting each room's lamps by what the room then has. */
#include "light/flow.h"

#include "base/exact.h"

#include <stdlib.h>

/* The mean light in a room that the file does not light. White walls are then a light grey, and
 * there is room above for what the sun and the windows add. */
static const float ROOM_LIGHT = 0.6f;
/* Lamps give at least this share of it, so that the side away from the windows has some shape. */
static const float LEAST_LAMP_SHARE = 0.12f;
/* A lamp that its zone hardly sees must not dazzle what does see it. */
static const float GREATEST_STRENGTH = 4;
/* Where no walk comes is a nook, which has this share of its room's light. */
static const float STRAY_SHARE = 0.5f;
/* A room that has this share of its light from another is baked again with it. */
static const float NOTICEABLE_SHARE = 0.02f;
static const double MOST_STOPS = 4;
/* As a camera would, the exposure lifts rooms whose surfaces are darker than this, up to a limit.
 */
static const double PALE_REFLECTANCE = 0.47, GREATEST_LIFT = 1.8;
/* The share of the work that is walking. */
static const double WALKING_SHARE = 0.7;
enum { SOLUTIONS = 6 };

typedef struct {
    uint32_t to, from;
    triple reflectance; /* over the number of steps in `to` */
} patch_link;

/* The part of a room that is nearest to one added lamp. */
typedef struct {
    light_reading reading;
    float unaided, response; /* its light with no added lamps, and what lamps of strength 1 add */
} lamp_zone;

typedef struct {
    light_flow *flow;
    bake_crew *crew;
    double share; /* of the call, for one solution */
    ARRAY(patch_link) links;
    triple *direct, *light, *next; /* for each of the smallest patches */
    lamp_zone *zones;              /* for each lamp */
} flow_solver;

static triple lamp_light(const light_rig *rig, const walk_step *step)
{
    return step->lamp == NO_INDEX
               ? (triple){0, 0, 0}
               : triple_scale(rig_lamp_color(&rig->lamps.items[step->lamp]), step->lamp_light);
}

static bool takes_light(const walk_step *step)
{
    return step->kind == STEP_ONWARD || step->kind == STEP_LOST;
}

static void add_to_reading(light_reading *reading, const walk_step *step, float light, float wanted)
{
    reading->steps++;
    reading->reflectance += (luminance(step->reflectance) - reading->reflectance) / reading->steps;
    reading->light += (light - reading->light) / reading->steps;
    reading->wanted += (wanted - reading->wanted) / reading->steps;
}

static void take_readings(const light_flow *flow, lamp_zone *zones)
{
    for (uint32_t i = 0; i < flow->rig->lamps.count; i++)
        zones[i].reading = (light_reading){0};
    const bake_stage *stage = flow->rig->tracer->stage;
    memset(flow->rooms, 0, stage->rooms.count * sizeof *flow->rooms);
    for (const walk_step *step = flow->walks.steps; step < flow->walks.steps + flow->walks.count;
         step++) {
        if (!takes_light(step))
            continue;
        flow_room *room = &flow->rooms[step->room];
        const triple light = flow->patches.items[step->patch].light;
        room->stray =
            triple_lerp(room->stray, triple_scale(light, STRAY_SHARE), 1 / ++room->visits);
        if (!step->is_home)
            continue;
        const float wanted = stage->rooms.items[step->room].is_lit ? step->lit_light : ROOM_LIGHT;
        add_to_reading(&room->reading, step, luminance(light), wanted);
        if (step->zone != NO_INDEX)
            add_to_reading(&zones[step->zone].reading, step, luminance(light), wanted);
    }
}

static bool solve(flow_solver *solver)
{
    const light_flow *flow = solver->flow;
    const size_t bytes = flow->smallest_count * sizeof(triple);
    memset(solver->direct, 0, bytes);
    for (const walk_step *step = flow->walks.steps; step < flow->walks.steps + flow->walks.count;
         step++)
        if (takes_light(step))
            solver->direct[step->patch] = triple_step(
                solver->direct[step->patch], triple_add(step->light, lamp_light(flow->rig, step)),
                1 / flow->patches.items[step->patch].steps);
    memcpy(solver->light, solver->direct, bytes);
    for (uint32_t bounce = 1; bounce < flow->rig->tracer->stage->options.bounces; bounce++) {
        memcpy(solver->next, solver->direct, bytes);
        for (uint32_t i = 0; i < solver->links.count; i++) {
            const patch_link *link = &solver->links.items[i];
            solver->next[link->to] = triple_add(
                solver->next[link->to], triple_times(link->reflectance, solver->light[link->from]));
        }
        memcpy(solver->light, solver->next, bytes);
    }
    for (uint32_t i = 0; i < flow->smallest_count; i++)
        flow->patches.items[i].light = solver->light[i];
    take_readings(flow, solver->zones);
    return crew_advance(solver->crew, solver->share);
}

static void correct_lamp(const bake_stage *stage, const lamp_zone *zone, rig_lamp *lamp)
{
    const light_reading *reading = &zone->reading;
    const float least =
        stage->rooms.items[lamp->room].is_lit ? 0 : LEAST_LAMP_SHARE * reading->wanted;
    lamp->strength =
        zone->response > 0
            ? clamp_float(lamp->strength + (reading->wanted - reading->light) / zone->response,
                          least / zone->response, GREATEST_STRENGTH)
            : 0;
}

/* Each lamp makes up what its zone lacks. Light is linear in the lamps, so a solution with none and
 * one with all tell how strong they must be. The rest mend what neighbours add. */
static void set_lamp(const bake_stage *stage, uint32_t solution, lamp_zone *zone, rig_lamp *lamp)
{
    if (solution == 0) {
        zone->unaided = zone->reading.light;
        lamp->strength = 1;
        return;
    }
    if (solution == 1)
        zone->response = zone->reading.light - zone->unaided;
    correct_lamp(stage, zone, lamp);
    if (solution == SOLUTIONS - 2)
        lamp->strength *= (float)stage->options.lamps;
}

static bool solve_with_lamps(flow_solver *solver)
{
    const light_rig *rig = solver->flow->rig;
    for (uint32_t solution = 0; solution < SOLUTIONS - 1; solution++) {
        if (!solve(solver))
            return false;
        for (uint32_t i = 0; i < rig->lamps.count; i++)
            if (rig->lamps.items[i].is_added)
                set_lamp(rig->tracer->stage, solution, &solver->zones[i], &rig->lamps.items[i]);
    }
    return solve(solver);
}

static bool link_patches(flow_solver *solver)
{
    const light_flow *flow = solver->flow;
    if (!ARRAY_RESERVE(&solver->links, flow->walks.count))
        return false;
    for (const walk_step *step = flow->walks.steps; step < flow->walks.steps + flow->walks.count;
         step++)
        if (step->kind == STEP_ONWARD)
            solver->links.items[solver->links.count++] = (patch_link){
                step->patch, step[1].patch,
                triple_scale(step[1].reflectance, 1 / flow->patches.items[step->patch].steps)};
    return true;
}

bool flow_solve(light_flow *flow, light_rig *rig, float steps_per_square_metre, bake_crew *crew,
                double share)
{
    const size_t rooms = rig->tracer->stage->rooms.count;
    *flow = (light_flow){.rig = rig, .rooms = calloc(rooms, sizeof(flow_room))};
    if (!flow->rooms ||
        !walk_rooms(&flow->walks, rig, steps_per_square_metre, crew, share * WALKING_SHARE) ||
        !patches_sort_steps(flow))
        return false;
    const size_t patches = (size_t)flow->smallest_count + 1;
    flow_solver solver = {.flow = flow,
                          .crew = crew,
                          .share = share * (1 - WALKING_SHARE) / SOLUTIONS,
                          .direct = calloc(patches, sizeof(triple)),
                          .light = calloc(patches, sizeof(triple)),
                          .next = calloc(patches, sizeof(triple)),
                          .zones = calloc((size_t)rig->lamps.count + 1, sizeof(lamp_zone))};
    const bool solved = solver.direct && solver.light && solver.next && solver.zones &&
                        link_patches(&solver) && solve_with_lamps(&solver);
    free(solver.links.items);
    free(solver.direct);
    free(solver.light);
    free(solver.next);
    free(solver.zones);
    return solved && patches_finish(flow);
}

void flow_free(light_flow *flow)
{
    free(flow->walks.steps);
    free(flow->numbers.slots);
    free(flow->patches.items);
    free(flow->seen_backs.slots);
    free(flow->rooms);
    *flow = (light_flow){0};
}

/* The mean of what the rooms lack, by their areas. */
double flow_exposure(const light_flow *flow)
{
    double stops = 0, steps = 0;
    for (uint32_t i = 0; i < flow->rig->tracer->stage->rooms.count; i++) {
        const light_reading *room = &flow->rooms[i].reading;
        const double lift = flow->rig->tracer->stage->rooms.items[i].is_lit
                                ? 1
                                : clamped(PALE_REFLECTANCE / room->reflectance, 1, GREATEST_LIFT);
        const double ratio = lift * room->wanted / room->light;
        if (ratio > 0 && isfinite(ratio)) {
            stops += room->steps * clamped(exact_log2(ratio), -MOST_STOPS, MOST_STOPS);
            steps += room->steps;
        }
    }
    return steps > 0 ? stops / steps : 0;
}

/* The luminance that a step has from a room's lamps and surfaces. */
static float light_from(const light_flow *flow, const walk_step *step, uint32_t room)
{
    const light_rig *rig = flow->rig;
    const bool has_its_lamp = step->lamp != NO_INDEX && rig->lamps.items[step->lamp].room == room;
    const float direct = has_its_lamp ? luminance(lamp_light(rig, step)) : 0;
    return step->kind == STEP_ONWARD && step[1].room == room
               ? direct + luminance(triple_times(step[1].reflectance,
                                                 flow->patches.items[step[1].patch].light))
               : direct;
}

/* A wall or a floor belongs to one room, but may bound many. If memory runs out, all are reached.
 */
void flow_reach(const light_flow *flow, uint32_t room, bool *rooms)
{
    const uint32_t count = flow->rig->tracer->stage->rooms.count;
    const walk_step *end = flow->walks.steps + flow->walks.count;
    double *surplus = calloc(count, sizeof *surplus);
    for (uint32_t i = 0; i < count; i++)
        rooms[i] |= i == room || !surplus;
    for (const walk_step *step = flow->walks.steps; surplus && step < end; step++)
        if (takes_light(step))
            surplus[step->room] +=
                light_from(flow, step, room) -
                NOTICEABLE_SHARE * luminance(flow->patches.items[step->patch].light);
    for (const walk_step *step = flow->walks.steps; surplus && step < end; step++)
        if (step->kind != STEP_UNUSED && (step->room == room || surplus[step->room] > 0))
            rooms[step->owner] = true;
    free(surplus);
}
