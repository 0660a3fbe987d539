/* Drawing large triangles. The tile, its blocks, and their squares of 4x4 pixels are found in turn
 * to lie outside, inside or across the edges (Greene, 1996). Only the last have pixels tested. */
#include "vector.h"

#include "../mask.h"
#include "surface.h"
#include "tile_edges.h"

typedef struct {
    ints over_stamp[3]; /* how the edge functions grow from a stamp's first pixel to each */
    tile_buffer *tile;
    const draw_item *item;
    const triangle *shape;
    tile_edge edges[3];
    ras_rect box;              /* what may be drawn, relative to the tile */
    surface_cache *cache;      /* for the alpha test */
    uint32_t found, contested; /* not 0 once peeling has met such a fragment */
} large_job;

/* A square is cut into GRID x GRID smaller ones: a tile into blocks, a block into cells. */
enum { GRID = TILE_BLOCKS };

typedef struct {
    uint32_t touched, covered;     /* a bit for each, row by row */
    int32_t edges[3][GRID * GRID]; /* at each one's first pixel */
} grid_classes;

/* Sorts the squares of a grid, whose lanes lie as those of a stamp do. */
LANE_FUNCTION void classify(const large_job *job, int32_t left, int32_t top, int32_t size,
                            grid_classes *grid)
{
    grid->touched = grid->covered = 0;
#pragma GCC unroll 4
    for (int32_t first = 0; first < GRID * GRID; first += LANES) {
        const ints x = left + stamp_x() * size, y = top + (stamp_y() + first / GRID) * size;
        square_bounds bounds = squares_in_box(x, y, size, job->box);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            const tile_edge edge = job->edges[side];
            const ints value =
                job->over_stamp[side] * size +
                (edge.at_origin + edge.step_x * left + edge.step_y * (top + first / GRID * size));
            store_i(grid->edges[side] + first, value);
            cut_squares(&bounds, edge, value, size);
        }
        grid->touched |= mask_bits(less_i(all_i(-1), bounds.highest)) << first;
        grid->covered |= mask_bits(less_i(all_i(-1), bounds.lowest)) << first;
    }
}

/* Takes out of `wins` what the draw's mask or its alpha test stops. */
LANE_FUNCTION lane_mask apply_tests(const large_job *job, lane_mask wins, int32_t x, int32_t y)
{
    const ras_draw *draw = job->item->placed->draw;
    x += job->tile->x;
    y += job->tile->y;
    if (draw->mask)
        wins =
            but_not(wins, equal_i(load_bytes(draw->mask->pixels + mask_offset(draw->mask, x, y)) &
                                      MASK_CENTRE,
                                  all_i(0)));
    if (draw->alpha != RAS_ALPHA_TEST || !mask_bits(wins))
        return wins;
    stamp_batch batch;
    batch.count = 1;
    batch.scattered = false;
    batch.x[0] = x;
    batch.y[0] = y;
    batch.id[0] = all_i(job->shape->id);
    FOR_ISA(raster_shade_batch)(job->cache, job->item, &batch);
    const ints color = batch.color[0];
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

/* A triangle's depth plane, with coordinates that count from the tile's first stamp. */
typedef struct {
    floats at_corner, along_x, along_y, nearest;
    ints i, j;
} depth_plane;

LANE_FUNCTION floats depth_at(const depth_plane *plane, int32_t x, int32_t y)
{
    return min_f(plane->at_corner + plane->along_x * to_floats(plane->i + x) +
                     plane->along_y * to_floats(plane->j + y),
                 plane->nearest);
}

LANE_FUNCTION void draw_covered_block(large_job *job, const depth_plane *plane, int32_t left,
                                      int32_t top, ints id, draw_mode mode)
{
    for (int32_t y = top; y < top + BLOCK_SIZE; y += STAMP_ROWS)
#pragma GCC unroll 4
        for (int32_t x = 0; x < BLOCK_SIZE; x += STRIP_WIDTH)
            draw_stamp(job, left + x, y, all_i(0), depth_at(plane, left + x, y), id, mode);
}

LANE_FUNCTION void draw_crossed_block(large_job *job, const depth_plane *plane, int32_t left,
                                      int32_t top, ints id, draw_mode mode)
{
    const ras_rect box = job->box;
    const ints to_low = pack_halves(stamp_x() - box.x0, stamp_y() - box.y0);
    const ints to_high = pack_halves(box.x1 - 1 - stamp_x(), box.y1 - 1 - stamp_y());
    grid_classes cells;
    classify(job, left, top, CELL_SIZE, &cells);
    for (uint32_t rest = cells.touched; rest; rest &= rest - 1) {
        const uint32_t cell = first_lane(rest);
        const int32_t x = left + (int32_t)(cell % GRID) * CELL_SIZE;
#pragma GCC unroll 4
        for (int32_t row = 0; row < CELL_SIZE; row += STAMP_ROWS) {
            const int32_t y = top + (int32_t)(cell / GRID) * CELL_SIZE + row;
            const halves place = (halves)all_i(y << 16 | x);
            const uints beyond = (uints)(((halves)to_low + place) | ((halves)to_high - place));
            ints outside = (ints)(beyond | beyond << 16);
#pragma GCC unroll 3
            for (uint32_t side = 0; side < 3; side++)
                outside |= job->over_stamp[side] +
                           (cells.edges[side][cell] + job->edges[side].step_y * row);
            draw_stamp(job, x, y, outside, depth_at(plane, x, y), id, mode);
        }
    }
}

LANE_FUNCTION void draw_triangle(large_job *job, draw_mode mode)
{
    const triangle *shape = job->shape;
    const depth_plane plane = {all_f(shape->depth),
                               all_f(shape->depth_x),
                               all_f(shape->depth_y),
                               all_f(job->item->nearest),
                               stamp_x() + (job->tile->x - shape->box.x0),
                               stamp_y() + (job->tile->y - shape->box.y0)};
    const ints id = all_i(shape->id);
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++)
        job->over_stamp[side] =
            job->edges[side].step_x * stamp_x() + job->edges[side].step_y * stamp_y();
    grid_classes blocks;
    classify(job, 0, 0, BLOCK_SIZE, &blocks);
    for (uint32_t rest = blocks.covered; rest; rest &= rest - 1)
        draw_covered_block(job, &plane, (int32_t)(first_lane(rest) % GRID) * BLOCK_SIZE,
                           (int32_t)(first_lane(rest) / GRID) * BLOCK_SIZE, id, mode);
    for (uint32_t rest = blocks.touched & ~blocks.covered; rest; rest &= rest - 1)
        draw_crossed_block(job, &plane, (int32_t)(first_lane(rest) % GRID) * BLOCK_SIZE,
                           (int32_t)(first_lane(rest) / GRID) * BLOCK_SIZE, id, mode);
}

LANE_FUNCTION peel_result draw_list(tile_buffer *tile, const draw_item *item,
                                    const triangle_list *list, ras_rect rect, draw_mode mode)
{
    surface_cache cache;
    empty_cache(&cache);
    large_job job = {.tile = tile, .item = item, .cache = &cache};
    const triangle *end = list->large + list->large_count;
    for (job.shape = list->large; job.shape < end; job.shape++) {
        job.box = rect_intersect(rect_moved(job.shape->box, -tile->x, -tile->y), rect);
        if (!rect_is_empty(job.box) && find_edges(tile, job.shape, job.box, 0, job.edges))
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
