/* A small building is shown whole. Of a large one, only what lies round the walker is surveyed and
 * mapped, again after every few rooms, and the plan scrolls. */
#include "app/view/minimap.h"

#include "app/view/still.h"
#include "frame/cells_shown.h"
#include "inspect/plan/survey.h"

#include <stdlib.h>

/* Its side is a share of the window's shorter one. */
enum { SIDES_IN_WINDOW = 3, LEAST_SIDE_PIXELS = 64, MOST_SIDE_PIXELS = 480, MARGINS_IN_SIDE = 30 };

static const double LEAST_SPAN_METRES = 6, MOST_SPAN_METRES = 36;
/* So far may the walker go from the middle of a survey, which reaches a whole span to each side. */
static const double LEASH_METRES = 15;

static const uint32_t OUTSIDE_COLOR = 0xff12161c, ROOM_COLOR = 0xff2f3744, FRAME_COLOR = 0xff596474;
static const uint32_t SIGHT_COLOR = 0xe0fff2c0, WALKER_COLOR = 0xffffd27f, RIM_COLOR = 0xff12161c;
static const uint32_t CURSOR_COLOR = 0xffff5040;
/* Rooms are tinted by this much of the colours that outline portals. */
static const double TINT_SHARE = 0.36;
/* Shares of the side. */
static const double SIGHT_SHARE = 0.22, WALKER_SHARE = 0.015, CURSOR_SHARE = 0.04;
static const double LEAST_WALKER_PIXELS = 2, RIM_PIXELS = 1.25, CURSOR_LINE_PIXELS = 2;

ras_rect minimap_area(const viewer *view)
{
    const pixel_size size = view->size;
    const int32_t side =
        (int32_t)lesser(lesser(size.width, size.height) / SIDES_IN_WINDOW, MOST_SIDE_PIXELS);
    const int32_t right = size.width - side / MARGINS_IN_SIDE,
                  bottom = size.height - side / MARGINS_IN_SIDE;
    return view->minimap.is_shown && side >= LEAST_SIDE_PIXELS
               ? (ras_rect){right - side, bottom - side, right, bottom}
               : (ras_rect){0};
}

void minimap_toggle(viewer *view)
{
    view->minimap.is_shown = !view->minimap.is_shown;
}

void minimap_forget_scene(viewer *view)
{
    minimap_picture *picture = view->minimap.picture;
    if (!picture)
        return;
    plan_survey_free(&picture->survey);
    map_free(&picture->map);
    free(picture->colors.items);
    free(picture);
    view->minimap.picture = NULL;
}

/* A survey that holds the whole building, with room to spare, serves as far as it reaches.
 * Another is renewed early if the walker rests, when the delay is not seen. */
static bool survey_serves(const building_plan *survey, vec3 focus, bool is_at_rest)
{
    const double leash = is_at_rest ? LEASH_METRES / 2 : LEASH_METRES;
    const box3 region = survey->region, found = survey->extent;
    const bool is_whole = found.min.x > region.min.x && found.max.x < region.max.x &&
                          found.min.z > region.min.z && found.max.z < region.max.z;
    return survey->floors.count > 0 &&
           box_contains(box_grown(region, is_whole ? 0 : leash - MOST_SPAN_METRES), focus);
}

static bool bring_up_to_date(const viewer *view, minimap_picture *picture, vec3 focus, int32_t side)
{
    const enf_scene *scene = view->walk->scene;
    if (picture->layout_revision != scene->layout_revision ||
        !survey_serves(&picture->survey, focus, view->still.is_at_rest)) {
        plan_survey_free(&picture->survey);
        picture->layout_revision = scene->layout_revision;
        picture->side = 0;
        if (!plan_survey_make(&picture->survey, scene,
                              plan_survey_middle(scene, focus, MOST_SPAN_METRES), MOST_SPAN_METRES))
            return false;
    }
    const uint32_t floor = plan_floor_under(&picture->survey, focus.y);
    /* What is being dragged is mapped when it is let go. */
    const bool is_edited =
        picture->scene_state != enf_scene_state(scene) && !view->editor.drag.is_held;
    if (picture->side == side && picture->floor == floor && !is_edited)
        return true;
    picture->side = side;
    picture->floor = floor;
    picture->scene_state = enf_scene_state(scene);
    const vec3 size = box_size(picture->survey.extent);
    const double span = clamped(greater(size.x, size.z), LEAST_SPAN_METRES, MOST_SPAN_METRES);
    map_free(&picture->map);
    return ARRAY_RESERVE(&picture->colors, scene->cells.count + 1) &&
           map_make(&picture->map, &picture->survey, floor, side / span);
}

