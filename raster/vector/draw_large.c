/* Drawing large triangles. The tile, and then each block of it, is found to be outside, inside or
 * across the edges (Greene, 1996); only a block across them tests its pixels. */
#include "vector.h"

#include "../mask.h"
#include "surface.h"

typedef enum { DRAW_PLAIN, DRAW_TESTED, DRAW_PEELING } draw_mode;

/* An edge function's step is at most 2^22, so across a tile it changes by less than 2^29. One that
 * is neither negative nor positive all over the tile therefore fits 32 bits anywhere in it. */
typedef struct {
    int32_t at_origin, step_x, step_y;
} tile_edge;

typedef struct {
    tile_buffer *tile;
    const draw_item *item;
    const triangle *shape;
    tile_edge edges[3];
    ras_rect box;               /* what may be drawn, relative to the tile */
    surface_triangles *surface; /* for the alpha test */
    uint32_t found, contested;  /* not 0 once peeling has met such a fragment */
} large_job;

/* False if the box lies wholly outside an edge. An edge that it lies wholly inside becomes zero. */
LANE_FUNCTION bool find_edges(large_job *job)
{
    const triangle *shape = job->shape;
    const ras_rect box = job->box;
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const int32_t step_x = shape->step_x[side], step_y = shape->step_y[side];
        const int64_t at_origin = shape->edge[side] +
                                  (int64_t)step_x * (job->tile->x - shape->box.x0) +
                                  (int64_t)step_y * (job->tile->y - shape->box.y0);
        const int32_t left = step_x * box.x0, right = step_x * (box.x1 - 1);
        const int32_t top = step_y * box.y0, bottom = step_y * (box.y1 - 1);
        if (at_origin + max_int(left, right) + max_int(top, bottom) < 0)
            return false;
        const bool inside = at_origin + min_int(left, right) + min_int(top, bottom) >= 0;
        job->edges[side] =
            inside ? (tile_edge){0} : (tile_edge){(int32_t)at_origin, step_x, step_y};
    }
    return true;
}

/* Sets a bit, in rows, for each block that the triangle may touch, and each that it covers. */
LANE_FUNCTION void classify_blocks(const large_job *job, uint32_t *touched, uint32_t *covered)
{
    const int32_t last = BLOCK_SIZE - 1;
    const ras_rect box = job->box;
    *touched = *covered = 0;
#pragma GCC unroll 4
    for (int32_t first = 0; first < TILE_BLOCKS * TILE_BLOCKS; first += LANES) {
        const ints x = ((lane_numbers() + first) & (TILE_BLOCKS - 1)) * BLOCK_SIZE;
        const ints y = (lane_numbers() + first) / TILE_BLOCKS * BLOCK_SIZE;
        ints highest =
            (x + last - box.x0) | (box.x1 - 1 - x) | (y + last - box.y0) | (box.y1 - 1 - y);
        ints lowest =
            (x - box.x0) | (box.x1 - 1 - last - x) | (y - box.y0) | (box.y1 - 1 - last - y);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            const tile_edge edge = job->edges[side];
            const ints value = edge.at_origin + edge.step_x * x + edge.step_y * y;
            highest |= value + (max_int(edge.step_x, 0) + max_int(edge.step_y, 0)) * last;
            lowest |= value + (min_int(edge.step_x, 0) + min_int(edge.step_y, 0)) * last;
        }
        *touched |= mask_bits(less_i(all_i(-1), highest)) << first;
        *covered |= mask_bits(less_i(all_i(-1), lowest)) << first;
    }
}

/* Takes out of `wins` what the draw's mask or its alpha test stops. */
LANE_FUNCTION lane_mask apply_tests(const large_job *job, lane_mask wins, int32_t x, int32_t y)
{
    const ras_draw *draw = job->item->placed->draw;
    x += job->tile->x;
    y += job->tile->y;
    if (draw->mask)
        wins = but_not(wins, equal_i(load_bytes(draw->mask->pixels + mask_offset(draw->mask, x, y)),
                                     all_i(0)));
    if (draw->alpha != RAS_ALPHA_TEST || !mask_bits(wins))
        return wins;
    const ints color =
        FOR_ISA(raster_surface_color)(job->surface, job->item, all_i(job->shape->id), x, y);
    return but_not(wins, less_i((ints)((uints)color >> 24), all_i(draw->alpha_cutoff)));
}

