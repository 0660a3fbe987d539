/* The state of a frame in the making, and the three steps that make it: place, bin, draw. */
#ifndef RASTER_CONTEXT_H
#define RASTER_CONTEXT_H

#include "kernels.h"

/* Memory that is kept from frame to frame, so that a warm frame allocates nothing. */
typedef struct {
    void *memory;
    size_t bytes;
} reused_memory;

typedef struct arena_chunk arena_chunk;

/* Where a thread keeps set-up triangles for other tiles. */
typedef struct {
    arena_chunk *first, *current;
    size_t used;
    uint32_t chunk_count;
} arena;

/* What each thread owns. */
typedef struct {
    tile_buffer tile;
    small_triangles small[RAS_CLUSTER_TRIANGLES / WIDEST_LANES];
    triangle large[RAS_CLUSTER_TRIANGLES * CLIPPED_TRIANGLES];
    triangle_list latest; /* points to the two arrays above */
    arena kept;
    /* For each item: NULL until this thread sets it up; then its list, or `latest` if none was
     * kept. Threads do not share these: a second set-up costs less than a trip to another core's
     * cache. */
    const triangle_list **lists;
    bool has_begun; /* this frame; until then `lists` is stale */
    reused_memory list_memory;
} worker_state;

/* Each tile has two bins: its opaque items, and then its blended ones. */
enum { BINS_PER_TILE = 2 };

struct ras_context {
    ras_pool *pool;
    ras_isa isa;
    const kernel_table *kernels; /* for this frame's samples */
    worker_state *workers;

    ras_frame frame; /* with its region cut to its size */
    ras_rect tiles;  /* those that the region touches */
    placed_draw *placed;
    uint32_t draw_count;
    draw_item *items;
    uint32_t item_count;
    uint32_t *bin_starts; /* where each bin begins in `binned`, and where the last ends */
    uint32_t *binned;     /* item numbers, front to back within each bin */
    uint32_t *tile_order;

    reused_memory placed_memory, item_memory, sorted_memory, start_memory, binned_memory,
        order_memory;
};

/* At least `count` elements, with their old contents lost. NULL if memory ran out. */
void *raster_reuse(reused_memory *reused, uint64_t count, size_t element_size);

/* Memory on a cache line's boundary, until the next reset. NULL if the arena is full. */
void *raster_arena_take(arena *from, size_t bytes);
void raster_arena_reset(arena *emptied);
void raster_arena_free(arena *freed);

/* Makes an item of every cluster, with its rectangle and nearest depth. */
ras_status raster_place(ras_context *context, const ras_draw *draws, uint32_t count);
/* Sorts the items into the tiles' bins. */
ras_status raster_bin(ras_context *context);
/* A ras_job that draws one tile of a context. */
void raster_draw_tile(void *data, uint32_t index, uint32_t worker);

static inline uint32_t tile_count(const ras_context *context)
{
    return (uint32_t)((context->tiles.x1 - context->tiles.x0) *
                      (context->tiles.y1 - context->tiles.y0));
}

/* The tiles that a rectangle of pixels touches. */
static inline ras_rect tiles_under(ras_rect pixels)
{
    return (ras_rect){pixels.x0 / TILE_SIZE, pixels.y0 / TILE_SIZE,
                      (pixels.x1 + TILE_SIZE - 1) / TILE_SIZE,
                      (pixels.y1 + TILE_SIZE - 1) / TILE_SIZE};
}

#endif
