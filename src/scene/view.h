/* A camera's projection, as four linear functions of a point of the world. */
#ifndef SCENE_VIEW_H
#define SCENE_VIEW_H

#include "base/geometry.h"
#include "base/pixel_point.h"
#include "raster/raster.h"

/* A point is seen x / w pixels from the left edge and y / w from the top, at depth z / w. */
typedef struct {
    plane x, y, z, w;
    vec3 eye;
    int32_t width, height;
    double corner_cosine; /* of the angle between the axis and the corners of the frame */
    double near_reach;    /* from the eye to the corners of the near plane */
    vec3 viewer;          /* for whom doors open; in a mirror, this is not the eye */
    plane cut;            /* nothing on its negative side is drawn; all 0 cuts nothing */
    bool smooth;          /* whether each pixel has four samples, or one at its centre */
} view;

view view_from_camera(const enf_camera *camera, const enf_frame_options *options, int32_t width,
                      int32_t height);

/* The rasterizer's matrix for a model. Made in doubles, it loses nothing far from the origin. */
void view_clip_matrix(const view *eye, const affine *world_from_model, float clip_from_model[16]);

/* The rasterizer's form of a plane of the world. */
void view_clip_plane(const view *eye, plane kept, float clip_plane[4]);

/* The view that sees each point where `eye` sees its image under a map. It has no cut. */
view view_before_map(const view *eye, const affine *map);

static inline bool view_is_cut(const view *eye)
{
    return vec3_dot(eye->cut.normal, eye->cut.normal) > 0;
}

/* Then the corners of a triangle's front run clockwise on the screen. */
static inline bool view_is_mirrored(const view *eye)
{
    return vec3_dot(eye->x.normal, vec3_cross(eye->y.normal, eye->w.normal)) < 0;
}

/* The pixels, from top to bottom, that a metre covers at a metre straight ahead. */
static inline double view_focal_pixels(const view *eye)
{
    return vec3_length(vec3_cross(eye->y.normal, eye->w.normal)) /
           vec3_dot(eye->w.normal, eye->w.normal);
}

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

/* (x, y, w): the point's place on the screen, before the division. */
static inline vec3 view_homogeneous(const view *eye, vec3 point)
{
    return (vec3){plane_distance(eye->x, point), plane_distance(eye->y, point),
                  plane_distance(eye->w, point)};
}

/* The same view, with only this rectangle of its pixels. */
static inline view view_cropped(const view *eye, ras_rect rect)
{
    view part = *eye;
    part.x = plane_sum(eye->x, 1, eye->w, -rect.x0);
    part.y = plane_sum(eye->y, 1, eye->w, -rect.y0);
    part.width = rect.x1 - rect.x0;
    part.height = rect.y1 - rect.y0;
    return part;
}

#endif
