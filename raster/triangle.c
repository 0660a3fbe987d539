/* Triangle set-up, one at a time. The vector kernels use it too, for long triangles and lines. */
#include "triangle.h"

#include "clip.h"

#include <stdlib.h>

projection raster_projection(const float clip_from_model[16], int32_t width, int32_t height)
{
    const float row_scale[4] = {0.5f * (float)width, -0.5f * (float)height, 1, 1};
    projection view = {.centre_x = (width - 1) * (SUBPIXELS / 2),
                       .centre_y = (height - 1) * (SUBPIXELS / 2)};
    for (uint32_t row = 0; row < 4; row++)
        for (uint32_t column = 0; column < 4; column++)
            view.matrix[row][column] = clip_from_model[4 * row + column] * row_scale[row];
    return view;
}

void raster_set_cut(projection *view, const float clip_plane[4], int32_t width, int32_t height)
{
    const float scale[4] = {2 / (float)width, -2 / (float)height, 1, 1};
    for (uint32_t i = 0; i < 4; i++) {
        view->cut[i] = clip_plane[i] * scale[i];
        view->is_cut = view->is_cut || clip_plane[i] != 0;
    }
}

void raster_project_corners(const projection *view, const ras_mesh *mesh,
                            const mesh_cluster *cluster, uint32_t index, clip_point corners[3])
{
    const uint32_t packed = mesh->triangles[cluster->first_triangle + index];
    for (uint32_t corner = 0; corner < 3; corner++) {
        const uint32_t vertex = cluster->first_vertex + triangle_corner(packed, corner);
        corners[corner] = project_point(view, mesh->position[0][vertex], mesh->position[1][vertex],
                                        mesh->position[2][vertex]);
    }
}

static int32_t snap(float pixels)
{
    return round_float(clamp_float(pixels, -GUARD_PIXELS, GUARD_PIXELS) * SUBPIXELS);
}

static screen_point to_screen(const projection *view, clip_point point)
{
    const float reciprocal = 1 / point.w;
    return (screen_point){snap(point.x * reciprocal) + view->centre_x,
                          snap(point.y * reciprocal) + view->centre_y, point.z * reciprocal};
}

/* The pixels whose centres lie within these subpixel bounds, both included. */
static inline ras_rect pixels_within(int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return (ras_rect){max_int((x0 + SUBPIXELS - 1) >> SUBPIXEL_BITS, 0),
                      max_int((y0 + SUBPIXELS - 1) >> SUBPIXEL_BITS, 0), (x1 >> SUBPIXEL_BITS) + 1,
                      (y1 >> SUBPIXEL_BITS) + 1};
}

/* The function is step_x (x - through.x) + step_y (y - through.y) + bias, in subpixels. Its sign at
 * pixel centres stays the same when it is divided by SUBPIXELS, rounding down. */
static inline void set_edge(triangle *shape, uint32_t side, int32_t step_x, int32_t step_y,
                            screen_point through, int64_t bias)
{
    shape->step_x[side] = step_x;
    shape->step_y[side] = step_y;
    const int64_t value = (int64_t)step_x * (shape->box.x0 * SUBPIXELS - through.x) +
                          (int64_t)step_y * (shape->box.y0 * SUBPIXELS - through.y) + bias;
    shape->edge[side] = value >> SUBPIXEL_BITS;
    shape->edge_rest[side] = (uint8_t)(value & (SUBPIXELS - 1));
}

/* The slopes are for each subpixel. */
static inline void set_depth(triangle *shape, screen_point through, float slope_x, float slope_y)
{
    shape->depth = through.depth + slope_x * (float)(shape->box.x0 * SUBPIXELS - through.x) +
                   slope_y * (float)(shape->box.y0 * SUBPIXELS - through.y);
    shape->depth_x = slope_x * SUBPIXELS;
    shape->depth_y = slope_y * SUBPIXELS;
}

static int32_t extent(screen_point from, screen_point to)
{
    return max_int(abs(to.x - from.x), abs(to.y - from.y));
}

