#include "light/keep/round.h"

#include <stdlib.h>
#include <string.h>

/* Automatic exposure moves in steps, so that a small edit leaves other rooms' pixels alone. */
static const double EXPOSURE_STEPS_PER_STOP = 8;

static bool is_due(const enf_scene *scene, uint32_t number, enf_quality quality, enf_doors doors)
{
    const kept_cell *cell = &scene->kept->cells.items[number];
    return cell->takes_light && (cell->state.quality < quality || cell->state.is_stale ||
                                 scene->kept->batches.items[cell->batch].doors != doors);
}

uint32_t count_due_cells(const enf_scene *scene, enf_quality quality, enf_doors doors)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->cells.count; i++)
        count += is_due(scene, i, quality, doors);
    return count;
}

static bake_options options_for(const scene_graph *graph, enf_quality quality, enf_doors doors)
{
    bake_options options = bake_defaults();
    options.quality = (bake_quality)(BAKE_DRAFT + (quality - ENF_QUALITY_DRAFT));
    options.doors = doors;
    double *const fields[LIGHT_SETTINGS] = {[SETTING_SKY] = &options.sky,
                                            [SETTING_SUN] = &options.sun,
                                            [SETTING_SUN_AZIMUTH] = &options.sun_azimuth,
                                            [SETTING_SUN_ELEVATION] = &options.sun_elevation,
                                            [SETTING_LAMPS] = &options.lamps,
                                            [SETTING_DETAIL] = &options.detail};
    for (uint32_t i = 0; i < LIGHT_SETTINGS; i++)
        if (fields[i] && graph->settings[i].is_set)
            *fields[i] = graph->settings[i].value;
    return options;
}

bool round_begin(bake_round *round, const enf_scene *scene, enf_quality quality, enf_doors doors)
{
    const bake_options options = options_for(&scene->graph, quality, doors);
    *round = (bake_round){.job = bake_job_create(scene, &options),
                          .quality = quality,
                          .doors = doors,
                          .content = scene->kept->content,
                          .cells = calloc(scene->cells.count, sizeof *round->cells)};
    for (; round->cells && round->cell_count < scene->cells.count; round->cell_count++)
        round->cells[round->cell_count].box = scene->cells.items[round->cell_count].box;
    return round->job && round->cells;
}

void round_end(bake_round *round)
{
    if (round->job)
        bake_job_destroy(round->job);
    for (uint32_t i = 0; i < round->cell_count; i++)
        free(round->cells[i].sources.items);
    free(round->cells);
    *round = (bake_round){0};
}

static bool list_sources(const bake_round *round)
{
    bool *reached = calloc(round->cell_count, sizeof *reached);
    bool listed = reached != NULL;
    for (uint32_t source = 0; listed && source < round->cell_count; source++) {
        bake_reach(round->job, source, reached);
        for (uint32_t i = 0; listed && i < round->cell_count; i++) {
            listed = !reached[i] || ARRAY_PUSH(&round->cells[i].sources, source);
            reached[i] = false;
        }
    }
    free(reached);
    return listed;
}

bake_status round_prepare(bake_round *round, ras_pool *pool, bake_progress progress)
{
    const bake_status status = bake_prepare(round->job, pool, progress);
    if (status != BAKE_DONE)
        return status;
    const double stops = clamped(bake_exposure(round->job), -ENF_MAX_EXPOSURE, ENF_MAX_EXPOSURE);
    round->exposure = floor(stops * EXPOSURE_STEPS_PER_STOP + 0.5) / EXPOSURE_STEPS_PER_STOP;
    return list_sources(round) ? BAKE_DONE : BAKE_OUT_OF_MEMORY;
}

static bool has_changed(const kept_light *kept, uint32_t number)
{
    const kept_cell *cell = &kept->cells.items[number];
    return cell->takes_light &&
           (cell->batch == NO_INDEX ||
            kept->batches.items[cell->batch].signature != kept->signatures.items[number]);
}

void round_plan(bake_round *round, enf_scene *scene)
{
    kept_light *kept = scene->kept;
    for (uint32_t number = 0; number < round->cell_count; number++) {
        round_cell *planned = &round->cells[number];
        kept_cell *cell = &kept->cells.items[number];
        for (uint32_t i = 0; cell->batch != NO_INDEX && i < planned->sources.count; i++) {
            const uint32_t source = planned->sources.items[i];
            kept_batch *batch = &kept->batches.items[cell->batch];
            if (!cell->state.is_stale && has_changed(kept, source) &&
                !has_key(&batch->sources, kept->signatures.items[source]))
                batch->is_spoilt = cell->state.is_stale = true;
        }
        planned->is_due = is_due(scene, number, round->quality, round->doors);
    }
}

