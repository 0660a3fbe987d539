/* Asking ahead for what a tile's next items will read. A tile takes clusters from all over memory,
 * in an order that no CPU foresees, and setting one up takes less time than waiting for it. */
#ifndef RASTER_PREFETCH_H
#define RASTER_PREFETCH_H

#include "context.h"

/* An item leads to its cluster, and that to its vertices. Each is asked for so many turns ahead. */
enum { ITEM_TURNS = 6, CLUSTER_TURNS = 4, VERTEX_TURNS = 2 };

/* gcc drops the call of a function that does nothing but prefetch, unless it is inlined first. */
#define PREFETCH_FUNCTION static inline __attribute__((always_inline))

/* Up to CLUSTER_VERTICES elements of four bytes. Asking for the last again costs less than a
 * branch. */
PREFETCH_FUNCTION void prefetch_array(const void *array, int32_t count)
{
    const uint32_t *elements = array;
#pragma GCC unroll 5
    for (int32_t i = 0; i <= CLUSTER_VERTICES; i += CACHE_LINE / (int32_t)sizeof *elements)
        __builtin_prefetch(elements + min_int(i, count - 1));
}

PREFETCH_FUNCTION void prefetch_for_set_up(const draw_item *item)
{
    const mesh_cluster *cluster = item->cluster;
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; axis++)
        prefetch_array(cluster_axis(cluster, axis), cluster->vertex_count);
    prefetch_array(cluster->triangles, cluster->triangle_count);
    __builtin_prefetch(item->placed->view.matrix[0]);
    __builtin_prefetch(item->placed->view.matrix[3]);
    __builtin_prefetch(&item->placed->view.is_cut);
    __builtin_prefetch(&item->placed->plain);
}

/* Call it for every entry of a bin. */
PREFETCH_FUNCTION void prefetch_item(const draw_item *items, const bin_entry *entry,
                                     const bin_entry *end)
{
    if (end - entry <= ITEM_TURNS)
        return;
    __builtin_prefetch(&items[entry[ITEM_TURNS].item].placed);
    __builtin_prefetch(&items[entry[ITEM_TURNS].item].triangle_count);
}

/* Call it for those that are drawn: the neighbours of a hidden one tend to be hidden too. */
PREFETCH_FUNCTION void prefetch_clusters(const draw_item *items, const worker_state *worker,
                                         const bin_entry *entry, const bin_entry *end)
{
    if (end - entry > CLUSTER_TURNS) {
        const draw_item *item = &items[entry[CLUSTER_TURNS].item];
        __builtin_prefetch(&item->cluster->vertex_count);
        __builtin_prefetch(&item->cluster->triangles);
    }
    if (end - entry <= VERTEX_TURNS)
        return;
    const triangle_list *known = kept_list(worker, entry[VERTEX_TURNS].item);
    if (known)
        __builtin_prefetch(known);
    else
        prefetch_for_set_up(&items[entry[VERTEX_TURNS].item]);
}

#endif
