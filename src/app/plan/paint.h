/* Smooth shapes, painted over an image. Colours are 0xAARRGGBB. The image's own pixels are
 * premultiplied by their alpha, so it may be a clear sheet as well as a finished picture. */
#ifndef APP_PLAN_PAINT_H
#define APP_PLAN_PAINT_H

#include "enfilade.h"

/* In pixels from an image's top left corner: the first pixel's middle is (0.5, 0.5). */
typedef struct {
    double x, y;
} paint_point;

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
void paint_line(const enf_image *image, paint_point from, paint_point to, double width,
                uint32_t color);

void paint_disc(const enf_image *image, paint_point middle, double radius, uint32_t color);

/* A slice of a disc that fades toward its rim. Its edges run in two directions, less than 180
 * degrees apart. */
void paint_fan(const enf_image *image, paint_point apex, paint_point left, paint_point right,
               double radius, uint32_t color);

#endif
