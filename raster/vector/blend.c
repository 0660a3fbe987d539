/* Shading the peeled layer, and blending it onto the settled one. */
#include "color.h"
#include "shade.h"

/* The id that all of a block's pixels have; or a negative value. */
LANE_FUNCTION int32_t one_id_of_block(const int32_t *ids, uint32_t block)
{
    const int32_t id = ids[stamp_offset(block, 0)];
    ints differences = all_i(0);
#pragma GCC unroll 16
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++)
        differences |= load_i(ids + stamp_offset(block, stamp)) ^ id;
    return mask_bits(equal_i(differences, all_i(0))) == ALL_LANES ? id : -1;
}

/* Where nothing was peeled the colour has no alpha, and so changes nothing. */
LANE_FUNCTION void blend_block(tile_buffer *tile, uint32_t block)
{
    spread_plain_color(tile, block);
#pragma GCC unroll 4
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++) {
        const size_t at = stamp_offset(block, stamp);
        store_i(tile->settled.color + at,
                over(load_i(tile->peeled.color + at), load_i(tile->settled.color + at)));
    }
}

LANE_FUNCTION void settle_block(tile_buffer *tile, uint32_t block)
{
    tile_layer *settled = &tile->settled, *peeled = &tile->peeled;
#pragma GCC unroll 4
    for (uint32_t stamp = 0; stamp < BLOCK_STAMPS; stamp++) {
        const size_t at = stamp_offset(block, stamp);
        settle(peeled->depth + at, peeled->id + at, settled->depth + at, settled->id + at);
    }
}

/* Returns whether the block's colours are in the peeled layer, yet to be blended. One colour over
 * one colour is blended here. */
LANE_FUNCTION bool shade_peeled(shading_job *job, tile_buffer *tile, uint32_t block, int32_t id)
{
    uint32_t color, *behind = &tile->plain_color[block];
    if (id < 0) {
        FOR_ISA(raster_shade_split_block)(job, block);
    } else if (FOR_ISA(raster_shade_whole_block)(job, block, id, &color)) {
        if (*behind) {
            *behind = (uint32_t)over(all_i((int32_t)color), all_i((int32_t)*behind))[0];
            return false;
        }
        fill_block(tile->peeled.color, block, color);
    }
    return true;
}

void FOR_ISA(raster_blend)(tile_buffer *tile, ras_rect rect)
{
    shading_job job;
    FOR_ISA(raster_begin_shading)(&job, tile, &tile->peeled, 0, 0);
    uint32_t shaded = 0;
    for (uint32_t left = blocks_under(rect); left; left &= left - 1) {
        const uint32_t block = first_lane(left);
        const int32_t id = one_id_of_block(job.ids, block);
        if (id == 0)
            continue;
        shaded |= (uint32_t)shade_peeled(&job, tile, block, id) << block;
        settle_block(tile, block);
    }
    finish_queues(&job.queues);
    for (; shaded; shaded &= shaded - 1)
        blend_block(tile, first_lane(shaded));
}
