/* Lighting instances: where each sample's rays start, which sides are lit, and what is kept. */
#include "light/fill.h"
#include "light/job.h"

#include <stdlib.h>

enum { JOB_SITES = 64 };
/* The share of the work that is gathering; the rest is smoothing. */
static const double GATHERING_SHARE = 0.85;
/* A site on its triangle's edge may lie in the plane of the next wall, and its rays would start on
 * either side of that. So it moves this far from the edges, but in all no more than the second. */
static const float INSET_METRES = 0.004f, GREATEST_MOVE_METRES = 0.03f;
/* A smooth normal that leans further from its triangle's is a fault of the model. */
static const float LEAST_NORMAL_COSINE = 0.3f;
/* A side that no walk came near is kept only if the other is buried. */
enum { SEEN_PATCH_SIZE = 1 };

typedef struct {
    uint32_t instance, first_site;
} site_run;

/* Each instance has its fronts and then its backs. */
typedef struct {
    const bake_job *job;
    const baked_instance *instances;
    ARRAY(uint32_t) starts;
    ARRAY(site_run) runs;
    gathered *samples;
    triple *light;
    bool *known;
} sample_batch;

/* Toward the centre of the inscribed circle, which leads away from all three edges at once. */
static triple inset(triple point, const triple corners[3], float twice_area)
{
    triple toward = {0, 0, 0};
    float perimeter = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const float opposite =
            triple_length(triple_sub(corners[(i + 1) % 3], corners[(i + 2) % 3]));
        toward = triple_step(toward, triple_sub(corners[i], point), opposite);
        perimeter += opposite;
    }
    if (!(twice_area > 0))
        return point;
    toward = triple_scale(toward, 1 / perimeter);
    const float share = min_float(INSET_METRES * perimeter / twice_area,
                                  GREATEST_MOVE_METRES / triple_length(toward));
    return triple_step(point, toward, min_float(share, 1));
}

/* False if the site is not finite, or has no direction. */
static bool place_site(const bake_stage *stage, const stage_prop *prop, const light_site *site,
                       gathered *front, gathered *back)
{
    triple corners[3];
    mesh_corners(&stage->meshes.items[prop->mesh], site->triangle, &prop->place, corners);
    const triple cross =
        triple_cross(triple_sub(corners[1], corners[0]), triple_sub(corners[2], corners[0]));
    const triple flat = triple_scale(triple_normalize(cross), prop->is_mirrored ? -1 : 1);
    triple normal = prop_normal(prop, triple_of(site->normal));
    if (triple_dot(flat, flat) > 0 && !(triple_dot(normal, flat) >= LEAST_NORMAL_COSINE))
        normal = flat;
    const triple point =
        inset(triple_from(affine_point(&prop->place, vec3_from_floats(site->position))), corners,
              triple_length(cross));
    const triple lift = triple_scale(triple_add(flat, normal), LIFT_METRES / 2);
    const bool is_vertex = site->chart == NO_INDEX;
    *front =
        (gathered){.position = triple_add(point, lift), .normal = normal, .is_vertex = is_vertex};
    *back = (gathered){.position = triple_sub(point, lift),
                       .normal = triple_scale(normal, -1),
                       .is_vertex = is_vertex};
    return isfinite(triple_dot(front->position, front->position)) &&
           fabsf(triple_dot(normal, normal) - 1) < 0.5f;
}

/* Texels that are near each other get shifts that are far apart, by Roberts's (2018) sequence, so
 * that their errors cancel when they are smoothed. */
static gather_order order_for(const bake_job *job, uint32_t prop, uint32_t site, triple position)
{
    const bake_shape *shape = shape_of_prop(job, prop);
    const uint32_t width = (uint32_t)shape->layout.width,
                   texels = width * (uint32_t)shape->layout.height;
    gather_order order = {.prop = prop, .rays = job->effort.rays};
    if (site < texels) {
        const uint32_t first = 0xc13fa9a9U, second = 0x91e10da5U, x = site % width,
                       y = site / width;
        order.shift = (square_point){x * second + y * (first + second), x * first + y * second};
        order.texel_metres = (float)shape->texel_metres;
        return order;
    }
    uint64_t seed = seed_of_place(position);
    const float rounds = shape->needs[site - texels] * (float)order.rays / ROUND_RAYS;
    order.rays = ROUND_RAYS * (uint32_t)max_float(rounds, 1);
    order.shift = random_point(&seed);
    return order;
}