/* The depth of a line, which varies along its longer axis alone. */
static void set_depth_along(triangle *shape, screen_point from, screen_point to)
{
    const bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    const float slope = (to.depth - from.depth) / (float)(steep ? to.y - from.y : to.x - from.x);
    set_depth(shape, from, steep ? 0 : slope, steep ? slope : 0);
}

/* The plane through three corners' depths. `area` is twice the triangle's, with its sign. */
static inline void set_depth_plane(triangle *shape, const screen_point p[3], int64_t area)
{
    const float x1 = (float)(p[1].x - p[0].x), y1 = (float)(p[1].y - p[0].y);
    const float x2 = (float)(p[2].x - p[0].x), y2 = (float)(p[2].y - p[0].y);
    const float depth1 = p[1].depth - p[0].depth, depth2 = p[2].depth - p[0].depth;
    const float per_area = 1 / (float)area;
    const float slope_x = (depth1 * y2 - depth2 * y1) * per_area;
    const float slope_y = (depth2 * x1 - depth1 * x2) * per_area;
    set_depth(shape, p[0], slope_x, slope_y);
}

/* The same in doubles. */
static void set_fine_depth(triangle *shape, const screen_point p[3], int64_t area)
{
    const double x1 = p[1].x - p[0].x, y1 = p[1].y - p[0].y;
    const double x2 = p[2].x - p[0].x, y2 = p[2].y - p[0].y;
    const double depth1 = (double)p[1].depth - p[0].depth, depth2 = (double)p[2].depth - p[0].depth;
    const double slope_x = (depth1 * y2 - depth2 * y1) / (double)area,
                 slope_y = (depth2 * x1 - depth1 * x2) / (double)area;
    shape->depth = (float)(p[0].depth + slope_x * (shape->box.x0 * SUBPIXELS - p[0].x) +
                           slope_y * (shape->box.y0 * SUBPIXELS - p[0].y));
    shape->depth_x = (float)(slope_x * SUBPIXELS);
    shape->depth_y = (float)(slope_y * SUBPIXELS);
}

/* Across a hair, depth changes so fast that a plane in floats would lose all its digits. Every
 * pixel of one lies within a fraction of a pixel of its longest edge, so it takes that edge's
 * depth. `length` is that edge's extent. */
static void choose_depth(triangle *shape, const screen_point p[3], int64_t area, int64_t length,
                         bool fine)
{
    if (llabs(area) < length * length >> HAIR_SHIFT && llabs(area) < length * (SUBPIXELS / 4)) {
        const uint32_t side = extent(p[0], p[1]) == length   ? 0
                              : extent(p[1], p[2]) == length ? 1
                                                             : 2;
        set_depth_along(shape, p[side], p[(side + 1) % 3]);
    } else if (fine && length >= FINE_SUBPIXELS) {
        set_fine_depth(shape, p, area);
    } else {
        set_depth_plane(shape, p, area);
    }
}

static bool is_culled(ras_cull cull, bool front)
{
    return cull == (front ? RAS_CULL_FRONT : RAS_CULL_BACK);
}

bool raster_set_up_filled(const projection *view, const screen_point p[3], ras_rect scissor,
                          triangle *restrict shape)
{
    const int32_t x1 = p[1].x - p[0].x, y1 = p[1].y - p[0].y;
    const int32_t x2 = p[2].x - p[0].x, y2 = p[2].y - p[0].y;
    const int64_t area = (int64_t)x1 * y2 - (int64_t)x2 * y1; /* negative in front, as y is down */
    if (area == 0 || is_culled(view->cull, area < 0))
        return false;
    const int32_t left = min_int(p[0].x, min_int(p[1].x, p[2].x)),
                  right = max_int(p[0].x, max_int(p[1].x, p[2].x));
    const int32_t top = min_int(p[0].y, min_int(p[1].y, p[2].y)),
                  bottom = max_int(p[0].y, max_int(p[1].y, p[2].y));
    const int32_t reach = view->reach;
    shape->box = pixels_within(left - reach, top - reach, right + reach, bottom + reach);
    if (rect_is_empty(rect_intersect(shape->box, scissor)))
        return false;

    const int32_t inward = area < 0 ? -1 : 1;
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const screen_point from = p[side], to = p[(side + 1) % 3];
        const int32_t step_x = (from.y - to.y) * inward, step_y = (to.x - from.x) * inward;
        /* A centre right on an edge belongs to the triangle for which it is a left or top edge. */
        const bool top_left = step_x + (step_y > 0) > 0;
        set_edge(shape, side, step_x, step_y, from, top_left ? 0 : -1);
    }
    choose_depth(shape, p, area, max_int(right - left, bottom - top), view->fine_depths);
    return true;
}

