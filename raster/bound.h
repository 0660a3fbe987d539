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

#endif
