/* Gathering views into one layered depth image (Rafferty, Aliaga, Popescu and Lastra, 1998, 4.1).
 */
#ifndef IMPOSTOR_LAYERS_H
#define IMPOSTOR_LAYERS_H

#include "impostor/depth_image.h"

/* A picture through a window. Pixels that are 0 lie outside the portal's outline. */
typedef struct {
    reference_camera camera;
    int32_t columns, rows;
    const uint32_t *pixels;
    const float *depths;
} depth_view;

/* Starts a grid with the central view as its first layer. A `widened` grid has a margin, for what
 * only the views from the side see. Free it whatever this returns. */
bool grid_begin(sample_grid *grid, const depth_view *central, bool widened);
void grid_free(sample_grid *grid);

/* Warps another view into the grid. `number` counts those from 1. */
bool grid_add_view(sample_grid *grid, const depth_view *other, uint16_t number,
                   double threshold_metres);

/* Applies the rules for one sample at one pixel. Samples are one surface if their reciprocal
 * disparities differ by less than `threshold`. All these are false if memory ran out. */
bool grid_add_sample(sample_grid *grid, uint32_t *front, loose_sample sample, float threshold);

#endif
