/* A map is a rough plan whose squares are pixels. Its strokes are finer, and so come out smooth. */
#include "inspect/plan/map.h"

#include "inspect/plan/survey.h"

#include <stdlib.h>

static const uint32_t SOLID_COLOR = 0xffb4bcc8;
/* Premultiplied. */
static const uint32_t FURNITURE_INK = 0x24242424;
static const uint32_t STROKE_COLORS[STROKE_KINDS] = {0x20ffffff, 0xff6fb8e8, 0xffdde3ec};
static const uint32_t PORTAL_COLORS[PLAN_PORTAL_KINDS] = {
    [PLAN_DOOR] = 0xffc99a62, [PLAN_WINDOW] = 0xff6fb8e8};
static const double LINE_METRES = 0.08, LEAST_LINE_PIXELS = 1.3, THICKEST_WALL_METRES = 1;
/* What is lower is a rug. */
static const double LEAST_FURNITURE_METRES = 0.2;
/* A focus stays this share of a picture's side from its middle. */
static const double MOST_OFFSET_SHARE = 0.45;

pixel_point map_point_of(const floor_map *map, vec3 place)
{
    return (pixel_point){(place.x - map->corner.x) * map->pixels_per_metre,
                         (place.z - map->corner.z) * map->pixels_per_metre};
}

vec3 map_place_of(const floor_map *map, pixel_point point)
{
    return vec3_step(map->corner, (vec3){point.x, 0, point.y}, 1 / map->pixels_per_metre);
}

uint32_t map_cell_at(const floor_map *map, vec3 place)
{
    const pixel_point at = map_point_of(map, place);
    if (!(at.x >= 0 && at.y >= 0 && at.x < map->ink.width && at.y < map->ink.height))
        return NO_INDEX;
    const uint32_t shown = map->squares[(size_t)at.y * (size_t)map->ink.width + (size_t)at.x];
    return shown == SQUARE_OUTSIDE ? NO_INDEX : shown;
}

bool map_middle_of_cell(const floor_map *map, uint32_t cell, pixel_point *middle)
{
    pixel_point sum = {0, 0};
    double count = 0;
    const uint32_t *square = map->squares;
    for (int32_t y = 0; y < map->ink.height; y++)
        for (int32_t x = 0; x < map->ink.width; x++)
            if (*square++ == cell) {
                sum = (pixel_point){sum.x + x + 0.5, sum.y + y + 0.5};
                count++;
            }
    if (count == 0)
        return false;
    *middle = (pixel_point){sum.x / count, sum.y / count};
    return map_cell_at(map, map_place_of(map, *middle)) == cell;
}

static int32_t origin_along(double focus, int32_t length, int32_t side)
{
    const double half = side / 2.0, reach = side * MOST_OFFSET_SHARE;
    const double middle = length <= side + 2 ? length / 2.0 : clamped(focus, half, length - half);
    return (int32_t)clamped(round(clamped(middle, focus - reach, focus + reach) - half), INT16_MIN,
                            INT16_MAX);
}

plan_dot map_origin_for(const floor_map *map, vec3 focus, int32_t width, int32_t height)
{
    const pixel_point at = map_point_of(map, focus);
    return (plan_dot){origin_along(at.x, map->ink.width, width),
                      origin_along(at.y, map->ink.height, height)};
}

/* Whether the solid squares end within a wall's thickness, along the line of a step. The index is
 * unsigned: before the first square is beyond the last. */
static bool is_thin(const floor_map *map, const uint32_t *squares, size_t at, size_t step)
{
    const size_t count = (size_t)map->ink.width * (size_t)map->ink.height;
    const size_t most = (size_t)(THICKEST_WALL_METRES * map->pixels_per_metre) + 1;
    size_t run = 0;
    for (size_t i = at + step; run < most && i < count && squares[i] == SQUARE_SOLID; i += step)
        run++;
    for (size_t i = at - step; run < most && i < count && squares[i] == SQUARE_SOLID; i -= step)
        run++;
    return run < most;
}

