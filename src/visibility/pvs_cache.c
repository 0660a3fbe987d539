/* No edit has to say what it touched. A set follows from the ways out of its members, so it stands
 * for as long as those hash the same. */
#include "visibility/pvs_cache.h"

#include "base/hash.h"
#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

static uint64_t hash_exits(const enf_scene *scene, uint32_t cell)
{
    const scene_cell *room = &scene->cells.items[cell];
    uint64_t hash = 1;
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[room->portals.items[i]];
        if (!pvs_may_pass(portal, cell))
            continue;
        hash = hash_absorb(hash, scene->cells.items[portal_neighbour(portal, cell)].node);
        hash = hash_point(hash_double(hash, portal->thickness), portal_exit(portal, cell).normal);
        for (uint32_t corner = 0; corner < portal->hull_count; corner++)
            hash = hash_point(hash, portal->hull[corner]);
    }
    return hash;
}

/* The number that a cell has now, or NO_INDEX if it has gone or its exits have changed. */
static uint32_t new_number(const enf_scene *scene, const pvs_entry *entries, const pvs_entry *old)
{
    const uint32_t cell = old->node == GRAPH_ROOT           ? scene->loose_cell
                          : old->node < scene->placed_nodes ? scene->cell_of_node[old->node]
                                                            : NO_INDEX;
    return cell != NO_INDEX && entries[cell].exits == old->exits ? cell : NO_INDEX;
}

/* False if a member has no new number. */
static bool renumber(cell_list *set, const pvs_cache *cache, const enf_scene *scene,
                     const pvs_entry *entries)
{
    for (uint32_t i = 0; i < set->count; i++) {
        set->items[i] = new_number(scene, entries, &cache->entries[set->items[i]]);
        if (set->items[i] == NO_INDEX)
            return false;
    }
    sort_numbers(set->items, set->count);
    return true;
}

bool pvs_cache_follow(pvs_cache *cache, const enf_scene *scene)
{
    if (cache->entries && cache->layout_revision == scene->layout_revision)
        return true;
    pvs_entry *entries = calloc((size_t)scene->cells.count + 1, sizeof *entries);
    if (!entries)
        return false;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        entries[cell] =
            (pvs_entry){.node = scene->cells.items[cell].node, .exits = hash_exits(scene, cell)};
    for (uint32_t i = 0; cache->entries && i < cache->entry_count; i++) {
        cell_list *set = &cache->entries[i].set;
        if (set->count && renumber(set, cache, scene, entries)) {
            /* A cell is a member of its own set, so it has a number. */
            entries[new_number(scene, entries, &cache->entries[i])].set = *set;
        } else {
            cache->dropped += set->count > 0;
            free(set->items);
        }
    }
    free(cache->entries);
    cache->entries = entries;
    cache->entry_count = scene->cells.count;
    cache->layout_revision = scene->layout_revision;
    return true;
}

const cell_list *pvs_cache_get(pvs_cache *cache, const enf_scene *scene, uint32_t cell)
{
    if (!pvs_cache_follow(cache, scene))
        return NULL;
    cell_list *set = &cache->entries[cell].set;
    if (set->count)
        return set;
    const cell_list *found = &cache->finder.found;
    if (!pvs_find(&cache->finder, scene, cell) || !ARRAY_RESERVE(set, found->count))
        return NULL;
    memcpy(set->items, found->items, found->count * sizeof *found->items);
    set->count = found->count;
    cache->made++;
    return set;
}

void pvs_cache_free(pvs_cache *cache)
{
    for (uint32_t i = 0; i < cache->entry_count; i++)
        free(cache->entries[i].set.items);
    free(cache->entries);
    pvs_finder_free(&cache->finder);
}
