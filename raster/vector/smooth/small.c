/* Drawing small triangles into samples. Their patches are runs. */
#include "../patches.h"
#include "smooth.h"

enum { LISTED_RUNS = 256 };

typedef struct {
    patch_group group;
    pair_bounds rect;
    int32_t runs[LISTED_RUNS + LANES];
    uint32_t count;
    float nearest;
    tile_buffer *tile;
    const small_triangles *shapes;
} run_list;

/* Empties the list. */
static void draw_runs(run_list *list)
{
    const uint32_t count = list->count;
    int32_t offsets[LISTED_RUNS + LANES];
    for (uint32_t first = 0; first < count; first += LANES) {
        const ints runs = load_i(list->runs + first);
        store_i(offsets + first, SAMPLES_AT(PATCH_X(runs), PATCH_Y(runs)));
    }
    const pairs over_run =
        pairs_of(run_pixel() * SUBPIXELS + for_samples(SAMPLE_X), for_samples(SAMPLE_Y));
    const floats nearest = all_f(list->nearest);
    const bool is_cut = list->group.is_cut;
    const small_triangles *shapes = list->shapes;
    tile_buffer *tile = list->tile;
    sample_buffer *samples = tile->samples;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t at = (uint32_t)offsets[i], cell = at / CELL_SAMPLES;
        if (samples->cells.id[cell] != SPLIT_CELL) {
            if (samples->cells.farthest[cell] > nearest[0])
                continue;
            split_cell(tile, (int32_t)cell);
        }
        const size_t lane = patch_lane(list->runs[i]);
        const pairs first = place_in_box(&list->group, list->runs[i]), place = first + over_run;
        ints outside = outside_edges(shapes, lane, place);
        if (is_cut)
            outside |= outside_rect(
                shapes, lane, shifted_down(first, SUBPIXEL_BITS) + (pairs)run_pixel(), list->rect);
        const floats x = to_floats(x_of(place)) * (1.0f / SUBPIXELS);
        const floats y = to_floats(y_of(place)) * (1.0f / SUBPIXELS);
        const floats depth = min_f(
            shapes->depth[lane] + shapes->depth_x[lane] * x + shapes->depth_y[lane] * y, nearest);
        keep_front(&samples->settled, at, outside, depth, all_i(shapes->id[lane]));
    }
    list->count = 0;
}

/* Lists the runs of a vector of triangles, and draws them whenever the list is full. */
LANE_FUNCTION void list_runs(run_list *list, uint32_t base)
{
    const lane_mask shows = hold_pixels(boxes_within(list->shapes, base, list->rect));
    if (!mask_bits(shows))
        return;
    box_walk walk = begin_walk(list->tile, list->shapes, base, list->rect, shows,
                               (patch_shape){RUN_PIXELS, 1, SAMPLE_REACH}, &list->group);
    do {
        uint32_t count = list->count;
        while (count < LISTED_RUNS && mask_bits(walk.walking))
            count += take_step(&walk, list->runs + count);
        list->count = count;
        if (count >= LISTED_RUNS)
            draw_runs(list);
    } while (mask_bits(walk.walking));
}

void FOR_ISA(raster_smooth_small)(tile_buffer *tile, const draw_item *item,
                                  const triangle_list *list, ras_rect rect)
{
    run_list runs;
    runs.rect = bounds_in_frame(tile, rect);
    runs.count = 0;
    runs.nearest = item->nearest;
    runs.tile = tile;
    for (uint32_t first = 0; first < list->small_count; first += WIDEST_LANES) {
        runs.shapes = &list->small[first / WIDEST_LANES];
        runs.group.is_cut = false;
        for (uint32_t base = 0; base < WIDEST_LANES && first + base < list->small_count;
             base += LANES)
            list_runs(&runs, base);
        if (runs.count)
            draw_runs(&runs);
    }
}
