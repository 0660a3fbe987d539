/* Turning a tile's ids into colours. Indoors, most stamps show the same cluster as the last. */
#include "surface.h"

/* A stamp that shows several clusters is shaded once for each. */
static ints shade_mixed(const tile_buffer *tile, surface_triangles *surface, ints id, int32_t x,
                        int32_t y, ints color)
{
    const ints cluster = id >> ID_TRIANGLE_BITS;
    for (uint32_t left = mask_bits(less_i(all_i(0), id)); left;) {
        const int32_t first_id = id[first_lane(left)];
        const draw_item *item = item_of_id(tile, first_id);
        const lane_mask own = equal_i(cluster, all_i(first_id >> ID_TRIANGLE_BITS));
        const ints shaded =
            item->flat ? all_i((int32_t)item->flat_color)
                       : FOR_ISA(raster_surface_color)(surface, item,
                                                       select_i(own, id, all_i(first_id)), x, y);
        color = select_i(own, shaded, color);
        left &= ~mask_bits(own);
    }
    return color;
}

void FOR_ISA(raster_shade)(const tile_buffer *tile, tile_layer *layer, ras_rect rect,
                           uint32_t background, uint32_t alpha)
{
    surface_triangles surface;
    surface.held_id = 0;
    /* The last cluster that filled a stamp with one colour. The background is such a one. */
    ints flat_cluster = all_i(0), flat_color = all_i((int32_t)(background | alpha));
    for (int32_t x = rect.x0; x < rect.x1; x += STRIP_WIDTH)
        for (int32_t y = rect.y0; y < rect.y1; y += STAMP_ROWS) {
            const int32_t at = x * TILE_SIZE + y * STRIP_WIDTH;
            const ints id = load_i(layer->id + at), cluster = id >> ID_TRIANGLE_BITS;
            if (mask_bits(equal_i(cluster, flat_cluster)) == ALL_LANES) {
                store_i(layer->color + at, flat_color);
                continue;
            }
            const int32_t first_id = layer->id[at];
            const draw_item *item = first_id ? item_of_id(tile, first_id) : NULL;
            ints color;
            if (mask_bits(equal_i(cluster, all_i(first_id >> ID_TRIANGLE_BITS))) != ALL_LANES) {
                color = shade_mixed(tile, &surface, id, tile->x + x, tile->y + y,
                                    all_i((int32_t)background));
            } else if (item && !item->flat) {
                color = FOR_ISA(raster_surface_color)(&surface, item, id, tile->x + x, tile->y + y);
            } else {
                flat_cluster = cluster;
                color = flat_color =
                    all_i((int32_t)((item ? item->flat_color : background) | alpha));
            }
            store_i(layer->color + at, color | (int32_t)alpha);
        }
}
