/* The kernels that sweep a tile's layers, and this instruction set's table. */
#include "color.h"

static void clear(tile_layer *layer, float depth)
{
#pragma GCC unroll 4
    for (int32_t at = 0; at < TILE_PIXELS; at += LANES) {
        store_f(layer->depth + at, all_f(depth));
        store_i(layer->id + at, all_i(0));
    }
}

/* The farthest depth in each lane, over a rectangle's stamps. */
LANE_FUNCTION floats farthest_in(const tile_layer *layer, ras_rect rect)
{
    floats farthest = all_f(BEFORE_ALL_DEPTHS);
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS)
            farthest = min_f(farthest, load_f(layer->depth + tile_offset(x, y)));
    return farthest;
}

/* The hierarchical z-buffer of Greene, Kass and Miller (1993), with two levels. Depths only ever
 * come nearer, so a block's farthest depth stays true however old it is. It is brought up to date
 * when it fails to decide, and the whole block has to be read anyway. */
static bool hidden(tile_buffer *tile, ras_rect rect, float depth)
{
    if (tile->settled.depth[tile_offset(rect.x0, rect.y0)] <= depth)
        return false;
    for (int32_t y = rect.y0 & -BLOCK_SIZE; y < rect.y1; y += BLOCK_SIZE)
        for (int32_t x = rect.x0 & -BLOCK_SIZE; x < rect.x1; x += BLOCK_SIZE) {
            float *coarse = &tile->farthest[y / BLOCK_SIZE][x / BLOCK_SIZE];
            if (*coarse > depth)
                continue;
            const ras_rect part =
                rect_intersect(rect, (ras_rect){x, y, x + BLOCK_SIZE, y + BLOCK_SIZE});
            const floats farthest = farthest_in(&tile->settled, part);
            if (mask_bits(at_most_f(farthest, all_f(depth))))
                return false;
            if (part.x1 - part.x0 == BLOCK_SIZE && part.y1 - part.y0 == BLOCK_SIZE) {
                float least = farthest[0];
                for (uint32_t lane = 1; lane < LANES; lane++)
                    least = min_float(least, farthest[lane]);
                *coarse = least;
            }
        }
    return true;
}

LANE_FUNCTION ints over(ints front, ints back)
{
    const halves alpha = in_both_halves((ints)((uints)front >> 24)), rest = 255 - alpha;
    const wide_color above = widen(front), below = widen(back);
    const wide_color mixed = {divide_by_255(above.even * alpha + below.even * rest),
                              divide_by_255(above.odd * alpha + below.odd * rest)};
    return narrow(mixed) | (int32_t)OPAQUE_ALPHA;
}

static void blend(tile_buffer *tile, ras_rect rect)
{
    tile_layer *settled = &tile->settled, *peeled = &tile->peeled;
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS) {
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            const ints id = load_i(peeled->id + at);
            const lane_mask present = less_i(all_i(0), id);
            if (!mask_bits(present))
                continue;
            /* Elsewhere the peeled colour has no alpha, and so changes nothing. */
            store_i(settled->color + at,
                    over(load_i(peeled->color + at), load_i(settled->color + at)));
            write_fragments(settled, at, present, load_f(peeled->depth + at), id);
            store_f(peeled->depth + at, all_f(BEFORE_ALL_DEPTHS));
            store_i(peeled->id + at, all_i(0));
        }
}

const kernel_table FOR_ISA(raster_kernels) = {
    FOR_ISA(raster_set_up), clear, hidden, FOR_ISA(raster_draw), FOR_ISA(raster_peel),
    FOR_ISA(raster_shade),  blend};
