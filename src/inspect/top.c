/* The view `top`: the plan of the camera's storey, lit wherever the frustum through an opening
 * reaches its cell, with the viewpoints of the images at portals. After the figures of Aliaga and
 * Lastra (1997). */
#include "inspect/geometry.h"

#include "base/image.h"
#include "frame/cells_shown.h"
#include "inspect/plan/survey.h"

#include <stdio.h>

/* A larger building is surveyed round the nearest point of a grid, and its plan scrolls. */
static const double REACH_METRES = 48, GRID_METRES = 16;
static const double LEAST_SPAN_METRES = 6,
                    MOST_SPAN_METRES = 30; /* of the picture's shorter side */
static const uint32_t ROOM_COLOR = 0xff2a313d, DRAWN_COLOR = 0xff2c5a44, IMAGE_COLOR = 0xff234a7c;
static const uint32_t NAME_COLOR = 0xffdde3ec;
static const double CELL_TINT_SHARE = 0.45, CAMERA_RADIUS = 3.2;
/* A plan that scrolls is centred this far ahead of the camera. */
static const double LOOK_AHEAD_METRES = 8;
/* In widths of the pen: a name keeps this far above or below the camera. */
static const double CAMERA_CLEARANCE = 16;
enum { LEAST_NAMED_HEIGHT = 320, MOST_NAMED_CELLS = 24 };

void top_plan_free(top_plan *plan)
{
    plan_survey_free(&plan->survey);
    map_free(&plan->map);
}

static double scale_for(const building_plan *survey, const enf_image *picture)
{
    const vec3 size = box_size(survey->extent);
    const double side = lesser(picture->width, picture->height);
    return clamped(lesser(picture->width / size.x, picture->height / size.z),
                   side / MOST_SPAN_METRES, side / LEAST_SPAN_METRES);
}

/* It follows from the scene, the eye and the picture's size alone. False if memory ran out. */
static bool update_plan(top_plan *plan, const enf_scene *scene, vec3 eye, const enf_image *picture)
{
    const vec3 on_grid = {floor(eye.x / GRID_METRES + 0.5) * GRID_METRES, eye.y,
                          floor(eye.z / GRID_METRES + 0.5) * GRID_METRES};
    vec3 middle = plan_survey_middle(scene, on_grid, REACH_METRES);
    middle.y = 0;
    if (!plan->survey.floors.count || !same_point(middle, plan->middle) ||
        plan->layout_revision != scene->layout_revision ||
        plan->scene_state != enf_scene_state(scene)) {
        top_plan_free(plan);
        *plan = (top_plan){.middle = middle,
                           .layout_revision = scene->layout_revision,
                           .scene_state = enf_scene_state(scene)};
        if (!plan_survey_make(&plan->survey, scene, middle, REACH_METRES))
            return false;
    }
    const uint32_t number = plan_floor_under(&plan->survey, eye.y);
    const double scale = scale_for(&plan->survey, picture);
    if (plan->floor == number && plan->map.pixels_per_metre == scale)
        return true;
    plan->floor = number;
    map_free(&plan->map);
    return map_make(&plan->map, &plan->survey, number, scale);
}

/* The view straight down, in which w is always 1. */
static view view_from_above(const floor_map *map, plan_dot origin, const enf_image *picture)
{
    const double scale = map->pixels_per_metre;
    return (view){.x = {{scale, 0, 0}, -map->corner.x * scale - origin.x},
                  .y = {{0, 0, scale}, -map->corner.z * scale - origin.y},
                  .w = {.offset = 1},
                  .width = picture->width,
                  .height = picture->height};
}

static bool paint_rooms(const inspection *frame, plan_dot origin)
{
    inspector *memory = frame->memory;
    const enf_scene *scene = frame->renderer->scene;
    if (!ARRAY_RESERVE(&memory->pixels, scene->cells.count + 1))
        return false;
    uint32_t *colors = memory->pixels.items;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        colors[cell] = ROOM_COLOR;
    renderer_mark_cells(frame->renderer, colors, DRAWN_COLOR, IMAGE_COLOR);
    for (uint32_t cell = 0; inspection_shows(frame, SHOW_CELLS) && cell < scene->cells.count;
         cell++)
        if (colors[cell] == DRAWN_COLOR)
            colors[cell] =
                paint_blend(ROOM_COLOR, memory->cell_colors.items[cell], CELL_TINT_SHARE);
    map_paint(&memory->top.map, origin, &(map_colors){colors, scene->cells.count, NOTHING_COLOR},
              &frame->pen.image);
    return true;
}

/* Those that the search reached, if there is room. */
static void name_cells(const inspection *frame, plan_dot origin)
{
    const portal_search *search = &frame->renderer->frame.seen.search;
    const floor_map *map = &frame->memory->top.map;
    if (frame->pen.image.height < LEAST_NAMED_HEIGHT || search->cells_reached > MOST_NAMED_CELLS)
        return;
    for (uint32_t cell = 0; cell < search->scene->cells.count; cell++) {
        pixel_point middle;
        if (!search->cells[cell].visits || !map_middle_of_cell(map, cell, &middle))
            continue;
        middle = (pixel_point){middle.x - origin.x, middle.y - origin.y};
        const pixel_point eye = view_project(&frame->pen.eye, frame->camera.position);
        const double clearance = CAMERA_CLEARANCE * frame->pen.width;
        if (fabs(middle.y - eye.y) < clearance)
            middle.y = eye.y + (middle.y < eye.y ? -clearance : clearance);
        char name[PANEL_COLUMNS / 4];
        snprintf(name, sizeof name, "%s", search->scene->cells.items[cell].name);
        if (image_holds(&frame->pen.image, (int32_t)middle.x, (int32_t)middle.y))
            pen_label(&frame->pen, middle, name, NAME_COLOR);
    }
}

bool top_paint(inspection *frame)
{
    top_plan *plan = &frame->memory->top;
    const enf_image *picture = &frame->pen.image;
    const enf_scene *scene = frame->renderer->scene;
    if (!update_plan(plan, scene, frame->camera.position, picture)) {
        top_plan_free(plan);
        return fail_memory(frame->error);
    }
    const vec3 ahead =
        vec3_step(frame->camera.position, frame->pen.eye.w.normal, LOOK_AHEAD_METRES);
    const plan_dot origin = map_origin_for(&plan->map, ahead, picture->width, picture->height);
    if (!paint_rooms(frame, origin))
        return fail_memory(frame->error);
    frame->pen.eye = view_from_above(&plan->map, origin, picture);
    frame->pen.depths = NULL;
    panel_add(frame->legend, "top", "%u of %u cells reached", frame->renderer->statistics.cells,
              scene->cells.count);
    if (frame->options.method != ENF_METHOD_NONE)
        top_light_frusta(frame, origin);
    if (inspection_shows(frame, SHOW_BOXES))
        boxes_draw(frame);
    name_cells(frame, origin);
    if (!portals_draw_frusta(frame) || !top_draw_viewpoints(frame))
        return false;
    pen_world_dot(&frame->pen, frame->camera.position, CAMERA_RADIUS, CAMERA_COLOR);
    return true;
}
