/* Drawing large triangles into cells, a vector of cells at a time. A cell that a triangle covers,
 * in front of all that it held, just takes the triangle's plane. Only the rest have samples tested.
 */
#include "smooth.h"

#include "../../mask.h"
#include "../color.h"
#include "../surface.h"
#include "tile_edges.h"

typedef struct {
    ints over_band[3];            /* how the edge functions grow from the first cell to each */
    ints over_cell[3][CELL_RUNS]; /* and from a cell's first pixel to each sample */
    floats cap;                   /* the item's nearest depth */
    ints color;                   /* for tinting */
    tile_buffer *tile;
    const draw_item *item;
    const triangle *shape;
    surface_cache *cache; /* for the alpha test */
    tile_edge edges[3];
    ras_rect box;              /* what may be drawn, relative to the tile */
    int32_t from_x, from_y;    /* pixels from the origin of the depth plane to the tile */
    uint32_t found, contested; /* not 0 once peeling has met such a fragment */
    bool bounded;              /* the plane's depths at a cell's corners bound those within */
    bool may_stay_whole;       /* a cell that it covers needs no samples */
} large_job;

/* The pixel is one of the frame, here and below. */
static lane_mask apply_mask(const ras_mask *mask, lane_mask wins, int32_t x, int32_t y)
{
    int32_t has[LANES];
    for (int32_t lane = 0; lane < LANES; lane++)
        has[lane] = mask_has_sample(mask, x + lane / SAMPLES, y, lane % SAMPLES);
    return both(wins, less_i(all_i(0), load_i(has)));
}

static ints colors_of_run(const large_job *job, int32_t x, int32_t y)
{
    if (job->item->placed->draw->backdrop)
        return FOR_ISA(raster_backdrop_run)(job->item->placed->draw->backdrop, x, y);
    stamp_batch batch;
    batch.count = 1;
    batch.x[0] = run_x() + (float)x;
    batch.y[0] = run_y() + (float)y;
    batch.id[0] = all_i(job->shape->id);
    FOR_ISA(raster_shade_batch)(job->cache, job->item, &batch);
    return batch.color[0];
}

/* Takes out of `wins` what the draw's mask or its alpha test stops. */
LANE_FUNCTION lane_mask apply_tests(const large_job *job, lane_mask wins, int32_t x, int32_t y)
{
    const ras_draw *draw = job->item->placed->draw;
    if (draw->mask)
        wins = apply_mask(draw->mask, wins, x, y);
    if (draw->alpha != RAS_ALPHA_TEST || !mask_bits(wins))
        return wins;
    const ints alpha = (ints)((uints)colors_of_run(job, x, y) >> 24);
    return but_not(wins, less_i(alpha, all_i(draw->alpha_cutoff)));
}

LANE_FUNCTION void peel_run(large_job *job, int32_t at, lane_mask wins, floats depth, ints id)
{
    sample_buffer *samples = job->tile->samples;
    float *depths = samples->peeled.depth + at;
    int32_t *ids = samples->peeled.id + at;
    job->found |= mask_bits(wins);
    job->contested |= mask_bits(but_not(wins, equal_i(load_i(ids), all_i(0))));
    write_where(but_not(wins, lies_in_front(depth, id, depths, ids)), depth, id, depths, ids);
}

LANE_FUNCTION void draw_run(large_job *job, int32_t at, ints outside, floats depth, ints id,
                            draw_mode mode)
{
    tile_buffer *tile = job->tile;
    sample_layer *settled = &tile->samples->settled;
    if (mode == DRAW_PLAIN) {
        keep_nearer(settled->depth + at, settled->id + at, outside, depth, id);
        return;
    }
    lane_mask wins = but_not(lies_in_front(depth, id, settled->depth + at, settled->id + at),
                             is_negative(outside));
    if (mode == DRAW_TINTING) {
        store_where(wins, settled->color + at, over(job->color, load_i(settled->color + at)));
        return;
    }
    wins = apply_tests(job, wins, tile->x + X_OF_SAMPLE(at), tile->y + Y_OF_SAMPLE(at));
    if (mode == DRAW_PEELING)
        peel_run(job, at, wins, depth, id);
    else
        write_where(wins, depth, id, settled->depth + at, settled->id + at);
}

