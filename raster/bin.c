/* The second step of a frame: the clusters that reach a tile, front to back. Binning whole
 * clusters, not triangles, means that one which stays hidden is never transformed.
 *
 * Each column and each row of tiles has a bit for every item that reaches it, and a tile's items
 * are those with both. So the threads that place the items also bin them, each in words of its
 * own, and the thread that draws a tile also sorts it. No step is left to one thread. */
#include "context.h"

enum {
    /* A key has a float's first 11 bits of fraction, and 4 of exponent. */
    DEPTH_KEY_SHIFT = 23 - 11,
    BLENDED_KEY = 1 << 15,
    RADIX = 256,
    /* A longer bin is sorted by radix. */
    MOST_RANKED = 64,
    /* So many keys are compared in a loop that the compiler turns into vectors. */
    RANK_STEP = 8,
    MOST_LINES = 2 * RAS_MAX_SIZE / TILE_SIZE,
};

/* Columns come first, and then rows. */
static uint32_t line_count(const ras_context *context)
{
    return (uint32_t)(context->tiles.x1 - context->tiles.x0 + context->tiles.y1 -
                      context->tiles.y0);
}

static int32_t line_of_column(const ras_context *context, int32_t column)
{
    return column - context->tiles.x0;
}

static int32_t line_of_row(const ras_context *context, int32_t row)
{
    return context->tiles.x1 - context->tiles.x0 + row - context->tiles.y0;
}

static uint64_t *words_of_line(const ras_context *context, int32_t line)
{
    return context->reaches + (size_t)line * batch_count(context);
}

bool raster_reserve_bins(ras_context *context)
{
    context->reaches =
        raster_reuse(&context->reach_memory, (uint64_t)line_count(context) * batch_count(context),
                     sizeof(uint64_t));
    context->keys = raster_reuse(&context->key_memory, context->item_count, sizeof(uint16_t));
    return context->reaches && context->keys;
}

/* What hides an item is nearer than the item's nearest point, and so comes before it. */
static uint16_t sort_key(const draw_item *item)
{
    const int32_t below_one = float_bits(1) - (float_bits(item->nearest) & INT32_MAX);
    return (uint16_t)(min_int(below_one >> DEPTH_KEY_SHIFT, BLENDED_KEY - 1) |
                      (item->blended ? BLENDED_KEY : 0));
}

/* An item's bit is flipped at its first line and after its last. A running sum fills in between. */
void raster_bin_batch(const ras_context *context, uint32_t batch)
{
    uint64_t flips[MOST_LINES + 1];
    memset(flips, 0, (line_count(context) + 1) * sizeof *flips);
    const draw_item *item = context->items + (size_t)batch * BATCH_ITEMS;
    for (uint64_t bit = 1; bit && item < context->items + context->item_count; bit <<= 1, item++) {
        if (rect_is_empty(item->rect))
            continue;
        context->keys[item - context->items] = sort_key(item);
        const ras_rect tiles = tiles_under(item->rect);
        flips[line_of_column(context, tiles.x0)] ^= bit;
        flips[line_of_column(context, tiles.x1)] ^= bit;
        flips[line_of_row(context, tiles.y0)] ^= bit;
        flips[line_of_row(context, tiles.y1)] ^= bit;
    }
    uint64_t word = 0;
    for (int32_t line = 0; line < (int32_t)line_count(context); line++)
        words_of_line(context, line)[batch] = word ^= flips[line];
}

/* An entry's place is the number of lesser ones. Counting them has no branch to mispredict. */
static void sort_by_rank(const bin_entry *entries, uint32_t count, bin_entry *sorted)
{
    int32_t keys[MOST_RANKED + RANK_STEP];
    for (uint32_t i = 0; i < count; i++)
        keys[i] = (int32_t)(entries[i].key * MOST_RANKED + i);
    for (size_t i = 0; i < RANK_STEP; i++)
        keys[count + i] = INT32_MAX;
    for (size_t first = 0; first < count; first += RANK_STEP) {
        uint32_t ranks[RANK_STEP] = {0};
        for (size_t other = 0; other < count; other++)
#pragma GCC unroll 8
            for (size_t i = 0; i < RANK_STEP; i++)
                ranks[i] += keys[other] < keys[first + i];
        for (size_t i = 0; i < RANK_STEP && first + i < count; i++)
            sorted[ranks[i]] = entries[first + i];
    }
}

static void sort_by_radix(bin_entry *entries, bin_entry *spare, uint32_t count)
{
    uint32_t low[RADIX] = {0}, high[RADIX] = {0};
    for (uint32_t i = 0; i < count; i++) {
        low[entries[i].key % RADIX]++;
        high[entries[i].key / RADIX]++;
    }
    for (uint32_t digit = 0, low_end = 0, high_end = 0; digit < RADIX; digit++) {
        low[digit] = low_end += low[digit];
        high[digit] = high_end += high[digit];
    }
    for (uint32_t i = count; i-- > 0;)
        spare[--low[entries[i].key % RADIX]] = entries[i];
    for (uint32_t i = count; i-- > 0;)
        entries[--high[spare[i].key / RADIX]] = spare[i];
}

/* Both sorts are stable, so equal keys leave the items in the order of their numbers. */
tile_bin raster_fill_bin(const ras_context *context, const worker_state *worker)
{
    const tile_buffer *tile = &worker->tile;
    const uint64_t *column = words_of_line(context, line_of_column(context, tile->x / TILE_SIZE));
    const uint64_t *row = words_of_line(context, line_of_row(context, tile->y / TILE_SIZE));
    bin_entry *entries = worker->entries;
    uint32_t count = 0, opaque_count = 0;
    for (uint32_t batch = 0, batches = batch_count(context); batch < batches; batch++)
        for (uint64_t bits = column[batch] & row[batch]; bits; bits &= bits - 1) {
            const uint32_t number = batch * BATCH_ITEMS + (uint32_t)__builtin_ctzll(bits);
            const uint32_t key = context->keys[number];
            entries[count++] = (bin_entry){number, key};
            opaque_count += key < BLENDED_KEY;
        }
    if (count <= MOST_RANKED) {
        sort_by_rank(entries, count, entries + count);
        entries += count;
    } else {
        sort_by_radix(entries, entries + count, count);
    }
    return (tile_bin){entries, entries + opaque_count, entries + count};
}
