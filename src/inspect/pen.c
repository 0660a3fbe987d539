#include "inspect/pen.h"

#include "base/array.h"
#include "base/color.h"
#include "base/image.h"
#include "inspect/edges.h"
#include "inspect/panel.h"

static const double WIDTH_PER_HEIGHT = 1.0 / 400;
static const uint32_t RIM_COLOR = 0xe0101418;
/* A line that lies on a surface counts as in front of it. */
static const double DEPTH_SLACK = 1.02;
enum { FAINTNESS = 6 };

pen pen_for(const enf_image *image, const view *eye)
{
    return (pen){*image, *eye, greater(1, WIDTH_PER_HEIGHT * image->height), NULL};
}

pen pen_widened(const pen *tool, double factor)
{
    pen wide = *tool;
    wide.width *= factor;
    return wide;
}

void pen_line(const pen *tool, pixel_point from, pixel_point to, uint32_t color)
{
    paint_line(&tool->image, from, to, tool->width, color);
}

void pen_outline(const pen *tool, const pixel_point *corners, uint32_t count, uint32_t color)
{
    for (uint32_t i = 0; i < count; i++)
        pen_line(tool, corners[i], corners[(i + 1) % count], color);
}

void pen_rect(const pen *tool, ras_rect rect, uint32_t color)
{
    const double inset = tool->width / 2;
    const double left = rect.x0 + inset, right = rect.x1 - inset;
    const double top = rect.y0 + inset, bottom = rect.y1 - inset;
    const pixel_point corners[] = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
    pen_outline(tool, corners, COUNT_OF(corners), color);
}

void pen_fill(const pen *tool, const pixel_point *corners, uint32_t count, uint32_t color)
{
    for (int32_t y = 0; y < tool->image.height; y++) {
        double left = INFINITY, right = -INFINITY;
        for (uint32_t i = 0; i < count; i++) {
            const pixel_point a = corners[i], b = corners[(i + 1) % count];
            if ((a.y <= y + 0.5) == (b.y <= y + 0.5))
                continue;
            const double x = a.x + (b.x - a.x) * (y + 0.5 - a.y) / (b.y - a.y);
            left = lesser(left, x);
            right = greater(right, x);
        }
        const int32_t end = (int32_t)clamped(right + 0.5, 0, tool->image.width);
        for (int32_t x = (int32_t)clamped(left + 0.5, 0, tool->image.width); x < end; x++) {
            uint32_t *pixel = image_pixel(&tool->image, x, y);
            *pixel = paint_blend(*pixel, color, 1);
        }
    }
}

void pen_dot(const pen *tool, pixel_point middle, double radius, uint32_t color)
{
    paint_disc(&tool->image, middle, (radius + 1) * tool->width, RIM_COLOR);
    paint_disc(&tool->image, middle, radius * tool->width, color);
}

void pen_label(const pen *tool, pixel_point middle, const char *text, uint32_t color)
{
    panel_draw_label(&tool->image, (int32_t)clamped(middle.x, 0, tool->image.width),
                     (int32_t)clamped(middle.y, 0, tool->image.height), text, color);
}

/* (x, y, depth), all three of which run evenly along a line on the screen. */
static vec3 on_screen(const view *eye, vec3 point)
{
    const pixel_point pixel = view_project(eye, point);
    return (vec3){pixel.x, pixel.y, plane_distance(eye->z, point) / plane_distance(eye->w, point)};
}

static bool is_hidden(const pen *tool, vec3 point)
{
    const size_t x = (size_t)clamped(point.x, 0, tool->image.width - 1);
    const size_t y = (size_t)clamped(point.y, 0, tool->image.height - 1);
    return tool->depths && point.z * DEPTH_SLACK < tool->depths[y * (size_t)tool->image.width + x];
}

/* Goes along the line pixel by pixel, and paints each stretch that is all hidden or all seen. */
static void paint_stretches(const pen *tool, vec3 from, vec3 to, uint32_t color)
{
    const vec3 way = vec3_sub(to, from);
    const double length = greater(fabs(way.x), fabs(way.y));
    const uint32_t steps = 1 + (uint32_t)clamped(length, 0, ENF_MAX_IMAGE_SIZE);
    vec3 start = from;
    bool was_hidden = is_hidden(tool, from);
    for (uint32_t step = 1; step <= steps; step++) {
        const vec3 point = vec3_step(from, way, (double)step / steps);
        if (step < steps && is_hidden(tool, point) == was_hidden)
            continue;
        pen_line(tool, (pixel_point){start.x, start.y}, (pixel_point){point.x, point.y},
                 was_hidden ? with_alpha(color, color_alpha(color) / FAINTNESS) : color);
        start = point;
        was_hidden = !was_hidden;
    }
}

void pen_world_line(const pen *tool, vec3 from, vec3 to, uint32_t color)
{
    world_line line = {from, to};
    if (view_clip_line(&tool->eye, &line))
        paint_stretches(tool, on_screen(&tool->eye, line.from), on_screen(&tool->eye, line.to),
                        color);
}

void pen_world_outline(const pen *tool, const vec3 *corners, uint32_t count, uint32_t color)
{
    for (uint32_t i = 0; i < count; i++)
        pen_world_line(tool, corners[i], corners[(i + 1) % count], color);
}

void pen_world_box(const pen *tool, box3 box, uint32_t color)
{
    for (uint32_t number = 0; number < BOX_EDGES; number++) {
        const world_line edge = box_edge(box, number);
        pen_world_line(tool, edge.from, edge.to, color);
    }
}

void pen_world_dot(const pen *tool, vec3 middle, double radius, uint32_t color)
{
    if (plane_distance(view_near_plane(&tool->eye), middle) > 0)
        pen_dot(tool, view_project(&tool->eye, middle), radius, color);
}
