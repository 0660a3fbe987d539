/* Turning a tile's ids into colours, block by block. Indoors, most of a block is one triangle or
 * two, and each of those is shaded in one go. The pixels of small triangles are queued. */
#include "shade.h"

#include "../samples.h"

/* ---- Small triangles ---- */

/* A fragment is its place in the layer, and then its triangle's number. */
static void shade_fragments(fragment_queues *queues, const draw_item *item,
                            const int32_t *fragments, uint32_t count)
{
    stamp_batch batch;
    batch.count = (count + LANES - 1) / LANES;
    for (size_t i = 0; i < batch.count; i++) {
        const uints fragment = (uints)load_i(fragments + i * LANES);
        const uints at = fragment >> ID_TRIANGLE_BITS;
        const uints x = (at / TILE_SIZE & -(uint32_t)STRIP_WIDTH) | at % STRIP_WIDTH;
        batch.x[i] = to_floats((ints)x + queues->tile->x);
        batch.y[i] = to_floats((ints)(at / STRIP_WIDTH % TILE_SIZE) + queues->tile->y);
        batch.id[i] = (ints)(fragment % RAS_CLUSTER_TRIANGLES) + item->first_id;
    }
    FOR_ISA(raster_shade_batch)(&queues->cache, item, &batch);
    uint32_t *colors = queues->colors;
    for (size_t i = 0; i < batch.count; i++, fragments += LANES) {
        int32_t stored[LANES];
        const int32_t *shaded = in_memory(stored, batch.color[i] | queues->alpha);
#pragma GCC unroll 16
        for (size_t lane = 0; lane < LANES; lane++)
            colors[(uint32_t)fragments[lane] >> ID_TRIANGLE_BITS] = (uint32_t)shaded[lane];
    }
}

/* Asks for a group's baked light now, so that it is in the cache when its queue is shaded. */
LANE_FUNCTION void prefetch_light(const draw_item *item, int32_t id)
{
    const ras_light_layout *layout = item->placed->baked.layout;
    if (!layout)
        return;
    const light_triangle *group =
        layout->triangles + item->cluster->first_triangle + ((id & -LANES) - item->first_id);
#pragma GCC unroll 5
    for (size_t i = 0; i <= LANES; i += CACHE_LINE / sizeof *group)
        __builtin_prefetch(group + i);
}

LANE_FUNCTION void paint_where(uint32_t *colors, lane_mask own, ints color)
{
    store_i(colors, select_i(own, color, load_i(colors)));
}

/* The `left` lanes of a stamp, one cluster after another. */
LANE_FUNCTION void shade_lanes(shading_job *job, size_t at, uint32_t left)
{
    fragment_queues *queues = &job->queues;
    const ints ids = load_i(job->ids + at);
    const lane_mask wanted = mask_of_bits(left);
    while (left) {
        const int32_t id = job->ids[at + first_lane(left)];
        const draw_item *item = item_or_background(job, id);
        const lane_mask own =
            both(wanted, equal_i(ids >> ID_TRIANGLE_BITS, all_i(id >> ID_TRIANGLE_BITS)));
        left &= ~mask_bits(own);
        if (item->flat) {
            paint_where(queues->colors + at, own, all_i((int32_t)item->flat_color | queues->alpha));
        } else if (item->placed->draw->backdrop) {
            const int32_t x = (int32_t)(at / TILE_SIZE) & -STRIP_WIDTH;
            const int32_t y = (int32_t)(at / STRIP_WIDTH % TILE_SIZE);
            paint_where(queues->colors + at, own,
                        FOR_ISA(raster_shade_stamp)(&queues->cache, item, id, queues->tile->x + x,
                                                    queues->tile->y + y) |
                            queues->alpha);
        } else {
            prefetch_light(item, id);
            const ints fragments = (lane_numbers() + (int32_t)at) << ID_TRIANGLE_BITS |
                                   (ids & (RAS_CLUSTER_TRIANGLES - 1));
            enqueue(queues, item, &fragments, &own, 1);
        }
    }
}

/* ---- Large triangles ---- */

