/* Baking while the caller waits. */
#include "light/keep/round.h"

/* Of a bake of every cell. */
static const double PREPARING_SHARE = 0.1;

enf_bake_options enf_bake_defaults(void)
{
    return (enf_bake_options){.quality = ENF_QUALITY_NORMAL, .doors = ENF_DOORS_AS_MODELLED};
}

bool resolve_bake_options(const enf_bake_options *options, enf_bake_options *chosen,
                          enf_error *error)
{
    *chosen = options ? *options : enf_bake_defaults();
    if (chosen->quality < ENF_QUALITY_DRAFT || chosen->quality > ENF_QUALITY_HIGH)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the quality must be draft, normal or high");
    if ((uint32_t)chosen->doors > ENF_DOORS_NEAR)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_doors", (int)chosen->doors);
    if (chosen->threads > RAS_MAX_THREADS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "at most %d threads may be used, not %u",
                    RAS_MAX_THREADS, chosen->threads);
    /* An open leaf would print its shadow on the wall, to show whenever the door is shut. */
    if (chosen->doors == ENF_DOORS_NEAR)
        chosen->doors = ENF_DOORS_AS_MODELLED;
    return true;
}

/* The part of the whole bake that the present step is. */
typedef struct {
    const enf_bake_options *options;
    double start, length;
} bake_step;

static bool report(void *data, double share)
{
    const bake_step *step = data;
    return !step->options->progress ||
           step->options->progress(step->options->data,
                                   lesser(step->start + share * step->length, 1));
}

static bake_status bake_due_cells(const bake_round *round, enf_scene *scene, ras_pool *pool,
                                  bake_step *step)
{
    const double share_left = 1 - step->length;
    double work = 0;
    for (uint32_t i = 0; i < round->cell_count; i++)
        work += round->cells[i].is_due ? bake_cell_work(round->job, i) : 0;
    for (uint32_t i = 0; i < round->cell_count; i++) {
        if (!round->cells[i].is_due)
            continue;
        step->start += step->length;
        step->length = work > 0 ? share_left * bake_cell_work(round->job, i) / work : 0;
        if (!report(step, 0))
            return BAKE_CANCELLED;
        baked_cell baked;
        const bake_status status =
            bake_cell(round->job, i, pool, (bake_progress){report, step}, &baked);
        if (status != BAKE_DONE)
            return status;
        if (!round_keep(round, scene, i, &baked, pool))
            return BAKE_OUT_OF_MEMORY;
    }
    return BAKE_DONE;
}

static bake_status run_round(enf_scene *scene, const enf_bake_options *options, uint32_t due_cells,
                             ras_pool *pool)
{
    const double cells_share = (1 - PREPARING_SHARE) * due_cells / scene->cells.count;
    bake_step step = {options, 0, PREPARING_SHARE / (PREPARING_SHARE + cells_share)};
    bake_round round;
    bake_status status = round_begin(&round, scene, options->quality, options->doors)
                             ? round_prepare(&round, pool, (bake_progress){report, &step})
                             : BAKE_OUT_OF_MEMORY;
    if (status == BAKE_DONE) {
        round_plan(&round, scene);
        status = bake_due_cells(&round, scene, pool, &step);
    }
    round_end(&round);
    return status;
}

bool enf_scene_bake(enf_scene *scene, const enf_bake_options *options, enf_error *error)
{
    enf_bake_options chosen;
    if (!resolve_bake_options(options, &chosen, error) ||
        !(kept_begin(scene) || fail_memory(error)))
        return false;
    const uint32_t due_cells = count_due_cells(scene, chosen.quality, chosen.doors);
    ras_pool *pool = NULL;
    if (due_cells && !raster_succeeded(ras_pool_create(chosen.threads, &pool), error))
        return false;
    const bake_status status = due_cells ? run_round(scene, &chosen, due_cells, pool) : BAKE_DONE;
    ras_pool_destroy(pool);
    if (status == BAKE_CANCELLED)
        return FAIL(error, ENF_ERROR_STOPPED, "the bake was stopped");
    if (status != BAKE_DONE)
        return fail_memory(error);
    if (chosen.progress)
        chosen.progress(chosen.data, 1);
    return true;
}
