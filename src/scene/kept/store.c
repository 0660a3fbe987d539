/* The life of kept light, and what the public API tells of it. */
#include "scene/kept/kept.h"

#include "base/hash.h"

#include <stdlib.h>

kept_layout *kept_layout_create(light_layout *layout)
{
    kept_layout *kept = calloc(1, sizeof *kept);
    if (!kept) {
        light_layout_free(layout);
        return NULL;
    }
    uint64_t hash =
        hash_absorb((uint64_t)layout->width << 32 | (uint32_t)layout->height, layout->vertex_count);
    for (size_t i = 0; i < 3 * (size_t)layout->triangle_count; i++)
        hash = hash_absorb(hash, (uint64_t)(layout->mapped[i / 3] != 0) << 32 | layout->corners[i]);
    *kept = (kept_layout){.layout = *layout, .hash = hash, .users = 1};
    *layout = (light_layout){0};
    return kept;
}

void kept_layout_release(kept_layout *layout)
{
    if (!layout || --layout->users > 0)
        return;
    for (uint32_t i = 0; i < layout->made.count; i++)
        ras_light_layout_destroy(layout->made.items[i].layout);
    free(layout->made.items);
    light_layout_free(&layout->layout);
    free(layout);
}

void kept_batch_free(kept_batch *batch)
{
    for (uint32_t i = 0; i < batch->instances.count; i++) {
        const kept_instance *instance = &batch->instances.items[i];
        kept_layout_release(instance->layout);
        free(instance->light.sides[SIDE_FRONT]);
        free(instance->light.sides[SIDE_BACK]);
        free(instance->shown);
    }
    free(batch->instances.items);
    free(batch->sources.items);
    free(batch->lamps.items);
    *batch = (kept_batch){0};
}

bool kept_begin(enf_scene *scene)
{
    if (!scene->kept)
        scene->kept = calloc(1, sizeof *scene->kept);
    return scene->kept &&
           (scene->kept->cells.count == scene->cells.count || kept_follow(scene, NULL));
}

void kept_free(kept_light *kept)
{
    if (!kept)
        return;
    kept_forget_fit(kept);
    for (uint32_t i = 0; i < kept->batches.count; i++)
        kept_batch_free(&kept->batches.items[i]);
    free(kept->batches.items);
    free(kept->mesh_hashes.items);
    free(kept->textures.items);
    free(kept->instance_keys.items);
    free(kept->signatures.items);
    free(kept->lamp_keys.items);
    free(kept->instances.items);
    free(kept->cells.items);
    free(kept);
}

bool kept_add(enf_scene *scene, kept_batch *batch)
{
    batch->serial = ++scene->revision;
    const bool added = ARRAY_PUSH(&scene->kept->batches, *batch);
    if (!added)
        kept_batch_free(batch);
    *batch = (kept_batch){0};
    return added;
}

/* Returns whether there were any. */
static bool drop_unused_batches(kept_light *kept)
{
    const uint32_t count = kept->batches.count;
    kept->batches.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (kept->batches.items[i].is_used)
            kept->batches.items[kept->batches.count++] = kept->batches.items[i];
        else
            kept_batch_free(&kept->batches.items[i]);
    }
    return kept->batches.count < count;
}

bool kept_renew(enf_scene *scene, ras_pool *pool)
{
    scene->revision++;
    /* Dropping batches renumbers the rest. */
    return kept_follow(scene, pool) &&
           (!drop_unused_batches(scene->kept) || kept_follow(scene, pool));
}

void enf_scene_unbake(enf_scene *scene)
{
    kept_free(scene->kept);
    scene->kept = NULL;
    scene->revision++;
}

enf_cell_light enf_scene_cell_light(const enf_scene *scene, uint32_t cell)
{
    const kept_cell *baked = scene_baked_cell(scene, cell);
    return baked ? baked->state : (enf_cell_light){ENF_QUALITY_NONE, false};
}

static void measure_batch(const kept_batch *batch, enf_bake_info *info)
{
    for (uint32_t i = 0; i < batch->instances.count; i++) {
        const kept_instance *instance = &batch->instances.items[i];
        const light_layout *layout = &instance->layout->layout;
        const uint64_t samples = light_layout_samples(layout) * light_sides(&instance->light);
        info->samples += instance->is_used ? samples : 0;
        info->bytes += samples * (sizeof(light_sample) + (instance->shown ? sizeof(uint32_t) : 0)) +
                       (uint64_t)layout->triangle_count * (1 + 3 * sizeof *layout->corners) /
                           instance->layout->users;
    }
}

static uint32_t count_cells_that_take_light(const enf_scene *scene)
{
    bool *counted = calloc(scene->cells.count, sizeof *counted);
    uint32_t count = 0;
    for (uint32_t i = 0; counted && i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        if (instance_takes_light(scene, instance) && !counted[instance->cell]) {
            counted[instance->cell] = true;
            count++;
        }
    }
    free(counted);
    return count;
}

enf_bake_info enf_scene_describe_bake(const enf_scene *scene)
{
    enf_bake_info info = {.cells = count_cells_that_take_light(scene),
                          .cells_baked = scene->cells_baked,
                          .exposure_is_set = scene->graph.settings[SETTING_EXPOSURE].is_set,
                          .exposure = kept_exposure(scene)};
    for (uint32_t i = 0; i < scene->cells.count; i++) {
        const enf_cell_light light = enf_scene_cell_light(scene, i);
        if (light.quality == ENF_QUALITY_NONE)
            continue;
        if (info.baked_cells++ == 0 || light.quality < info.quality)
            info.quality = light.quality;
        info.stale_cells += light.is_stale;
    }
    for (uint32_t i = 0; scene->kept && i < scene->kept->batches.count; i++) {
        measure_batch(&scene->kept->batches.items[i], &info);
        info.doors = scene->kept->batches.items[i].doors;
    }
    return info;
}
