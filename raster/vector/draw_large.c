/* The first half of drawing large triangles: each is tested against all of a tile's blocks at once,
 * by its edges (Greene, 1996) and by its depth (Greene, Kass and Miller, 1993). A block that it
 * covers, in front of all that was there, just takes its plane. For the other blocks in which it
 * may show it waits in the tile's queue, where a later triangle may yet hide it. */
#include "grid.h"

#include <math.h>

/* An edge function's step is at most 2^22, so across a tile it changes by less than 2^29. Cut off
 * at this, it keeps its sign all over the tile, and fits 32 bits. */
enum { LARGEST_EDGE = 1 << 30 };

/* A plane with lesser terms gives no infinity anywhere in a frame, and so no NaN. */
static const float LARGEST_TERM = 1e30f;

LANE_FUNCTION void narrow_edges(const tile_buffer *tile, const triangle *shape,
                                queued_triangle *narrowed, int32_t fall[3])
{
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const int32_t step_x = shape->step_x[side], step_y = shape->step_y[side];
        int64_t at_origin = triangle_edge(shape, side, tile->x, tile->y);
        at_origin = at_origin < LARGEST_EDGE ? at_origin : LARGEST_EDGE;
        narrowed->at_origin[side] =
            (int32_t)(at_origin > -LARGEST_EDGE ? at_origin : -LARGEST_EDGE);
        narrowed->rise[side] = max_int(step_x, 0) + max_int(step_y, 0);
        fall[side] = step_x + step_y - narrowed->rise[side];
        FOR_GRID (first)
            store_i(narrowed->over_grid[side] + first, step_x * grid_x() + step_y * grid_y(first));
    }
}

/* The part of each block that lies in a box, by its first and last pixels. */
typedef struct {
    ints x0, y0, x1, y1;
} block_parts;

LANE_FUNCTION block_parts parts_in_box(ras_rect box, int32_t first)
{
    const ints x = grid_x() * BLOCK_SIZE, y = grid_y(first) * BLOCK_SIZE;
    return (block_parts){max_i(x, all_i(box.x0)), max_i(y, all_i(box.y0)),
                         min_i(x + BLOCK_SIZE, all_i(box.x1)) - 1,
                         min_i(y + BLOCK_SIZE, all_i(box.y1)) - 1};
}

typedef struct {
    floats farthest, nearest;
} depth_bounds;

/* Rounding never turns the order of two products or two sums round. So along a row or a column the
 * depths as they are computed only rise, or only fall, and those at the corners bound the rest
 * exactly. Only a NaN could break that. */
LANE_FUNCTION depth_bounds bound_depths(const depth_plane *plane, block_parts parts)
{
    const floats cap = all_f(plane->cap);
    if (!(fabsf(plane->depth) + fabsf(plane->depth_x) + fabsf(plane->depth_y) < LARGEST_TERM))
        return (depth_bounds){all_f(0), cap};
    const floats left = column_term(plane, parts.x0), right = column_term(plane, parts.x1);
    const floats top = row_term(plane, parts.y0), bottom = row_term(plane, parts.y1);
    return (depth_bounds){min_f(min_f(left, right) + min_f(top, bottom), cap),
                          min_f(max_f(left, right) + max_f(top, bottom), cap)};
}

LANE_FUNCTION void store_where(lane_mask mask, void *to, ints value)
{
    store_i(to, select_i(mask, value, load_i(to)));
}

LANE_FUNCTION void take_blocks(block_table *blocks, int32_t first, lane_mask taken,
                               const queued_triangle *shape)
{
    const depth_plane plane = shape->plane;
    store_where(taken, blocks->id + first, all_i(shape->id));
    store_where(taken, blocks->depth + first, (ints)all_f(plane.depth));
    store_where(taken, blocks->depth_x + first, (ints)all_f(plane.depth_x));
    store_where(taken, blocks->depth_y + first, (ints)all_f(plane.depth_y));
    store_where(taken, blocks->cap + first, (ints)all_f(plane.cap));
    store_where(taken, blocks->from_x + first, all_i(plane.from_x));
    store_where(taken, blocks->from_y + first, all_i(plane.from_y));
    blocks->split &= ~(mask_bits(taken) << first);
}

