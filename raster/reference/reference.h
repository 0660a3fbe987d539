/* The scalar reference: every kernel in its plainest form, a pixel at a time. It defines the right
 * picture, and the vector kernels are tested against it to the bit. */
#ifndef RASTER_REFERENCE_H
#define RASTER_REFERENCE_H

#include "../bound.h"
#include "../colors.h"

/* A texture coordinate, and how much it changes from one pixel to the next along x and along y. */
typedef struct {
    float value, along_x, along_y;
} coordinate;

void raster_set_up_cluster(const draw_item *item, triangle_list *list);

uint32_t raster_sample_texture(const ras_texture *texture, coordinate u, coordinate v);

/* The colour of one triangle at a place in the frame. Pixel centres are whole numbers. */
uint32_t raster_shade_pixel(const draw_item *item, int32_t id, float x, float y);

/* Equal depths go to the greater id, so the order of drawing does not matter. */
static inline bool lies_in_front(float depth, int32_t id, float held_depth, int32_t held_id)
{
    return depth > held_depth || (depth == held_depth && id > held_id);
}

#endif
