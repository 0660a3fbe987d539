/* A camera's projection, as four linear functions of a point of the world. */
#ifndef VISIBILITY_VIEW_H
#define VISIBILITY_VIEW_H

#include "base/geometry.h"
#include "raster/raster.h"

/* A point is seen x / w pixels from the left edge and y / w from the top, at depth z / w. */
typedef struct {
    plane x, y, z, w;
    vec3 eye;
    int32_t width, height;
    double near_reach; /* from the eye to the corners of the near plane */
} view;

typedef struct {
    double x, y;
} pixel_point;

view view_from_camera(const enf_camera *camera, const enf_frame_options *options, int32_t width,
                      int32_t height);

/* The rasterizer's matrix for a model. Made in doubles, it loses nothing far from the origin. */
void view_clip_matrix(const view *eye, const affine *world_from_model, float clip_from_model[16]);

static inline pixel_point view_project(const view *eye, vec3 point)
{
    const double w = plane_distance(eye->w, point);
    return (pixel_point){plane_distance(eye->x, point) / w, plane_distance(eye->y, point) / w};
}

/* Positive beyond the near plane. */
static inline plane view_near_plane(const view *eye)
{
    return plane_sum(eye->w, 1, eye->z, -1);
}

static inline ras_rect view_rect(const view *eye)
{
    return (ras_rect){0, 0, eye->width, eye->height};
}

#endif
