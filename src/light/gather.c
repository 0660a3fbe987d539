#include "light/gather.h"

/* A sample is buried if this share of its rays meet the inside of something, or the second share a
 * surface that covers it: a rug, a picture, or a leaf, which will swing away. */
static const float BURIED_SHARE = 0.3f, COVERED_SHARE = 0.7f;
static const float LEAF_COVER_METRES = 0.08f;
/* A sample is pinched in a door if the first share of its rays end that near, and the second on
 * what swings apart from it. It is moved this far in from the frame, and out from the leaf's
 * middle. */
static const float PINCHED_SHARE = 0.6f, PINCHING_SHARE = 0.2f, UNPINCHED_METRES = 0.12f;
static const float EDGE_COSINE = 0.7f;
/* A sample is in a void if this share of its rays end where no walk came. */
static const float VOID_SHARE = 0.25f;
/* A back that no walk met is an inside if it is this near, or if none met a back anywhere near. */
static const float INSIDE_METRES = 0.6f;
/* Where faces are wound amiss, that can mislead. Among backs, a sample that has less than this
 * share of a nook's light is inside all the same. */
static const float INSIDE_LIGHT_SHARE = 0.6f;
/* The bounds of the distances that go into a sample's openness. */
static const float TIGHTEST_METRES = 0.03f, FARTHEST_METRES = 100;
/* Rays to a window that fills the view, and to a lamp that gives all the light, for each that
 * gathers. */
static const float WINDOW_RAY_SHARE = 0.5f, LAMP_RAY_SHARE = 0.5f;
/* The sun and the file's lights are narrow, so most samples lie far from their shadows' edges. */
static const float NARROW_LAMP_NEED = 0.14f;
/* The sun's shadows are the strongest, and a thin one must not slip between the probes. */
enum { SUN_PROBES = 8 };
/* A shadow is the mean over a disc of this radius. */
static const float FOOTPRINT_TEXELS = 0.8f;
/* What added lamps put even into the darkest nook, as a share of its room's light. */
static const float NOOK_SHARE = 0.22f;
/* Added lamps fill every shadow, and white on white would lose its shape. So a surface that touches
 * a sample gives it this much less, and one this far away gives all (after Zhukov and others,
 * 1998).
 */
static const float CONTACT_SHADE = 0.7f, CONTACT_METRES = 0.45f;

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
    uint32_t cast, backs, unvisited, inside, covered, confined, pinching;
    const stage_leaf *leaf;   /* that pinches it */
    float nearest, closeness; /* the sum of the reciprocals of the distances */
} gathering;

static bool is_inside(const gathering *work, const ray_hit *hit)
{
    return hit->is_back && !flow_saw_back(work->flow, hit->position, facing_of(hit->normal, true),
                                          hit->distance < INSIDE_METRES ? 0 : PATCH_SIZES - 1);
}

static bool swings_apart(const gathering *work, const ray_hit *hit)
{
    const stage_prop *props = work->stage->props.items;
    return props[hit->point.prop].is_leaf != props[work->order->prop].is_leaf;
}

/* Crevices of furniture are rightly dark, so only a leaf covers a vertex. */
static bool is_cover(const gathering *work, const ray_hit *hit)
{
    return swings_apart(work, hit) ? hit->distance < LEAF_COVER_METRES
                                   : !work->is_vertex && hit->distance < COVER_METRES;
}