LANE_FUNCTION void draw_cell(large_job *job, const triangle *shape, int32_t cell, draw_mode mode,
                             bool is_cut)
{
    tile_buffer *tile = job->tile;
    if (tile->samples->cells.id[cell] != SPLIT_CELL)
        split_cell(tile, cell);
    if (mode == DRAW_PEELING)
        tile->samples->cells.peeled[cell] = -1;
    const int32_t x = X_OF_SAMPLE(cell * CELL_SAMPLES), y = Y_OF_SAMPLE(cell * CELL_SAMPLES);
    const ras_rect box = job->box;
    const floats place_x = run_x() + (float)(job->from_x + x),
                 place_y = run_y() + (float)(job->from_y + y);
    ints edges[3];
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const tile_edge edge = job->edges[side];
        edges[side] = all_i(edge.at_origin + edge.step_x * x + edge.step_y * y);
    }
    const ints left = run_pixel() + (x - box.x0), right = (box.x1 - 1 - x) - run_pixel();
    const ints top = all_i(y - box.y0), bottom = all_i(box.y1 - 1 - y);
#pragma GCC unroll 16
    for (int32_t run = 0; run < CELL_RUNS; run++) {
        const int32_t i = run_column(run), j = run_row(run);
        ints outside = is_cut ? (left + i) | (right - i) | (top + j) | (bottom - j) : all_i(0);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            outside |= edges[side] + job->over_cell[side][run];
        const floats depth = min_f(shape->depth + shape->depth_x * (place_x + (float)i) +
                                       shape->depth_y * (place_y + (float)j),
                                   job->cap);
        draw_run(job, cell * CELL_SAMPLES + run * LANES, outside, depth, all_i(shape->id), mode);
    }
}

/* A whole cell has a colour for each pixel, not for each sample. */
LANE_FUNCTION void tint_whole_cells(const large_job *job, int32_t first, uint32_t lanes)
{
    for (; lanes; lanes &= lanes - 1) {
        uint32_t *colors =
            job->tile->settled.color + pixels_of_cell(first + (int32_t)first_lane(lanes));
        FOR_GRID (pixel)
            store_i(colors + pixel, over(job->color, load_i(colors + pixel)));
    }
}

/* The triangle's depth at the nearest or the farthest corner of each cell. Rounding keeps the order
 * of values, so no sample's depth lies beyond it. */
LANE_FUNCTION floats corner_depth(const large_job *job, floats x, floats y, bool nearest)
{
    const float before = place_in_pixels(0, -SAMPLE_REACH),
                after = place_in_pixels(CELL_SIZE - 1, SAMPLE_REACH);
    const triangle *shape = job->shape;
    x += (shape->depth_x > 0) == nearest ? after : before;
    y += (shape->depth_y > 0) == nearest ? after : before;
    return min_f(shape->depth + shape->depth_x * x + shape->depth_y * y, job->cap);
}

/* Draws what it can of a vector of cells without samples, and returns the cells that need them. */
LANE_FUNCTION lane_mask draw_whole_cells(const large_job *job, int32_t left, int32_t top,
                                         draw_mode mode)
{
    const ints x = left + stamp_x() * CELL_SIZE, y = top + stamp_y() * CELL_SIZE;
    square_bounds bounds = squares_in_box(x, y, CELL_SIZE, job->box);
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const tile_edge edge = job->edges[side];
        cut_squares(&bounds, edge,
                    job->over_band[side] +
                        (edge.at_origin + edge.step_x * left + edge.step_y * top),
                    CELL_SIZE);
    }
    lane_mask touched = less_i(all_i(-1), bounds.highest);
    if (!mask_bits(touched) || !job->bounded)
        return touched;

    cell_table *cells = &job->tile->samples->cells;
    const int32_t first = CELL_AT(left, top);
    const floats from_x = to_floats(x + job->from_x), from_y = to_floats(y + job->from_y);
    const floats nearest = corner_depth(job, from_x, from_y, true),
                 held = load_f(cells->farthest + first);
    touched = but_not(touched, less_f(nearest, held));
    if (!job->may_stay_whole || !mask_bits(touched))
        return touched;

    const floats farthest = corner_depth(job, from_x, from_y, false);
    const lane_mask covered = less_i(all_i(-1), bounds.lowest);
    const lane_mask whole = both(covered, less_f(load_f(cells->nearest + first), farthest));
    if (mode == DRAW_TINTING) {
        tint_whole_cells(job, first, mask_bits(whole));
        return but_not(touched, whole);
    }
    store_where(covered, cells->farthest + first, (ints)max_f(farthest, held));
    write_where(whole, nearest, all_i(job->shape->id), cells->nearest + first, cells->id + first);
    store_where(whole, cells->depth + first, (ints)all_f(job->shape->depth));
    store_where(whole, cells->depth_x + first, (ints)all_f(job->shape->depth_x));
    store_where(whole, cells->depth_y + first, (ints)all_f(job->shape->depth_y));
    store_where(whole, cells->from_x + first, (ints)from_x);
    store_where(whole, cells->from_y + first, (ints)from_y);
    return but_not(touched, whole);
}

