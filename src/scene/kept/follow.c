/* Fitting kept light to a scene as it now is: which light each instance shows, which cells are
 * stale, and which lamps are not in the light and must be added to it. */
#include "scene/kept/kept.h"

#include "base/hash.h"

#include <stdlib.h>

typedef struct {
    kept_instance *light;
    uint32_t batch;
    uint32_t user; /* the first instance that shows it, or NO_INDEX */
} light_record;

typedef struct {
    enf_scene *scene;
    kept_light *kept;
    ARRAY(light_record) records; /* of every batch */
    uint32_t *matches;           /* two for each instance; see match_instances() */
} light_fitter;

/* ---- Instances ---- */

/* Each has two keys. One also names its cell, and tells apart like things at one place. The other
 * finds its light when that cell has changed. */
static bool push_keys(key_list *keys, uint64_t key, uint64_t signature)
{
    return ARRAY_PUSH(keys, hash_absorb(signature, key)) && ARRAY_PUSH(keys, key);
}

static bool match_instances(light_fitter *fitter)
{
    const kept_light *kept = fitter->kept;
    key_list known = {0}, wanted = {0};
    bool listed = true;
    for (uint32_t number = 0; number < kept->batches.count; number++) {
        kept_batch *batch = &kept->batches.items[number];
        batch->is_used = false;
        for (uint32_t i = 0; listed && i < batch->instances.count; i++) {
            kept_instance *light = &batch->instances.items[i];
            light->is_used = false;
            listed = ARRAY_PUSH(&fitter->records, (light_record){light, number, NO_INDEX}) &&
                     push_keys(&known, light->key, batch->signature);
        }
    }
    for (uint32_t i = 0; listed && i < kept->instance_keys.count; i++)
        listed = push_keys(&wanted, kept->instance_keys.items[i],
                           kept->signatures.items[fitter->scene->instances.items[i].cell]);
    fitter->matches = listed ? match_keys(&known, &wanted) : NULL;
    free(known.items);
    free(wanted.items);
    return fitter->matches != NULL;
}

/* NULL for an instance that has no light. */
static light_record *record_of(const light_fitter *fitter, uint32_t number)
{
    const scene_instance *instance = &fitter->scene->instances.items[number];
    const uint32_t *matches = fitter->matches + 2 * (size_t)number;
    const uint32_t match = matches[0] != NO_INDEX ? matches[0] : matches[1];
    if (match / 2 >= fitter->records.count || !instance_takes_light(fitter->scene, instance))
        return NULL;
    light_record *record = &fitter->records.items[match / 2];
    return record->light->layout->layout.triangle_count ==
                   fitter->scene->graph.meshes.items[instance->mesh].triangle_count
               ? record
               : NULL;
}

static void expose_record(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const light_fitter *fitter = data;
    const light_record *record = &fitter->records.items[index];
    if (record->user == NO_INDEX)
        return;
    const enf_scene *scene = fitter->scene;
    const graph_material *material =
        &scene->graph.materials.items[scene->instances.items[record->user].material];
    const vec3 plain = color_shares(material->color);
    const vec3 texel = material->texture == NO_INDEX
                           ? (vec3){1, 1, 1}
                           : fitter->kept->textures.items[material->texture].bright;
    const vec3 color = {plain.x * texel.x, plain.y * texel.y, plain.z * texel.z};
    kept_expose(record->light, kept_exposure(scene),
                (vec3){color.x * color.x, color.y * color.y, color.z * color.z});
}

/* NULL if memory ran out. */
static const ras_light_layout *layout_for_mesh(const enf_scene *scene, kept_layout *kept,
                                               uint32_t mesh)
{
    for (uint32_t i = 0; i < kept->made.count; i++)
        if (kept->made.items[i].mesh == mesh)
            return kept->made.items[i].layout;
    ras_light_layout_options options = ras_light_layout_defaults();
    options.mesh = scene->meshes[mesh];
    options.triangle_count = kept->layout.triangle_count;
    options.width = kept->layout.width;
    options.height = kept->layout.height;
    options.vertex_count = kept->layout.vertex_count;
    options.mapped = kept->layout.mapped;
    options.corners = kept->layout.corners;
    ras_light_layout *made = NULL;
    if (ras_light_layout_create(&options, &made) == RAS_OK &&
        ARRAY_PUSH(&kept->made, (mesh_layout){mesh, made}))
        return made;
    ras_light_layout_destroy(made);
    return NULL;
}

static bool show_record(const light_fitter *fitter, const light_record *record, uint32_t number)
{
    const scene_instance *instance = &fitter->scene->instances.items[number];
    kept_instance *light = record->light;
    kept_batch *batch = &fitter->kept->batches.items[record->batch];
    const ras_light_layout *layout = layout_for_mesh(fitter->scene, light->layout, instance->mesh);
    if (!layout || !light->shown)
        return false;
    const size_t last_side =
        (light_sides(&light->light) - 1) * light_layout_samples(&light->layout->layout);
    fitter->kept->instances.items[number] =
        (shown_light){{layout, light->shown, light->shown + last_side, light->scale},
                      hash_absorb(light->shown_for, batch->serial)};
    light->is_used = batch->is_used = true;
    kept_cell *cell = &fitter->kept->cells.items[instance->cell];
    if (cell->batch == NO_INDEX || cell->batch < record->batch)
        cell->batch = record->batch;
    return true;
}

