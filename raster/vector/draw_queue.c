/* The second half of drawing large triangles: those in the queue have their pixels tested.
 *
 * A triangle touches a few blocks, and a few cells in each, and no branch could foresee how many.
 * So the blocks of all are listed, then the cells of many blocks, and each list is one even loop.
 */
#include "../mask.h"
#include "color.h"
#include "grid.h"
#include "surface.h"

enum {
    /* Blocks are drawn in groups of so many that each field of a listed cell fits a byte. */
    GROUP_BLOCKS = 16,
    GROUP_CELLS = GROUP_BLOCKS * GRID_SQUARES,
    CELL_PIXELS = CELL_SIZE * CELL_SIZE,
};

/* The fields of a listed cell, by their lowest bits. */
typedef enum {
    CELL_NUMBER = 0,  /* in the group */
    CELL_COLUMN = 8,  /* its first, in the group */
    CELL_OFFSET = 16, /* in a tile_layer, counted in cells */
    CELL_TRIANGLE = 24,
} cell_field;

/* Triangles, each narrowed to a block. */
typedef struct {
    alignas(CACHE_LINE) int32_t edges[3][GROUP_CELLS]; /* at each cell's first pixel */
    /* The terms of the depths. Outside the box they are minus infinity, which loses every test. */
    float columns[GROUP_BLOCKS * BLOCK_SIZE], rows[GROUP_BLOCKS * BLOCK_SIZE];
    int32_t cells[GROUP_CELLS + LANES];
} block_group;

typedef struct {
    ints color; /* for tinting */
    tile_buffer *tile;
    const draw_item *item;
    surface_cache *cache;      /* for the alpha test */
    bool is_tested;            /* by a mask or by alpha */
    uint32_t found, contested; /* not 0 once peeling has met such a fragment */
} queue_job;

LANE_FUNCTION size_t field_of(int32_t cell, cell_field field)
{
    return (uint8_t)((uint32_t)cell >> field);
}

/* Negative in x or y where the squares that begin at these pixels miss the triangle's box. */
LANE_FUNCTION pairs beyond_box(const queued_triangle *shape, pairs pixel, uint16_t size)
{
    return (pixel + (uint16_t)(size - 1) - (pairs)all_i(shape->first)) |
           ((pairs)all_i(shape->last) - pixel);
}

/* Narrows a listed block to one place of the group, and writes the cells that it may touch. */
LANE_FUNCTION uint32_t list_cells(const triangle_queue *queue, uint32_t listed, block_group *group,
                                  size_t place, int32_t *cells)
{
    const uint32_t number = listed / GRID_SQUARES, block = listed % GRID_SQUARES;
    const queued_triangle *shape = &queue->triangles[number];
    const int32_t left = square_x(block, BLOCK_SIZE), top = square_y(block, BLOCK_SIZE);
    const pairs corner = all_pairs(left, top);
    const int32_t shared = (int32_t)place * (1 << CELL_NUMBER | 1 << CELL_COLUMN) +
                           tile_offset(left, top) * ((1 << CELL_OFFSET) / CELL_PIXELS) +
                           (int32_t)(number << CELL_TRIANGLE);
    uint32_t count = 0;
    FOR_GRID (first) {
        const size_t at = place + (size_t)first;
        const pairs diagonal = pairs_of(lane_numbers() + first, lane_numbers() + first) + corner;
        const ints beyond = (ints)beyond_box(shape, diagonal, 1);
        store_f(group->columns + at,
                select_f(is_negative((ints)((uints)beyond << HALF_BITS)), all_f(-INFINITY),
                         column_term(&shape->plane, diagonal)));
        store_f(group->rows + at,
                select_f(is_negative(beyond), all_f(-INFINITY), row_term(&shape->plane, diagonal)));
        ints highest =
            either_sign(beyond_box(shape, grid_places(first, CELL_SIZE) + corner, CELL_SIZE));
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            const ints edge =
                load_i(shape->over_grid[side] + first) * CELL_SIZE + shape->at_block[side][block];
            store_i(group->edges[side] + at, edge);
            highest |= edge + shape->rise[side];
        }
        const ints own = (lane_numbers() + first) << CELL_NUMBER |
                         grid_x() * CELL_SIZE << CELL_COLUMN |
                         (grid_x() * (TILE_SIZE / CELL_SIZE) + grid_y(first)) << CELL_OFFSET;
        count += store_kept(cells + count, own + shared, less_i(all_i(-1), highest));
    }
    return count;
}

/* Takes out of `wins` what the draw's mask or its alpha test stops. */
LANE_FUNCTION lane_mask apply_tests(const queue_job *job, lane_mask wins, size_t at, int32_t id)
{
    const ras_draw *draw = job->item->placed->draw;
    const int32_t x = job->tile->x + (int32_t)(at / TILE_SIZE & -(size_t)STRIP_WIDTH),
                  y = job->tile->y + (int32_t)(at / STRIP_WIDTH % TILE_SIZE);
    if (draw->mask)
        wins =
            but_not(wins, equal_i(load_bytes(draw->mask->pixels + mask_offset(draw->mask, x, y)) &
                                      MASK_CENTRE,
                                  all_i(0)));
    if (draw->alpha != RAS_ALPHA_TEST || !mask_bits(wins))
        return wins;
    const ints color = FOR_ISA(raster_shade_stamp)(job->cache, job->item, id, x, y);
    return but_not(wins, less_i((ints)((uints)color >> 24), all_i(draw->alpha_cutoff)));
}