LANE_FUNCTION void draw_stamp(large_job *job, int32_t x, int32_t y, ints outside, floats depth,
                              ints id, draw_mode mode)
{
    tile_layer *settled = &job->tile->settled, *peeled = &job->tile->peeled;
    const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
    lane_mask wins = but_not(is_in_front(depth, id, settled, at), less_i(outside, all_i(0)));
    if (mode != DRAW_PLAIN)
        wins = apply_tests(job, wins, x, y);
    if (mode != DRAW_PEELING) {
        write_fragments(settled, at, wins, depth, id);
        return;
    }
    job->found |= mask_bits(wins);
    job->contested |= mask_bits(but_not(wins, equal_i(load_i(peeled->id + at), all_i(0))));
    write_fragments(peeled, at, but_not(wins, is_in_front(depth, id, peeled, at)), depth, id);
}

/* `lane_edges` holds the edge functions over the tile's first stamp. */
LANE_FUNCTION void draw_block(large_job *job, int32_t left, int32_t top, const ints lane_edges[3],
                              bool covered, draw_mode mode)
{
    const triangle shape = *job->shape;
    const ras_rect block = {left, top, left + BLOCK_SIZE, top + BLOCK_SIZE};
    const ras_rect part = covered ? block : rect_intersect(block, job->box);
    const ints id = all_i(shape.id);
    const floats nearest = all_f(job->item->nearest);
    const ints to_i = stamp_x() + (job->tile->x - shape.box.x0);
    const ints to_j = stamp_y() + (job->tile->y - shape.box.y0);
    for (int32_t y = part.y0 & -STAMP_ROWS; y < part.y1; y += STAMP_ROWS) {
        const floats row_depth = shape.depth_y * to_floats(to_j + y);
        const ints beyond = (stamp_y() + y - part.y0) | (part.y1 - 1 - y - stamp_y());
#pragma GCC unroll 4
        for (int32_t x = left; x < left + BLOCK_SIZE; x += STRIP_WIDTH) {
            ints outside = all_i(0);
            if (!covered) {
                outside = beyond | (stamp_x() + x - part.x0) | (part.x1 - 1 - x - stamp_x());
#pragma GCC unroll 3
                for (uint32_t side = 0; side < 3; side++)
                    outside |= lane_edges[side] + job->edges[side].step_x * x +
                               job->edges[side].step_y * y;
            }
            const floats depth = shape.depth + shape.depth_x * to_floats(to_i + x) + row_depth;
            draw_stamp(job, x, y, outside, min_f(depth, nearest), id, mode);
        }
    }
}

LANE_FUNCTION void draw_triangle(large_job *job, draw_mode mode)
{
    uint32_t touched, covered;
    classify_blocks(job, &touched, &covered);
    ints lane_edges[3];
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++)
        lane_edges[side] = job->edges[side].at_origin + job->edges[side].step_x * stamp_x() +
                           job->edges[side].step_y * stamp_y();
    for (uint32_t left = covered; left; left &= left - 1) {
        const int32_t block = (int32_t)first_lane(left);
        draw_block(job, block % TILE_BLOCKS * BLOCK_SIZE, block / TILE_BLOCKS * BLOCK_SIZE,
                   lane_edges, true, mode);
    }
    for (uint32_t left = touched & ~covered; left; left &= left - 1) {
        const int32_t block = (int32_t)first_lane(left);
        draw_block(job, block % TILE_BLOCKS * BLOCK_SIZE, block / TILE_BLOCKS * BLOCK_SIZE,
                   lane_edges, false, mode);
    }
}

LANE_FUNCTION peel_result draw_list(tile_buffer *tile, const draw_item *item,
                                    const triangle_list *list, ras_rect rect, draw_mode mode)
{
    surface_triangles surface;
    surface.held_id = 0;
    large_job job = {.tile = tile, .item = item, .surface = &surface};
    const triangle *end = list->large + list->large_count;
    for (job.shape = list->large; job.shape < end; job.shape++) {
        job.box = rect_intersect(rect_moved(job.shape->box, -tile->x, -tile->y), rect);
        if (!rect_is_empty(job.box) && find_edges(&job))
            draw_triangle(&job, mode);
    }
    return job.contested ? PEEL_CONTESTED : job.found ? PEEL_FOUND : PEEL_NOTHING;
}

void FOR_ISA(raster_draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                          ras_rect rect)
{
    if (list->small_count)
        FOR_ISA(raster_draw_small)(tile, item, list, rect);
    if (item->placed->plain)
        draw_list(tile, item, list, rect, DRAW_PLAIN);
    else
        draw_list(tile, item, list, rect, DRAW_TESTED);
}

peel_result FOR_ISA(raster_peel)(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    return draw_list(tile, item, list, rect, DRAW_PEELING);
}
