/* The kernels that sweep a tile's cells, and this instruction set's table for four samples. */
#include "smooth.h"

#include "../color.h"
#include "tile_edges.h"

/* The background is a plane like any other, with all its terms 0. */
static void clear(tile_buffer *tile)
{
    memset(&tile->samples->cells, 0, sizeof tile->samples->cells);
}

/* Brings a cell's farthest depth up to date if it is nearer than `depth`, and says whether it is.
 */
static bool cell_hides(tile_buffer *tile, int32_t cell, float depth)
{
    cell_table *cells = &tile->samples->cells;
    if (cells->id[cell] != SPLIT_CELL)
        split_cell(tile, cell);
    floats farthest = all_f(BEFORE_ALL_DEPTHS);
#pragma GCC unroll 4
    for (int32_t run = 0, at = cell * CELL_SAMPLES; run < CELL_RUNS; run++, at += LANES)
        farthest = min_f(farthest, load_f(tile->samples->settled.depth + at));
    if (mask_bits(at_most_f(farthest, all_f(depth))))
        return false;
#pragma GCC unroll 4
    for (int32_t apart = 1; apart < LANES; apart *= 2)
        farthest = min_f(farthest,
                         (floats)shuffle((ints)farthest, (ints)farthest, lane_numbers() ^ apart));
    cells->farthest[cell] = farthest[0];
    return true;
}

/* The cells' own bounds decide nearly always. Where they do not, the samples are asked. */
static bool hidden(tile_buffer *tile, ras_rect rect, float depth)
{
    const cell_table *cells = &tile->samples->cells;
    for (int32_t top = rect.y0 & -BAND_HEIGHT; top < rect.y1; top += BAND_HEIGHT)
        for (int32_t left = rect.x0 & -BLOCK_SIZE; left < rect.x1; left += BLOCK_SIZE) {
            const int32_t first = CELL_AT(left, top);
            const square_bounds bounds = squares_in_box(
                left + stamp_x() * CELL_SIZE, top + stamp_y() * CELL_SIZE, CELL_SIZE, rect);
            const lane_mask open = both(less_i(all_i(-1), bounds.highest),
                                        at_most_f(load_f(cells->farthest + first), all_f(depth)));
            if (mask_bits(both(open, at_most_f(load_f(cells->nearest + first), all_f(depth)))))
                return false;
            for (uint32_t rest = mask_bits(open); rest; rest &= rest - 1)
                if (!cell_hides(tile, first + (int32_t)first_lane(rest), depth))
                    return false;
        }
    return true;
}

/* Whole cells are shaded like those of a frame with one sample. */
static void shade(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    cell_table *cells = &tile->samples->cells;
    FOR_ISA(raster_shade_whole_cells)(tile, rect, background);
    FOR_ISA(raster_smooth_shade)
    (tile, &tile->samples->settled, cells->id, background, OPAQUE_ALPHA);
    cells->shaded = true;
}

static void blend(tile_buffer *tile, ras_rect rect)
{
    (void)rect; /* the cells know better */
    sample_layer *settled = &tile->samples->settled, *peeled = &tile->samples->peeled;
    int32_t *marks = tile->samples->cells.peeled, cells[TILE_CELLS + LANES];
    FOR_ISA(raster_smooth_shade)(tile, peeled, marks, 0, 0);
    const uint32_t count = list_marked(marks, cells);
    for (uint32_t i = 0; i < count; i++) {
        marks[cells[i]] = 0;
#pragma GCC unroll 4
        for (int32_t run = 0, at = cells[i] * CELL_SAMPLES; run < CELL_RUNS; run++, at += LANES) {
            /* Where nothing was peeled the colour has no alpha, and so changes nothing. */
            store_i(settled->color + at,
                    over(load_i(peeled->color + at), load_i(settled->color + at)));
            settle(peeled->depth + at, peeled->id + at, settled->depth + at, settled->id + at);
        }
    }
}

/* The mean colours of a stamp's pixels, from their samples. */
LANE_FUNCTION ints mean_colors(const uint32_t *samples)
{
    const ints even = lane_numbers() * 2;
    ints runs[SAMPLES];
    memcpy(runs, samples, sizeof runs);
    wide_color sum = {(halves){0} + SAMPLES / 2, (halves){0} + SAMPLES / 2};
#pragma GCC unroll 4
    for (int32_t sample = 0; sample < SAMPLES; sample++) {
        const ints pair = even + sample % 2;
        const wide_color color = widen(shuffle(shuffle(runs[0], runs[1], pair),
                                               shuffle(runs[2], runs[3], pair), even + sample / 2));
        sum = (wide_color){sum.even + color.even, sum.odd + color.odd};
    }
    return narrow((wide_color){sum.even / SAMPLES, sum.odd / SAMPLES});
}

static void resolve(tile_buffer *tile)
{
    int32_t cells[TILE_CELLS + LANES];
    const uint32_t count = list_marked(tile->samples->cells.id, cells);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *samples = tile->samples->settled.color + (ptrdiff_t)cells[i] * CELL_SAMPLES;
        uint32_t *pixels = tile->settled.color + pixels_of_cell(cells[i]);
        for (ptrdiff_t pixel = 0; pixel < CELL_SAMPLES / SAMPLES; pixel += LANES)
            store_i(pixels + pixel, mean_colors(samples + pixel * SAMPLES));
    }
}

static void split(tile_buffer *tile)
{
    for (int32_t cell = 0; cell < TILE_CELLS; cell++)
        if (tile->samples->cells.id[cell] != SPLIT_CELL)
            split_cell(tile, cell);
}

const kernel_table FOR_ISA(raster_sample_kernels) = {.bound = FOR_ISA(raster_bound_items),
                                                     .set_up = FOR_ISA(raster_smooth_set_up),
                                                     .clear = clear,
                                                     .hidden = hidden,
                                                     .draw = FOR_ISA(raster_smooth_draw),
                                                     .peel = FOR_ISA(raster_smooth_peel),
                                                     .tint = FOR_ISA(raster_smooth_tint),
                                                     .shade = shade,
                                                     .blend = blend,
                                                     .resolve = resolve,
                                                     .split = split,
                                                     .write = FOR_ISA(raster_write)};