/* What no flood reached is a wall, or where walls meet; or else a courtyard. */
static bool is_in_wall(const floor_map *map, const uint32_t *squares, size_t at)
{
    const size_t row = (size_t)map->ink.width;
    return is_thin(map, squares, at, 1) || is_thin(map, squares, at, row) ||
           (is_thin(map, squares, at, row + 1) && is_thin(map, squares, at, row - 1));
}

/* A flood may leak through a window. And a garden that is a cell would fill the map to its edges.
 */
static bool is_outdoors(const floor_map *map, const building_plan *plan, uint32_t cell,
                        plan_dot square)
{
    const enf_scene *scene = plan->scene;
    if (cell >= scene->cells.count || scene->graph.atlas)
        return false;
    const box3 box = scene->cells.items[cell].box;
    vec3 place = map_place_of(map, (pixel_point){square.x + 0.5, square.y + 0.5});
    place.y = box.min.y;
    return !box_contains(box_grown(box, 1 / map->pixels_per_metre), place) ||
           (scene->cells.count > 1 && box_holds(box, plan->extent));
}

/* The squares that dammed the flood would show as jagged edges, and as bars across the doorways.
 * Each takes the colour of a neighbour, since the strokes will be drawn over it. */
static uint32_t tidy_square(const floor_map *map, const building_plan *plan,
                            const uint32_t *flooded, plan_dot square)
{
    const size_t row = (size_t)plan->columns, at = (size_t)square.y * row + (size_t)square.x;
    const size_t neighbours[] = {at - 1, at + 1, at - row, at + row};
    uint32_t shown = flooded[at];
    for (size_t side = 0; side < COUNT_OF(neighbours) && shown == SQUARE_SOLID; side++)
        if (neighbours[side] < plan_count_squares(plan))
            shown = flooded[neighbours[side]];
    const bool is_outside = shown == SQUARE_SOLID ? !is_in_wall(map, flooded, at)
                                                  : is_outdoors(map, plan, shown, square);
    return is_outside ? SQUARE_OUTSIDE : shown;
}

static void tidy_squares(const floor_map *map, const building_plan *plan, const uint32_t *flooded)
{
    uint32_t *next = map->squares;
    for (int32_t y = 0; y < plan->rows; y++)
        for (int32_t x = 0; x < plan->columns; x++)
            *next++ = tidy_square(map, plan, flooded, (plan_dot){x, y});
}

static void ink_footprint(const floor_map *map, box3 box)
{
    const enf_image *ink = &map->ink;
    const pixel_point first = map_point_of(map, box.min), last = map_point_of(map, box.max);
    const size_t left = (size_t)clamped(first.x + 0.5, 0, ink->width),
                 right = (size_t)clamped(last.x + 0.5, 0, ink->width),
                 top = (size_t)clamped(first.y + 0.5, 0, ink->height),
                 bottom = (size_t)clamped(last.y + 0.5, 0, ink->height);
    for (size_t y = top; y < bottom; y++)
        for (size_t x = left; x < right; x++)
            ink->pixels[y * ink->stride + x] = FURNITURE_INK;
}

static void ink_furniture(const floor_map *map, const building_plan *plan)
{
    for (uint32_t i = 0; i < plan->instances.count; i++) {
        const scene_instance *instance = &plan->scene->instances.items[plan->instances.items[i]];
        if (plan_is_furniture(instance))
            ink_footprint(map, instance->box);
    }
}

static void ink_line(const floor_map *map, pixel_point from, pixel_point to, uint32_t color)
{
    paint_line(&map->ink, from, to, greater(LINE_METRES * map->pixels_per_metre, LEAST_LINE_PIXELS),
               color);
}

static pixel_point point_of_dot(plan_dot dot)
{
    return (pixel_point){(double)dot.x / DOTS_PER_SQUARE, (double)dot.y / DOTS_PER_SQUARE};
}

static void ink_strokes(const floor_map *map, const plan_floor *storey)
{
    for (size_t kind = 0; kind < STROKE_KINDS; kind++) {
        for (uint32_t i = 0; i < storey->strokes[kind].count; i++) {
            const plan_stroke stroke = storey->strokes[kind].items[i];
            ink_line(map, point_of_dot(stroke.from), point_of_dot(stroke.to), STROKE_COLORS[kind]);
        }
    }
}

