#include "light/walks.h"

#include <stdlib.h>

enum { BATCH_STEPS = 1024, WALK_STEPS = 24, MOST_BATCHES = 3000 };
/* Out of doors most rays meet nothing. A batch gives up after this many walks. */
enum { MOST_BATCH_WALKS = 8 * BATCH_STEPS };
/* Light in the open is smooth, so large grounds need no more steps than this area gets. */
static const float LARGEST_GROUNDS_SQUARE_METRES = 600;
static const float STEP_WINDOW_RAYS = 1;
/* In a corner the atlas knows no room, so it is asked this far back along the ray. */
static const float RETREAT_METRES = 0.15f;

typedef struct {
    uint32_t room, number;
} batch;

typedef struct {
    const light_rig *rig;
    walk_step *steps;
    ARRAY(batch) batches;
} walk_jobs;

uint8_t facing_of(triple normal, bool is_back)
{
    /* The weights keep walls at 45 degrees from being a toss-up. */
    const float x = fabsf(normal.x), y = 1.1f * fabsf(normal.y), z = 0.93f * fabsf(normal.z);
    const int way = x >= y && x >= z ? normal.x < 0
                    : y >= z         ? 2 + (normal.y < 0)
                                     : 4 + (normal.z < 0);
    return (uint8_t)(way + (is_back ? FACING_BACK : 0));
}

uint32_t room_of_hit(const bake_stage *stage, const ray_hit *hit, triple direction, uint32_t room)
{
    const triple before =
        triple_step(hit->position, direction, -min_float(hit->distance / 2, RETREAT_METRES));
    const uint32_t found = stage_room_before(stage, hit->point.prop, before, hit->normal);
    return found != NO_INDEX ? found : room;
}

static float lamp_weight(const light_rig *rig, const rig_source *source, const receiver *at)
{
    const triple color = triple_of(rig->lamps.items[source->number].light.color);
    return lamp_falloff(rig, source, at) * max_float(luminance(color), 0);
}

static uint32_t nearest_added_lamp(const light_rig *rig, uint32_t room, triple position)
{
    const source_list *lamps = &rig->rooms[room].lamps;
    uint32_t nearest = NO_INDEX;
    float least = INFINITY;
    for (uint32_t i = 0; i < lamps->count && !lamps->items[i].through; i++) {
        const rig_lamp *lamp = &rig->lamps.items[lamps->items[i].number];
        const triple apart = triple_sub(triple_of(lamp->light.position), position);
        if (lamp->is_added && triple_dot(apart, apart) < least) {
            least = triple_dot(apart, apart);
            nearest = lamps->items[i].number;
        }
    }
    return nearest;
}

/* Picks one lamp, each as often as it is bright here, in a single pass. */
static void take_lamp(const light_rig *rig, const receiver *at, uint64_t *seed, walk_step *step)
{
    const source_list *lamps = &rig->rooms[at->room].lamps;
    const stage_room *room = &rig->tracer->stage->rooms.items[at->room];
    step->lit_light = luminance(triple_lerp(room->ground, room->sky, at->normal.y / 2 + 0.5f));
    float total = 0;
    for (const rig_source *source = lamps->items; source < lamps->items + lamps->count; source++) {
        const float weight = lamp_weight(rig, source, at);
        total += weight;
        if (weight > 0 && fraction_of(random_point(seed).u) * total < weight)
            step->lamp = source->number;
        if (!source->through && rig->lamps.items[source->number].counts_for_lit)
            step->lit_light += weight;
    }
    if (step->lamp == NO_INDEX)
        return;
    const rig_lamp *lamp = &rig->lamps.items[step->lamp];
    step->lamp_light = total * lamp_visibility(rig, lamp, at, 1, random_point(seed)) /
                       luminance(triple_of(lamp->light.color));
}

/* Takes the light at a hit, and casts the next ray. False if that ends the walk. */
static bool take_step(const light_rig *rig, uint64_t *seed, ray_hit *hit, triple *direction,
                      walk_step *step)
{
    /* In a corner, rounding may have put the hit beyond the other wall. */
    const triple short_of =
        triple_step(hit->position, *direction, -min_float(LIFT_METRES, hit->distance / 2));
    const receiver at = {triple_step(short_of, hit->normal, LIFT_METRES), hit->normal, step->room};
    const basis axes = basis_around(at.normal);
    const daylight_plan plan = daylight_plan_for(rig, &at, 1, STEP_WINDOW_RAYS);
    take_lamp(rig, &at, seed, step);
    *direction = cosine_direction(&axes, random_point(seed));
    const bool has_met = ray_cast(rig->tracer, at.position, *direction, hit);
    step->light = triple_add(daylight_through_windows(rig, &at, &plan, random_point(seed)),
                             daylight_along(rig, &at, &plan, *direction, has_met ? hit : NULL));
    return has_met && !rig->tracer->stage->props.items[hit->point.prop].is_emissive;
}

