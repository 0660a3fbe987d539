/* Smooth shapes, painted over an image. Colours are 0xAARRGGBB. The image's own pixels are
 * premultiplied by their alpha, so it may be a clear sheet as well as a finished picture. */
#ifndef INSPECT_PAINT_H
#define INSPECT_PAINT_H

#include "base/pixel_point.h"
#include "enfilade.h"

/* Each channel times `share` / 256. */
static inline uint32_t paint_scaled(uint32_t color, uint32_t share)
{
    return ((color & 0xff00ff) * share >> 8 & 0xff00ff) |
           ((color >> 8 & 0xff00ff) * share & 0xff00ff00);
}

/* A premultiplied colour over another. */
static inline uint32_t paint_over(uint32_t above, uint32_t below)
{
    return above + paint_scaled(below, 256 - (above >> 24));
}

/* What shows if `color` covers a share of a pixel, from 0 to 1. */
uint32_t paint_blend(uint32_t below, uint32_t color, double share);

/* With round ends. */
void paint_line(const enf_image *image, pixel_point from, pixel_point to, double width,
                uint32_t color);

void paint_disc(const enf_image *image, pixel_point middle, double radius, uint32_t color);

/* A slice of a disc that fades toward its rim. Its edges run in two directions, less than 180
 * degrees apart. */
void paint_fan(const enf_image *image, pixel_point apex, pixel_point left, pixel_point right,
               double radius, uint32_t color);

#endif
