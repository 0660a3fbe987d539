/* One side of a portal as a window: the rectangle round its outline, and the views through it. All
 * of a side's images have this rectangle for their image plane (Aliaga and Lastra, 1997). */
#ifndef IMPOSTOR_WINDOW_H
#define IMPOSTOR_WINDOW_H

#include "scene/scene.h"
#include "scene/view.h"

/* Images begin this far in front of the portal, and hide what lies beyond that. So a pane or a leaf
 * right in the portal's plane is in the image, once, whichever cell it belongs to. */
#define CUT_METRES 0.002

enum { WINDOW_CORNERS = 4, FEWEST_IMAGE_PIXELS = 2, MOST_IMAGE_PIXELS = 4000 };

typedef struct {
    const scene_portal *portal; /* NULL for a bare rectangle */
    uint32_t side;
    vec3 corner;              /* at the top left */
    vec3 right, down, normal; /* unit vectors; the normal points to the viewer's side */
    double width, height;     /* in metres */
    int32_t columns, rows;    /* of an image */
} portal_window;

/* An image has about size x size pixels, as nearly square as may be. */
portal_window window_of_side(const enf_scene *scene, uint32_t side, uint32_t size);

/* The point of the window's plane that lies `across` and `downward` its sides, from 0 to 1. */
vec3 window_point(const portal_window *window, double across, double downward);

/* Clockwise from the top left. */
static inline vec3 window_corner(const portal_window *window, uint32_t corner)
{
    return window_point(window, corner == 1 || corner == 2, corner >= 2);
}

/* How far a point is in front of the window's plane. */
static inline double window_clearance(const portal_window *window, vec3 point)
{
    return vec3_dot(vec3_sub(point, window->corner), window->normal);
}

/* How far a point is from the rectangle. */
double window_distance(const portal_window *window, vec3 point);

/* The off-axis view from an eye, whose frame is the window. There w is 1. */
view window_view(const portal_window *window, vec3 eye);

/* Sets to 0 the pixels of an image whose centres lie outside the portal's outline. */
void window_mask(const portal_window *window, uint32_t *pixels);

/* The outline as triangles, relative to `origin`, with an image's coordinates. */
bool window_mesh(const portal_window *window, vec3 origin, ras_mesh **mesh, enf_error *error);

/* The share by which a portal's outline is drawn larger than it is, since its corners are not the
 * very floats of the door frame's, and no crack may open. */
static inline double window_growth(const portal_window *window)
{
    return window->portal ? CUT_METRES / 8 / lesser(window->width, window->height) : 0;
}

/* A draw of that mesh, made relative to the corner, at the depth of the cut. */
ras_draw window_draw(const portal_window *window, const ras_mesh *mesh, const view *eye);

/* The pixels x0 <= x < x1 of one row. */
typedef struct {
    int32_t x0, x1;
} row_span;

/* Writes, for each row of a view, the pixels that the portal's hull may cover. */
void window_spans(const portal_window *window, const view *eye, row_span *spans);

#endif