/* ---- From the job's results to a batch ---- */

static bool layouts_are_equal(const light_layout *a, const light_layout *b)
{
    const size_t count = a->triangle_count;
    return count == b->triangle_count && a->width == b->width && a->height == b->height &&
           a->vertex_count == b->vertex_count &&
           memcmp(a->corners, b->corners, 3 * count * sizeof *a->corners) == 0 &&
           memcmp(a->mapped, b->mapped, count) == 0;
}

static kept_layout *find_layout(const kept_batch *batch, const light_layout *layout)
{
    for (uint32_t i = 0; i < batch->instances.count; i++)
        if (layouts_are_equal(&batch->instances.items[i].layout->layout, layout))
            return batch->instances.items[i].layout;
    return NULL;
}

/* One that is kept already, or else a copy. NULL if memory ran out. */
static kept_layout *share_layout(const kept_light *kept, const kept_batch *batch,
                                 const light_layout *layout)
{
    kept_layout *known = find_layout(batch, layout);
    for (uint32_t i = kept->batches.count; !known && i-- > 0;)
        known = find_layout(&kept->batches.items[i], layout);
    if (known) {
        known->users++;
        return known;
    }
    light_layout copy = *layout;
    if (!light_layout_allocate(&copy))
        return NULL;
    memcpy(copy.mapped, layout->mapped, copy.triangle_count);
    memcpy(copy.corners, layout->corners, 3 * sizeof *copy.corners * copy.triangle_count);
    return kept_layout_create(&copy);
}

static bool take_instances(const enf_scene *scene, const baked_cell *baked, kept_batch *batch)
{
    if (!ARRAY_RESERVE(&batch->instances, baked->count))
        return false;
    for (uint32_t i = 0; i < baked->count; i++) {
        baked_instance *item = &baked->items[i];
        if (!instance_takes_light(scene, &scene->instances.items[item->instance]) ||
            light_sides(&item->light) == 0)
            continue;
        kept_layout *layout = share_layout(scene->kept, batch, item->layout);
        if (!layout)
            return false;
        batch->instances.items[batch->instances.count++] =
            (kept_instance){.key = scene->kept->instance_keys.items[item->instance],
                            .layout = layout,
                            .light = item->light};
        item->light = (instance_light){0};
    }
    return true;
}

static bool note_sources(const enf_scene *scene, const round_cell *planned, const scene_cell *cell,
                         kept_batch *batch)
{
    const kept_light *kept = scene->kept;
    for (uint32_t i = 0; i < planned->sources.count; i++)
        if (!ARRAY_PUSH(&batch->sources, kept->signatures.items[planned->sources.items[i]]))
            return false;
    for (uint32_t i = 0; i < cell->lamps.count; i++)
        if (!lamp_is_dynamic(scene, cell->lamps.items[i]) &&
            !ARRAY_PUSH(&batch->lamps, kept->lamp_keys.items[cell->lamps.items[i]]))
            return false;
    return true;
}

static bool add_batch(const bake_round *round, enf_scene *scene, uint32_t cell,
                      const baked_cell *baked)
{
    kept_batch batch = {.signature = scene->kept->signatures.items[cell],
                        .quality = round->quality,
                        .doors = round->doors};
    const bool added =
        note_sources(scene, &round->cells[cell], &scene->cells.items[cell], &batch) &&
        take_instances(scene, baked, &batch) && kept_add(scene, &batch);
    kept_batch_free(&batch);
    if (added) {
        scene->kept->automatic_exposure = round->exposure;
        scene->cells_baked++;
    }
    return added;
}

bool round_keep(const bake_round *round, enf_scene *scene, uint32_t cell, baked_cell *baked,
                ras_pool *pool)
{
    /* Another bake may have given it better light meanwhile. */
    const bool kept = !is_due(scene, cell, round->quality, round->doors) ||
                      (add_batch(round, scene, cell, baked) && kept_renew(scene, pool));
    baked_cell_free(baked);
    return kept;
}
