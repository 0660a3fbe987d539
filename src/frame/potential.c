/* What can be asked of a renderer's potentially visible sets. */
#include "enfilade_regions.h"
#include "frame/renderer.h"

bool enf_renderer_visible_cells(enf_renderer *renderer, uint32_t cell, uint32_t *cells,
                                uint32_t capacity, uint32_t *count, enf_error *error)
{
    *count = 0;
    if (cell >= renderer->scene->cells.count)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is no cell %u", cell);
    const cell_list *set = pvs_cache_get(&renderer->frame.seen.sets, renderer->scene, cell);
    if (!set)
        return fail_memory(error);
    for (uint32_t i = 0; i < set->count && i < capacity; i++)
        cells[i] = set->items[i];
    *count = set->count;
    return true;
}

bool enf_renderer_pvs(enf_renderer *renderer, enf_pvs_statistics *statistics, enf_error *error)
{
    pvs_cache *sets = &renderer->frame.seen.sets;
    if (!pvs_cache_follow(sets, renderer->scene))
        return fail_memory(error);
    *statistics =
        (enf_pvs_statistics){(uint32_t)(sets->made - sets->dropped), sets->made, sets->dropped};
    return true;
}
