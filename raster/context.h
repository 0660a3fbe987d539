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

typedef struct {
    uint32_t item;
    uint32_t key; /* by which a bin is sorted */
} bin_entry;

/* The items that reach a tile, front to back: the opaque ones, and then the blended ones. */
typedef struct {
    bin_entry *opaque, *blended, *end;
} tile_bin;

/* What each thread owns. */
typedef struct {
    tile_buffer tile;
    small_triangles small[RAS_CLUSTER_TRIANGLES / WIDEST_LANES];
    triangle large[RAS_CLUSTER_TRIANGLES * CLIPPED_TRIANGLES];
    triangle_list latest; /* points to the two arrays above */
    arena kept;
    uint64_t *set_up; /* a bit for each item that this thread has set up */
    /* For each of those: its list, or NULL if none was kept. Threads do not share these: a second
     * set-up costs less than a trip to another core's cache. */
    const triangle_list **lists;
    uint64_t triangles; /* of those items */
    bool has_begun;     /* this frame; until then the three above are stale */
    bin_entry *entries; /* room for every item twice, to sort a bin in */
    reused_memory set_up_memory, list_memory, entry_memory;
} worker_state;

/* Items are placed and binned this many at a time: one for each bit of a word. */
enum { BATCH_ITEMS = 64 };

struct ras_context {
    ras_pool *pool;
    ras_isa isa;
    const kernel_table *kernels; /* for this frame's samples */
    worker_state *workers;

    ras_frame frame; /* with its region cut to its size */
    ras_rect tiles;  /* those that the region touches */
    const ras_draw *draws;
    placed_draw *placed;   /* one for each draw; not filled in if it has no items */
    uint32_t *first_items; /* of each draw, and where the last one's end */
    uint32_t draw_count;
    draw_item *items;
    uint32_t item_count;
    uint64_t *reaches; /* for each column and row of tiles, a word for each batch */
    uint16_t *keys;    /* of each item; apart from it, so that a bin is sorted in few cache lines */

    reused_memory placed_memory, first_memory, item_memory, reach_memory, key_memory;
};

/* At least `count` elements, with their old contents lost. NULL if memory ran out. */
void *raster_reuse(reused_memory *reused, uint64_t count, size_t element_size);

/* Memory on a cache line's boundary, until the next reset. NULL if the arena is full. */
void *raster_arena_take(arena *from, size_t bytes);
void raster_arena_reset(arena *emptied);
void raster_arena_free(arena *freed);

/* ras_render(), with kernels of the caller's choice. */
ras_status raster_run(ras_context *context, const kernel_table *kernels, const ras_frame *frame,
                      const ras_draw *draws, size_t draw_count);

/* Makes an item of every cluster, with its rectangle and nearest depth, and bins it. */
ras_status raster_place(ras_context *context, const ras_draw *draws, uint32_t count);
/* Makes room to bin the items. False if memory ran out. */
bool raster_reserve_bins(ras_context *context);
/* Notes which tiles the items of one batch reach. */
void raster_bin_batch(const ras_context *context, uint32_t batch);
/* Lists the items that reach a thread's tile. The list lasts until the thread's next. */
tile_bin raster_fill_bin(const ras_context *context, const worker_state *worker);
/* A ras_job that draws one tile of a context. */
void raster_draw_tile(void *data, uint32_t index, uint32_t worker);

static inline uint32_t batch_count(const ras_context *context)
{
    return (context->item_count + BATCH_ITEMS - 1) / BATCH_ITEMS;
}

static inline bool has_set_up(const worker_state *worker, uint32_t item)
{
    return worker->set_up[item / BATCH_ITEMS] >> item % BATCH_ITEMS & 1;
}

/* An item's triangles, if the thread has kept them; or NULL. */
static inline const triangle_list *kept_list(const worker_state *worker, uint32_t item)
{
    return has_set_up(worker, item) ? worker->lists[item] : NULL;
}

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
