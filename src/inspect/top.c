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
static const double TOP_STOREY_METRES = 3, SLAB_METRES = 0.2;
static const uint32_t ROOM_COLOR = 0xff2a313d, DRAWN_COLOR = 0xff2c5a44, IMAGE_COLOR = 0xff234a7c;
static const uint32_t LIGHT_COLOR = 0x80ffe08a, LIGHT_KEY_COLOR = 0xff969d67,
                      NAME_COLOR = 0xffdde3ec;
static const uint32_t ARC_COLOR = 0xa08cc4ff, VIEWPOINT_COLOR = 0xff8cc4ff, USED_COLOR = 0xffff5c8a;
static const double CELL_TINT_SHARE = 0.45;
enum { ARC_STEPS = 60, HALF_TURN_DEGREES = 180, MOST_RIMMED_VIEWPOINTS = 24 };
enum { LEAST_NAMED_HEIGHT = 320, MOST_NAMED_CELLS = 24, SAMPLES_ALONG = 2 };
static const double VIEWPOINT_RADIUS = 1.6, USED_RADIUS = 2.4, CAMERA_RADIUS = 3.2;

/* ---- The plan ---- */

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

/* ---- The frusta ---- */

typedef struct {
    const inspection *frame;
    plan_dot origin;
    uint32_t outdoors;
    double bottom, top; /* of the storey */
} lighting_job;

/* Whether any of the storey's height, over a place of the plan, lies within an opening's frustum.
 */
static bool frustum_reaches(const lighting_job *job, const plane *planes, uint32_t count,
                            vec3 place)
{
    double bottom = job->bottom, top = job->top;
    place.y = 0;
    for (const plane *side = planes; side < planes + count && bottom <= top; side++) {
        const double inside = plane_distance(*side, place), rise = side->normal.y;
        if (rise > 0)
            bottom = greater(-inside / rise, bottom);
        else if (rise < 0)
            top = lesser(-inside / rise, top);
        else if (inside < 0)
            return false;
    }
    return bottom <= top;
}

/* The share of a pixel of the map that such a frustum reaches. */
static double share_reached(const lighting_job *job, const plane *planes, uint32_t count,
                            plan_dot pixel)
{
    const floor_map *map = &job->frame->memory->top.map;
    double reached = 0;
    for (int32_t down = 0; down < SAMPLES_ALONG; down++)
        for (int32_t across = 0; across < SAMPLES_ALONG; across++) {
            const pixel_point sample = {pixel.x + (across + 0.5) / SAMPLES_ALONG,
                                        pixel.y + (down + 0.5) / SAMPLES_ALONG};
            reached += frustum_reaches(job, planes, count, map_place_of(map, sample));
        }
    return reached / (SAMPLES_ALONG * SAMPLES_ALONG);
}

/* The plan leaves the outdoors blank, though it may be a cell: one that surrounds all the ground
 * that is shown. */
static uint32_t outdoor_cell(const building_plan *survey)
{
    const enf_scene *scene = survey->scene;
    if (scene->graph.atlas || scene->cells.count == 1)
        return scene->graph.atlas ? scene->atlas_cells[ATLAS_OUTSIDE] : 0;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        box3 box = scene->cells.items[cell].box;
        box.min.y = -INFINITY;
        box.max.y = INFINITY;
        if (cell != scene->loose_cell && box_holds(box, survey->extent))
            return cell;
    }
    return NO_INDEX;
}

static uint32_t cell_under(const lighting_job *job, int32_t x, int32_t y)
{
    const floor_map *map = &job->frame->memory->top.map;
    x += job->origin.x;
    y += job->origin.y;
    const uint32_t shown = image_holds(&map->ink, x, y)
                               ? map->squares[(size_t)y * (size_t)map->ink.width + (size_t)x]
                               : SQUARE_OUTSIDE;
    return shown == SQUARE_OUTSIDE ? job->outdoors : shown;
}

/* Of a run of pixels, in one row and one cell. Frusta that overlap are brighter. */
static void light_run(const lighting_job *job, uint32_t cell, int32_t first, int32_t end, int32_t y)
{
    const portal_search *search = &job->frame->renderer->frame.seen.search;
    if (cell == NO_INDEX || !search->cells[cell].visits)
        return;
    for (uint32_t i = search->cells[cell].latest; i != NO_INDEX;
         i = search->openings.items[i].next) {
        plane planes[OPENING_PLANES];
        const uint32_t count =
            opening_planes(&search->openings.items[i].through, &search->eye, planes);
        for (int32_t x = first; x < end; x++) {
            uint32_t *pixel = image_pixel(&job->frame->pen.image, x, y);
            const double share =
                share_reached(job, planes, count, (plan_dot){job->origin.x + x, job->origin.y + y});
            *pixel = paint_blend(*pixel, LIGHT_COLOR, share);
        }
    }
}