static void paint_rooms(const viewer *view, const enf_image *target)
{
    const minimap_picture *picture = view->minimap.picture;
    const map_colors colors = {picture->colors.items, view->walk->scene->cells.count,
                               OUTSIDE_COLOR};
    for (uint32_t cell = 0; cell < colors.cell_count; cell++)
        picture->colors.items[cell] = ROOM_COLOR;
    renderer_mark_cells(
        still_renderer(view), picture->colors.items,
        paint_blend(ROOM_COLOR, enf_portal_state_color(ENF_PORTAL_GEOMETRY), TINT_SHARE),
        paint_blend(ROOM_COLOR, enf_portal_state_color(ENF_PORTAL_IMAGE), TINT_SHARE));
    map_paint(&picture->map, picture->origin, &colors, target);
}

static pixel_point point_in_area(const minimap_picture *picture, vec3 place)
{
    const pixel_point point = map_point_of(&picture->map, place);
    return (pixel_point){point.x - picture->origin.x, point.y - picture->origin.y};
}

/* The fan spans what a level gaze takes in. */
static void paint_walker(const viewer *view, const enf_image *target)
{
    const enf_camera level = {.yaw = view->camera.yaw};
    const double width = view->size.width, middle = view->size.height / 2.0;
    const vec3 left = enf_camera_ray(&level, &view->frame, view->size.width, view->size.height, 0,
                                     middle),
               right = enf_camera_ray(&level, &view->frame, view->size.width, view->size.height,
                                      width, middle);
    const pixel_point at = point_in_area(view->minimap.picture, view->camera.position);
    paint_fan(target, at, (pixel_point){left.x, left.z}, (pixel_point){right.x, right.z},
              SIGHT_SHARE * target->width, SIGHT_COLOR);
    const double radius = greater(WALKER_SHARE * target->width, LEAST_WALKER_PIXELS);
    paint_disc(target, at, radius + RIM_PIXELS, RIM_COLOR);
    paint_disc(target, at, radius, WALKER_COLOR);
}

static void paint_cursor(pixel_point at, const enf_image *target)
{
    const double arm = CURSOR_SHARE * target->width;
    paint_line(target, (pixel_point){at.x - arm, at.y}, (pixel_point){at.x + arm, at.y},
               CURSOR_LINE_PIXELS, CURSOR_COLOR);
    paint_line(target, (pixel_point){at.x, at.y - arm}, (pixel_point){at.x, at.y + arm},
               CURSOR_LINE_PIXELS, CURSOR_COLOR);
}

static void paint_frame(const enf_image *target)
{
    const size_t last = (size_t)target->width - 1, stride = target->stride;
    for (size_t i = 0; i <= last; i++)
        target->pixels[i] = target->pixels[last * stride + i] = target->pixels[i * stride] =
            target->pixels[i * stride + last] = FRAME_COLOR;
}

bool minimap_update(viewer *view)
{
    const ras_rect area = minimap_area(view);
    const int32_t side = area.x1 - area.x0;
    if (side == 0)
        return false;
    const vec3 focus = view->asking == ASK_PLACE ? view->minimap.cursor : view->camera.position;
    if (!view->minimap.picture)
        view->minimap.picture = calloc(1, sizeof *view->minimap.picture);
    minimap_picture *picture = view->minimap.picture;
    if (!picture || !bring_up_to_date(view, picture, focus, side)) {
        minimap_forget_scene(view);
        view->minimap.is_shown = false;
        viewer_notify(view, "no minimap: out of memory");
        return false;
    }
    picture->origin = map_origin_for(&picture->map, focus, side, side);
    return true;
}

ras_rect minimap_draw(viewer *view, screen *shown)
{
    if (!minimap_update(view))
        return (ras_rect){0};
    const minimap_picture *picture = view->minimap.picture;
    const ras_rect area = screen_cover(shown, minimap_area(view));
    const enf_image *canvas = &shown->canvas;
    const enf_image target = {picture->side, picture->side, canvas->stride,
                              canvas->pixels + (size_t)area.y0 * canvas->stride + (size_t)area.x0};
    paint_rooms(view, &target);
    if (plan_floor_under(&picture->survey, view->camera.position.y) == picture->floor)
        paint_walker(view, &target);
    if (view->asking == ASK_PLACE)
        paint_cursor(point_in_area(picture, view->minimap.cursor), &target);
    paint_frame(&target);
    return area;
}
