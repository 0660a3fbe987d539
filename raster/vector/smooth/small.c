/* Drawing small triangles into samples. Each touches a few runs, and no branch could foresee how
 * many. So the runs of a vector of triangles are first listed, and then drawn in one even loop. */
#include "smooth.h"

enum {
    LISTED_RUNS = 256,
    /* An entry is a triangle's number in its list, the run's column, and where its samples are. */
    COLUMN_SHIFT = ID_TRIANGLE_BITS,
    AT_SHIFT = 16,
    HALF_BITS = 16,
};

typedef struct {
    alignas(CACHE_LINE) int32_t entry[LISTED_RUNS + LANES];
    int32_t place[LISTED_RUNS + LANES]; /* subpixels from the triangle's box, packed in halves */
    uint32_t count;
} run_list;

typedef struct {
    tile_buffer *tile;
    const small_triangles *shapes;
    ras_rect rect;
    float nearest;
} small_job;

static void draw_runs(const small_job *job, const run_list *runs)
{
    const halves over_run =
        (halves)pack_halves(run_pixel() * SUBPIXELS + for_samples(SAMPLE_X), for_samples(SAMPLE_Y));
    const ints to_left = run_pixel() - job->rect.x0, to_right = job->rect.x1 - 1 - run_pixel();
    const floats nearest = all_f(job->nearest);
    tile_buffer *tile = job->tile;
    const small_triangles *all_shapes = job->shapes;
    sample_layer *layer = &tile->samples->settled;
    const cell_table *cells = &tile->samples->cells;
    for (uint32_t i = 0, count = runs->count; i < count; i++) {
        const uint32_t entry = (uint32_t)runs->entry[i], number = entry % RAS_CLUSTER_TRIANGLES;
        const uint32_t at = entry >> AT_SHIFT, cell = at / CELL_SAMPLES;
        if (cells->id[cell] != SPLIT_CELL) {
            if (cells->farthest[cell] > nearest[0])
                continue;
            split_cell(tile, (int32_t)cell);
        }
        const small_triangles *shapes = &all_shapes[number / WIDEST_LANES];
        const size_t lane = number % WIDEST_LANES;
        const ints place = (ints)((halves)all_i(runs->place[i]) + over_run);
        const ints column = all_i(runs->entry[i]) >> COLUMN_SHIFT & (TILE_SIZE - 1);
        ints outside = (to_left + column) | (to_right - column);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            outside |=
                shapes->edge[side][lane] + dot_halves(all_i(shapes->steps[side][lane]), place);
        const floats x =
            to_floats((ints)((uints)place << HALF_BITS)) * (1.0f / (SUBPIXELS << HALF_BITS));
        const floats y = to_floats(place >> HALF_BITS) * (1.0f / SUBPIXELS);
        const floats depth = min_f(
            shapes->depth[lane] + shapes->depth_x[lane] * x + shapes->depth_y[lane] * y, nearest);
        keep_front(layer, at, outside, depth, all_i(shapes->id[lane]));
    }
}

/* A vector of edges, each raised by the most that it gains from a run's first pixel to a sample. */
typedef struct {
    ints highest[3], steps[3];
} raised_edges;

LANE_FUNCTION raised_edges raise_edges(const small_triangles *shapes, uint32_t base)
{
    const ints low = pack_halves(all_i(-SAMPLE_REACH), all_i(-SAMPLE_REACH));
    const ints high =
        pack_halves(all_i((RUN_PIXELS - 1) * SUBPIXELS + SAMPLE_REACH), all_i(SAMPLE_REACH));
    raised_edges edges;
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const ints steps = load_i(shapes->steps[side] + base);
        const ints falling = (ints) - ((halves)steps >> (HALF_BITS - 1));
        edges.steps[side] = steps;
        edges.highest[side] = load_i(shapes->edge[side] + base) +
                              dot_halves(steps, (low & falling) | (high & ~falling));
    }
    return edges;
}

/* Every lane walks its own triangle's box, down one column of runs after another. */
LANE_FUNCTION void list_runs(const small_job *job, uint32_t first, run_list *runs)
{
    const small_triangles *shapes = &job->shapes[first / WIDEST_LANES];
    const uint32_t base = first % WIDEST_LANES;
    const small_boxes boxes = boxes_in_tile(job->tile, shapes, base, job->rect);
    lane_mask walking = both(less_i(boxes.x0, boxes.x1), less_i(boxes.y0, boxes.y1));
    if (!mask_bits(walking))
        return;
    const raised_edges edges = raise_edges(shapes, base);
    const ints number = lane_numbers() + (int32_t)first;
    ints x = boxes.x0 & -RUN_PIXELS, y = boxes.y0;
    do {
        const ints place =
            pack_halves((x - boxes.origin_x) * SUBPIXELS, (y - boxes.origin_y) * SUBPIXELS);
        ints outside = all_i(0);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            outside |= edges.highest[side] + dot_halves(edges.steps[side], place);
        const lane_mask touched = but_not(walking, less_i(outside, all_i(0)));
        const ints column = x & (TILE_SIZE - 1);
        store_kept(runs->place + runs->count, place, touched);
        runs->count +=
            store_kept(runs->entry + runs->count,
                       number | column << COLUMN_SHIFT | SAMPLES_AT(x, y) << AT_SHIFT, touched);
        if (runs->count > LISTED_RUNS - LANES) {
            draw_runs(job, runs);
            runs->count = 0;
        }
        const lane_mask down = less_i(y + 1, boxes.y1);
        x = select_i(down, x, x + RUN_PIXELS);
        y = select_i(down, y + 1, boxes.y0);
        walking = both(walking, less_i(x, boxes.x1));
    } while (mask_bits(walking));
}

void FOR_ISA(raster_smooth_small)(tile_buffer *tile, const draw_item *item,
                                  const triangle_list *list, ras_rect rect)
{
    const small_job job = {tile, list->small, rect, item->nearest};
    run_list runs;
    runs.count = 0;
    for (uint32_t first = 0; first < list->small_count; first += LANES)
        list_runs(&job, first, &runs);
    draw_runs(&job, &runs);
}