LANE_FUNCTION void draw_stamp(queue_job *job, size_t at, ints outside, floats depth, ints id,
                              draw_mode mode)
{
    tile_layer *settled = &job->tile->settled, *peeled = &job->tile->peeled;
    if (mode == DRAW_PLAIN) {
        keep_nearer(settled->depth + at, settled->id + at, outside, depth, id);
        return;
    }
    lane_mask wins = but_not(lies_in_front(depth, id, settled->depth + at, settled->id + at),
                             is_negative(outside));
    if (mode != DRAW_TINTING && job->is_tested)
        wins = apply_tests(job, wins, at, id[0]);
    if (mode == DRAW_TESTED) {
        write_where(wins, depth, id, settled->depth + at, settled->id + at);
    } else if (mode == DRAW_TINTING) {
        store_where(wins, settled->color + at, over(job->color, load_i(settled->color + at)));
    } else {
        job->found |= mask_bits(wins);
        job->contested |= mask_bits(but_not(wins, equal_i(load_i(peeled->id + at), all_i(0))));
        write_where(but_not(wins, lies_in_front(depth, id, peeled->depth + at, peeled->id + at)),
                    depth, id, peeled->depth + at, peeled->id + at);
    }
}

LANE_FUNCTION void draw_cell(queue_job *job, const block_group *group, int32_t cell, draw_mode mode)
{
    const queued_triangle *shape = &job->tile->queue.triangles[field_of(cell, CELL_TRIANGLE)];
    const size_t number = field_of(cell, CELL_NUMBER),
                 at = field_of(cell, CELL_OFFSET) * CELL_PIXELS;
    const floats column = repeat_four(group->columns + field_of(cell, CELL_COLUMN));
    const float *rows = group->rows + number / GRID * CELL_SIZE;
    const floats cap = all_f(shape->plane.cap);
    const ints id = all_i(shape->id);
    const ints edges[3] = {all_i(group->edges[0][number]), all_i(group->edges[1][number]),
                           all_i(group->edges[2][number])};
    FOR_GRID (first) {
        ints outside = all_i(0);
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++)
            outside |= edges[side] + load_i(shape->over_grid[side] + first);
        draw_stamp(job, at + (size_t)first, outside,
                   min_f(column + spread_by_four(rows + first / GRID), cap), id, mode);
    }
}

/* Lists the blocks in which each triangle is not hidden by now, after its number. Gives them the
 * pixels that they need. */
LANE_FUNCTION uint32_t list_blocks(tile_buffer *tile, int32_t *listed, draw_mode mode)
{
    uint32_t count = 0, blocks = 0;
    for (int32_t number = 0, end = (int32_t)tile->queue.count; number < end; number++)
        FOR_GRID (first) {
            const lane_mask shows =
                at_most_f(load_f(tile->blocks.farthest + first),
                          load_f(tile->queue.triangles[number].nearest + first));
            count +=
                store_kept(listed + count, lane_numbers() + first + number * GRID_SQUARES, shows);
            blocks |= mask_bits(shows) << first;
        }
    FOR_ISA(raster_split_blocks)(tile, blocks);
    if (mode == DRAW_TINTING)
        for (; blocks; blocks &= blocks - 1)
            spread_plain_color(tile, first_lane(blocks));
    return count;
}

LANE_FUNCTION peel_result draw_queue(tile_buffer *tile, const draw_item *item, draw_mode mode)
{
    surface_cache cache;
    queue_job job = {.tile = tile, .item = item, .cache = &cache};
    if (mode == DRAW_TESTED)
        empty_cache(&cache);
    if (mode != DRAW_PLAIN) {
        job.is_tested = mode == DRAW_TESTED || item->placed->draw->mask;
        job.color = all_i((int32_t)item->flat_color);
    }
    int32_t blocks[QUEUED_TRIANGLES * GRID_SQUARES + LANES];
    const int32_t *next = blocks, *end = blocks + list_blocks(tile, blocks, mode);
    while (next < end) {
        block_group group;
        size_t count = 0;
        for (size_t place = 0; place < GROUP_CELLS && next < end; place += GRID_SQUARES)
            count +=
                list_cells(&tile->queue, (uint32_t)*next++, &group, place, group.cells + count);
        for (size_t i = 0; i < count; i++)
            draw_cell(&job, &group, group.cells[i], mode);
    }
    tile->queue.count = tile->queue.blocks = 0;
    return job.contested ? PEEL_CONTESTED : job.found ? PEEL_FOUND : PEEL_NOTHING;
}

/* As a constant, the mode gives each kind of drawing code of its own. */
peel_result FOR_ISA(raster_draw_queue)(tile_buffer *tile, const draw_item *item, draw_mode mode)
{
    switch (mode) {
    case DRAW_PLAIN:
        return draw_queue(tile, item, DRAW_PLAIN);
    case DRAW_TESTED:
        return draw_queue(tile, item, DRAW_TESTED);
    case DRAW_PEELING:
        return draw_queue(tile, item, DRAW_PEELING);
    default:
        return draw_queue(tile, item, DRAW_TINTING);
    }
}
