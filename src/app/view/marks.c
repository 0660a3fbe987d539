/* Every line is drawn twice, dark and wide and then bright, so that it shows on any colour. */
#include "app/view/marks.h"

#include "app/view/editor.h"
#include "app/view/markers.h"
#include "base/exact.h"
#include "inspect/edges.h"

enum { LIGHT_RAYS = 8, PIXELS_PER_PEN = 400, FULL_TURN_DEGREES = 360 };

static const uint32_t OPAQUE = 0xff000000, SELECTED_COLOR = 0xffffa000, PORTAL_COLOR = 0xff60e0ff;
static const uint32_t CROSS_COLOR = 0xffffffff;
/* So that a light, which is a point, gets a box too. */
static const double LEAST_HALF_BOX_METRES = 0.08;
/* Shares of a marker's radius. */
static const double BULB_SHARE = 0.3, RAY_START_SHARE = 0.7, CROSS_START_SHARE = 0.4;

typedef struct {
    screen *over;
    bool is_outline;
    uint32_t color;
} pen;

static void draw_square(const pen *tool, pixel_point centre, double half)
{
    const enf_image *canvas = &tool->over->canvas;
    half += tool->is_outline;
    const int32_t x0 = (int32_t)clamped(round(centre.x - half), 0, canvas->width),
                  x1 = (int32_t)clamped(round(centre.x + half), 0, canvas->width),
                  y0 = (int32_t)clamped(round(centre.y - half), 0, canvas->height),
                  y1 = (int32_t)clamped(round(centre.y + half), 0, canvas->height);
    screen_cover(tool->over, (ras_rect){x0, y0, x1, y1});
    for (int32_t y = y0; y < y1; y++)
        for (int32_t x = x0; x < x1; x++)
            canvas->pixels[(size_t)y * canvas->stride + (size_t)x] =
                tool->is_outline ? OPAQUE : tool->color | OPAQUE;
}

static void draw_line(const pen *tool, pixel_point from, pixel_point to)
{
    const int32_t width = 1 + tool->over->canvas.height / PIXELS_PER_PEN;
    const double length = greater(fabs(to.x - from.x), fabs(to.y - from.y));
    const int32_t steps = 1 + (int32_t)clamped(length, 0, 2 * ENF_MAX_IMAGE_SIZE);
    for (int32_t step = 0; step <= steps; step++) {
        const double share = (double)step / steps;
        draw_square(
            tool, (pixel_point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share},
            0.5 * width);
    }
}

static void draw_selection(const pen *tool, const viewer *shown, const enf_node_info *info)
{
    const view eye =
        view_from_camera(&shown->camera, &shown->frame, shown->size.width, shown->size.height);
    box3 box = {info->min, info->max};
    if (vec3_length(box_size(box)) == 0)
        box = box_grown(box, LEAST_HALF_BOX_METRES);
    for (uint32_t number = 0; number < BOX_EDGES; number++) {
        world_line edge = box_edge(box, number);
        if (view_clip_line(&eye, &edge))
            draw_line(tool, view_project(&eye, edge.from), view_project(&eye, edge.to));
    }
}

static pixel_point toward(pixel_point centre, double degrees, double distance)
{
    return (pixel_point){centre.x + distance * exact_cos(degrees),
                         centre.y + distance * exact_sin(degrees)};
}

static void draw_rays(const pen *tool, pixel_point centre, uint32_t count, double from, double to)
{
    for (uint32_t ray = 0; ray < count; ray++) {
        const double degrees = (double)FULL_TURN_DEGREES * ray / count;
        draw_line(tool, toward(centre, degrees, from), toward(centre, degrees, to));
    }
}

/* A light is a sun in its own colour, and a portal is a diamond. */
static void draw_marker(pen tool, const marker *shown, double radius)
{
    const pixel_point centre = {shown->x, shown->y};
    tool.color = shown->is_light ? shown->color : PORTAL_COLOR;
    if (shown->is_light) {
        draw_square(&tool, centre, BULB_SHARE * radius);
        draw_rays(&tool, centre, LIGHT_RAYS, RAY_START_SHARE * radius, radius);
        return;
    }
    const int32_t quarter = FULL_TURN_DEGREES / 4;
    for (int32_t degrees = 0; degrees < FULL_TURN_DEGREES; degrees += quarter)
        draw_line(&tool, toward(centre, degrees, radius),
                  toward(centre, degrees + quarter, radius));
}

void marks_draw(viewer *shown, screen *over)
{
    const enf_image *canvas = &over->canvas;
    const marker_list markers = markers_find(shown);
    const pixel_point centre = {0.5 * canvas->width, 0.5 * canvas->height};
    enf_node_info selection;
    const bool has_selection = editor_selection(shown, &selection);
    for (int pass = 0; pass < 2; pass++) {
        pen tool = {over, pass == 0, SELECTED_COLOR};
        if (has_selection)
            draw_selection(&tool, shown, &selection);
        for (uint32_t index = markers.count; index-- > 0;)
            draw_marker(tool, &markers.items[index], markers.radius);
        tool.color = CROSS_COLOR;
        draw_rays(&tool, centre, 4, CROSS_START_SHARE * markers.radius, markers.radius);
    }
}
