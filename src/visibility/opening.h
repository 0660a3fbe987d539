/* An opening: the part of the screen through which a cell is seen. It is a rectangle of pixels
 * (Luebke and Georges, 1995) cut further by the edges of the clipped portal (Tschirren, 1999). With
 * the eye, each side gives one plane of a narrowed frustum. An opening may be too large, never too
 * small. */
#ifndef VISIBILITY_OPENING_H
#define VISIBILITY_OPENING_H

#include "base/polygon.h"
#include "scene/view.h"

enum {
    OPENING_EDGES = 8,
    OPENING_PLANES = 4 + OPENING_EDGES,
    OPENING_CORNERS = MOST_HULL_CORNERS + OPENING_PLANES + 1, /* one more for a view's cut */
};

/* a x + b y + c is the distance in pixels to the inside of a line. */
typedef struct {
    double a, b, c;
} opening_edge;

typedef struct {
    ras_rect rect;
    uint32_t edge_count;
    opening_edge edges[OPENING_EDGES];
} opening;

/* A portal as it is seen: clipped and projected. It is convex. */
typedef struct {
    pixel_point corners[OPENING_CORNERS];
    uint32_t count;
} screen_outline;

/* Writes the frustum's side planes, which face inward, and returns how many there are. */
uint32_t opening_planes(const opening *through, const view *eye, plane planes[OPENING_PLANES]);

/* Clips a convex polygon to a frustum's side planes and projects it. False if nothing is left. */
bool portal_clip_to_frustum(const vec3 *hull, uint32_t count, const plane *planes,
                            uint32_t plane_count, const view *eye, screen_outline *outline);

/* The same for the slab that reaches `half` to either side of the polygon. Unless that is zero, the
 * outline is the rectangle round what is left of it. */
bool portal_clip_slab(const vec3 *hull, uint32_t count, vec3 half, const plane *planes,
                      uint32_t plane_count, const view *eye, screen_outline *outline);

/* The opening that an outline leaves within a rectangle. Its own is empty if it holds no sample. */
opening opening_from_outline(const screen_outline *outline, ras_rect within, const view *eye);

/* Whether `wide` reveals all that `narrow`, which was made from `outline`, would. */
bool opening_contains(const opening *wide, const opening *narrow, const screen_outline *outline);

#endif
