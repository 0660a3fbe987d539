#include "clip.h"

/* The near plane, the four of the guard band, and last the draw's own. */
enum { CUT_PLANE = 5 };

/* In doubles: where a long edge meets the near plane, floats lose most of their digits. */
typedef struct {
    double x, y, z, w;
} wide_point;

static wide_point widened(clip_point point)
{
    return (wide_point){point.x, point.y, point.z, point.w};
}

static clip_point narrowed(wide_point point)
{
    return (clip_point){(float)point.x, (float)point.y, (float)point.z, (float)point.w};
}

/* Not negative on the side that is kept. */
static inline double plane_distance(const projection *view, wide_point point, uint32_t plane)
{
    if (plane == 0)
        return point.w - point.z;
    if (plane == CUT_PLANE)
        return view->cut[0] * point.x + view->cut[1] * point.y + view->cut[2] * point.z +
               view->cut[3] * point.w;
    const double along = plane <= 2 ? point.x : point.y;
    return point.w * GUARD_PIXELS + (plane % 2 ? along : -along);
}

/* Always from the inside out, so that two triangles on one edge get the very same point. */
static wide_point crossing(const projection *view, wide_point inside, wide_point outside,
                           uint32_t plane)
{
    const double kept = plane_distance(view, inside, plane);
    const double share = kept / (kept - plane_distance(view, outside, plane));
    return (wide_point){
        inside.x + (outside.x - inside.x) * share, inside.y + (outside.y - inside.y) * share,
        inside.z + (outside.z - inside.z) * share, inside.w + (outside.w - inside.w) * share};
}

static bool keeps_all(const projection *view, const wide_point *points, uint32_t count,
                      uint32_t plane)
{
    bool kept = true;
    for (uint32_t i = 0; i < count; i++)
        kept &= plane_distance(view, points[i], plane) >= 0;
    return kept;
}

/* One step of Sutherland and Hodgman (1974). */
static uint32_t clip_to_plane(const projection *view, const wide_point *points, uint32_t count,
                              uint32_t plane, wide_point kept[CLIPPED_CORNERS])
{
    uint32_t kept_count = 0;
    for (uint32_t i = 0; i < count && kept_count < CLIPPED_CORNERS; i++) {
        const wide_point from = points[i], to = points[i + 1 < count ? i + 1 : 0];
        const bool from_inside = plane_distance(view, from, plane) >= 0;
        const bool to_inside = plane_distance(view, to, plane) >= 0;
        if (from_inside)
            kept[kept_count++] = from;
        if (from_inside != to_inside && kept_count < CLIPPED_CORNERS)
            kept[kept_count++] =
                from_inside ? crossing(view, from, to, plane) : crossing(view, to, from, plane);
    }
    return kept_count;
}

uint32_t raster_clip_triangle(const projection *view, const clip_point corners[3],
                              clip_point clipped[CLIPPED_CORNERS])
{
    wide_point buffers[2][CLIPPED_CORNERS];
    uint32_t count = 3, latest = 0;
    for (uint32_t i = 0; i < count; i++)
        buffers[latest][i] = widened(corners[i]);
#pragma GCC unroll 6
    for (uint32_t plane = 0; plane <= CUT_PLANE; plane++) {
        if ((plane == CUT_PLANE && !view->is_cut) || keeps_all(view, buffers[latest], count, plane))
            continue;
        count = clip_to_plane(view, buffers[latest], count, plane, buffers[1 - latest]);
        latest = 1 - latest;
    }
    for (uint32_t i = 0; i < count; i++)
        clipped[i] = narrowed(buffers[latest][i]);
    return count;
}

bool raster_clip_line(const projection *view, clip_point ends[2])
{
    wide_point from = widened(ends[0]), to = widened(ends[1]);
    for (uint32_t plane = 0; plane < (uint32_t)CUT_PLANE + view->is_cut; plane++) {
        const bool from_inside = plane_distance(view, from, plane) >= 0;
        const bool to_inside = plane_distance(view, to, plane) >= 0;
        if (!from_inside && !to_inside)
            return false;
        if (!from_inside)
            from = crossing(view, to, from, plane);
        else if (!to_inside)
            to = crossing(view, from, to, plane);
    }
    ends[0] = narrowed(from);
    ends[1] = narrowed(to);
    return true;
}
