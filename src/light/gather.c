#include "light/gather.h"

/* A sample is buried if this share of its rays meet the inside of something, or the second share a
 * surface that covers it: a rug, a picture, or a leaf, which will swing away. */
static const float BURIED_SHARE = 0.3f, COVERED_SHARE = 0.7f;
static const float COVER_METRES = 0.025f, LEAF_COVER_METRES = 0.08f;
/* A back that no walk met is an inside if it is this near, or if none met a back anywhere near. */
static const float INSIDE_METRES = 0.6f;
/* The bounds of the distances that go into a sample's openness. */
static const float TIGHTEST_METRES = 0.03f, FARTHEST_METRES = 100;
/* Rays to a window that fills the view, and to a lamp that gives all the light, for each that
 * gathers. */
static const float WINDOW_RAY_SHARE = 0.5f, LAMP_RAY_SHARE = 0.5f;
/* The sun and the file's lights are narrow, so most samples lie far from their shadows' edges. */
static const float NARROW_LAMP_NEED = 0.14f;
/* What added lamps put even into the darkest nook, as a share of its room's light. */
static const float NOOK_SHARE = 0.22f;

typedef struct {
    bool has_met;
    triple direction;
    ray_hit hit;
} cast_ray;

typedef struct {
    const light_flow *flow;
    const bake_stage *stage;
    const gather_order *order;
    receiver at;
    basis axes;
    bool is_vertex;
    uint32_t cast, inside, covered;
    float nearest, closeness; /* the sum of the reciprocals of the distances */
} gathering;

static bool is_inside(const gathering *work, const ray_hit *hit)
{
    return hit->is_back && !flow_saw_back(work->flow, hit->position, facing_of(hit->normal, true),
                                          hit->distance < INSIDE_METRES ? 0 : PATCH_SIZES - 1);
}

/* Crevices of furniture are rightly dark, so only a leaf covers a vertex. */
static bool is_cover(const gathering *work, const ray_hit *hit)
{
    const stage_prop *props = work->stage->props.items;
    const bool swings_apart = props[hit->point.prop].is_leaf != props[work->order->prop].is_leaf;
    return swings_apart ? hit->distance < LEAF_COVER_METRES
                        : !work->is_vertex && hit->distance < COVER_METRES;
}

/* Returns how many of the round's rays count: those that met no inside. */
static uint32_t cast_round(gathering *work, uint32_t round, cast_ray rays[ROUND_RAYS])
{
    const uint32_t total = work->order->rays;
    uint32_t count = 0;
    for (uint32_t i = 0; i < ROUND_RAYS; i++) {
        cast_ray *ray = &rays[count];
        ray->direction =
            cosine_direction(&work->axes, lattice_point(i * (total / ROUND_RAYS) + round, total,
                                                        work->order->shift));
        ray->has_met =
            ray_cast(work->flow->rig->tracer, work->at.position, ray->direction, &ray->hit);
        const float distance = ray->has_met ? ray->hit.distance : FARTHEST_METRES;
        work->nearest = min_float(work->nearest, distance);
        work->closeness += 1 / max_float(distance, TIGHTEST_METRES);
        work->covered += ray->has_met && is_cover(work, &ray->hit);
        if (ray->has_met && is_inside(work, &ray->hit))
            work->inside++;
        else
            count++;
    }
    work->cast += ROUND_RAYS;
    return count;
}

/* `doubt` is how many rays too many it takes to be sure. */
static bool is_buried(const gathering *work, float doubt)
{
    return (float)work->inside > BURIED_SHARE * (float)work->cast + doubt ||
           (float)work->covered > COVERED_SHARE * (float)work->cast + doubt;
}

/* In a corner the atlas knows no room, but it does along the rays that leave it. */
static uint32_t find_room(const gathering *work, const cast_ray *rays, uint32_t count)
{
    uint32_t room =
        stage_room_before(work->stage, work->order->prop, work->at.position, work->at.normal);
    for (uint32_t i = 0; room == NO_INDEX && i < count; i++) {
        const float distance = rays[i].has_met ? min_float(rays[i].hit.distance / 2, 1) : 1;
        room =
            stage_room_at(work->stage, triple_step(work->at.position, rays[i].direction, distance));
    }
    return room != NO_INDEX ? room : work->stage->props.items[work->order->prop].room;
}

static triple bounced_along(const gathering *work, const cast_ray *ray)
{
    if (!ray->has_met || !work->stage->options.bounces)
        return (triple){0, 0, 0};
    const ray_hit *hit = &ray->hit;
    return triple_times(stage_finish(work->stage, hit->point).reflectance,
                        flow_light(work->flow, hit->position, facing_of(hit->normal, hit->is_back),
                                   room_of_hit(work->stage, hit, ray->direction, work->at.room)));
}

static triple gather_lamps(const gathering *work)
{
    const light_rig *rig = work->flow->rig;
    const source_list *lamps = &rig->rooms[work->at.room].lamps;
    triple sum = {0, 0, 0};
    for (const rig_source *source = lamps->items; source < lamps->items + lamps->count; source++) {
        const rig_lamp *lamp = &rig->lamps.items[source->number];
        const triple unshadowed =
            triple_scale(rig_lamp_color(lamp), lamp_falloff(rig, source, &work->at));
        if (!(luminance(unshadowed) > 0))
            continue;
        const float need =
            lamp->is_added ? sqrtf(min_float(luminance(unshadowed), 1)) : NARROW_LAMP_NEED;
        const uint32_t rays = 1 + (uint32_t)(LAMP_RAY_SHARE * (float)work->order->rays * need);
        sum = triple_step(sum, unshadowed,
                          lamp_visibility(rig, lamp, &work->at, rays, work->order->shift));
    }
    return sum;
}

void gather(const light_flow *flow, const gather_order *order, gathered *sample)
{
    const light_rig *rig = flow->rig;
    gathering work = {.flow = flow,
                      .stage = rig->tracer->stage,
                      .order = order,
                      .at = {sample->position, sample->normal, NO_INDEX},
                      .axes = basis_around(sample->normal),
                      .is_vertex = sample->is_vertex,
                      .nearest = FARTHEST_METRES};
    daylight_plan plan = {0};
    triple bounced = {0, 0, 0}, daylight = {0, 0, 0};
    for (uint32_t round = 0; round < order->rays / ROUND_RAYS; round++) {
        cast_ray rays[ROUND_RAYS];
        const uint32_t count = cast_round(&work, round, rays);
        if (is_buried(&work, 2))
            return;
        if (round == 0) {
            work.at.room = find_room(&work, rays, count);
            plan = daylight_plan_for(rig, &work.at, order->rays,
                                     WINDOW_RAY_SHARE * (float)order->rays);
        }
        for (const cast_ray *ray = rays; ray < rays + count; ray++) {
            bounced = triple_add(bounced, bounced_along(&work, ray));
            daylight = triple_add(daylight, daylight_along(rig, &work.at, &plan, ray->direction,
                                                           ray->has_met ? &ray->hit : NULL));
        }
    }
    if (is_buried(&work, 0))
        return;
    daylight = triple_add(daylight, daylight_through_windows(rig, &work.at, &plan, order->shift));
    sample->soft = triple_step(daylight, bounced, 1 / (float)(work.cast - work.inside));
    sample->soft = triple_step(sample->soft, flow->rooms[work.at.room].stray,
                               NOOK_SHARE * min_float((float)work.stage->options.lamps, 1));
    sample->sharp = gather_lamps(&work);
    sample->room = work.at.room;
    sample->nearest = work.nearest;
    sample->openness = (float)work.cast / work.closeness;
    sample->weight = (float)work.cast;
}
