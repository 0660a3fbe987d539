/* The kernels that sweep a tile's layers, and this instruction set's table. */
#include "color.h"

static void clear(tile_buffer *tile)
{
#pragma GCC unroll 4
    for (int32_t at = 0; at < TILE_PIXELS; at += LANES) {
        store_f(tile->settled.depth + at, all_f(0));
        store_i(tile->settled.id + at, all_i(0));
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

static void shade(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    FOR_ISA(raster_shade)(tile, &tile->settled, rect, background, OPAQUE_ALPHA);
}

static void blend(tile_buffer *tile, ras_rect rect)
{
    tile_layer *settled = &tile->settled, *peeled = &tile->peeled;
    FOR_ISA(raster_shade)(tile, peeled, rect, 0, 0);
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS) {
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            if (!mask_bits(less_i(all_i(0), load_i(peeled->id + at))))
                continue;
            /* Elsewhere the peeled colour has no alpha, and so changes nothing. */
            store_i(settled->color + at,
                    over(load_i(peeled->color + at), load_i(settled->color + at)));
            settle(peeled->depth + at, peeled->id + at, settled->depth + at, settled->id + at);
        }
}

const kernel_table FOR_ISA(raster_kernels) = {.set_up = FOR_ISA(raster_set_up),
                                              .clear = clear,
                                              .hidden = hidden,
                                              .draw = FOR_ISA(raster_draw),
                                              .peel = FOR_ISA(raster_peel),
                                              .shade = shade,
                                              .blend = blend};
