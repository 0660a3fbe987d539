/* Smoothing samples in space, so that charts and instances that meet have no seam. Samples mix as
 * far as they lie in one plane, face one way and can see each other. Soft light is mixed widely
 * where it is open, and narrowly near other things, as Ward and others (1988) space their samples.
 */
#include "light/gather.h"

#include <stdlib.h>

enum { JOB_SAMPLES = 1024 };
/* Radii, in texels. */
static const float SHARP_RADIUS = 1.6f, LEAST_RADIUS = 2, GREATEST_RADIUS = 3.6f;
/* The soft radius, as a share of a sample's openness. */
static const float OPENNESS_SHARE = 0.6f;
/* Vertices that are this near, in texels, and face alike, are merged first. That bounds the work,
 * however dense a mesh is. They mix within the second radius. */
static const float MERGED_TEXELS = 0.4f, VERTEX_RADIUS = 0.9f;
/* The cosine between normals, and the share of the radius off the plane, at which mixing ends. */
static const float LEAST_COSINE = 0.8f, GREATEST_OFFSET = 0.3f;

/* A sample that is this many times more open than another lies on another layer, as a quilt does on
 * a mattress. Vertices that are less open than the second are merged apart. */
static const float LAYER_RATIO = 3, ENCLOSED_METRES = 0.1f;

/* One kind of sample, sorted into cubes as wide as its greatest radius. */
typedef struct {
    float radius;
    key_table cubes;
    uint32_t *ends; /* of each cube's samples */
    ARRAY(gathered) samples;
} sample_grid;

typedef struct {
    const ray_tracer *tracer;
    const gathered *samples;
    uint32_t count;
    float texel_metres;
    sample_grid texels, vertices;
    triple *light;
} smoother;

typedef struct {
    float squared_radius, weight;
    triple sum;
} mixture;

static uint64_t merging_key(const gathered *sample, float texel_metres)
{
    const triple way = triple_scale(sample->normal, 2);
    const int32_t facing =
        (round_float(way.x) + 2) * 25 + (round_float(way.y) + 2) * 5 + round_float(way.z) + 2;
    return voxel_key(sample->position, 1 / (MERGED_TEXELS * texel_metres)) |
           (uint64_t)(2 * facing + (sample->openness < ENCLOSED_METRES)) << VOXEL_KEY_BITS;
}

static void merge_into(gathered *mean, const gathered *sample)
{
    mean->weight += sample->weight;
    const float share = sample->weight / mean->weight;
    mean->position = triple_lerp(mean->position, sample->position, share);
    mean->normal = triple_normalize(triple_lerp(mean->normal, sample->normal, share));
    mean->openness += (sample->openness - mean->openness) * share;
    mean->sharp = triple_lerp(mean->sharp, sample->sharp, share);
    mean->soft = triple_lerp(mean->soft, sample->soft, share);
}

static bool collect(smoother *work)
{
    key_table merged = {0};
    bool collected = true;
    for (const gathered *sample = work->samples; collected && sample < work->samples + work->count;
         sample++) {
        if (sample->weight <= 0)
            continue;
        sample_grid *grid = sample->is_vertex ? &work->vertices : &work->texels;
        const uint32_t number =
            sample->is_vertex ? key_table_add(&merged, merging_key(sample, work->texel_metres))
                              : grid->samples.count;
        if (number < grid->samples.count)
            merge_into(&grid->samples.items[number], sample);
        else
            collected = number != NO_INDEX && ARRAY_PUSH(&grid->samples, *sample);
    }
    free(merged.slots);
    return collected;
}

/* A counting sort, which keeps the samples of a cube in order. */
static bool sort_into_cubes(sample_grid *grid)
{
    const uint32_t count = grid->samples.count;
    uint32_t *cubes = calloc((size_t)count + 1, sizeof *cubes);
    gathered *sorted = calloc((size_t)count + 1, sizeof *sorted);
    grid->ends = calloc((size_t)count + 1, sizeof *grid->ends);
    bool is_sorted = cubes && sorted && grid->ends;
    for (uint32_t i = 0; is_sorted && i < count; i++) {
        cubes[i] = key_table_add(&grid->cubes,
                                 voxel_key(grid->samples.items[i].position, 1 / grid->radius));
        is_sorted = cubes[i] != NO_INDEX;
        if (is_sorted)
            grid->ends[cubes[i] + 1]++;
    }
    for (uint32_t i = 1; is_sorted && i < grid->cubes.count; i++)
        grid->ends[i] += grid->ends[i - 1];
    for (uint32_t i = 0; is_sorted && i < count; i++)
        sorted[grid->ends[cubes[i]]++] = grid->samples.items[i];
    free(cubes);
    free(grid->samples.items);
    grid->samples.items = sorted;
    return is_sorted;
}