/* Whether all of a triangle's pixels have one colour. */
LANE_FUNCTION bool find_plain_color(shading_job *job, int32_t id, uint32_t *color)
{
    const draw_item *item = item_or_background(job, id);
    *color = item->flat_color;
    const bool plain =
        item->flat || (item->placed->draw->lighting &&
                       FOR_ISA(raster_find_lit_color)(&job->queues.cache, item, id, color));
    *color |= (uint32_t)job->queues.alpha;
    return plain;
}

/* The colours of one triangle over some of a block's stamps, in their order. */
LANE_FUNCTION void shade_part(shading_job *job, uint32_t block, int32_t id, uint64_t stamps,
                              ints colors[BLOCK_STAMPS])
{
    const tile_buffer *tile = job->queues.tile;
    const block_part part = {id, tile->x + square_x(block, BLOCK_SIZE),
                             tile->y + square_y(block, BLOCK_SIZE), stamps};
    FOR_ISA(raster_shade_part)(&job->queues.cache, item_of_id(tile, id), &part, colors);
}

bool FOR_ISA(raster_shade_whole_block)(shading_job *job, uint32_t block, int32_t id,
                                       uint32_t *plain_color)
{
    if (find_plain_color(job, id, plain_color))
        return true;
    ints shaded[BLOCK_STAMPS];
    shade_part(job, block, id, ALL_STAMPS, shaded);
    const int32_t alpha = job->queues.alpha;
    uint32_t *colors = job->queues.colors;
#pragma GCC unroll 16
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++)
        store_i(colors + stamp_offset(block, stamp), shaded[stamp] | alpha);
    return false;
}

/* ---- Blocks of several triangles ---- */

/* Some of a block's pixels. */
typedef struct {
    int32_t lanes[BLOCK_STAMPS]; /* a bit for each */
} pixel_set;

/* The stamps in which just these lanes belong to the set. */
LANE_FUNCTION uint64_t stamps_with(const pixel_set *set, int32_t lanes)
{
    uint64_t stamps = 0;
#pragma GCC unroll 16
    for (uint32_t first = 0; first < BLOCK_STAMPS; first += LANES)
        stamps |= (uint64_t)mask_bits(equal_i(load_i(set->lanes + first), all_i(lanes))) << first;
    return stamps;
}

/* Paints the pixels whose ids, cut to some `bits`, are `id`, and takes them out of the set. */
LANE_FUNCTION void paint_plain(shading_job *job, uint32_t block, int32_t id, int32_t bits,
                               uint32_t color, pixel_set *open)
{
    const int32_t *ids = job->ids + block_offset(block);
    uint32_t *colors = job->queues.colors + block_offset(block);
#pragma GCC unroll 16
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++) {
        const size_t at = stamp_offset(0, stamp);
        const lane_mask own = equal_i(load_i(ids + at) & bits, all_i(id));
        paint_where(colors + at, own, all_i((int32_t)color));
        open->lanes[stamp] &= ~(int32_t)mask_bits(own);
    }
}

/* Shades one triangle's pixels, and takes them out of the set. */
LANE_FUNCTION void shade_triangle(shading_job *job, uint32_t block, int32_t id, pixel_set *open)
{
    const int32_t *ids = job->ids + block_offset(block), alpha = job->queues.alpha;
    uint32_t *colors = job->queues.colors + block_offset(block);
    pixel_set own;
#pragma GCC unroll 16
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++)
        own.lanes[stamp] =
            (int32_t)mask_bits(equal_i(load_i(ids + stamp_offset(0, stamp)), all_i(id)));
    for (uint32_t first = 0; first < BLOCK_STAMPS; first += LANES)
        store_i(open->lanes + first, load_i(open->lanes + first) & ~load_i(own.lanes + first));
    uint64_t stamps = ALL_STAMPS ^ stamps_with(&own, 0);
    ints shaded[BLOCK_STAMPS];
    shade_part(job, block, id, stamps, shaded);
    for (const ints *next = shaded; stamps; stamps &= stamps - 1, next++) {
        const size_t at = stamp_offset(0, first_stamp(stamps));
        paint_where(colors + at, equal_i(load_i(ids + at), all_i(id)), *next | alpha);
    }
}

LANE_FUNCTION bool fills_cell(const int32_t *ids, int32_t id, int32_t bits)
{
    ints differences = all_i(0);
#pragma GCC unroll 4
    for (size_t at = 0; at < (size_t)CELL_SIZE * CELL_SIZE; at += LANES)
        differences |= load_i(ids + at) ^ id;
    return mask_bits(equal_i(differences & bits, all_i(0))) == ALL_LANES;
}

