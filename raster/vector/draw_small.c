/* Drawing small triangles. Each touches a few stamps, and no branch could foresee how many. So the
 * stamps of a group of triangles are first listed, and then drawn in one even loop. */
#include "grid.h"
#include "pairs.h"

#include <float.h>

enum {
    /* A listed patch is a strip's width by this many rows: one stamp, or two of the narrowest. */
    PATCH_ROWS = STAMP_ROWS > 2 ? STAMP_ROWS : 2,
    PATCH_PIXELS = STRIP_WIDTH * PATCH_ROWS,
    SMALL_PIXELS = SMALL_SUBPIXELS / SUBPIXELS,
    MOST_PATCHES =
        WIDEST_LANES * (SMALL_PIXELS / STRIP_WIDTH + 1) * (SMALL_PIXELS / PATCH_ROWS + 1),
    /* An entry is a pair. The high bits of its halves are the patch's place from the triangle's
     * box. The low bits are the triangle's lane, and the patch's number in the tile. */
    PLACE_SHIFT = 9,
    LOW_BITS = (1 << PLACE_SHIFT) - 1,
};
_Static_assert(TILE_PIXELS / PATCH_PIXELS <= 1 << PLACE_SHIFT &&
                   SMALL_PIXELS <= 1 << (HALF_BITS - 1 - PLACE_SHIFT),
               "an entry has room for its fields");

typedef struct {
    int32_t entries[MOST_PATCHES + LANES];
    uint32_t count;
    bool is_cut; /* the rectangle ends within one of the patches' triangles */
} patch_list;

/* Pixels of the frame, both included. */
typedef struct {
    pairs first, last;
} pair_bounds;

typedef struct {
    pair_bounds rect;
    tile_buffer *tile;
    uint32_t open;     /* the blocks in which some pixel may be no nearer than the cluster */
    bool is_all_ready; /* every block under the rectangle is open and split */
} small_job;

/* Every lane walks its own triangle's box, down one strip after another, and lists the patches that
 * lie wholly outside no edge. `from` and `to` are the first and the last, counted in the tile. */
LANE_FUNCTION void walk_boxes(const small_triangles *shapes, uint32_t base, lane_mask walking,
                              pairs from, pairs to, pairs origin, patch_list *patches)
{
    const pairs patch = all_pairs(STRIP_WIDTH, PATCH_ROWS);
    pairs steps[3];
    ints highest[3];
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        steps[side] = load_pairs(shapes->steps[side] + base);
        highest[side] = load_i(shapes->edge[side] + base) +
                        dot_pairs(max_pairs(steps[side], all_pairs(0, 0)), patch - 1);
    }
    /* What each pixel to the right adds to a patch's number, and each one down, times PATCH_PIXELS. */
    const pairs to_offset = all_pairs(TILE_SIZE, STRIP_WIDTH);
    const pairs down = all_pairs(0, (PATCH_ROWS << PLACE_SHIFT) + 1);
    const ints rows_down = (ints)((uints)y_of(to - from) / PATCH_ROWS);
    const pairs onward = all_pairs(STRIP_WIDTH << PLACE_SHIFT, TILE_SIZE / PATCH_ROWS) -
                         (pairs)((uints)rows_down << HALF_BITS) * down;
    const pairs last = (to - origin) << PLACE_SHIFT;
    pairs entry = (from - origin) << PLACE_SHIFT |
                  pairs_of(lane_numbers() + (int32_t)base,
                           (ints)((uints)dot_pairs(from, to_offset) / PATCH_PIXELS));
    uint32_t count = patches->count;
    do {
        const pairs place = shifted_down(entry, PLACE_SHIFT);
        ints outside = all_i(0);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            outside |= highest[side] + dot_pairs(steps[side], place);
        count += store_kept(patches->entries + count, (ints)entry,
                            but_not(walking, is_negative(outside)));
        const lane_mask goes_down = less_i((ints)entry, (ints)last & -(1 << HALF_BITS));
        walking = but_not(walking, equal_i((ints)(entry & (uint16_t)~LOW_BITS), (ints)last));
        entry += (pairs)select_i(goes_down, (ints)down, (ints)onward);
    } while (mask_bits(walking));
    patches->count = count;
}

/* For an exponent from 0 to 30. SSE2 cannot shift each lane by a count of its own. */
LANE_FUNCTION ints power_of_two(ints exponent)
{
    return to_ints((floats)(exponent * (1 << (FLT_MANT_DIG - 1)) + float_bits(1)));
}