static void mix(mixture *into, triple light, float squared_distance, float weight)
{
    const float nearness = max_float(1 - squared_distance / into->squared_radius, 0);
    weight *= nearness * nearness;
    into->sum = triple_step(into->sum, light, weight);
    into->weight += weight;
}

/* A floor may run on under a thin wall. No ray is needed where both have room all round. */
bool samples_are_in_sight(const ray_tracer *tracer, const gathered *a, const gathered *b,
                          float distance)
{
    if (a->is_vertex || 2 * distance < max_float(a->nearest, b->nearest))
        return true;
    /* Over a curve, the chord would run under the surface. */
    const float lift = distance * triple_length(triple_sub(a->normal, b->normal)) / 4;
    const triple from = triple_step(a->position, a->normal, lift),
                 path = triple_sub(triple_step(b->position, b->normal, lift), from);
    return ray_is_clear(tracer, from, triple_normalize(path), triple_length(path), STOPPED_BY_ALL);
}

static void mix_cube(const smoother *work, const sample_grid *grid, uint32_t cube,
                     const gathered *sample, mixture *sharp, mixture *soft)
{
    const float thickness = GREATEST_OFFSET * sqrtf(sharp->squared_radius);
    for (uint32_t i = cube ? grid->ends[cube - 1] : 0; i < grid->ends[cube]; i++) {
        const gathered *other = &grid->samples.items[i];
        const triple apart = triple_sub(other->position, sample->position);
        const float squared = triple_dot(apart, apart);
        if (squared >= soft->squared_radius)
            continue;
        const float alike =
            (triple_dot(sample->normal, other->normal) - LEAST_COSINE) / (1 - LEAST_COSINE);
        const float level = 1 - fabsf(triple_dot(apart, sample->normal)) / thickness;
        if (alike <= 0 || level <= 0 ||
            !samples_are_in_sight(work->tracer, sample, other, sqrtf(squared)))
            continue;
        const float layer = min_float(LAYER_RATIO * min_float(sample->openness, other->openness) /
                                          max_float(sample->openness, other->openness),
                                      1);
        const float weight = alike * level * layer * layer * other->weight;
        mix(sharp, other->sharp, squared, weight);
        mix(soft, other->soft, squared, weight);
    }
}

static triple smoothed(const smoother *work, const gathered *sample)
{
    const sample_grid *grid = sample->is_vertex ? &work->vertices : &work->texels;
    const float sharp_radius = sample->is_vertex ? grid->radius : SHARP_RADIUS * work->texel_metres;
    const float soft_radius = sample->is_vertex
                                  ? grid->radius
                                  : clamp_float(OPENNESS_SHARE * sample->openness,
                                                LEAST_RADIUS * work->texel_metres, grid->radius);
    mixture sharp = {.squared_radius = sharp_radius * sharp_radius},
            soft = {.squared_radius = soft_radius * soft_radius};
    /* Its own light counts a little more, so that it has some whatever the others are. */
    mix(&sharp, sample->sharp, 0, 1);
    mix(&soft, sample->soft, 0, 1);
    const uint64_t key = voxel_key(sample->position, 1 / grid->radius);
    for (int32_t i = 0; i < 27; i++) {
        const int32_t steps[3] = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
        const uint32_t cube = key_table_find(&grid->cubes, voxel_beside(key, steps));
        if (cube != NO_INDEX)
            mix_cube(work, grid, cube, sample, &sharp, &soft);
    }
    return triple_step(triple_scale(sharp.sum, 1 / sharp.weight), soft.sum, 1 / soft.weight);
}

static void smooth_some(void *data, uint32_t index)
{
    const smoother *work = data;
    for (uint32_t i = index * JOB_SAMPLES; i < work->count && i < (index + 1) * JOB_SAMPLES; i++)
        if (work->samples[i].weight > 0)
            work->light[i] = smoothed(work, &work->samples[i]);
}

static void free_grid(const sample_grid *grid)
{
    free(grid->cubes.slots);
    free(grid->ends);
    free(grid->samples.items);
}

bool smooth_samples(const ray_tracer *tracer, const gathered *samples, uint32_t count,
                    float texel_metres, bake_crew *crew, double share, triple *light)
{
    smoother work = {.tracer = tracer,
                     .samples = samples,
                     .count = count,
                     .texel_metres = texel_metres,
                     .texels = {.radius = GREATEST_RADIUS * texel_metres},
                     .vertices = {.radius = VERTEX_RADIUS * texel_metres}};
    work.light = light;
    const bool is_smooth =
        collect(&work) && sort_into_cubes(&work.texels) && sort_into_cubes(&work.vertices) &&
        crew_run(crew, share, (count + JOB_SAMPLES - 1) / JOB_SAMPLES, smooth_some, &work);
    free_grid(&work.texels);
    free_grid(&work.vertices);
    return is_smooth;
}
