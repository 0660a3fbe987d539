#include "impostor/follow.h"

#include <stdlib.h>

/* For each of the store's portals, its number now, or NO_INDEX. A node that is several portals
 * keeps them in their order. NULL if memory ran out. */
static uint32_t *match_portals(const image_store *store)
{
    const enf_scene *scene = store->scene;
    uint32_t *now = calloc((size_t)store->portal_count + 1, sizeof *now);
    /* Chains of the portals that are not yet matched, as numbers plus one. */
    uint32_t *first =
        calloc((size_t)scene->graph.nodes.count + scene->portals.count, sizeof *first);
    if (!now || !first) {
        free(now);
        free(first);
        return NULL;
    }
    uint32_t *next = first + scene->graph.nodes.count;
    for (uint32_t i = scene->portals.count; i-- > 0;) {
        next[i] = first[scene->portals.items[i].node];
        first[scene->portals.items[i].node] = i + 1;
    }
    for (uint32_t i = 0; i < store->portal_count; i++) {
        uint32_t *chain = &first[store->portals[i].node];
        now[i] = *chain - 1;
        *chain = *chain ? next[now[i]] : 0;
    }
    free(first);
    return now;
}

bool impostors_follow_layout(impostors *all)
{
    image_store *store = &all->store;
    const uint32_t count = store->scene->portals.count;
    uint32_t *now = match_portals(store);
    portal_store *portals = store_list_portals(store->scene);
    side_history *sides = calloc((size_t)count + 1, 2 * sizeof *sides);
    if (!now || !portals || !sides) {
        free(now);
        free(portals);
        free(sides);
        return false;
    }
    for (size_t i = 0; i < store->portal_count; i++) {
        if (now[i] == NO_INDEX) {
            store_drop_portal(store, (uint32_t)i);
            continue;
        }
        portals[now[i]] = store->portals[i];
        sides[2 * (size_t)now[i]] = all->sides[2 * i];
        sides[2 * (size_t)now[i] + 1] = all->sides[2 * i + 1];
    }
    free(now);
    free(all->sides);
    all->sides = sides;
    store_take_portals(store, portals);
    return true;
}