/* `is_cut` says that the edges alone may not keep the triangle within the box. */
LANE_FUNCTION void draw_triangle(large_job *job, draw_mode mode, bool is_cut)
{
    const triangle *shape = job->shape;
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const tile_edge edge = job->edges[side];
        const ints at_samples =
            EDGE_AT_SAMPLE(shape, side, for_samples(SAMPLE_X), for_samples(SAMPLE_Y));
        job->over_band[side] = (edge.step_x * stamp_x() + edge.step_y * stamp_y()) * CELL_SIZE;
        const ints over_run = edge.step_x * run_pixel() + (at_samples & -(edge.slack != 0));
#pragma GCC unroll 16
        for (int32_t run = 0; run < CELL_RUNS; run++)
            job->over_cell[side][run] =
                over_run + (edge.step_x * run_column(run) + edge.step_y * run_row(run));
    }
    job->from_x = job->tile->x - shape->box.x0;
    job->from_y = job->tile->y - shape->box.y0;
    job->bounded = has_bounded_plane(shape);
    /* The cells that need samples are listed first, so that the loop over them is foreseen. */
    int32_t listed[TILE_CELLS + LANES];
    uint32_t count = 0;
    for (int32_t top = job->box.y0 & -BAND_HEIGHT; top < job->box.y1; top += BAND_HEIGHT)
        for (int32_t left = job->box.x0 & -BLOCK_SIZE; left < job->box.x1; left += BLOCK_SIZE)
            count += store_kept(listed + count, lane_numbers() + CELL_AT(left, top),
                                draw_whole_cells(job, left, top, mode));
    const triangle copy = *shape; /* which no store to the tile can change */
    if (is_cut || mode == DRAW_TESTED || mode == DRAW_PEELING)
        for (uint32_t i = 0; i < count; i++)
            draw_cell(job, &copy, listed[i], mode, true);
    else
        for (uint32_t i = 0; i < count; i++)
            draw_cell(job, &copy, listed[i], mode, false);
}

LANE_FUNCTION peel_result draw_list(tile_buffer *tile, const draw_item *item,
                                    const triangle_list *list, ras_rect rect, draw_mode mode)
{
    const ras_backdrop *backdrop = item->placed->draw->backdrop;
    surface_cache cache;
    empty_cache(&cache);
    large_job job;
    job.tile = tile;
    job.item = item;
    job.cache = &cache;
    job.cap = all_f(item->nearest);
    job.color = all_i((int32_t)item->flat_color);
    job.may_stay_whole =
        mode == DRAW_TINTING || (mode == DRAW_PLAIN && (!backdrop || !backdrop->has_samples));
    job.found = job.contested = 0;
    const triangle *kept[MOST_LARGE_TRIANGLES];
    const size_t count = sift_by_box(list, rect_moved(rect, tile->x, tile->y), kept);
    for (size_t i = 0; i < count; i++) {
        job.shape = kept[i];
        const ras_rect own = rect_moved(job.shape->box, -tile->x, -tile->y);
        job.box = rect_intersect(own, rect);
        const ras_rect cells = grown_to_strips(job.box), reached = rect_intersect(own, cells);
        const bool is_cut =
            item->placed->view.outlines || memcmp(&reached, &job.box, sizeof reached) != 0;
        if (find_edges(tile, job.shape, cells, job.edges))
            draw_triangle(&job, mode, is_cut);
    }
    return job.contested ? PEEL_CONTESTED : job.found ? PEEL_FOUND : PEEL_NOTHING;
}

void FOR_ISA(raster_smooth_draw)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    if (item->placed->plain)
        draw_list(tile, item, list, rect, DRAW_PLAIN);
    else
        draw_list(tile, item, list, rect, DRAW_TESTED);
    if (list->small_count)
        FOR_ISA(raster_smooth_small)(tile, item, list, rect);
}

peel_result FOR_ISA(raster_smooth_peel)(tile_buffer *tile, const draw_item *item,
                                        const triangle_list *list, ras_rect rect)
{
    return draw_list(tile, item, list, rect, DRAW_PEELING);
}

void FOR_ISA(raster_smooth_tint)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    draw_list(tile, item, list, rect, DRAW_TINTING);
}