/* A line is a band between two opposed edges, one pixel thick across its longer axis. The box ends
 * it, short of the last end, so that a chain of lines covers no joint twice. */
static bool set_up_line(screen_point from, screen_point to, int32_t reach, ras_rect scissor,
                        triangle *shape)
{
    const bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    if (steep ? to.y < from.y : to.x < from.x) {
        const screen_point last = from;
        from = to;
        to = last;
    }
    const int32_t half = SUBPIXELS / 2, dx = to.x - from.x, dy = to.y - from.y;
    const int32_t aside = half + reach;
    shape->box = steep ? pixels_within(min_int(from.x, to.x) - aside, from.y,
                                       max_int(from.x, to.x) + aside, to.y - 1)
                       : pixels_within(from.x, min_int(from.y, to.y) - aside, to.x - 1,
                                       max_int(from.y, to.y) + aside);
    if (rect_is_empty(rect_intersect(shape->box, scissor)))
        return false;

    const int32_t length = steep ? dy : dx;
    set_edge(shape, 0, -dy, dx, from, (int64_t)half * length);
    set_edge(shape, 1, dy, -dx, from, (int64_t)half * length - 1);
    set_edge(shape, 2, 0, 0, from, 0);
    set_depth_along(shape, from, to);
    return true;
}

/* Holds for corners behind the eye too (Olano and Greer, 1997). */
static bool faces_front(const clip_point p[3])
{
    double volume = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const clip_point next = p[(i + 1) % 3], last = p[(i + 2) % 3];
        volume += p[i].w * ((double)next.x * last.y - (double)last.x * next.y);
    }
    return volume < 0;
}

static uint32_t set_up_outline(const projection *view, const clip_point corners[3],
                               ras_rect scissor, triangle *records)
{
    if (is_culled(view->cull, faces_front(corners)))
        return 0;
    uint32_t count = 0;
    for (uint32_t side = 0; side < 3; side++) {
        clip_point ends[2] = {corners[side], corners[(side + 1) % 3]};
        if ((needs_no_clipping(view, ends[0]) && needs_no_clipping(view, ends[1])) ||
            raster_clip_line(view, ends))
            count += set_up_line(to_screen(view, ends[0]), to_screen(view, ends[1]), view->reach,
                                 scissor, &records[count]);
    }
    return count;
}

static uint32_t set_up_fan(const projection *view, const clip_point *corners, uint32_t corner_count,
                           ras_rect scissor, triangle *records)
{
    uint32_t count = 0;
    screen_point fan[3];
    for (uint32_t i = 0; i < corner_count; i++) {
        fan[i < 2 ? i : 2] = to_screen(view, corners[i]);
        if (i >= 2) {
            count += raster_set_up_filled(view, fan, scissor, &records[count]);
            fan[1] = fan[2];
        }
    }
    return count;
}

uint32_t raster_set_up_triangle(const projection *view, const clip_point corners[3], int32_t id,
                                ras_rect scissor, triangle *records)
{
    uint32_t count;
    if (view->outlines) {
        count = set_up_outline(view, corners, scissor, records);
    } else if (needs_no_clipping(view, corners[0]) && needs_no_clipping(view, corners[1]) &&
               needs_no_clipping(view, corners[2])) {
        count = set_up_fan(view, corners, 3, scissor, records);
    } else {
        clip_point clipped[CLIPPED_CORNERS];
        const uint32_t corner_count = raster_clip_triangle(view, corners, clipped);
        count = set_up_fan(view, clipped, corner_count, scissor, records);
    }
    for (uint32_t i = 0; i < count; i++)
        records[i].id = id;
    return count;
}
