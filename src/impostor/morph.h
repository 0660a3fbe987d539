/* Morphing between a portal's texture and its geometry (Aliaga and Lastra, 1997, section 3.3). The
 * geometry is projected onto the portal from a point between the texture's viewpoint and the eye,
 * and a warp matrix carries that projection to where the eye sees the portal. */
#ifndef IMPOSTOR_MORPH_H
#define IMPOSTOR_MORPH_H

#include "impostor/window.h"

/* Maps homogeneous points (x, y, w) of one plane to another. */
typedef struct {
    vec3 rows[3];
} homography;

vec3 homography_apply(const homography *map, vec3 point);

/* The map that takes four points, no three in a line, to four others. It is known only up to a
 * factor, which is chosen so that the first point keeps its scale and its sign. */
homography four_corner_mapping(const vec3 from[4], const vec3 to[4]);

/* The warp matrix and the two quadrilaterals that fix it. Corners are (x, y, w), clockwise from the
 * top left. */
typedef struct {
    vec3 from[WINDOW_CORNERS]; /* the window in the projection onto it, in an image's pixels */
    vec3 to[WINDOW_CORNERS];   /* the window on the screen */
    homography matrix;
} morph_warp;

morph_warp morph_warp_of(const portal_window *window, const view *eye, vec3 between);

/* The view that shows, within the portal, what `between` sees through it. If that is the eye itself
 * it gives the pixels of the true view; if it is a texture's viewpoint, those of the texture. */
view morph_view(const portal_window *window, const view *eye, vec3 between);

#endif
