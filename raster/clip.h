/* Clipping in homogeneous coordinates (Blinn and Newell, 1978), to the near plane, the guard
 * band and a draw's own plane. The far plane needs none: the depth test sees to it. */
#ifndef RASTER_CLIP_H
#define RASTER_CLIP_H

#include "triangle.h"

#include <math.h>

/* False for NaN too. */
static inline bool needs_no_clipping(const projection *view, clip_point point)
{
    const float guard = point.w * GUARD_PIXELS, *cut = view->cut;
    return point.z <= point.w && fabsf(point.x) <= guard && fabsf(point.y) <= guard &&
           (!view->is_cut ||
            cut[0] * point.x + cut[1] * point.y + cut[2] * point.z + cut[3] * point.w >= 0);
}

/* Returns the number of corners left, which is 0 or at least 3 unless rounding made a sliver. */
uint32_t raster_clip_triangle(const projection *view, const clip_point corners[3],
                              clip_point clipped[CLIPPED_CORNERS]);

/* Moves the ends of a line. False if nothing is left of it. */
bool raster_clip_line(const projection *view, clip_point ends[2]);

#endif
