/* The first half of drawing large triangles: each is tested against all of a tile's blocks at once,
 * by its edges (Greene, 1996) and by its depth (Greene, Kass and Miller, 1993). A block that it
 * covers, in front of all that was there, just takes its plane. For the other blocks in which it
 * may show it waits in the tile's queue, where a later triangle may yet hide it. */
#include "color.h"
#include "grid.h"

/* An edge function's step is at most 2^22, so across a tile it changes by less than 2^29. Cut off
 * at this, it keeps its sign all over the tile, and fits 32 bits. */
enum { LARGEST_EDGE = 1 << 30 };

/* One item's large triangles in one tile. */
typedef struct {
    pairs first, last; /* the pixels between which they may be drawn */
    tile_buffer *tile;
    int32_t tile_x, tile_y;
    float cap;
    uint32_t color;
} list_job;

/* A triangle against a vector of blocks. */
typedef struct {
    floats farthest, nearest; /* of its plane, within its box */
    lane_mask shows, covers;  /* false only if it surely does not; true only if it surely does */
} block_test;

/* Tests the part of each block between two pixels. See has_bounded_plane. */
LANE_FUNCTION block_test test_depths(const block_table *blocks, int32_t first,
                                     const depth_plane *plane, pairs from, pairs to)
{
    const pairs corner = grid_places(first, BLOCK_SIZE);
    from = max_pairs(from, corner);
    to = min_pairs(to, corner + (BLOCK_SIZE - 1));
    const floats left = column_term(plane, from), right = column_term(plane, to);
    const floats top = row_term(plane, from), bottom = row_term(plane, to);
    const floats nearest = min_f(max_f(left, right) + max_f(top, bottom), all_f(plane->cap));
    return (block_test){
        .farthest = min_f(min_f(left, right) + min_f(top, bottom), all_f(plane->cap)),
        .nearest = nearest,
        .shows = but_not(at_most_f(load_f(blocks->farthest + first), nearest),
                         is_negative(either_sign(to - from))),
        .covers = equal_i((ints)(to - from), (ints)all_pairs(BLOCK_SIZE - 1, BLOCK_SIZE - 1))};
}

/* Narrows the edges to the tile, and tests each at the corners where it is highest and lowest. */
LANE_FUNCTION void test_edges(const list_job *job, const triangle *shape, queued_triangle *narrowed,
                              block_test tests[GRID_VECTORS])
{
    ints highest[GRID_VECTORS] = {0}, lowest[GRID_VECTORS] = {0};
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        int64_t wide = triangle_edge(shape, side, job->tile_x, job->tile_y);
        wide = wide < LARGEST_EDGE ? wide : LARGEST_EDGE;
        const int32_t at_origin = (int32_t)(wide > -LARGEST_EDGE ? wide : -LARGEST_EDGE);
        const int32_t step_x = shape->step_x[side], step_y = shape->step_y[side];
        const int32_t rise = max_int(step_x, 0) + max_int(step_y, 0), fall = step_x + step_y - rise;
        const ints over_stamp = step_x * stamp_x() + step_y * stamp_y();
        narrowed->rise[side] = rise * (CELL_SIZE - 1);
        FOR_GRID (first) {
            const ints over_grid = over_stamp + step_y * (first / GRID);
            const ints at_block = over_grid * BLOCK_SIZE + at_origin;
            store_i(narrowed->over_grid[side] + first, over_grid);
            store_i(narrowed->at_block[side] + first, at_block);
            highest[first / LANES] |= at_block + rise * (BLOCK_SIZE - 1);
            lowest[first / LANES] |= at_block + fall * (BLOCK_SIZE - 1);
        }
    }
    FOR_GRID (first) {
        block_test *test = &tests[first / LANES];
        test->shows = but_not(test->shows, is_negative(highest[first / LANES]));
        test->covers = but_not(test->covers, is_negative(lowest[first / LANES]));
    }
}

LANE_FUNCTION bool shows_anywhere(const block_test tests[GRID_VECTORS])
{
    lane_mask shows = tests[0].shows;
    FOR_GRID (first)
        shows = either(shows, tests[first / LANES].shows);
    return mask_bits(shows) != 0;
}

LANE_FUNCTION void take_blocks(block_table *blocks, int32_t first, lane_mask taken,
                               const depth_plane *plane, int32_t id)
{
    store_where(taken, blocks->id + first, all_i(id));
    store_where(taken, blocks->depth + first, (ints)all_f(plane->depth));
    store_where(taken, blocks->depth_x + first, (ints)all_f(plane->depth_x));
    store_where(taken, blocks->depth_y + first, (ints)all_f(plane->depth_y));
    store_where(taken, blocks->cap + first, (ints)all_f(plane->cap));
    store_where(taken, blocks->origin + first, all_i(plane->origin));
    blocks->split &= ~(mask_bits(taken) << first);
}