/* Returns how many steps it made, of at most `most`. */
static uint32_t walk(const light_rig *rig, uint32_t home, uint64_t *seed, walk_step *steps,
                     uint32_t most)
{
    const bake_stage *stage = rig->tracer->stage;
    const room_air *air = &rig->rooms[home].air;
    const air_point *start = &air->points.items[random_point(seed).u % air->points.count];
    triple direction = sphere_direction(random_point(seed));
    ray_hit hit;
    if (!ray_cast(rig->tracer, start->position, direction, &hit) ||
        stage->props.items[hit.point.prop].is_emissive)
        return 0;
    for (uint32_t count = 1, room = home;; count++) {
        walk_step *step = &steps[count - 1];
        room = room_of_hit(stage, &hit, direction, room);
        *step = (walk_step){.position = hit.position,
                            .reflectance = stage_finish(stage, hit.point).reflectance,
                            .lamp = NO_INDEX,
                            .zone = nearest_added_lamp(rig, room, hit.position),
                            .room = room,
                            .owner = stage->props.items[hit.point.prop].room,
                            .kind = STEP_LAST,
                            .facing = facing_of(hit.normal, hit.is_back),
                            .is_home = room == home && start->is_indoors};
        if (count < most)
            step->kind = take_step(rig, seed, &hit, &direction, step) ? STEP_ONWARD : STEP_LOST;
        if (step->kind != STEP_ONWARD)
            return count;
    }
}

static void walk_batch(void *data, uint32_t index)
{
    const walk_jobs *jobs = data;
    const batch work = jobs->batches.items[index];
    const uint64_t room_seed =
        seed_of_place(jobs->rig->rooms[work.room].air.points.items[0].position);
    walk_step *steps = jobs->steps + (size_t)index * BATCH_STEPS;
    for (uint32_t count = 0, walks = 0; count < BATCH_STEPS && walks < MOST_BATCH_WALKS; walks++) {
        uint64_t seed = hash_absorb(room_seed, (uint64_t)work.number << 32 | walks);
        const uint32_t left = BATCH_STEPS - count;
        count +=
            walk(jobs->rig, work.room, &seed, steps + count, left < WALK_STEPS ? left : WALK_STEPS);
    }
}

static uint32_t batches_for(const room_air *air, float density)
{
    const float area =
        air->is_grounds ? min_float(air->area, LARGEST_GROUNDS_SQUARE_METRES) : air->area;
    return air->points.count
               ? (uint32_t)clamp_float(area * density / BATCH_STEPS + 1, 1, MOST_BATCHES)
               : 0;
}

bool walk_rooms(walk_record *record, const light_rig *rig, float steps_per_square_metre,
                bake_crew *crew, double share)
{
    const uint32_t rooms = rig->tracer->stage->rooms.count;
    *record = (walk_record){.thinning = 1};
    for (;; record->thinning *= 2) {
        uint64_t total = 0;
        for (uint32_t i = 0; i < rooms; i++)
            total += batches_for(&rig->rooms[i].air, steps_per_square_metre / record->thinning);
        if (total < MOST_BATCHES || total <= rooms || isinf(record->thinning * 2))
            break;
    }
    walk_jobs jobs = {.rig = rig};
    bool walked = true;
    for (uint32_t room = 0; room < rooms; room++) {
        const uint32_t count =
            batches_for(&rig->rooms[room].air, steps_per_square_metre / record->thinning);
        for (uint32_t i = 0; walked && i < count; i++)
            walked = ARRAY_PUSH(&jobs.batches, (batch){room, i});
    }
    record->count = jobs.batches.count * BATCH_STEPS;
    record->steps = jobs.steps = calloc((size_t)record->count + 1, sizeof *jobs.steps);
    walked = walked && jobs.steps && crew_run(crew, share, jobs.batches.count, walk_batch, &jobs);
    free(jobs.batches.items);
    return walked;
}
