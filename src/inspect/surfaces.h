/* What lies at each pixel, found by drawing a frame's parts once more, in plain clay. */
#ifndef INSPECT_SURFACES_H
#define INSPECT_SURFACES_H

#include "frame/renderer.h"
#include "scene/view_depth.h"

/* A zeroed one is empty. Its rows are packed. */
typedef struct {
    view eye;
    ARRAY(uint32_t) colors;
    ARRAY(float) depths;
    ARRAY(uint32_t) draws; /* counted from 1; 0 where nothing is drawn */
    ARRAY(uint32_t) cells; /* of the instance of each draw that is a part */
} surface_image;

void surfaces_free(surface_image *image);

/* Draws the parts of `seen`, none of which its view may cut away whole, and then the further draws.
 * With no `clay` the parts look as the options say. This takes the renderer's list aside. */
bool surfaces_draw(surface_image *image, enf_renderer *renderer, const visibility *seen,
                   const enf_frame_options *options, bool clay, enf_error *error);

/* The same in clay for the last frame, with its mirrors and portal images as flat surfaces. */
bool surfaces_of_frame(surface_image *image, enf_renderer *renderer,
                       const enf_frame_options *options, enf_error *error);

/* Appends the last frame's draws, from one of them on, to the renderer's list aside. Windows on
 * other pictures keep their shapes alone. False if memory ran out. */
bool surfaces_copy_draws(enf_renderer *renderer, uint32_t first);

static inline size_t surfaces_index(const surface_image *image, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)image->eye.width + (size_t)x;
}

/* Whether a pixel shows a part of the scene: not the background, a mirror or an image. */
static inline bool surfaces_is_part(const surface_image *image, size_t index)
{
    return image->draws.items[index] - 1 < image->cells.count;
}

/* These two are for a pixel in which something is drawn. */
vec3 surfaces_point(const surface_image *image, int32_t x, int32_t y);
/* A colour in the light of a pixel of clay, and darker along the rims of things. */
uint32_t surfaces_shade(const surface_image *image, int32_t x, int32_t y, uint32_t color);

/* Whether a point is in view, and behind no surface by more than this share of its distance. */
bool surfaces_show_point(const surface_image *image, vec3 point, double slack);

/* The cell that a pixel's surface belongs to, or where rooms were found, the one that it faces.
 * NO_INDEX if it shows no part, or one that is walled in. */
uint32_t surfaces_cell(const surface_image *image, const enf_scene *scene, int32_t x, int32_t y);

#endif