static void note_confinement(gathering *work, const ray_hit *hit)
{
    work->confined++;
    if (!swings_apart(work, hit))
        return;
    const stage_prop *own = &work->stage->props.items[work->order->prop];
    const uint32_t leaf = (own->is_leaf ? own : &work->stage->props.items[hit->point.prop])->leaf;
    work->pinching++;
    work->leaf = &work->stage->leaves.items[leaf];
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
        const bool is_lost = ray->has_met && is_inside(work, &ray->hit);
        if (is_lost || distance < LEAF_COVER_METRES)
            note_confinement(work, &ray->hit);
        work->backs += ray->has_met && ray->hit.is_back;
        work->inside += is_lost;
        count += !is_lost;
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

static bool is_dark_inside(const gathering *work, const gathered *sample)
{
    return (float)work->backs > BURIED_SHARE * (float)work->cast &&
           luminance(triple_add(sample->sharp, sample->soft)) <
               INSIDE_LIGHT_SHARE * luminance(work->flow->rooms[sample->room].stray);
}

/* A leaf's edge is, even at the mouth of the gap. */
static bool is_pinched(const gathering *work)
{
    if (!work->leaf || work->leaf->size <= 0 ||
        (float)work->pinching <= PINCHING_SHARE * (float)work->cast)
        return false;
    const bool is_edge = work->stage->props.items[work->order->prop].is_leaf &&
                         fabsf(triple_dot(work->at.normal, work->leaf->normal)) < EDGE_COSINE;
    return is_edge || (float)work->confined > PINCHED_SHARE * (float)work->cast;
}

/* To the side of the leaf that it faces, or else to the one where it lies. A leaf's edge will look
 * into the room and not at the frame, so it is turned most of the way. */
static void move_before_leaf(const stage_leaf *leaf, bool is_on_leaf, gathered *sample)
{
    const float most = UNPINCHED_METRES;
    const triple apart = triple_sub(sample->position, leaf->centre), up = {0, 1, 0};
    const bool is_behind = triple_dot(triple_step(apart, sample->normal, most), leaf->normal) < 0;
    const triple out = triple_scale(leaf->normal, is_behind ? -1 : 1),
                 across = triple_normalize(triple_cross(out, up));
    triple point = triple_step(sample->position, out, most - triple_dot(apart, out));
    point = triple_step(point, across, -clamp_float(triple_dot(apart, across), -most, most));
    sample->position = triple_step(point, up, -clamp_float(apart.y, -most, most));
    if (is_on_leaf)
        sample->normal = triple_normalize(triple_step(sample->normal, out, 2));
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

/* From 0 to 1: how far the departures that go with added lamps apply. */
static float lamp_share(const gathering *work)
{
    return min_float((float)work->stage->options.lamps, 1);
}

static triple bounced_along(gathering *work, const cast_ray *ray)
{
    if (!ray->has_met || !work->stage->options.bounces)
        return (triple){0, 0, 0};
    const ray_hit *hit = &ray->hit;
    const float contact =
        swings_apart(work, hit) ? 0 : max_float(1 - hit->distance / CONTACT_METRES, 0);
    bool is_visited;
    const triple light =
        flow_light(work->flow, hit->position, facing_of(hit->normal, hit->is_back),
                   room_of_hit(work->stage, hit, ray->direction, work->at.room), &is_visited);
    work->unvisited += !is_visited;
    return triple_scale(triple_times(stage_finish(work->stage, hit->point).reflectance, light),
                        1 - CONTACT_SHADE * lamp_share(work) * contact);
}

static float visibility_of(const gathering *work, const rig_lamp *lamp, float unshadowed)
{
    const gather_order *order = work->order;
    const float need = lamp->is_added ? sqrtf(min_float(unshadowed, 1)) : NARROW_LAMP_NEED;
    const uint32_t rays = 1 + (uint32_t)(LAMP_RAY_SHARE * (float)order->rays * need);
    if (lamp->is_added || work->is_vertex)
        return lamp_visibility(work->flow->rig, lamp, &work->at, rays, order->shift);
    return lamp_visibility_around(
        work->flow->rig, lamp, &work->at, FOOTPRINT_TEXELS * order->texel_metres,
        lamp->light.kind == RAS_LIGHT_DIRECTIONAL ? SUN_PROBES : rays, order->shift);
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
        if (luminance(unshadowed) > 0)
            sum = triple_step(sum, unshadowed, visibility_of(work, lamp, luminance(unshadowed)));
    }
    return sum;
}

/* Leaves a buried sample as it is. Returns what its rays found. */
static gathering gather_in_place(const light_flow *flow, const gather_order *order,
                                 gathered *sample)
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
            return work;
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
        return work;
    daylight = triple_add(daylight, daylight_through_windows(rig, &work.at, &plan, order->shift));
    sample->soft = triple_step(daylight, bounced, 1 / (float)(work.cast - work.inside));
    sample->soft =
        triple_step(sample->soft, flow->rooms[work.at.room].stray, NOOK_SHARE * lamp_share(&work));
    sample->sharp = gather_lamps(&work);
    sample->room = work.at.room;
    sample->is_in_void = (float)work.unvisited > VOID_SHARE * (float)work.cast;
    sample->nearest = work.nearest;
    sample->openness = (float)work.cast / work.closeness;
    sample->weight = is_dark_inside(&work, sample) ? 0 : (float)work.cast;
    return work;
}

void gather(const light_flow *flow, const gather_order *order, gathered *sample)
{
    const gathering found = gather_in_place(flow, order, sample);
    if (!is_pinched(&found))
        return;
    move_before_leaf(found.leaf, found.stage->props.items[order->prop].is_leaf, sample);
    sample->weight = 0;
    gather_in_place(flow, order, sample);
}