/* Does what it can for whole blocks, and returns those in which pixels must be tested. */
LANE_FUNCTION lane_mask draw_blocks(const list_job *job, int32_t first, block_test test,
                                    const depth_plane *plane, int32_t id, draw_mode mode)
{
    block_table *blocks = &job->tile->blocks;
    const floats farthest = load_f(blocks->farthest + first),
                 nearest = load_f(blocks->nearest + first);
    lane_mask taken = both(test.covers, less_f(nearest, test.farthest));
    if (mode == DRAW_TINTING) {
        uint32_t *colors = job->tile->plain_color + first;
        taken = but_not(taken, equal_i(load_i(colors), all_i(0)));
        store_where(taken, colors, over(all_i((int32_t)job->color), load_i(colors)));
        return but_not(test.shows, taken);
    }
    store_f(blocks->nearest + first, select_f(test.shows, max_f(test.nearest, nearest), nearest));
    if (mode != DRAW_PLAIN)
        return test.shows;
    store_f(blocks->farthest + first,
            select_f(test.covers, max_f(test.farthest, farthest), farthest));
    if (mask_bits(taken))
        take_blocks(blocks, first, taken, plane, id);
    return but_not(test.shows, taken);
}

/* Returns the set of blocks for which `narrowed` must be queued. */
LANE_FUNCTION uint32_t narrow_triangle(const list_job *job, const triangle *shape,
                                       queued_triangle *narrowed, draw_mode mode)
{
    const pairs corner = all_pairs(job->tile_x, job->tile_y);
    const pairs origin = all_pairs(shape->box.x0, shape->box.y0) - corner;
    const pairs from = max_pairs(origin, job->first);
    const pairs to = min_pairs(all_pairs(shape->box.x1, shape->box.y1) - (corner + 1), job->last);
    const depth_plane plane = {shape->depth, shape->depth_x, shape->depth_y, job->cap,
                               ((ints)origin)[0]};
    const int32_t id = shape->id;
    block_test tests[GRID_VECTORS];
    FOR_GRID (first)
        tests[first / LANES] = test_depths(&job->tile->blocks, first, &plane, from, to);
    if (!shows_anywhere(tests))
        return 0;
    test_edges(job, shape, narrowed, tests);
    if (!shows_anywhere(tests))
        return 0;
    narrowed->plane = plane;
    narrowed->id = id;
    narrowed->first = ((ints)from)[0];
    narrowed->last = ((ints)to)[0];
    uint32_t blocks = 0;
    FOR_GRID (first) {
        const block_test test = tests[first / LANES];
        const lane_mask waits = draw_blocks(job, first, test, &plane, id, mode);
        store_f(narrowed->nearest + first, select_f(waits, test.nearest, all_f(-1)));
        blocks |= mask_bits(waits) << first;
    }
    return blocks;
}

/* No bound holds for this triangle. Such are so rare that the reference kernels draw them. */
static peel_result draw_unbounded(tile_buffer *tile, const draw_item *item, triangle shape,
                                  ras_rect rect, draw_mode mode)
{
    FOR_ISA(raster_split_blocks)(tile, ALL_SQUARES);
    FOR_GRID (first)
        store_f(tile->blocks.nearest + first, all_f(BEFORE_ALL_DEPTHS));
    const triangle_list alone = {.large = &shape, .large_count = 1};
    if (mode == DRAW_PEELING)
        return raster_kernels_scalar.peel(tile, item, &alone, rect);
    raster_kernels_scalar.draw(tile, item, &alone, rect);
    return PEEL_NOTHING;
}

LANE_FUNCTION peel_result most_of(peel_result a, peel_result b)
{
    return a > b ? a : b;
}

/* Only plain triangles are left in the queue. */
LANE_FUNCTION peel_result draw_list(tile_buffer *tile, const draw_item *item,
                                    const triangle_list *list, ras_rect rect, draw_mode mode)
{
    const triangle *kept[MOST_LARGE_TRIANGLES];
    const size_t count = sift_by_box(list, rect_moved(rect, tile->x, tile->y), kept);
    if (!count)
        return PEEL_NOTHING;
    if (mode == DRAW_TESTED)
        FOR_ISA(raster_draw_queue)(tile, NULL, DRAW_PLAIN);
    const list_job job = {all_pairs(rect.x0, rect.y0),
                          all_pairs(rect.x1 - 1, rect.y1 - 1),
                          tile,
                          tile->x,
                          tile->y,
                          item->nearest,
                          item->flat_color};
    triangle_queue *queue = &tile->queue;
    peel_result result = PEEL_NOTHING;
    for (size_t i = 0; i < count; i++) {
        if (!has_bounded_plane(kept[i])) {
            result = most_of(result, draw_unbounded(tile, item, *kept[i], rect, mode));
            continue;
        }
        const uint32_t blocks =
            narrow_triangle(&job, kept[i], &queue->triangles[queue->count], mode);
        queue->blocks |= blocks;
        queue->count += blocks != 0;
        if (queue->count == QUEUED_TRIANGLES)
            result = most_of(result, FOR_ISA(raster_draw_queue)(tile, item, mode));
    }
    return mode == DRAW_PLAIN ? result
                              : most_of(result, FOR_ISA(raster_draw_queue)(tile, item, mode));
}

void FOR_ISA(raster_draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect)
{
    if (list->large_count && item->placed->plain)
        draw_list(tile, item, list, rect, DRAW_PLAIN);
    else if (list->large_count)
        draw_list(tile, item, list, rect, DRAW_TESTED);
    if (list->small_count)
        FOR_ISA(raster_draw_small)(tile, item, list, rect);
}

peel_result FOR_ISA(raster_peel)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    return draw_list(tile, item, list, rect, DRAW_PEELING);
}

void FOR_ISA(raster_tint)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect)
{
    draw_list(tile, item, list, rect, DRAW_TINTING);
}
