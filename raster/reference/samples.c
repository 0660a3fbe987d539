/* The z-buffer with four samples in each pixel. It differs from draw.c in two things: coverage and
 * depth are found for every sample, and a triangle's samples in one pixel share a colour. */
#include "reference.h"

#include "../mask.h"
#include "../samples.h"

static void clear(tile_buffer *tile)
{
    sample_layer *layer = &tile->samples->settled;
    memset(layer->depth, 0, sizeof layer->depth);
    memset(layer->id, 0, sizeof layer->id);
}

static bool hidden(tile_buffer *tile, ras_rect rect, float depth)
{
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++)
            for (int32_t sample = 0; sample < SAMPLES; sample++)
                if (tile->samples->settled.depth[SAMPLES_AT(x, y) + sample] <= depth)
                    return false;
    return true;
}

/* The colour of one sample, whose triangle shows at those that have a bit in `shared`. It is taken
 * at their centroid: the pixel's centre if they are all four, and always within the triangle. */
static uint32_t color_of(const draw_item *item, int32_t id, int32_t x, int32_t y, int32_t sample,
                         uint32_t shared)
{
    if (item->placed->draw->backdrop)
        return *backdrop_sample(item->placed->draw->backdrop, x, y, sample);
    int32_t sum_x = 0, sum_y = 0, count = 0;
    for (int32_t other = 0; other < SAMPLES; other++)
        if (other == sample || shared >> other & 1) {
            sum_x += SAMPLE_X[other];
            sum_y += SAMPLE_Y[other];
            count++;
        }
    return raster_shade_pixel(item, id, place_in_pixels(x, sum_x / count),
                              place_in_pixels(y, sum_y / count));
}

static bool is_in_front(float depth, int32_t id, const sample_layer *layer, int32_t at)
{
    return lies_in_front(depth, id, layer->depth[at], layer->id[at]);
}

/* The alpha test is made at every sample, so that the rim of a cut-out is smooth too. */
static bool passes(const draw_item *item, int32_t id, int32_t x, int32_t y, int32_t sample)
{
    const ras_draw *draw = item->placed->draw;
    if (draw->mask && !mask_has_sample(draw->mask, x, y, sample))
        return false;
    return draw->alpha != RAS_ALPHA_TEST ||
           channel_of(color_of(item, id, x, y, sample, 0), ALPHA_CHANNEL) >= draw->alpha_cutoff;
}

/* The pixel is one of the frame. */
static peel_result draw_sample(tile_buffer *tile, const draw_item *item, const triangle *shape,
                               int32_t x, int32_t y, int32_t sample)
{
    const int32_t at = SAMPLES_AT(x - tile->x, y - tile->y) + sample;
    const float depth = min_float(triangle_sample_depth(shape, x, y, sample), item->nearest);
    if (!triangle_covers_sample(shape, x, y, sample) ||
        !is_in_front(depth, shape->id, &tile->samples->settled, at) ||
        !passes(item, shape->id, x, y, sample))
        return PEEL_NOTHING;
    sample_layer *layer = item->blended ? &tile->samples->peeled : &tile->samples->settled;
    const peel_result result = layer->id[at] ? PEEL_CONTESTED : PEEL_FOUND;
    if (!item->blended || !is_in_front(depth, shape->id, layer, at)) {
        layer->depth[at] = depth;
        layer->id[at] = shape->id;
    }
    return result;
}

static peel_result rasterize(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                             ras_rect rect)
{
    peel_result most = PEEL_NOTHING;
    for (const triangle *shape = list->large; shape < list->large + list->large_count; shape++) {
        const ras_rect box = rect_intersect(shape->box, rect_moved(rect, tile->x, tile->y));
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++)
                for (int32_t sample = 0; sample < SAMPLES; sample++) {
                    const peel_result result = draw_sample(tile, item, shape, x, y, sample);
                    most = result > most ? result : most;
                }
    }
    return most;
}

static void draw(tile_buffer *tile, const draw_item *item, const triangle_list *list, ras_rect rect)
{
    rasterize(tile, item, list, rect);
}

static uint32_t shade_sample(const tile_buffer *tile, const sample_layer *layer, int32_t x,
                             int32_t y, int32_t sample)
{
    const int32_t *ids = layer->id + SAMPLES_AT(x, y);
    uint32_t shared = 0;
    for (int32_t other = 0; other < SAMPLES; other++)
        shared |= (uint32_t)(ids[other] == ids[sample]) << other;
    return color_of(item_of_id(tile, ids[sample]), ids[sample], tile->x + x, tile->y + y, sample,
                    shared);
}

static void shade(tile_buffer *tile, ras_rect rect, uint32_t background)
{
    sample_layer *layer = &tile->samples->settled;
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++)
            for (int32_t sample = 0, at = SAMPLES_AT(x, y); sample < SAMPLES; sample++, at++)
                layer->color[at] =
                    OPAQUE_ALPHA |
                    (layer->id[at] ? shade_sample(tile, layer, x, y, sample) : background);
}

static void blend_pixel(tile_buffer *tile, int32_t x, int32_t y)
{
    sample_layer *settled = &tile->samples->settled, *peeled = &tile->samples->peeled;
    const int32_t first = SAMPLES_AT(x, y);
    for (int32_t at = first; at < first + SAMPLES; at++)
        if (peeled->id[at]) {
            settled->color[at] =
                color_over(shade_sample(tile, peeled, x, y, at - first), settled->color[at]);
            settled->depth[at] = peeled->depth[at];
            settled->id[at] = peeled->id[at];
        }
    for (int32_t at = first; at < first + SAMPLES; at++) {
        peeled->depth[at] = BEFORE_ALL_DEPTHS;
        peeled->id[at] = 0;
    }
}

static void blend(tile_buffer *tile, ras_rect rect)
{
    for (int32_t y = rect.y0; y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++)
            blend_pixel(tile, x, y);
}

static uint32_t mean_color(const uint32_t colors[SAMPLES])
{
    uint32_t mean = 0;
    for (uint32_t channel = 0; channel < 4; channel++) {
        uint32_t sum = SAMPLES / 2;
        for (int32_t sample = 0; sample < SAMPLES; sample++)
            sum += channel_of(colors[sample], channel);
        mean |= sum / SAMPLES << 8 * channel;
    }
    return mean;
}

static void resolve(tile_buffer *tile)
{
    for (int32_t y = 0; y < TILE_SIZE; y++)
        for (int32_t x = 0; x < TILE_SIZE; x++)
            tile->settled.color[tile_offset(x, y)] =
                mean_color(tile->samples->settled.color + SAMPLES_AT(x, y));
}

const kernel_table raster_sample_kernels_scalar = {.bound = raster_bound_items,
                                                   .set_up = raster_set_up_cluster,
                                                   .clear = clear,
                                                   .hidden = hidden,
                                                   .draw = draw,
                                                   .peel = rasterize,
                                                   .shade = shade,
                                                   .blend = blend,
                                                   .resolve = resolve};
