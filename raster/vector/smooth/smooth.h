/* The vector kernels for four samples. They give the very bits of reference/samples.c. They work on
 * runs: as many pixels of one row as fill a vector with their samples. */
#ifndef RASTER_VECTOR_SMOOTH_H
#define RASTER_VECTOR_SMOOTH_H

#include "../../samples.h"
#include "../vector.h"

enum {
    RUN_PIXELS = LANES / SAMPLES,
    CELL_RUNS = CELL_SAMPLES / LANES,
    /* A vector of cells is a block wide, and this many pixels high. */
    BAND_HEIGHT = STAMP_ROWS * CELL_SIZE,
};

/* Element `index` of the 2 x LANES in two vectors. It is fast if the indices are constants. */
LANE_FUNCTION ints shuffle(ints low, ints high, ints index)
{
#ifdef __clang__
    ints picked = low;
#pragma GCC unroll 16
    for (int32_t lane = 0; lane < LANES; lane++)
        picked[lane] = index[lane] < LANES ? low[index[lane]] : high[index[lane] - LANES];
    return picked;
#else
    return __builtin_shuffle(low, high, index);
#endif
}

/* Each lane's pixel within a run, and its sample within the pixel. */
LANE_FUNCTION ints run_pixel(void)
{
    return (ints)((uints)lane_numbers() / SAMPLES);
}

LANE_FUNCTION ints run_sample(void)
{
    return lane_numbers() & (SAMPLES - 1);
}

/* Each lane's element of a table that has one for each sample. */
LANE_FUNCTION ints for_samples(const int32_t table[SAMPLES])
{
    const ints first = {table[0], table[1], table[2], table[3]};
    return shuffle(first, first, run_sample());
}

/* Each lane's place, in pixels from the centre of its run's first pixel. */
LANE_FUNCTION floats run_x(void)
{
    return to_floats(run_pixel() * SUBPIXELS + for_samples(SAMPLE_X)) * (1.0f / SUBPIXELS);
}

LANE_FUNCTION floats run_y(void)
{
    return to_floats(for_samples(SAMPLE_Y)) * (1.0f / SUBPIXELS);
}

/* Where one of a cell's runs begins, in pixels from the cell's first. */
LANE_FUNCTION int32_t run_column(int32_t run)
{
    return run * RUN_PIXELS % CELL_SIZE;
}

LANE_FUNCTION int32_t run_row(int32_t run)
{
    return run * RUN_PIXELS / CELL_SIZE;
}

/* Where a cell's pixels begin in a tile_layer. They lie together, in the order of its samples. */
LANE_FUNCTION int32_t pixels_of_cell(int32_t cell)
{
    return tile_offset(X_OF_SAMPLE(cell * CELL_SAMPLES), Y_OF_SAMPLE(cell * CELL_SAMPLES));
}

/* Lists the cells whose marks are negative, and returns how many there are. */
LANE_FUNCTION uint32_t list_marked(const int32_t marks[TILE_CELLS],
                                   int32_t cells[TILE_CELLS + LANES])
{
    uint32_t count = 0;
    for (int32_t first = 0; first < TILE_CELLS; first += LANES)
        count += store_kept(cells + count, lane_numbers() + first,
                            less_i(load_i(marks + first), all_i(0)));
    return count;
}

/* The depth test, for the lanes in which `outside` is not negative. Triangle after triangle meets
 * the same samples, so it is put in the form with the shortest way from load to store. */
LANE_FUNCTION void keep_front(sample_layer *layer, size_t at, ints outside, floats depth, ints id)
{
    const ints none = all_i(0);
    const floats held = load_f(layer->depth + at);
    depth = select_f(less_i(outside, none), all_f(-1), depth);
    store_f(layer->depth + at, max_f(depth, held));
    store_i(layer->id + at, max_i(select_i(at_most_f(depth, held), load_i(layer->id + at), none),
                                  select_i(at_most_f(held, depth), id, none)));
}

/* Works out the samples of a whole cell. Its nearest depth serves as the triangle's cap. */
LANE_FUNCTION void split_cell(tile_buffer *tile, int32_t cell)
{
    cell_table *cells = &tile->samples->cells;
    sample_layer *layer = &tile->samples->settled;
    const floats x = run_x() + cells->from_x[cell], y = run_y() + cells->from_y[cell];
    const floats depth = all_f(cells->depth[cell]), cap = all_f(cells->nearest[cell]);
    const floats depth_x = all_f(cells->depth_x[cell]), depth_y = all_f(cells->depth_y[cell]);
    const ints id = all_i(cells->id[cell]);
#pragma GCC unroll 16
    for (int32_t run = 0; run < CELL_RUNS; run++) {
        const int32_t at = cell * CELL_SAMPLES + run * LANES;
        store_f(layer->depth + at, min_f(depth + depth_x * (x + (float)run_column(run)) +
                                             depth_y * (y + (float)run_row(run)),
                                         cap));
        store_i(layer->id + at, id);
    }
    cells->id[cell] = SPLIT_CELL;
    cells->nearest[cell] = BEFORE_ALL_DEPTHS;
    if (!cells->shaded)
        return;
    const uint32_t *pixels = tile->settled.color + pixels_of_cell(cell);
#pragma GCC unroll 16
    for (int32_t run = 0, at = cell * CELL_SAMPLES; run < CELL_RUNS; run++, at += LANES) {
        const ints colors = load_i(pixels + (ptrdiff_t)run * RUN_PIXELS);
        store_i(layer->color + at, shuffle(colors, colors, run_pixel()));
    }
}

/* What a backdrop shows in the run that begins at a pixel of the frame. */
ints FOR_ISA(raster_backdrop_run)(const ras_backdrop *backdrop, int32_t x, int32_t y);

void FOR_ISA(raster_smooth_small)(tile_buffer *tile, const draw_item *item,
                                  const triangle_list *list, ras_rect rect);
void FOR_ISA(raster_smooth_draw)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect);
peel_result FOR_ISA(raster_smooth_peel)(tile_buffer *tile, const draw_item *item,
                                        const triangle_list *list, ras_rect rect);
void FOR_ISA(raster_smooth_tint)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect);
/* Turns ids into colours in the cells whose `marks` are negative, and sets the bits of `alpha`. */
void FOR_ISA(raster_smooth_shade)(const tile_buffer *tile, sample_layer *layer,
                                  const int32_t marks[TILE_CELLS], uint32_t background,
                                  uint32_t alpha);

#endif
