/* Where on the screen a cluster's box can lie, and how near. */
#ifndef RASTER_BOUND_H
#define RASTER_BOUND_H

#include "kernels.h"

enum { BOX_CORNERS = 8 };

/* Covers rounding, the half pixel by which a line is wider than its ends, and any samples. */
static inline float margin_pixels(const projection *view)
{
    return 0.75f + (float)view->reach / SUBPIXELS;
}

/* The reference for the kernel `bound`. The vector one leaves it the boxes that need clipping. */
void raster_bound_items(const placed_draw *placed, draw_item *items, uint32_t count);

/* The planes of a box's faces that are turned to the eye, one for each axis. A wall or a floor is
 * near in one tile and far in another, and these tell how far. They decide only the order of work,
 * so they need not be exact. */
typedef struct {
    float depth[3], depth_x[3], depth_y[3]; /* at the frame's centre, and for each pixel from it */
} box_front;

box_front raster_box_front(const projection *view, const ras_box *box);

/* A ray is in the box once it has passed all three planes. `x` and `y` are in pixels from the
 * frame's centre. */
static inline float front_depth(const box_front *front, float x, float y, float nearest)
{
    for (uint32_t axis = 0; axis < 3; axis++)
        nearest = min_float(
            front->depth[axis] + front->depth_x[axis] * x + front->depth_y[axis] * y, nearest);
    return nearest;
}

#endif
