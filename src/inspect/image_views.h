/* The views of images at portals, and what they share. They give the colour plates of Aliaga and
 * Lastra (1997) and of Rafferty, Aliaga, Popescu and Lastra (1998) for any scene. */
#ifndef INSPECT_IMAGE_VIEWS_H
#define INSPECT_IMAGE_VIEWS_H

#include "inspect/geometry.h"
#include "inspect/stand_ins.h"

inspect_step holes_paint, sheets_paint, layer_paint, morph_paint, error_prepare, error_paint;

/* A frame, and the images in it that a view is about. */
typedef struct {
    inspection *frame;
    stand_in_list images;
} image_plate;

/* A view of some of the images. */
typedef struct {
    const char *name;
    bool (*is_about)(const stand_in *image);
    bool (*paint)(const image_plate *plate); /* if there are any; false if it filled in the error */
    uint32_t methods;                        /* a bit for each that makes such images */
    const char *needs;                       /* the methods that do, in words */
    const char *lack;                        /* what to say if under those there are none */
} plate_kind;

/* Paints a plate, or says in the legend why there is nothing to paint. */
bool plate_paint(inspection *frame, const plate_kind *kind);

/* If so, it says in the legend that a view cannot be seen from outside the frame. */
bool plate_is_frozen(inspection *frame, const char *name);

/* After inspection_find_surfaces(): the mesh of the image or sheet that a pixel shows, or NULL. */
const ras_mesh *plate_mesh_at(const inspection *frame, int32_t x, int32_t y);

/* The kind of a view of all images that are warped. */
plate_kind warped_plate(const char *name, bool (*paint)(const image_plate *plate));

/* The image that covers most of the screen. */
const stand_in *plate_largest(const image_plate *plate);

/* Returns a pixel's new colour. `splatted` is 0 in a hole. */
typedef uint32_t pixel_change(void *data, pixel_point place, uint32_t drawn, uint32_t splatted);

/* Splats an image in a dye, and changes each pixel of the frame at which it is seen. */
bool plate_repaint(const image_plate *plate, const stand_in *image, sample_dye dye,
                   pixel_change *change, void *data);

/* Makes all but the images recede. */
void plate_fade_rest(const image_plate *plate);

/* From 0 to 255. */
static inline uint32_t brightness_of(uint32_t color)
{
    return (2 * (color >> 16 & UINT8_MAX) + 5 * (color >> 8 & UINT8_MAX) + (color & UINT8_MAX)) / 8;
}

/* A dark, cool grey, against which colours stand out. */
static inline uint32_t faded(uint32_t color)
{
    return 0xff14181e + brightness_of(color) * 3 / 8 * 0x010101;
}

static const uint32_t HOLE_COLOR = 0xffff00e0;

/* What shows where an image has no sample. */
uint32_t checkered(pixel_point place);

static inline pixel_point rect_middle(ras_rect rect)
{
    return (pixel_point){(rect.x0 + rect.x1) / 2.0, (rect.y0 + rect.y1) / 2.0};
}

/* Where a label of a rectangle goes. */
pixel_point point_above(const pen *tool, ras_rect rect);

/* A small picture beside a portal. */
typedef struct {
    ras_rect area;
    double scale; /* the frame's pixels to one of the picture's */
} inset;

/* Draws one at the side of the frame where it hides less of the images. Pixels of 0 are checkered.
 * In a small frame it must hide nothing, or else is left out and has an empty area. */
inset inset_draw(const image_plate *plate, const enf_image *picture, const char *title);

/* The same for an image with depth, as its own camera sees it. False if memory ran out. */
bool inset_draw_samples(const image_plate *plate, const stand_in *image, sample_dye dye,
                        const char *title, inset *drawn);

static inline pixel_point inset_point(const inset *small, double x, double y)
{
    return (pixel_point){small->area.x0 + x * small->scale, small->area.y0 + y * small->scale};
}

#endif