static void gather_run(void *data, uint32_t index)
{
    const sample_batch *batch = data;
    const bake_job *job = batch->job;
    const site_run run = batch->runs.items[index];
    const uint32_t number = batch->instances[run.instance].instance;
    const stage_prop *prop = &job->stage.props.items[number];
    const bake_shape *shape = shape_of_prop(job, number);
    const uint32_t count = (uint32_t)light_layout_samples(&shape->layout);
    for (uint32_t site = run.first_site; site < count && site < run.first_site + JOB_SITES;
         site++) {
        gathered *front = &batch->samples[batch->starts.items[run.instance] + site], back;
        if (shape->sites[site].triangle == NO_INDEX ||
            !place_site(&job->stage, prop, &shape->sites[site], front, &back))
            continue;
        const gather_order order = order_for(job, number, site, front->position);
        gather(&job->flow, &order, front);
        if (!prop->is_two_sided)
            continue;
        /* Walks pass through glass, and so never see its back. */
        if (front->weight <= 0 || !prop->stops_light ||
            flow_saw_back(&job->flow, back.position, facing_of(back.normal, true), SEEN_PATCH_SIZE))
            gather(&job->flow, &order, &back);
        front[count] = back;
    }
}

static bool plan_batch(sample_batch *batch, uint32_t count)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        const size_t sites = light_layout_samples(batch->instances[i].layout);
        if (!ARRAY_PUSH(&batch->starts, (uint32_t)total))
            return false;
        for (uint32_t first = 0; first < sites; first += JOB_SITES)
            if (!ARRAY_PUSH(&batch->runs, (site_run){i, first}))
                return false;
        total += SURFACE_SIDES * (uint64_t)sites;
    }
    if (total > INT32_MAX || !ARRAY_PUSH(&batch->starts, (uint32_t)total))
        return false;
    batch->samples = calloc((size_t)total + 1, sizeof *batch->samples);
    batch->light = calloc((size_t)total + 1, sizeof *batch->light);
    batch->known = calloc((size_t)total + 1, sizeof *batch->known);
    return batch->samples && batch->light && batch->known;
}

/* What is still not known takes the other side's light, or else the mean of all that is. */
static light_sample *pack_side(const triple *light, const bool *known, size_t count, size_t side,
                               triple mean)
{
    light_sample *packed = calloc(count + 1, sizeof *packed);
    for (size_t i = 0; packed && i < count; i++) {
        const size_t own = side * count + i, other = (1 - side) * count + i;
        packed[i] = light_sample_pack(triple_widened(known[own]     ? light[own]
                                                     : known[other] ? light[other]
                                                                    : mean));
    }
    return packed;
}

static bool mend_side(const sample_batch *batch, uint32_t prop, size_t start)
{
    const bake_shape *shape = shape_of_prop(batch->job, prop);
    const lit_side side = {&shape->layout,       (float)shape->texel_metres,
                           shape->sites,         batch->samples + start,
                           batch->light + start, batch->known + start};
    return fill_side(&batch->job->tracer, &side);
}

static bool keep_light(const sample_batch *batch, uint32_t start, baked_instance *instance)
{
    const bake_job *job = batch->job;
    const size_t count = light_layout_samples(instance->layout);
    triple *light = batch->light + start;
    bool *known = batch->known + start, is_seen[SURFACE_SIDES] = {false, false};
    triple mean = job->flow.rooms[job->stage.props.items[instance->instance].room].stray;
    for (size_t i = 0, taken = 0; i < SURFACE_SIDES * count; i++) {
        known[i] = batch->samples[start + i].weight > 0;
        is_seen[i >= count] |= known[i];
        mean = known[i] ? triple_lerp(mean, light[i], 1 / (float)++taken) : mean;
    }
    /* A pane has no shadows on it: they would look like dirt. Nor does it dim the sky. */
    const bool stops_light = job->stage.props.items[instance->instance].stops_light;
    if (!stops_light) {
        memset(known, 0, SURFACE_SIDES * count * sizeof *known);
        is_seen[SIDE_BACK] = false;
        mean = luminance(mean) > luminance(job->rig.sky) ? mean : job->rig.sky;
    }
    is_seen[SIDE_FRONT] |= !is_seen[SIDE_BACK];
    for (size_t side = 0; side < SURFACE_SIDES; side++)
        if (is_seen[side] && stops_light &&
            !mend_side(batch, instance->instance, start + side * count))
            return false;
    for (size_t side = 0; side < SURFACE_SIDES; side++) {
        if (!is_seen[side])
            continue;
        instance->light.sides[side] = pack_side(light, known, count, side, mean);
        if (!instance->light.sides[side])
            return false;
    }
    return true;
}

bool light_instances(const bake_job *job, baked_instance *instances, uint32_t count,
                     bake_crew *crew, double share)
{
    sample_batch batch = {.job = job, .instances = instances};
    bool is_lit =
        plan_batch(&batch, count) &&
        crew_run(crew, share * GATHERING_SHARE, batch.runs.count, gather_run, &batch) &&
        smooth_samples(&job->tracer, batch.samples, batch.starts.items[count],
                       job->effort.texel_metres, crew, share * (1 - GATHERING_SHARE), batch.light);
    for (uint32_t i = 0; is_lit && i < count; i++)
        is_lit = keep_light(&batch, batch.starts.items[i], &instances[i]);
    free(batch.starts.items);
    free(batch.runs.items);
    free(batch.samples);
    free(batch.light);
    free(batch.known);
    return is_lit;
}
