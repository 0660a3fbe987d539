/* The scalar reference: every kernel in its plainest form, a pixel at a time. It defines the right
 * picture, and the vector kernels are tested against it to the bit. */
#ifndef RASTER_REFERENCE_H
#define RASTER_REFERENCE_H

#include "../bound.h"

/* A texture coordinate, and how much it changes from one pixel to the next along x and along y. */
typedef struct {
    float value, along_x, along_y;
} coordinate;

void raster_set_up_cluster(const draw_item *item, triangle_list *list);

uint32_t raster_sample_texture(const ras_texture *texture, coordinate u, coordinate v);

/* The colour of one triangle at a place in the frame. Pixel centres are whole numbers. */
uint32_t raster_shade_pixel(const draw_item *item, int32_t id, float x, float y);

/* Channel 0 is blue, 1 green, 2 red and 3 alpha. */
static inline uint32_t channel_of(uint32_t color, uint32_t channel)
{
    return color >> 8 * channel & 0xff;
}

/* Rounds to nearest. */
static inline uint32_t divide_by_255(uint32_t value)
{
    return (value + 127) / 255;
}

/* Equal depths go to the greater id, so the order of drawing does not matter. */
static inline bool lies_in_front(float depth, int32_t id, float held_depth, int32_t held_id)
{
    return depth > held_depth || (depth == held_depth && id > held_id);
}

static inline uint32_t color_over(uint32_t front, uint32_t back)
{
    const uint32_t alpha = channel_of(front, 3);
    uint32_t mixed = OPAQUE_ALPHA;
    for (uint32_t channel = 0; channel < 3; channel++)
        mixed |= divide_by_255(channel_of(front, channel) * alpha +
                               channel_of(back, channel) * (255 - alpha))
                 << 8 * channel;
    return mixed;
}

#endif
