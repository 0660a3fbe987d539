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

/* Bit `axis` of a corner's number says that it is at the box's far end along that axis. */
static inline void project_box(const projection *view, const ras_box *box,
                               clip_point corners[BOX_CORNERS])
{
    corners[0] = project_point(view, box->min[0], box->min[1], box->min[2]);
#pragma GCC unroll 3
    for (uint32_t axis = 0; axis < 3; axis++) {
        const clip_point direction = {view->matrix[0][axis], view->matrix[1][axis],
                                      view->matrix[2][axis], view->matrix[3][axis]};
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
