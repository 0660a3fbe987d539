/* A baking job, from its making to each cell's result. */
#include "light/job.h"

#include <stdlib.h>

static const bake_effort EFFORTS[] = {[BAKE_DRAFT] = {0.1f, 32, 500},
                                      [BAKE_NORMAL] = {0.05f, 80, 1500},
                                      [BAKE_HIGH] = {0.03f, 192, 3000}};

enum { MOST_BOUNCES = 64 };
/* A cell's instances are lit together, so that none has a seam with another, up to this many sites.
 * That bounds the memory. */
enum { BATCH_SITES = 1 << 20 };
/* Shares of the work: of preparing, and of baking a cell. */
static const double TREES_SHARE = 0.2, RIG_SHARE = 0.05, FLOW_SHARE = 0.75, LAYOUTS_SHARE = 0.03;
static const double GREATEST_STRENGTH = 1000, LEAST_DETAIL = 0.1, GREATEST_DETAIL = 4;

bake_options bake_defaults(void)
{
    return (bake_options){.quality = BAKE_NORMAL,
                          .doors = ENF_DOORS_AS_MODELLED,
                          .sky = 1,
                          .sun = 1,
                          .sun_azimuth = NAN,
                          .sun_elevation = 38,
                          .lamps = 1,
                          .detail = 1,
                          .bounces = 16,
                          .bleeding = 0.5};
}

static bake_options within_bounds(bake_options options)
{
    options.quality = options.quality < COUNT_OF(EFFORTS) ? options.quality : BAKE_NORMAL;
    options.sky = clamped(options.sky, 0, GREATEST_STRENGTH);
    options.sun = clamped(options.sun, 0, GREATEST_STRENGTH);
    options.lamps = clamped(options.lamps, 0, GREATEST_STRENGTH);

    options.sun_elevation = clamped(options.sun_elevation, -90, 90);
    options.bounces = options.bounces < MOST_BOUNCES ? options.bounces : MOST_BOUNCES;
    options.detail = clamped(options.detail, LEAST_DETAIL, GREATEST_DETAIL);
    options.bleeding = clamped(options.bleeding, 0, 1);
    return options;
}

bake_job *bake_job_create(const enf_scene *scene, const bake_options *options)
{
    const bake_options bounded = within_bounds(*options);
    bake_job *job = calloc(1, sizeof *job);
    if (!job || !stage_copy(&job->stage, scene, &bounded)) {
        bake_job_destroy(job);
        return NULL;
    }
    job->effort = EFFORTS[bounded.quality];
    job->effort.texel_metres /= (float)bounded.detail;
    return job;
}

static void unprepare(bake_job *job)
{
    shapes_free(job);
    flow_free(&job->flow);
    rig_free(&job->rig);
    tracer_free(&job->tracer);
}

void bake_job_destroy(bake_job *job)
{
    if (!job)
        return;
    unprepare(job);
    free(job->shapes.items);
    stage_free(&job->stage);
    free(job);
}

static bake_status status_of(bool is_done, const bake_crew *crew)
{
    return is_done ? BAKE_DONE : crew->is_cancelled ? BAKE_CANCELLED : BAKE_OUT_OF_MEMORY;
}

bake_status bake_prepare(bake_job *job, ras_pool *pool, bake_progress progress)
{
    if (job->is_prepared)
        return BAKE_DONE;
    bake_crew crew = {.pool = pool, .progress = progress};
    stage_mix_swatches(&job->stage);
    job->is_prepared =
        crew_advance(&crew, 0) && tracer_build(&job->tracer, &job->stage, pool) &&
        crew_advance(&crew, TREES_SHARE) && rig_build(&job->rig, &job->tracer, &crew, RIG_SHARE) &&
        flow_solve(&job->flow, &job->rig, job->effort.steps_per_square_metre, &crew, FLOW_SHARE) &&
        shapes_find(job);
    if (!job->is_prepared)
        unprepare(job);
    return status_of(job->is_prepared, &crew);
}

static bool is_baked_with(const bake_job *job, uint32_t prop, uint32_t cell)
{
    return job->stage.props.items[prop].takes_light && job->stage.props.items[prop].room == cell;
}

typedef struct {
    const bake_job *job;
    ARRAY(uint32_t) shapes;
} layout_jobs;

static void lay_out_shape(void *data, uint32_t index)
{
    const layout_jobs *jobs = data;
    shape_lay_out(&jobs->job->stage, &jobs->job->shapes.items[jobs->shapes.items[index]]);
}

static bool list_instances(const bake_job *job, uint32_t cell, bake_crew *crew, baked_cell *result)
{
    ARRAY(baked_instance) instances = {0};
    layout_jobs jobs = {.job = job};
    bool *is_listed = calloc((size_t)job->shapes.count + 1, sizeof *is_listed);
    bool listed = is_listed != NULL;
    for (uint32_t i = 0; listed && i < job->stage.props.count; i++) {
        if (!is_baked_with(job, i, cell))
            continue;
        const uint32_t number = job->shape_of_prop[i];
        const bake_shape *shape = &job->shapes.items[number];
        listed =
            ARRAY_PUSH(&instances, (baked_instance){.instance = i, .layout = &shape->layout}) &&
            (shape->needs || is_listed[number] || ARRAY_PUSH(&jobs.shapes, number));
        is_listed[number] = true;
    }
    *result = (baked_cell){instances.items, instances.count};
    listed = listed && crew_run(crew, LAYOUTS_SHARE, jobs.shapes.count, lay_out_shape, &jobs);
    for (uint32_t i = 0; listed && i < jobs.shapes.count; i++)
        listed = job->shapes.items[jobs.shapes.items[i]].needs != NULL;
    free(jobs.shapes.items);
    free(is_listed);
    return listed;
}

bake_status bake_cell(bake_job *job, uint32_t cell, ras_pool *pool, bake_progress progress,
                      baked_cell *result)
{
    bake_crew crew = {.pool = pool, .progress = progress};
    bool is_done = list_instances(job, cell, &crew, result);
    const double share_per_work = (1 - crew.done) / greater(bake_cell_work(job, cell), 1);
    for (uint32_t first = 0, end = 0; is_done && first < result->count; first = end) {
        double work = 0;
        for (size_t sites = 0; end < result->count && sites < BATCH_SITES; end++) {
            sites += light_layout_samples(result->items[end].layout);
            work += shape_of_prop(job, result->items[end].instance)->work;
        }
        is_done =
            light_instances(job, result->items + first, end - first, &crew, work * share_per_work);
    }
    if (!is_done)
        baked_cell_free(result);
    return status_of(is_done, &crew);
}

void baked_cell_free(baked_cell *cell)
{
    for (uint32_t i = 0; i < cell->count; i++)
        for (uint32_t side = 0; side < SURFACE_SIDES; side++)
            free(cell->items[i].light.sides[side]);
    free(cell->items);
    *cell = (baked_cell){0};
}

double bake_cell_work(const bake_job *job, uint32_t cell)
{
    double work = 0;
    for (uint32_t i = 0; i < job->stage.props.count; i++)
        work += is_baked_with(job, i, cell) ? shape_of_prop(job, i)->work : 0;
    return work;
}

double bake_exposure(const bake_job *job)
{
    return flow_exposure(&job->flow);
}

void bake_reach(const bake_job *job, uint32_t cell, bool *cells)
{
    flow_reach(&job->flow, cell, cells);
}
