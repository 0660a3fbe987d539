/* Lines, outlines and labels over a picture, in its pixels or in the world that it shows. Colours
 * are 0xAARRGGBB. All is clipped, so a point may lie anywhere. */
#ifndef INSPECT_PEN_H
#define INSPECT_PEN_H

#include "inspect/paint.h"
#include "scene/view.h"

typedef struct {
    enf_image image;
    view eye;
    double width;        /* of lines, in pixels */
    const float *depths; /* of the pixels, or NULL. Lines of the world are faint behind them */
} pen;

/* One whose width suits the picture's size. */
pen pen_for(const enf_image *image, const view *eye);

/* The same pen, so many times as wide. */
pen pen_widened(const pen *tool, double factor);

void pen_line(const pen *tool, pixel_point from, pixel_point to, uint32_t color);
void pen_outline(const pen *tool, const pixel_point *corners, uint32_t count, uint32_t color);
/* Just within the rectangle. */
void pen_rect(const pen *tool, ras_rect rect, uint32_t color);
/* Of a convex polygon. */
void pen_fill(const pen *tool, const pixel_point *corners, uint32_t count, uint32_t color);
/* A disc with a dark rim. Its radius is in widths of the pen. */
void pen_dot(const pen *tool, pixel_point middle, double radius, uint32_t color);
/* Text on a dark patch, as near to centred on a point as the picture's edges allow. */
void pen_label(const pen *tool, pixel_point middle, const char *text, uint32_t color);

void pen_world_line(const pen *tool, vec3 from, vec3 to, uint32_t color);
void pen_world_outline(const pen *tool, const vec3 *corners, uint32_t count, uint32_t color);
void pen_world_box(const pen *tool, box3 box, uint32_t color);
void pen_world_dot(const pen *tool, vec3 middle, double radius, uint32_t color);

static inline uint32_t with_alpha(uint32_t color, uint32_t alpha)
{
    return (color & 0xffffff) | alpha << 24;
}

#endif
