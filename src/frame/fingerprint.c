#include "frame/fingerprint.h"

#include "base/hash.h"
#include "scene/kept/kept.h"

static uint64_t hash_rect(uint64_t hash, ras_rect rect)
{
    hash = hash_absorb(hash, (uint64_t)(uint32_t)rect.x0 << 32 | (uint32_t)rect.y0);
    return hash_absorb(hash, (uint64_t)(uint32_t)rect.x1 << 32 | (uint32_t)rect.y1);
}

static uint64_t hash_lighting(uint64_t hash, const ras_lighting *lighting)
{
    hash = hash_floats(hash, lighting->sky, 3);
    hash = hash_floats(hash, lighting->ground, 3);
    hash = hash_floats(hash, lighting->eye, 3);
    for (uint32_t i = 0; i < lighting->light_count; i++) {
        const ras_light *light = &lighting->lights[i];
        hash = hash_absorb(hash, light->kind);
        hash = hash_floats(hash, light->color, 3);
        hash = hash_floats(hash, light->position, 3);
        hash = hash_floats(hash, light->direction, 3);
        hash = hash_floats(hash, (float[]){light->range, light->cos_inner, light->cos_outer}, 3);
    }
    return hash_absorb(hash, lighting->light_count);
}

/* All but its mesh. */
static uint64_t hash_draw(uint64_t hash, const ras_draw *draw)
{
    const uint64_t fields[] = {
        draw->first_cluster,      draw->cluster_count,        draw->cull,  draw->color,
        (uintptr_t)draw->texture, (uintptr_t)draw->light_map, draw->alpha, draw->wireframe,
        draw->fine_depths,        draw->alpha_cutoff};
    for (uint32_t i = 0; i < COUNT_OF(fields); i++)
        hash = hash_absorb(hash, fields[i]);
    hash = hash_floats(hash, draw->clip_from_model, COUNT_OF(draw->clip_from_model));
    hash = hash_floats(hash, draw->clip_plane, COUNT_OF(draw->clip_plane));
    hash = hash_rect(hash, draw->scissor);
    if (draw->backdrop)
        hash = hash_rect(hash, draw->backdrop->rect);
    if (draw->baked)
        hash = hash_absorb(hash, ((const shown_light *)draw->baked)->stamp);
    if (!draw->lighting)
        return hash;
    hash = hash_floats(hash, draw->world_from_model, COUNT_OF(draw->world_from_model));
    return hash_lighting(hash, draw->lighting);
}

/* A sheet's mesh is made anew after an edit, so its outline stands for it. Its colour may tint. */
static uint64_t hash_sheet(uint64_t hash, const enf_scene *scene, const scene_portal *portal)
{
    for (uint32_t i = 0; i < 3 * portal->outline_count; i++)
        hash = hash_double(hash, vec3_axis(portal->outline[i / 3], i % 3));
    return hash_absorb(hash, scene->graph.nodes.items[portal->node].portal.color);
}

uint64_t fingerprint_view(uint64_t hash, const enf_scene *scene, const draw_list *list,
                          uint32_t part_draws, const sheet_store *sheets)
{
    for (uint32_t i = 0; i < list->draws.count; i++) {
        const ras_draw *draw = &list->draws.items[i];
        hash = hash_draw(hash_absorb(hash, i < part_draws ? (uintptr_t)draw->mesh : 0), draw);
    }
    for (uint32_t i = 0; i < sheets->seen.count; i++)
        hash = hash_sheet(hash, scene, sheet_portal(scene, sheets->seen.items[i]));
    return hash_absorb(hash, list->draws.count);
}