static void light_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const lighting_job *job = data;
    const int32_t width = job->frame->pen.image.width, y = (int32_t)row;
    for (int32_t first = 0, end = 0; first < width; first = end) {
        const uint32_t cell = cell_under(job, first, y);
        while (end < width && cell_under(job, end, y) == cell)
            end++;
        light_run(job, cell, first, end, y);
    }
}

static void light_frusta(const inspection *frame, plan_dot origin)
{
    const top_plan *plan = &frame->memory->top;
    const plan_floor *storey = &plan->survey.floors.items[plan->floor];
    const bool is_topmost = plan->floor + 1 == plan->survey.floors.count;
    lighting_job job = {frame, origin, outdoor_cell(&plan->survey), storey->height,
                        is_topmost ? storey->height + TOP_STOREY_METRES
                                   : storey[1].height - SLAB_METRES};
    ras_pool_run(frame->renderer->pool, (uint32_t)frame->pen.image.height, light_row, &job);
    panel_add_key(frame->legend, LIGHT_KEY_COLOR, "within a frustum");
}

/* ---- The viewpoints ---- */

static void draw_used_viewpoint(const pen *tool, const portal_window *window, vec3 viewpoint)
{
    const pen thin = pen_widened(tool, 0.6);
    pen_world_line(&thin, viewpoint, window_point(window, 0, 0.5), USED_COLOR);
    pen_world_line(&thin, viewpoint, window_point(window, 1, 0.5), USED_COLOR);
    pen_world_dot(tool, viewpoint, USED_RADIUS, USED_COLOR);
}

static void draw_semicircle(const inspection *frame, const side_store *side)
{
    const sampling_plan *plan = &side->plan;
    const pen thin = pen_widened(&frame->pen, 0.5);
    const double step = (double)HALF_TURN_DEGREES / ARC_STEPS;
    for (uint32_t i = 0; i < ARC_STEPS; i++)
        pen_world_line(&thin, plan_viewpoint(plan, i * step), plan_viewpoint(plan, (i + 1) * step),
                       ARC_COLOR);
    for (uint32_t i = 0; i < plan->angles.count; i++)
        pen_world_dot(plan->angles.count > MOST_RIMMED_VIEWPOINTS ? &thin : &frame->pen,
                      plan_viewpoint(plan, plan->angles.items[i]), VIEWPOINT_RADIUS,
                      VIEWPOINT_COLOR);
    uint32_t numbers[2];
    const uint32_t used =
        store_choose(&frame->renderer->images.store, side, frame->camera.position, numbers);
    for (uint32_t i = 0; i < used; i++)
        draw_used_viewpoint(&frame->pen, &plan->window, plan_image_viewpoint(plan, numbers[i]));
}

static bool draw_viewpoints(const inspection *frame)
{
    enf_renderer *renderer = frame->renderer;
    const portal_search *search = &renderer->frame.seen.search;
    const bool are_planned = method_plans_images(frame->options.method);
    for (uint32_t i = 0; are_planned && i < search->portals.count; i++) {
        if (!search->portals.items[i].stopped)
            continue;
        const side_store *side =
            store_side(&renderer->images.store, search->portals.items[i].side, frame->error);
        if (!side)
            return false;
        draw_semicircle(frame, side);
    }
    for (uint32_t i = 0; i < renderer->choice.candidates.count; i++) {
        const candidate *image = &renderer->choice.candidates.items[i];
        if (image->state == CANDIDATE_TAKEN)
            draw_used_viewpoint(&frame->pen, &image->terms.taken.window,
                                image->terms.taken.viewpoint);
    }
    if (renderer->statistics.portals_replaced && are_planned)
        panel_add_key(frame->legend, VIEWPOINT_COLOR, "viewpoint of an image");
    if (renderer->statistics.portals_replaced)
        panel_add_key(frame->legend, USED_COLOR, "viewpoint in use");
    else if (enf_method_uses_images(frame->options.method))
        panel_add(frame->legend, "", "no portal is an image");
    return true;
}

/* ---- The whole ---- */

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
    const plan_dot origin =
        map_origin_for(&plan->map, frame->camera.position, picture->width, picture->height);
    if (!paint_rooms(frame, origin))
        return fail_memory(frame->error);
    frame->pen.eye = view_from_above(&plan->map, origin, picture);
    frame->pen.depths = NULL;
    panel_add(frame->legend, "top", "%u of %u cells reached", frame->renderer->statistics.cells,
              scene->cells.count);
    if (frame->options.method != ENF_METHOD_NONE)
        light_frusta(frame, origin);
    if (inspection_shows(frame, SHOW_BOXES))
        boxes_draw(frame);
    name_cells(frame, origin);
    if (!portals_draw_frusta(frame) || !draw_viewpoints(frame))
        return false;
    pen_world_dot(&frame->pen, frame->camera.position, CAMERA_RADIUS, CAMERA_COLOR);
    return true;
}
