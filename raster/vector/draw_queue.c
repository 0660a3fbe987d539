/* The second half of drawing large triangles: those in the queue have their pixels tested, in the
 * cells that they touch. The cells of many blocks are found first and drawn after, so that the CPU
 * knows each loop's length long before it gets there. */
#include "grid.h"

#include "../mask.h"
#include "surface.h"

enum { LISTED_BLOCKS = 2 * GRID_SQUARES };

/* A triangle, narrowed to one block. */
typedef struct {
    depth_terms terms;
    int32_t edges[3][GRID_SQUARES]; /* at each cell's first pixel */
} narrowed_block;

typedef struct {
    const queued_triangle *shape;
    uint32_t block, cells;
} listed_block;

typedef struct {
    tile_buffer *tile;
    const draw_item *item;     /* NULL for plain triangles */
    surface_cache *cache;      /* for the alpha test */
    uint32_t found, contested; /* not 0 once peeling has met such a fragment */
} queue_job;

/* Not negative for the squares that meet a box. They begin at (x, y). */
LANE_FUNCTION ints meets_box(ints x, ints y, int32_t size, ras_rect box)
{
    return (x + (size - 1 - box.x0)) | (box.x1 - 1 - x) | (y + (size - 1 - box.y0)) |
           (box.y1 - 1 - y);
}

/* Returns the set of cells that the triangle may touch. */
LANE_FUNCTION uint32_t narrow_to_block(const queued_triangle *shape, uint32_t block,
                                       narrowed_block *narrowed)
{
    uint32_t cells = 0;
    FOR_GRID (first) {
        ints highest = meets_box(grid_x() * CELL_SIZE + square_x(block, BLOCK_SIZE),
                                 grid_y(first) * CELL_SIZE + square_y(block, BLOCK_SIZE), CELL_SIZE,
                                 shape->box);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            const int32_t *over_grid = shape->over_grid[side];
            const ints edge = load_i(over_grid + first) * CELL_SIZE +
                              (over_grid[block] * BLOCK_SIZE + shape->at_origin[side]);
            store_i(narrowed->edges[side] + first, edge);
            highest |= edge + shape->rise[side] * (CELL_SIZE - 1);
        }
        cells |= mask_bits(less_i(all_i(-1), highest)) << first;
    }
    find_terms(&shape->plane, block, &narrowed->terms);
    return cells;
}

/* Takes out of `wins` what the draw's mask or its alpha test stops. */
LANE_FUNCTION lane_mask apply_tests(const queue_job *job, lane_mask wins, int32_t x, int32_t y,
                                    ints id)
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
    const ints color = FOR_ISA(raster_shade_stamp)(job->cache, job->item, id[0], x, y);
    return but_not(wins, less_i((ints)((uints)color >> 24), all_i(draw->alpha_cutoff)));
}