/* A triangle, or a cluster of one colour, that fills a cell is large enough to be looked for all
 * over the block. What is left is taken stamp by stamp. */
void FOR_ISA(raster_shade_split_block)(shading_job *job, uint32_t block)
{
    const uint64_t first_of_each_cell = ALL_STAMPS / ((1U << CELL_SIZE / STAMP_ROWS) - 1);
    pixel_set open;
    for (uint32_t first = 0; first < BLOCK_STAMPS; first += LANES)
        store_i(open.lanes + first, all_i(ALL_LANES));
    for (uint64_t left = first_of_each_cell; left; left &= left - 1) {
        const int32_t *cell = job->ids + stamp_offset(block, first_stamp(left));
        const int32_t bits = item_or_background(job, cell[0])->flat ? -RAS_CLUSTER_TRIANGLES : -1;
        const int32_t id = cell[0] & bits;
        if (!fills_cell(cell, id, bits))
            continue;
        uint32_t color;
        if (find_plain_color(job, id, &color))
            paint_plain(job, block, id, bits, color, &open);
        else
            shade_triangle(job, block, id, &open);
        left &= stamps_with(&open, ALL_LANES) | (left & -left);
    }
    for (uint64_t left = ALL_STAMPS ^ stamps_with(&open, 0); left; left &= left - 1)
        shade_lanes(job, stamp_offset(block, first_stamp(left)),
                    (uint32_t)open.lanes[first_stamp(left)]);
}

/* ---- Tiles ---- */

void FOR_ISA(raster_begin_shading)(shading_job *job, const tile_buffer *tile, tile_layer *layer,
                                   uint32_t background, uint32_t alpha)
{
    begin_queues(&job->queues, shade_fragments, tile, layer->color, alpha);
    job->ids = layer->id;
    job->background = (draw_item){.flat_color = background, .flat = true};
}

void FOR_ISA(raster_shade)(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    shading_job job;
    FOR_ISA(raster_begin_shading)(&job, tile, &tile->settled, background, OPAQUE_ALPHA);
    const uint32_t blocks = blocks_under(rect), split = tile->blocks.split;
    memset(tile->plain_color, 0, sizeof tile->plain_color);
    for (uint32_t left = blocks & split; left; left &= left - 1)
        FOR_ISA(raster_shade_split_block)(&job, first_lane(left));
    for (uint32_t left = blocks & ~split; left; left &= left - 1) {
        const uint32_t block = first_lane(left);
        uint32_t color;
        if (FOR_ISA(raster_shade_whole_block)(&job, block, tile->blocks.id[block], &color))
            tile->plain_color[block] = color;
    }
    finish_queues(&job.queues);
}

/* Each of a block's cells stands for its stamps. Those that are split count as background. */
void FOR_ISA(raster_shade_whole_cells)(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    shading_job job;
    FOR_ISA(raster_begin_shading)(&job, tile, &tile->settled, background, OPAQUE_ALPHA);
    memset(tile->plain_color, 0, sizeof tile->plain_color);
    for (uint32_t left = blocks_under(rect); left; left &= left - 1) {
        const uint32_t block = first_lane(left);
        const int32_t *cells = tile->samples->cells.id +
                               CELL_AT(square_x(block, BLOCK_SIZE), square_y(block, BLOCK_SIZE));
        int32_t differences = 0;
        for (uint32_t cell = 0; cell < GRID_SQUARES; cell++)
            differences |= cells[cell] ^ cells[0];
        if (!differences) {
            uint32_t color;
            if (cells[0] != SPLIT_CELL &&
                FOR_ISA(raster_shade_whole_block)(&job, block, cells[0], &color))
                fill_block(tile->settled.color, block, color);
            continue;
        }
#pragma GCC unroll 16
        for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++) {
            const uint32_t row = stamp % STRIP_STAMPS * STAMP_ROWS / CELL_SIZE;
            store_i(tile->settled.id + stamp_offset(block, stamp),
                    all_i(max_int(cells[row * BLOCK_STRIPS + stamp / STRIP_STAMPS], 0)));
        }
        FOR_ISA(raster_shade_split_block)(&job, block);
    }
    finish_queues(&job.queues);
}
