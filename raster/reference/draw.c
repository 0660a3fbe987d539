/* Which triangle is seen at each pixel: the z-buffer (Catmull, 1974), and blending in order. */
#include "reference.h"

#include "../mask.h"

void raster_set_up_cluster(const draw_item *item, triangle_list *list)
{
    const placed_draw *placed = item->placed;
    list->small_count = list->large_count = 0;
    for (uint32_t i = 0; i < item->cluster->triangle_count; i++) {
        clip_point corners[3];
        raster_project_corners(&placed->view, placed->draw->mesh, item->cluster, i, corners);
        list->large_count +=
            raster_set_up_triangle(&placed->view, corners, item->first_id + (int32_t)i, item->rect,
                                   list->large + list->large_count);
    }
}

static void clear(tile_buffer *tile)
{
    memset(tile->settled.depth, 0, sizeof tile->settled.depth);
    memset(tile->settled.id, 0, sizeof tile->settled.id);
}

static bool hidden(tile_buffer *tile, ras_rect rect, float depth)
{
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++)
            if (tile->settled.depth[tile_offset(x, y)] <= depth)
                return false;
    return true;
}

static bool is_in_front(float depth, int32_t id, const tile_layer *layer, int32_t at)
{
    return lies_in_front(depth, id, layer->depth[at], layer->id[at]);
}

/* Whether the draw's mask and alpha test let a pixel of the frame through. */
static bool passes(const draw_item *item, int32_t id, int32_t x, int32_t y)
{
    const ras_draw *draw = item->placed->draw;
    if (draw->mask && !(draw->mask->pixels[mask_offset(draw->mask, x, y)] & MASK_CENTRE))
        return false;
    return draw->alpha != RAS_ALPHA_TEST ||
           channel_of(raster_shade_pixel(item, id, (float)x, (float)y), ALPHA_CHANNEL) >=
               draw->alpha_cutoff;
}

/* The pixels of the frame that a triangle may cover, within a rectangle of the tile. */
static ras_rect pixels_to_try(const tile_buffer *tile, const triangle *shape, ras_rect rect)
{
    return rect_intersect(shape->box, rect_moved(rect, tile->x, tile->y));
}

/* Rounding may not bring a pixel nearer than the bound by which its item is culled. */
static float depth_at(const draw_item *item, const triangle *shape, int32_t x, int32_t y)
{
    return min_float(triangle_depth(shape, x, y), item->nearest);
}

/* Each pixel keeps the nearest triangle that covers it. `rect` lies within the scissor. */
static void draw_triangles(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                           ras_rect rect)
{
    tile_layer *layer = &tile->settled;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        const ras_rect box = pixels_to_try(tile, shape, rect);
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++) {
                if (!triangle_covers(shape, x, y))
                    continue;
                const int32_t at = tile_offset(x - tile->x, y - tile->y);
                const float depth = depth_at(item, shape, x, y);
                if (is_in_front(depth, shape->id, layer, at) && passes(item, shape->id, x, y)) {
                    layer->depth[at] = depth;
                    layer->id[at] = shape->id;
                }
            }
    }
}

/* Of the fragments in front of the settled layer, the peeled layer keeps the farthest. */
static peel_result peel(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                        ras_rect rect)
{
    tile_layer *layer = &tile->peeled;
    bool found = false, contested = false;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        const ras_rect box = pixels_to_try(tile, shape, rect);
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++) {
                if (!triangle_covers(shape, x, y))
                    continue;
                const int32_t at = tile_offset(x - tile->x, y - tile->y);
                const float depth = depth_at(item, shape, x, y);
                if (!is_in_front(depth, shape->id, &tile->settled, at) ||
                    !passes(item, shape->id, x, y))
                    continue;
                found = true;
                contested = contested || layer->id[at] != 0;
                if (!is_in_front(depth, shape->id, layer, at)) {
                    layer->depth[at] = depth;
                    layer->id[at] = shape->id;
                }
            }
    }
    return contested ? PEEL_CONTESTED : found ? PEEL_FOUND : PEEL_NOTHING;
}

static void shade_layer(const tile_buffer *tile, tile_layer *layer, ras_rect rect,
                        uint32_t background, uint32_t alpha)
{
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++) {
            const int32_t at = tile_offset(x, y), id = layer->id[at];
            layer->color[at] =
                alpha | (id ? raster_shade_pixel(item_of_id(tile, id), id, (float)(tile->x + x),
                                                 (float)(tile->y + y))
                            : background);
        }
}

static void shade(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    shade_layer(tile, &tile->settled, rect, background, OPAQUE_ALPHA);
}

static void blend(tile_buffer *tile, ras_rect rect)
{
    tile_layer *settled = &tile->settled, *peeled = &tile->peeled;
    shade_layer(tile, peeled, rect, 0, 0);
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++) {
            const int32_t at = tile_offset(x, y);
            if (!peeled->id[at])
                continue;
            settled->color[at] = color_over(peeled->color[at], settled->color[at]);
            settled->depth[at] = peeled->depth[at];
            settled->id[at] = peeled->id[at];
            peeled->depth[at] = BEFORE_ALL_DEPTHS;
            peeled->id[at] = 0;
        }
}

const kernel_table raster_kernels_scalar = {.bound = raster_bound_items,
                                            .set_up = raster_set_up_cluster,
                                            .clear = clear,
                                            .hidden = hidden,
                                            .draw = draw_triangles,
                                            .peel = peel,
                                            .shade = shade,
                                            .blend = blend};