/* As blocks_under, from each box's first pixel in the tile to its last. */
LANE_FUNCTION ints blocks_between(pairs first, pairs last)
{
    const pairs from = first / BLOCK_SIZE % GRID, to = last / BLOCK_SIZE % GRID + 1;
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
                                patch_list *patches)
{
    tile_buffer *tile = job->tile;
    const pair_bounds rect = job->rect;
    const pairs low = load_pairs(shapes->low + base), high = load_pairs(shapes->high + base) - 1;
    const pairs first = max_pairs(low, rect.first), last = min_pairs(high, rect.last);
    lane_mask shows = less_i(all_i(-1), either_sign(last - first));
    if (!job->is_all_ready && mask_bits(shows))
        shows = reach_open_blocks(tile, shows, blocks_between(first, last), job->open);
    if (!mask_bits(shows))
        return;
    const pairs corner = all_pairs(tile->x, tile->y), within = all_pairs(STRIP_WIDTH, PATCH_ROWS) - 1;
    const pairs from = first & ~within, to = last & ~within;
    const pairs beyond =
        (max_pairs(low, from) - rect.first) | (rect.last - min_pairs(high, to + within));
    patches->is_cut |= mask_bits(both(shows, is_negative(either_sign(beyond)))) != 0;
    walk_boxes(shapes, base, shows, from - corner, to - corner, low - corner, patches);
}

/* A pixel outside a triangle's box is outside one of its edges, so only the rectangle needs a test
 * of its own, and only if it `is_cut`. */
LANE_FUNCTION void draw_patches(tile_layer *layer, const small_triangles *shapes,
                                const patch_list *patches, pair_bounds rect, floats nearest,
                                bool is_cut)
{
    const pairs over_stamp = pairs_of(stamp_x(), stamp_y());
    for (const int32_t *entry = patches->entries, *end = entry + patches->count; entry < end;
         entry++) {
        const size_t lane = (uint32_t)*entry % WIDEST_LANES;
        const int32_t at = (*entry >> HALF_BITS & LOW_BITS) * PATCH_PIXELS;
        const pairs first = shifted_down((pairs)all_i(*entry), PLACE_SHIFT) + over_stamp;
        const floats column_depth =
            shapes->depth[lane] + shapes->depth_x[lane] * to_floats(x_of(first));
        const floats depth_y = all_f(shapes->depth_y[lane]);
        const ints id = all_i(shapes->id[lane]);
        pairs steps[3];
        ints edges[3];
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            steps[side] = (pairs)all_i(shapes->steps[side][lane]);
            edges[side] = all_i(shapes->edge[side][lane]);
        }
#pragma GCC unroll 4
        for (int32_t row = 0; row < PATCH_ROWS; row += STAMP_ROWS) {
            const pairs place = first + all_pairs(0, row);
            ints outside = all_i(0);
#pragma GCC unroll 3
            for (uint32_t side = 0; side < 3; side++)
                outside |= edges[side] + dot_pairs(steps[side], place);
            if (is_cut) {
                const pairs pixel = place + (pairs)all_i(shapes->low[lane]);
                outside |= either_sign((pixel - rect.first) | (rect.last - pixel));
            }
            const floats depth = min_f(column_depth + depth_y * to_floats(y_of(place)), nearest);
            const int32_t stamp = at + row * STRIP_WIDTH;
            keep_nearer(layer->depth + stamp, layer->id + stamp, outside, depth, id);
        }
    }
}

void FOR_ISA(raster_draw_small)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                                ras_rect rect)
{
    block_table *blocks = &tile->blocks;
    const floats nearest = all_f(item->nearest);
    const uint32_t under = blocks_under(rect);
    const uint32_t open = under & blocks_at_most(blocks->farthest, item->nearest);
    const small_job job = {{all_pairs(tile->x + rect.x0, tile->y + rect.y0),
                            all_pairs(tile->x + rect.x1 - 1, tile->y + rect.y1 - 1)},
                           tile,
                           open,
                           (open & blocks->split) == under};
    patch_list patches;
    for (uint32_t first = 0; first < list->small_count; first += WIDEST_LANES) {
        const small_triangles *shapes = &list->small[first / WIDEST_LANES];
        patches.count = 0;
        patches.is_cut = false;
        for (uint32_t base = 0; base < WIDEST_LANES && first + base < list->small_count;
             base += LANES)
            list_patches(&job, shapes, base, &patches);
        if (patches.is_cut)
            draw_patches(&tile->settled, shapes, &patches, job.rect, nearest, true);
        else
            draw_patches(&tile->settled, shapes, &patches, job.rect, nearest, false);
    }
    FOR_GRID (first) {
        const floats held = load_f(blocks->nearest + first);
        store_f(blocks->nearest + first, select_f(mask_of_bits((open & blocks->split) >> first),
                                                  max_f(held, nearest), held));
    }
}
