/* The tiles are drawn as ever, by the reference kernels, but their colours hold the counts. */
#include "count.h"

#include "context.h"

static void clear(tile_buffer *tile)
{
    raster_kernels_scalar.clear(tile);
    memset(tile->settled.color, 0, sizeof tile->settled.color);
}

static void count(tile_buffer *tile, const triangle_list *list, ras_rect rect)
{
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        const ras_rect box = rect_intersect(shape->box, rect_moved(rect, tile->x, tile->y));
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++)
                tile->settled.color[tile_offset(x - tile->x, y - tile->y)] +=
                    triangle_covers(shape, x, y);
    }
}

/* Occlusion culling needs the depths. */
static void count_and_draw(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                           ras_rect rect)
{
    count(tile, list, rect);
    raster_kernels_scalar.draw(tile, item, list, rect);
}

/* One pass meets every blended triangle, and counts it once. */
static peel_result count_blended(tile_buffer *tile, const draw_item *item,
                                 const triangle_list *list, ras_rect rect)
{
    (void)item;
    count(tile, list, rect);
    return PEEL_NOTHING;
}

static void keep_counts(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    (void)tile, (void)rect, (void)background;
}

ras_status raster_count_fragments(ras_context *context, const ras_frame *frame,
                                  const ras_draw *draws, size_t draw_count)
{
    kernel_table kernels = raster_kernels_scalar;
    kernels.clear = clear;
    kernels.draw = count_and_draw;
    kernels.peel = count_blended;
    kernels.shade = keep_counts;
    return raster_run(context, &kernels, frame, draws, draw_count);
}
