/* The second step of a frame: a list for each tile of the clusters that reach it, front to back.
 * Binning whole clusters, not triangles, means that one which stays hidden is never transformed. */
#include "context.h"

enum {
    /* Depths are sorted by a float's exponent and first five bits: 32 steps to each doubling. */
    DEPTH_STEP_SHIFT = 23 - 5,
    DEPTH_STEPS = 512,
    /* Tiles with this many clusters are begun first, so that no thread is left alone with one. */
    BUSY_TILE_ITEMS = 128,
};

/* An item that can be seen, in the form in which binning needs it. */
typedef struct {
    uint32_t item;
    uint32_t first_bin;
    uint16_t tiles_across, tiles_down;
} sorted_item;

static uint32_t depth_step(const draw_item *item)
{
    const uint32_t below_one = (uint32_t)(float_bits(1) - (float_bits(item->nearest) & INT32_MAX));
    return (uint32_t)min_int((int32_t)(below_one >> DEPTH_STEP_SHIFT), DEPTH_STEPS - 1);
}

static uint32_t bins_per_row(const ras_context *context)
{
    return (uint32_t)(context->tiles.x1 - context->tiles.x0) * BINS_PER_TILE;
}

static sorted_item describe(const ras_context *context, uint32_t number)
{
    const draw_item *item = &context->items[number];
    const ras_rect tiles =
        rect_moved(tiles_under(item->rect), -context->tiles.x0, -context->tiles.y0);
    return (sorted_item){number,
                         (uint32_t)tiles.y0 * bins_per_row(context) +
                             (uint32_t)tiles.x0 * BINS_PER_TILE + item->blended,
                         (uint16_t)(tiles.x1 - tiles.x0), (uint16_t)(tiles.y1 - tiles.y0)};
}

/* A counting sort, which leaves out the items that reach no pixel. Returns how many are left. */
static uint32_t sort_front_to_back(const ras_context *context, sorted_item *sorted)
{
    uint32_t starts[DEPTH_STEPS + 1] = {0};
    for (uint32_t i = 0; i < context->item_count; i++)
        if (!rect_is_empty(context->items[i].rect))
            starts[depth_step(&context->items[i]) + 1]++;
    for (uint32_t step = 1; step <= DEPTH_STEPS; step++)
        starts[step] += starts[step - 1];
    for (uint32_t i = 0; i < context->item_count; i++)
        if (!rect_is_empty(context->items[i].rect))
            sorted[starts[depth_step(&context->items[i])]++] = describe(context, i);
    return starts[DEPTH_STEPS];
}

/* Advances the cursor of every bin that an item reaches, and writes the item there if `binned`. */
static inline void visit_bins(sorted_item entry, uint32_t row_length, uint32_t *cursors,
                              uint32_t *binned)
{
    uint32_t *row = cursors + entry.first_bin;
    for (uint32_t y = 0; y < entry.tiles_down; y++, row += row_length)
        for (size_t x = 0; x < entry.tiles_across; x++) {
            const uint32_t place = row[x * BINS_PER_TILE]++;
            if (binned)
                binned[place] = entry.item;
        }
}

/* Each thread of the pool begins with an equal stretch of the jobs. */
static void order_tiles(const ras_context *context)
{
    const uint32_t threads = ras_pool_threads(context->pool);
    uint32_t placed = 0;
    for (uint32_t thread = 0; thread < threads; thread++) {
        const uint32_t first = placed, end = tile_count(context) * (thread + 1) / threads;
        for (uint32_t pass = 0; pass < 2; pass++)
            for (uint32_t tile = first; tile < end; tile++) {
                const uint32_t *starts = context->bin_starts + (size_t)tile * BINS_PER_TILE;
                if ((starts[BINS_PER_TILE] - starts[0] >= BUSY_TILE_ITEMS) == (pass == 0))
                    context->tile_order[placed++] = tile;
            }
    }
}

ras_status raster_bin(ras_context *context)
{
    const uint32_t bins = tile_count(context) * BINS_PER_TILE;
    sorted_item *sorted =
        raster_reuse(&context->sorted_memory, context->item_count, sizeof *sorted);
    context->bin_starts = raster_reuse(&context->start_memory, bins + 1, sizeof(uint32_t));
    context->tile_order =
        raster_reuse(&context->order_memory, tile_count(context), sizeof(uint32_t));
    if (!sorted || !context->bin_starts || !context->tile_order)
        return RAS_ERROR_MEMORY;
    const uint32_t count = sort_front_to_back(context, sorted);

    /* Each cursor first counts its bin, then runs from the bin's start to the next bin's. */
    uint32_t *cursors = context->bin_starts + 1;
    memset(context->bin_starts, 0, ((size_t)bins + 1) * sizeof(uint32_t));
    for (uint32_t i = 0; i < count; i++)
        visit_bins(sorted[i], bins_per_row(context), cursors, NULL);
    uint64_t total = 0;
    for (uint32_t bin = 0; bin < bins; bin++) {
        const uint32_t size = cursors[bin];
        cursors[bin] = (uint32_t)total;
        total += size;
    }
    context->binned =
        total < UINT32_MAX ? raster_reuse(&context->binned_memory, total, sizeof(uint32_t)) : NULL;
    if (!context->binned)
        return RAS_ERROR_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        visit_bins(sorted[i], bins_per_row(context), cursors, context->binned);
    order_tiles(context);
    return RAS_OK;
}