/* An opening stays a gap. */
static void ink_portals(const floor_map *map, const building_plan *plan, uint32_t number)
{
    const enf_scene *scene = plan->scene;
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        const uint32_t color = PORTAL_COLORS[plan_classify_portal(plan, number, portal)];
        plan_stroke stroke;
        if (color && box_overlaps(portal->box, plan->region) &&
            plan_cut_portal(plan, portal, box_centre(portal->box).y, &stroke))
            ink_line(map, point_of_dot(stroke.from), point_of_dot(stroke.to), color);
    }
}

/* Its corner lies on a grid that all maps of this scale share, so that one can follow another
 * unseen. Its floors are borrowed. */
static building_plan plan_for(const building_plan *survey, double height, double pixels_per_metre)
{
    const box3 wanted = survey->extent;
    const vec3 corner = {floor(wanted.min.x * pixels_per_metre) / pixels_per_metre,
                         height + LEAST_FURNITURE_METRES,
                         floor(wanted.min.z * pixels_per_metre) / pixels_per_metre};
    const box3 slice = {corner, {wanted.max.x, height + PLAN_CUT_METRES, wanted.max.z}};
    const vec3 size = vec3_scale(box_size(slice), pixels_per_metre);
    return (building_plan){.scene = survey->scene,
                           .region = slice,
                           .is_rough = true,
                           .extent = slice,
                           .dots_per_metre = pixels_per_metre * DOTS_PER_SQUARE,
                           .columns = (int32_t)clamped(size.x + 1, 1, ENF_MAX_IMAGE_SIZE),
                           .rows = (int32_t)clamped(size.z + 1, 1, ENF_MAX_IMAGE_SIZE),
                           .floors = survey->floors};
}

bool map_make(floor_map *map, const building_plan *survey, uint32_t number, double pixels_per_metre)
{
    plan_floor storey = {.height = survey->floors.items[number].height};
    building_plan plan = plan_for(survey, storey.height, pixels_per_metre);
    *map = (floor_map){.corner = {plan.extent.min.x, storey.height, plan.extent.min.z},
                       .pixels_per_metre = pixels_per_metre,
                       .squares = calloc(plan_count_squares(&plan), sizeof *map->squares)};
    bool made = map->squares && enf_image_create(&map->ink, plan.columns, plan.rows, NULL) &&
                plan_list_instances(&plan);
    if (made) {
        ink_furniture(map, &plan);
        plan_keep_structure(&plan);
        made = plan_cut_section(&plan, &storey) && plan_fill_squares(&plan, &storey);
    }
    if (made) {
        tidy_squares(map, &plan, storey.squares);
        ink_strokes(map, &storey);
        ink_portals(map, &plan, number);
    }
    plan_free_floor(&storey);
    free(plan.instances.items);
    return made;
}

void map_free(floor_map *map)
{
    enf_image_free(&map->ink);
    free(map->squares);
    *map = (floor_map){0};
}

void map_paint(const floor_map *map, plan_dot origin, const map_colors *colors,
               const enf_image *target)
{
    for (int32_t y = 0; y < target->height; y++) {
        uint32_t *row = target->pixels + (size_t)y * target->stride;
        const int32_t map_y = origin.y + y;
        for (int32_t x = 0; x < target->width; x++) {
            const int32_t map_x = origin.x + x;
            if (map_x < 0 || map_y < 0 || map_x >= map->ink.width || map_y >= map->ink.height) {
                row[x] = colors->outside;
                continue;
            }
            const uint32_t shown =
                map->squares[(size_t)map_y * (size_t)map->ink.width + (size_t)map_x];
            const uint32_t ink = map->ink.pixels[(size_t)map_y * map->ink.stride + (size_t)map_x];
            const uint32_t ground = shown < colors->cell_count ? colors->cells[shown]
                                    : shown == SQUARE_SOLID    ? SOLID_COLOR
                                                               : colors->outside;
            row[x] = ink ? paint_over(ink, ground) : ground;
        }
    }
}
