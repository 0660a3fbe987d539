/* The kernels that work on a tile's blocks, and this instruction set's table. */
#include "grid.h"

static void clear(tile_buffer *tile)
{
    memset(&tile->blocks, 0, sizeof tile->blocks);
}

LANE_FUNCTION depth_plane plane_of_block(const block_table *blocks, uint32_t block)
{
    return (depth_plane){blocks->depth[block], blocks->depth_x[block], blocks->depth_y[block],
                         blocks->cap[block], blocks->origin[block]};
}

void FOR_ISA(raster_split_blocks)(tile_buffer *tile, uint32_t blocks)
{
    for (uint32_t rest = blocks & ~tile->blocks.split; rest; rest &= rest - 1) {
        const uint32_t block = first_lane(rest);
        const depth_plane plane = plane_of_block(&tile->blocks, block);
        const ints id = all_i(tile->blocks.id[block]);
        const pairs places =
            grid_places(0, 1) + all_pairs(square_x(block, BLOCK_SIZE), square_y(block, BLOCK_SIZE));
        float *depths = tile->settled.depth + block_offset(block);
        int32_t *ids = tile->settled.id + block_offset(block);
        floats columns[GRID];
#pragma GCC unroll 4
        for (int32_t strip = 0; strip < GRID; strip++)
            columns[strip] = column_term(&plane, places + all_pairs(strip * STRIP_WIDTH, 0));
#pragma GCC unroll 16
        for (int32_t y = 0; y < BLOCK_SIZE; y += STAMP_ROWS) {
            const floats row = row_term(&plane, places + all_pairs(0, y));
#pragma GCC unroll 4
            for (int32_t strip = 0; strip < GRID; strip++) {
                const int32_t at = tile_offset(strip * STRIP_WIDTH, y);
                store_f(depths + at, min_f(columns[strip] + row, all_f(plane.cap)));
                store_i(ids + at, id);
            }
        }
    }
    tile->blocks.split |= blocks;
}

static void finish(tile_buffer *tile)
{
    FOR_ISA(raster_draw_queue)(tile, NULL, DRAW_PLAIN);
}

static void split(tile_buffer *tile)
{
    FOR_ISA(raster_split_blocks)(tile, ALL_SQUARES);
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

/* A plane is farthest at one of a rectangle's corners. Each lane takes one. */
LANE_FUNCTION floats corner_depths(depth_plane plane, ras_rect rect)
{
    const pairs corner = pairs_of(stamp_x() & 1, stamp_x() >> 1);
    const pairs pixel = all_pairs(rect.x0, rect.y0) +
                        corner * all_pairs(rect.x1 - 1 - rect.x0, rect.y1 - 1 - rect.y0);
    return min_f(column_term(&plane, pixel) + row_term(&plane, pixel), all_f(plane.cap));
}

/* Whether what is drawn so far hides the part of `rect` in one block. If that is all of the block,
 * its farthest depth is brought up to date on the way. */
static bool block_hides(tile_buffer *tile, uint32_t block, ras_rect rect, float depth)
{
    block_table *blocks = &tile->blocks;
    const int32_t x = square_x(block, BLOCK_SIZE), y = square_y(block, BLOCK_SIZE);
    const ras_rect part = rect_intersect(rect, (ras_rect){x, y, x + BLOCK_SIZE, y + BLOCK_SIZE});
    const floats farthest = blocks->split >> block & 1
                                ? farthest_in(&tile->settled, part)
                                : corner_depths(plane_of_block(blocks, block), part);
    if (mask_bits(at_most_f(farthest, all_f(depth))))
        return false;
    if (part.x1 - part.x0 == BLOCK_SIZE && part.y1 - part.y0 == BLOCK_SIZE) {
        float least = farthest[0];
        for (uint32_t lane = 1; lane < LANES; lane++)
            least = min_float(least, farthest[lane]);
        blocks->farthest[block] = least;
    }
    return true;
}

/* As farthest_in, for a rectangle no larger than a block. Reading its last stamps again costs less
 * than a loop whose end no CPU foresees. */
LANE_FUNCTION floats farthest_in_small(const tile_layer *layer, ras_rect rect)
{
    floats farthest = all_f(BEFORE_ALL_DEPTHS);
#pragma GCC unroll 4
    for (int32_t x = 0; x < BLOCK_SIZE; x += STRIP_WIDTH) {
        const float *strip =
            layer->depth + tile_offset(min_int(rect.x0 + x, rect.x1 - STRIP_WIDTH), 0);
        floats in_strip = all_f(BEFORE_ALL_DEPTHS);
#pragma GCC unroll 16
        for (int32_t y = 0; y < BLOCK_SIZE; y += STAMP_ROWS)
            in_strip =
                min_f(in_strip,
                      load_f(strip + tile_offset(0, min_int(rect.y0 + y, rect.y1 - STAMP_ROWS))));
        farthest = min_f(farthest, in_strip);
    }
    return farthest;
}

/* A small rectangle whose pixels are all drawn asks them at once. For others the blocks' bounds
 * decide nearly always. */
static bool hidden(tile_buffer *tile, ras_rect rect, float depth)
{
    const uint32_t under = blocks_under(rect);
    const uint32_t undrawn = under & (~tile->blocks.split | tile->queue.blocks);
    const bool is_large = max_int(rect.x1 - rect.x0, rect.y1 - rect.y0) > BLOCK_SIZE;
    if (!(undrawn | is_large))
        return !mask_bits(at_most_f(farthest_in_small(&tile->settled, rect), all_f(depth)));
    const uint32_t open = under & blocks_at_most(tile->blocks.farthest, depth);
    if (open & blocks_at_most(tile->blocks.nearest, depth))
        return false;
    for (uint32_t rest = open & ~tile->queue.blocks; rest; rest &= rest - 1)
        if (!block_hides(tile, first_lane(rest), rect, depth))
            return false;
    const uint32_t waiting = open & tile->queue.blocks;
    if (waiting)
        finish(tile);
    for (uint32_t rest = waiting; rest; rest &= rest - 1)
        if (!block_hides(tile, first_lane(rest), rect, depth))
            return false;
    return true;
}

const kernel_table FOR_ISA(raster_kernels) = {.bound = FOR_ISA(raster_bound_items),
                                              .set_up = FOR_ISA(raster_set_up),
                                              .clear = clear,
                                              .hidden = hidden,
                                              .draw = FOR_ISA(raster_draw),
                                              .finish = finish,
                                              .split = split,
                                              .peel = FOR_ISA(raster_peel),
                                              .tint = FOR_ISA(raster_tint),
                                              .shade = FOR_ISA(raster_shade),
                                              .blend = FOR_ISA(raster_blend),
                                              .write = FOR_ISA(raster_write)};
