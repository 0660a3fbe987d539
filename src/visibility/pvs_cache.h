/* Keeps each cell's potentially visible set from its first use until an edit could change it. */
#ifndef VISIBILITY_PVS_CACHE_H
#define VISIBILITY_PVS_CACHE_H

#include "visibility/pvs.h"

typedef struct {
    cell_list set;  /* empty until it is asked for */
    uint32_t node;  /* which outlasts the cell's number */
    uint64_t exits; /* a hash of all that any set takes from this cell */
} pvs_entry;

/* A zeroed one is empty. It serves one scene, and notices edits by itself. */
typedef struct {
    pvs_entry *entries; /* one for each cell, as they were at `layout_revision` */
    uint32_t entry_count;
    uint64_t layout_revision;
    uint64_t made, dropped;
    pvs_finder finder;
} pvs_cache;

/* Drops the sets that edits have outdated, and renumbers the rest. False if memory ran out. */
bool pvs_cache_follow(pvs_cache *cache, const enf_scene *scene);

/* A cell's set, which lasts until the next edit; NULL if memory ran out. */
const cell_list *pvs_cache_get(pvs_cache *cache, const enf_scene *scene, uint32_t cell);

void pvs_cache_free(pvs_cache *cache);

#endif