/* Tests a vector of blocks, and returns those in which pixels must be tested. */
LANE_FUNCTION lane_mask draw_blocks(block_table *blocks, int32_t first, queued_triangle *shape,
                                    const int32_t fall[3], draw_mode mode)
{
    enum { LAST = BLOCK_SIZE - 1 };
    const block_parts parts = parts_in_box(shape->box, first);
    const ints width = parts.x1 - parts.x0, height = parts.y1 - parts.y0;
    /* These are not negative if a block may be touched, and if it is covered. */
    ints highest = width | height, lowest = (width - LAST) | (height - LAST);
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const ints edge =
            load_i(shape->over_grid[side] + first) * BLOCK_SIZE + shape->at_origin[side];
        highest |= edge + shape->rise[side] * LAST;
        lowest |= edge + fall[side] * LAST;
    }
    const depth_bounds own = bound_depths(&shape->plane, parts);
    const depth_bounds held = {load_f(blocks->farthest + first), load_f(blocks->nearest + first)};
    const lane_mask shows = both(less_i(all_i(-1), highest), at_most_f(held.farthest, own.nearest));
    store_f(shape->nearest + first, own.nearest);
    store_f(blocks->nearest + first,
            select_f(shows, max_f(own.nearest, held.nearest), held.nearest));
    if (mode != DRAW_PLAIN)
        return shows;
    const lane_mask covered = less_i(all_i(-1), lowest);
    const lane_mask taken = both(covered, less_f(held.nearest, own.farthest));
    store_f(blocks->farthest + first,
            select_f(covered, max_f(own.farthest, held.farthest), held.farthest));
    if (mask_bits(taken))
        take_blocks(blocks, first, taken, shape);
    return but_not(shows, taken);
}

LANE_FUNCTION void queue_triangle(tile_buffer *tile, const draw_item *item, const triangle *shape,
                                  ras_rect rect, draw_mode mode)
{
    triangle_queue *queue = &tile->queue;
    queued_triangle *narrowed = &queue->triangles[queue->count];
    const ras_rect own = rect_moved(shape->box, -tile->x, -tile->y);
    const ras_rect uncut = rect_intersect(own, (ras_rect){0, 0, TILE_SIZE, TILE_SIZE});
    narrowed->box = rect_intersect(own, rect);
    narrowed->is_cut = item->placed->view.outlines | (uncut.x0 < rect.x0) | (uncut.y0 < rect.y0) |
                       (uncut.x1 > rect.x1) | (uncut.y1 > rect.y1);
    narrowed->id = shape->id;
    narrowed->plane = (depth_plane){shape->depth,  shape->depth_x, shape->depth_y,
                                    item->nearest, -own.x0,        -own.y0};
    int32_t fall[3];
    narrow_edges(tile, shape, narrowed, fall);
    uint32_t blocks = 0;
    FOR_GRID (first)
        blocks |= mask_bits(draw_blocks(&tile->blocks, first, narrowed, fall, mode)) << first;
    narrowed->blocks = blocks;
    queue->blocks |= blocks;
    queue->count += blocks != 0;
}

/* Lists the triangles whose boxes meet a rectangle of the frame. It has no branch to mispredict. */
LANE_FUNCTION uint32_t sift(const triangle_list *list, ras_rect rect, const triangle **kept)
{
    uint32_t count = 0;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        kept[count] = shape;
        count += (uint32_t)((shape->box.x0 - rect.x1) & (shape->box.y0 - rect.y1) &
                            (rect.x0 - shape->box.x1) & (rect.y0 - shape->box.y1)) >>
                 31;
    }
    return count;
}

LANE_FUNCTION peel_result empty_queue(tile_buffer *tile, const draw_item *item, draw_mode mode)
{
    if (mode == DRAW_PEELING)
        return FOR_ISA(raster_peel_queue)(tile, item);
    if (mode == DRAW_TESTED)
        FOR_ISA(raster_test_queue)(tile, item);
    else
        FOR_ISA(raster_draw_queue)(tile);
    return PEEL_NOTHING;
}

/* Only plain triangles are left in the queue. */
LANE_FUNCTION peel_result draw_list(tile_buffer *tile, const draw_item *item,
                                    const triangle_list *list, ras_rect rect, draw_mode mode)
{
    const triangle *kept[RAS_CLUSTER_TRIANGLES * CLIPPED_TRIANGLES];
    const uint32_t count = sift(list, rect_moved(rect, tile->x, tile->y), kept);
    if (mode == DRAW_TESTED && count)
        FOR_ISA(raster_draw_queue)(tile);
    peel_result result = PEEL_NOTHING;
    for (uint32_t i = 0; i < count; i++) {
        queue_triangle(tile, item, kept[i], rect, mode);
        if (tile->queue.count == QUEUED_TRIANGLES || (mode != DRAW_PLAIN && i == count - 1)) {
            const peel_result latest = empty_queue(tile, item, mode);
            result = latest > result ? latest : result;
        }
    }
    return result;
}

void FOR_ISA(raster_draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect)
{
    if (item->placed->plain)
        draw_list(tile, item, list, rect, DRAW_PLAIN);
    else
        draw_list(tile, item, list, rect, DRAW_TESTED);
    if (list->small_count)
        FOR_ISA(raster_draw_small)(tile, item, list, rect);
}

peel_result FOR_ISA(raster_peel)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    return draw_list(tile, item, list, rect, DRAW_PEELING);
}
