/* Drawing small triangles: they are tested against the tile's blocks, their patches are listed, and
 * the pixels of those are tested, with one multiply-add an edge. */
#include "grid.h"
#include "patches.h"

#include <float.h>

enum {
    /* A patch is a strip's width by this many rows: one stamp, or two of the narrowest. */
    PATCH_ROWS = STAMP_ROWS > 2 ? STAMP_ROWS : 2,
    MOST_PATCHES = WIDEST_LANES * TILE_PIXELS / (STRIP_WIDTH * PATCH_ROWS),
};

typedef struct {
    patch_group group;
    uint32_t count;
    int32_t patches[MOST_PATCHES + LANES];
} patch_list;

typedef struct {
    pair_bounds rect;
    floats nearest;
    tile_buffer *tile;
    uint32_t open;     /* the blocks in which some pixel may be no nearer than the cluster */
    bool is_all_ready; /* every block under the rectangle is open and split */
} small_job;

/* For an exponent from 0 to 30. SSE2 cannot shift each lane by a count of its own. */
LANE_FUNCTION ints power_of_two(ints exponent)
{
    return to_ints((floats)(exponent * (1 << (FLT_MANT_DIG - 1)) + float_bits(1)));
}

/* As blocks_under, for boxes that lie within one tile. */
LANE_FUNCTION ints blocks_under_boxes(pair_bounds boxes)
{
    const pairs from = boxes.first / BLOCK_SIZE % GRID, to = boxes.last / BLOCK_SIZE % GRID + 1;
    const ints columns = power_of_two(x_of(to)) - power_of_two(x_of(from));
    const ints rows = power_of_two(y_of(to) * GRID) - power_of_two(y_of(from) * GRID);
    return (ints)((halves)columns * (ALL_SQUARES / ((1 << GRID) - 1))) & rows;
}

/* The coarse depth test: which of these triangles touch an `open` block. Such a block needs its
 * pixels. What is drawn into the others does no harm, as it loses or is never read. */
LANE_FUNCTION lane_mask reach_open_blocks(tile_buffer *tile, lane_mask shows, ints blocks,
                                          uint32_t open)
{
    const ints whole = blocks & (int32_t)(open & ~tile->blocks.split);
    uint32_t needed = 0;
    for (uint32_t rest = mask_bits(both(shows, less_i(all_i(0), whole))); rest; rest &= rest - 1)
        needed |= (uint32_t)whole[first_lane(rest)];
    if (needed)
        FOR_ISA(raster_split_blocks)(tile, needed);
    return both(shows, less_i(all_i(0), blocks & (int32_t)open));
}

/* Lists the patches of a vector of triangles. */
LANE_FUNCTION void list_patches(const small_job *job, const small_triangles *shapes, uint32_t base,
                                patch_list *list)
{
    const pair_bounds boxes = boxes_within(shapes, base, job->rect);
    lane_mask shows = hold_pixels(boxes);
    if (!job->is_all_ready && mask_bits(shows))
        shows = reach_open_blocks(job->tile, shows, blocks_under_boxes(boxes), job->open);
    if (!mask_bits(shows))
        return;
    box_walk walk = begin_walk(job->tile, shapes, base, job->rect, shows,
                               (patch_shape){STRIP_WIDTH, PATCH_ROWS, 0}, &list->group);
    uint32_t count = list->count;
    do
        count += take_step(&walk, list->patches + count);
    while (mask_bits(walk.walking));
    list->count = count;
}

LANE_FUNCTION void draw_patches(const small_job *job, const small_triangles *restrict shapes,
                                const patch_list *list, bool is_cut)
{
    tile_layer *layer = &job->tile->settled;
    const pairs over_stamp = pairs_of(stamp_x(), stamp_y());
    for (uint32_t i = 0, count = list->count; i < count; i++) {
        const int32_t patch = list->patches[i];
        const size_t lane = patch_lane(patch);
        const pairs first =
            shifted_down(place_in_box(&list->group, patch), SUBPIXEL_BITS) + over_stamp;
        const floats column_depth =
            shapes->depth[lane] + shapes->depth_x[lane] * to_floats(x_of(first));
#pragma GCC unroll 2
        for (int32_t row = 0; row < PATCH_ROWS; row += STAMP_ROWS) {
            const pairs place = first + all_pairs(0, row);
            ints outside = outside_edges(shapes, lane, place);
            if (is_cut)
                outside |= outside_rect(shapes, lane, place, job->rect);
            const floats depth =
                min_f(column_depth + shapes->depth_y[lane] * to_floats(y_of(place)), job->nearest);
            const int32_t at = PATCH_X(patch) * TILE_SIZE + (PATCH_Y(patch) + row) * STRIP_WIDTH;
            keep_nearer(layer->depth + at, layer->id + at, outside, depth, all_i(shapes->id[lane]));
        }
    }
}

/* Draws the first `count` triangles of a group, or all. */
LANE_FUNCTION void draw_group(const small_job *job, const small_triangles *shapes, uint32_t count)
{
    patch_list list;
    list.count = 0;
    list.group.is_cut = false;
    for (uint32_t base = 0; base < WIDEST_LANES && base < count; base += LANES)
        list_patches(job, shapes, base, &list);
    if (list.group.is_cut)
        draw_patches(job, shapes, &list, true);
    else
        draw_patches(job, shapes, &list, false);
}

void FOR_ISA(raster_draw_small)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                                ras_rect rect)
{
    block_table *blocks = &tile->blocks;
    const floats nearest = all_f(item->nearest);
    const uint32_t under = blocks_under(rect);
    const uint32_t open = under & blocks_at_most(blocks->farthest, item->nearest);
    const small_job job = {bounds_in_frame(tile, rect), nearest, tile, open,
                           (open & blocks->split) == under};
    for (uint32_t first = 0; first < list->small_count; first += WIDEST_LANES)
        draw_group(&job, &list->small[first / WIDEST_LANES], list->small_count - first);
    FOR_GRID (first) {
        const floats held = load_f(blocks->nearest + first);
        store_f(blocks->nearest + first, select_f(mask_of_bits((open & blocks->split) >> first),
                                                  max_f(held, nearest), held));
    }
}
