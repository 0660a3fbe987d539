/* A sheet is a portal's outline, drawn as a surface: in a plain colour, or showing the view beyond
 * a link. It often lies right in a wall's plane, or right on the rim of an opening, and the
 * rasterizer sees each of those a little off its true place. So it is fitted to each view, by far
 * less than a pixel: lifted off the wall, and grown over the rim. */
#ifndef VISIBILITY_SHEET_H
#define VISIBILITY_SHEET_H

#include "scene/scene.h"
#include "scene/view.h"

typedef struct {
    vec3 centre;         /* of the hull; the sheet's own coordinates are relative to it */
    vec3 toward;         /* the unit normal on the viewer's side */
    affine place;        /* from those coordinates to the world: a hair before the true place */
    affine place_behind; /* and a hair behind it. Seen aslant, each overlaps one side of the rim */
    double clearance;    /* of the eye before the first; never 0 */
    double lift;         /* metres by which its depth is nearer than the truth */
    double growth;       /* the share by which it is larger */
} sheet_fit;

/* Whether an eye is before a link. One right in its plane is. */
bool link_faces(const scene_link *link, vec3 eye);

/* `toward` is 1 if the sheet is seen from the side that its normal points to, and else -1. */
sheet_fit sheet_fit_to(const scene_portal *portal, double toward, const view *eye);

/* The view of what a link shows, pixel for pixel in place of the view of its sheet. */
view view_beyond_link(const enf_scene *scene, const scene_link *link, const view *eye,
                      double near_distance);

#endif