/* `careful` says that the box, or a test other than that of depth, may stop a pixel. */
LANE_FUNCTION void draw_cells(queue_job *job, listed_block listed, const narrowed_block *narrowed,
                              draw_mode mode, bool careful)
{
    const queued_triangle *shape = listed.shape;
    tile_layer *settled = &job->tile->settled, *peeled = &job->tile->peeled;
    const floats cap = all_f(shape->plane.cap);
    const ints id = all_i(shape->id);
    ints over_grid[3][GRID_SQUARES / LANES];
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++)
        FOR_GRID (first)
            over_grid[side][first / LANES] = load_i(shape->over_grid[side] + first);
    const size_t block_at = block_offset(listed.block);
    for (uint32_t rest = listed.cells; rest; rest &= rest - 1) {
        const size_t cell = first_lane(rest), x = cell % GRID * CELL_SIZE, y = cell & -(size_t)GRID;
        ints edges[3];
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            edges[side] = all_i(narrowed->edges[side][cell]);
        FOR_GRID (first) {
            const size_t at = block_at + x * TILE_SIZE + y * STRIP_WIDTH + (size_t)first;
            const int32_t left = square_x(listed.block, BLOCK_SIZE) + (int32_t)x,
                          top = square_y(listed.block, BLOCK_SIZE) + (int32_t)y + first / GRID;
            ints outside = (edges[0] + over_grid[0][first / LANES]) |
                           (edges[1] + over_grid[1][first / LANES]) |
                           (edges[2] + over_grid[2][first / LANES]);
            if (careful)
                outside |= meets_box(stamp_x() + left, stamp_y() + top, 1, shape->box);
            const floats depth = stamp_depths(&narrowed->terms, x, y + (size_t)first / GRID, cap);
            if (mode == DRAW_PLAIN) {
                keep_nearer(settled->depth + at, settled->id + at, outside, depth, id);
                continue;
            }
            lane_mask wins =
                but_not(lies_in_front(depth, id, settled->depth + at, settled->id + at),
                        less_i(outside, all_i(0)));
            if (careful)
                wins = apply_tests(job, wins, left, top, id);
            if (mode == DRAW_TESTED) {
                write_where(wins, depth, id, settled->depth + at, settled->id + at);
                continue;
            }
            job->found |= mask_bits(wins);
            job->contested |= mask_bits(but_not(wins, equal_i(load_i(peeled->id + at), all_i(0))));
            write_where(
                but_not(wins, lies_in_front(depth, id, peeled->depth + at, peeled->id + at)), depth,
                id, peeled->depth + at, peeled->id + at);
        }
    }
}

/* Takes from each triangle the blocks in which later ones have hidden it, and returns the rest. */
LANE_FUNCTION uint32_t drop_hidden(triangle_queue *queue, const block_table *blocks)
{
    uint32_t all = 0;
    for (queued_triangle *shape = queue->triangles; shape < queue->triangles + queue->count;
         shape++) {
        uint32_t shows = 0;
        FOR_GRID (first)
            shows |= mask_bits(at_most_f(load_f(blocks->farthest + first),
                                         load_f(shape->nearest + first)))
                     << first;
        shape->blocks &= shows;
        all |= shape->blocks;
    }
    return all;
}

LANE_FUNCTION void draw_queue(queue_job *job, draw_mode mode)
{
    triangle_queue *queue = &job->tile->queue;
    const bool tested =
        mode == DRAW_TESTED || (mode == DRAW_PEELING && job->item->placed->draw->mask);
    FOR_ISA(raster_split_blocks)(job->tile, drop_hidden(queue, &job->tile->blocks));
    const queued_triangle *shape = queue->triangles, *end = shape + queue->count;
    while (shape < end) {
        listed_block listed[LISTED_BLOCKS];
        narrowed_block narrowed[LISTED_BLOCKS];
        uint32_t count = 0;
        for (; shape < end && count + GRID_SQUARES <= LISTED_BLOCKS; shape++)
            for (uint32_t rest = shape->blocks; rest; rest &= rest - 1, count++)
                listed[count] =
                    (listed_block){shape, first_lane(rest),
                                   narrow_to_block(shape, first_lane(rest), &narrowed[count])};
        for (uint32_t i = 0; i < count; i++)
            if (tested || listed[i].shape->is_cut)
                draw_cells(job, listed[i], &narrowed[i], mode, true);
            else
                draw_cells(job, listed[i], &narrowed[i], mode, false);
    }
    queue->count = queue->blocks = 0;
}

void FOR_ISA(raster_draw_queue)(tile_buffer *tile)
{
    draw_queue(&(queue_job){.tile = tile}, DRAW_PLAIN);
}

void FOR_ISA(raster_test_queue)(tile_buffer *tile, const draw_item *item)
{
    surface_cache cache;
    empty_cache(&cache);
    draw_queue(&(queue_job){.tile = tile, .item = item, .cache = &cache}, DRAW_TESTED);
}

peel_result FOR_ISA(raster_peel_queue)(tile_buffer *tile, const draw_item *item)
{
    queue_job job = {.tile = tile, .item = item};
    draw_queue(&job, DRAW_PEELING);
    return job.contested ? PEEL_CONTESTED : job.found ? PEEL_FOUND : PEEL_NOTHING;
}