static bool fit_instances(light_fitter *fitter, ras_pool *pool)
{
    const enf_scene *scene = fitter->scene;
    kept_light *kept = fitter->kept;
    if (!match_instances(fitter))
        return false;
    for (uint32_t i = scene->instances.count; i-- > 0;) {
        light_record *record = record_of(fitter, i);
        if (record)
            record->user = i;
    }
    ras_pool_run(pool, fitter->records.count, expose_record, fitter);
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        const light_record *record = record_of(fitter, i);
        kept->instances.items[i] = (shown_light){0};
        kept->cells.items[instance->cell].takes_light |= instance_takes_light(scene, instance);
        if (record && !show_record(fitter, record, i))
            return false;
    }
    return true;
}

/* ---- Cells ---- */

/* A lamp that has been moved or dimmed is still in the light as it was, and would count twice. So
 * only as many are added as the cell has gained: the last of those that the bake did not know. */
static bool add_lamps(const enf_scene *scene, const scene_cell *room, kept_cell *cell)
{
    const key_list *baked = &scene->kept->batches.items[cell->batch].lamps;
    int64_t gained = -(int64_t)baked->count;
    for (uint32_t i = 0; i < room->lamps.count; i++)
        gained += !lamp_is_dynamic(scene, room->lamps.items[i]);
    for (uint32_t i = room->lamps.count; i-- > 0;) {
        const uint32_t lamp = room->lamps.items[i];
        const bool is_added =
            lamp_is_dynamic(scene, lamp) ||
            (gained > 0 && !has_key(baked, scene->kept->lamp_keys.items[lamp]) && gained-- > 0);
        if (is_added && !light_set_add(&cell->added, scene, &scene->lamps.items[lamp]))
            return false;
    }
    return true;
}

/* Gives each cell the batch that was baked for just what it holds, if there is one. */
static bool match_cells(kept_light *kept)
{
    key_list known = {0};
    bool listed = true;
    for (uint32_t i = 0; listed && i < kept->batches.count; i++)
        listed = ARRAY_PUSH(&known, kept->batches.items[i].signature);
    uint32_t *matches = listed ? match_keys(&known, &kept->signatures) : NULL;
    for (uint32_t i = 0; matches && i < kept->signatures.count; i++)
        if (matches[i] != NO_INDEX && kept->cells.items[i].takes_light) {
            kept->cells.items[i].batch = matches[i];
            kept->batches.items[matches[i]].is_used = true;
        }
    const bool matched = matches != NULL;
    free(known.items);
    free(matches);
    return matched;
}

static bool find_stale_cells(kept_light *kept)
{
    key_list sources = {0};
    bool listed = true;
    for (uint32_t i = 0; listed && i < kept->signatures.count; i++) {
        kept_cell *cell = &kept->cells.items[i];
        if (cell->batch == NO_INDEX)
            continue;
        const kept_batch *batch = &kept->batches.items[cell->batch];
        cell->state = (enf_cell_light){
            batch->quality, batch->is_spoilt || batch->signature != kept->signatures.items[i]};
        for (uint32_t source = 0; listed && source < batch->sources.count; source++)
            listed = ARRAY_PUSH(&sources, batch->sources.items[source]);
    }
    uint32_t *matches = listed ? match_keys(&kept->signatures, &sources) : NULL;
    const uint32_t *match = matches;
    for (uint32_t i = 0; matches && i < kept->signatures.count; i++) {
        kept_cell *cell = &kept->cells.items[i];
        const uint32_t count =
            cell->batch == NO_INDEX ? 0 : kept->batches.items[cell->batch].sources.count;
        for (uint32_t source = 0; source < count; source++)
            cell->state.is_stale |= *match++ == NO_INDEX;
    }
    const bool found = matches != NULL;
    free(sources.items);
    free(matches);
    return found;
}

static bool fit_cells(const enf_scene *scene, kept_light *kept)
{
    bool fitted = match_cells(kept) && find_stale_cells(kept);
    for (uint32_t i = 0; fitted && i < scene->cells.count; i++)
        fitted = kept->cells.items[i].batch == NO_INDEX ||
                 add_lamps(scene, &scene->cells.items[i], &kept->cells.items[i]);
    return fitted;
}

void kept_forget_fit(kept_light *kept)
{
    for (uint32_t i = 0; i < kept->cells.count; i++)
        free(kept->cells.items[i].added.lights.items);
    kept->cells.count = kept->instances.count = 0;
}

bool kept_follow(enf_scene *scene, ras_pool *pool)
{
    kept_light *kept = scene->kept;
    if (!kept)
        return true;
    kept_forget_fit(kept);
    if (!kept_survey(scene, kept) || !ARRAY_RESERVE(&kept->cells, scene->cells.count) ||
        !ARRAY_RESERVE(&kept->instances, scene->instances.count))
        return false;
    kept->instances.count = scene->instances.count;
    while (kept->cells.count < scene->cells.count)
        kept->cells.items[kept->cells.count++] = (kept_cell){.batch = NO_INDEX};
    light_fitter fitter = {.scene = scene, .kept = kept};
    const bool fitted = fit_instances(&fitter, pool) && fit_cells(scene, kept);
    free(fitter.records.items);
    free(fitter.matches);
    if (!fitted)
        kept_forget_fit(kept);
    return fitted;
}
