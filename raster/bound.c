#include "bound.h"

#include <math.h>

/* In pixels from the frame's centre. */
typedef struct {
    float min_x, min_y, max_x, max_y, nearest;
} screen_bounds;

static inline void include_point(screen_bounds *bounds, clip_point point)
{
    const float reciprocal = 1 / point.w;
    bounds->min_x = min_float(point.x * reciprocal, bounds->min_x);
    bounds->min_y = min_float(point.y * reciprocal, bounds->min_y);
    bounds->max_x = max_float(point.x * reciprocal, bounds->max_x);
    bounds->max_y = max_float(point.y * reciprocal, bounds->max_y);
    bounds->nearest = max_float(point.z * reciprocal, bounds->nearest);
}

static inline clip_point step_along(clip_point from, clip_point direction, float distance)
{
    return (clip_point){from.x + direction.x * distance, from.y + direction.y * distance,
                        from.z + direction.z * distance, from.w + direction.w * distance};
}

static inline clip_point along_axis(const projection *view, uint32_t axis)
{
    return (clip_point){view->matrix[0][axis], view->matrix[1][axis], view->matrix[2][axis],
                        view->matrix[3][axis]};
}

/* Bit `axis` of a corner's number says that it is at the box's far end along that axis. */
static inline void project_box(const projection *view, const ras_box *box,
                               clip_point corners[BOX_CORNERS])
{
    corners[0] = project_point(view, box->min[0], box->min[1], box->min[2]);
#pragma GCC unroll 3
    for (uint32_t axis = 0; axis < 3; axis++) {
        const clip_point direction = along_axis(view, axis);
#pragma GCC unroll 4
        for (uint32_t i = 0; i < 1U << axis; i++)
            corners[i + (1U << axis)] =
                step_along(corners[i], direction, box->max[axis] - box->min[axis]);
    }
}

/* The part of a box beyond the near plane is spanned by its corners there, and by the points where
 * its edges cross the plane. False if one of those is behind the eye, which takes an odd matrix. */
static bool include_clipped_box(screen_bounds *bounds, const clip_point corners[BOX_CORNERS])
{
    bool bounded = true;
    for (uint32_t i = 0; i < BOX_CORNERS; i++) {
        const clip_point from = corners[i];
        if (!(from.z <= from.w))
            continue;
        bounded = bounded && from.w > 0;
        include_point(bounds, from);
        for (uint32_t axis = 0; axis < 3; axis++) {
            const clip_point to = corners[i ^ 1U << axis];
            if (to.z <= to.w)
                continue;
            const clip_point edge = step_along(to, from, -1);
            const clip_point crossing =
                step_along(from, edge, (from.w - from.z) / (edge.z - edge.w));
            bounded = bounded && crossing.w > 0;
            include_point(bounds, crossing);
        }
    }
    /* Those points have lost digits, the more the larger the box. */
    const float slack = (bounds->max_x - bounds->min_x + bounds->max_y - bounds->min_y) / 256;
    if (slack > 0)
        *bounds = (screen_bounds){bounds->min_x - slack, bounds->min_y - slack,
                                  bounds->max_x + slack, bounds->max_y + slack, 1};
    return bounded;
}

static screen_bounds bound_box(const projection *view, const ras_box *box)
{
    clip_point corners[BOX_CORNERS];
    project_box(view, box, corners);
    bool whole = true;
    for (uint32_t i = 0; i < BOX_CORNERS; i++)
        whole &= (corners[i].z <= corners[i].w) & (corners[i].w > 0);

    screen_bounds bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY, -1};
    if (whole) {
        for (uint32_t i = 0; i < BOX_CORNERS; i++)
            include_point(&bounds, corners[i]);
    } else if (!include_clipped_box(&bounds, corners)) {
        bounds = (screen_bounds){-INFINITY, -INFINITY, INFINITY, INFINITY, 1};
    }
    return bounds;
}

/* The first pixel whose centre is at or after a place that is given from the frame's centre. */
static int32_t pixel_at_or_after(float pixels, int32_t centre)
{
    const float inside_guard = clamp_float(pixels, -GUARD_PIXELS, GUARD_PIXELS);
    return (round_float(inside_guard * SUBPIXELS) + centre + SUBPIXELS - 1) >> SUBPIXEL_BITS;
}

void raster_bound_items(const placed_draw *placed, draw_item *items, uint32_t count)
{
    const projection *view = &placed->view;
    const float margin = margin_pixels(view);
    for (draw_item *item = items; item < items + count; item++) {
        const screen_bounds bounds = bound_box(view, &item->cluster->box);
        const ras_rect rect = {pixel_at_or_after(bounds.min_x - margin, view->centre_x),
                               pixel_at_or_after(bounds.min_y - margin, view->centre_y),
                               pixel_at_or_after(bounds.max_x + margin, view->centre_x),
                               pixel_at_or_after(bounds.max_y + margin, view->centre_y)};
        item->rect = bounds.nearest >= 0 ? rect_intersect(rect, placed->scissor) : (ras_rect){0};
        item->nearest = min_float(bounds.nearest, 1);
    }
}

/* The cross product in x, y and w: a function of the screen that is 0 at both points. */
static inline clip_point line_through(clip_point a, clip_point b)
{
    return (clip_point){a.y * b.w - a.w * b.y, a.w * b.x - a.x * b.w, 0, a.x * b.y - a.y * b.x};
}

static inline float line_at(clip_point line, clip_point point)
{
    return line.x * point.x + line.y * point.y + line.w * point.w;
}

/* A face's depth is that of a corner and two edges, each weighted by the line through the other two
 * (Olano and Greer, 1997). An eye between an axis's two faces sees neither. */
box_front raster_box_front(const projection *view, const ras_box *box)
{
    const clip_point low = project_point(view, box->min[0], box->min[1], box->min[2]);
    box_front front = {.depth = {1, 1, 1}};
    for (uint32_t axis = 0; axis < 3; axis++) {
        const clip_point a = along_axis(view, (axis + 1) % 3), b = along_axis(view, (axis + 2) % 3);
        const clip_point high =
            step_along(low, along_axis(view, axis), box->max[axis] - box->min[axis]);
        const clip_point horizon = line_through(a, b);
        const float to_low = line_at(horizon, low), to_high = line_at(horizon, high);
        if (!(to_low * to_high > 0))
            continue;
        const clip_point corner = fabsf(to_low) < fabsf(to_high) ? low : high;
        clip_point sum = step_along((clip_point){0}, horizon, corner.z);
        sum = step_along(sum, line_through(b, corner), a.z);
        sum = step_along(sum, line_through(corner, a), b.z);
        const float scale = 1 / line_at(horizon, corner);
        front.depth[axis] = sum.w * scale;
        front.depth_x[axis] = sum.x * scale;
        front.depth_y[axis] = sum.y * scale;
    }
    return front;
}
