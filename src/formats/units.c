/* Guessing a model's unit and up axis from the one thing that all buildings share: a storey is
 * about three metres high. The units in common use lie so far apart that a rough measure will do.
 * Where it leaves a doubt, doors decide: they are about two metres high and under one wide. */
#include "formats/units.h"

#include "base/crowd.h"
#include "base/polygon.h"
#include "base/sort.h"
#include "formats/mesh.h"

#include <stdlib.h>

enum { AXIS_X, AXIS_Y, AXIS_Z, AXIS_COUNT };

/* Headroom is measured along a square grid of upright lines. */
enum { GRID_SIDE = 16, GRID_LINES = GRID_SIDE * GRID_SIDE };

static const struct {
    double metres, units; /* as long as each other */
} UNIT_RATIOS[] = {
    [ENF_UNITS_METRES] = {1, 1},         [ENF_UNITS_CENTIMETRES] = {1, 100},
    [ENF_UNITS_MILLIMETRES] = {1, 1000}, [ENF_UNITS_INCHES] = {254, 10000},
    [ENF_UNITS_FEET] = {3048, 10000},
};
static const double UNIT_TOLERANCE = 1e-4;

/* Storey heights, in file units, about halfway by ratio between 3, 300 and 3000. */
static const double MOST_STOREY_AS_METRES = 30, MOST_STOREY_AS_CENTIMETRES = 950;
/* Seven to twelve feet: too low for a room in centimetres. */
static const double LEAST_HEADROOM_AS_INCHES = 84, MOST_HEADROOM_AS_INCHES = 144;
/* A room nine feet high measures the same as a hall of nine metres, so feet need doors. */
static const double LEAST_STOREY_AS_FEET = 7.5, MOST_STOREY_AS_FEET = 13;
static const double LEAST_DOOR_HEIGHT_METRES = 1.9, MOST_DOOR_HEIGHT_METRES = 2.25;
static const double LEAST_DOOR_WIDTH_METRES = 0.6, MOST_DOOR_WIDTH_METRES = 1.1;
/* Both faces of two doors; and how far they must outweigh the doors of another reading. */
static const double LEAST_DOORS_SQUARE_METRES = 5, CLEAR_DOOR_EXCESS = 2;
/* A narrower model is furniture, whose own doors would mislead. */
static const double LEAST_HOUSE_WIDTH_METRES = 3;
/* The storey of a model with no ceilings is measured low, by its walls' triangles. */
static const double LEAST_STOREY_METRES = 1.5, MOST_STOREY_METRES = 6;
static const double LEAST_BUILDING_METRES = 2, MOST_FLAT_METRES = 3.5;
/* How far a building's width and depth must exceed its height for it to count as low. */
static const double CLEAR_WIDTH_EXCESS = 1.4;
/* The same, for one whose doors stand upright. */
static const double LEAST_WIDTH_SHARE = 0.7;
/* How far the area that faces along z must exceed that along x and along y to pass for floors. */
static const double CLEAR_FLOOR_EXCESS = 1.25;
/* The most that a wall's unit normal may rise. */
static const double MOST_WALL_SLOPE = 0.2;

/* A corner that lies this many spreads from most of the model is far. */
static const double STRAY_SPREADS = 100;

/* What a model looks like when one of its axes is taken as up. */
typedef struct {
    double facing_area[AXIS_COUNT];
    box3 walls;         /* their bounds, which leave out a wide ground */
    double wall_height; /* of a wall's triangle, averaged by area; it needs no ceiling */
    double headroom;    /* the usual gap between surfaces; it holds for finely cut walls too */
    double door_area[ENF_UNITS_FEET + 1]; /* of the triangles that are half a door in each unit */
} model_survey;

typedef struct {
    uint32_t line;
    double height;
} line_hit;

typedef ARRAY(line_hit) hit_list;

double units_to_metres(double length, enf_units units)
{
    return length * UNIT_RATIOS[units].metres / UNIT_RATIOS[units].units;
}

enf_units units_of_length(double metres)
{
    for (enf_units units = ENF_UNITS_METRES; units <= ENF_UNITS_FEET; units++)
        if (fabs(metres / units_to_metres(1, units) - 1) < UNIT_TOLERANCE)
            return units;
    return ENF_UNITS_AUTO;
}

affine units_conversion(double metres_per_unit, enf_up up)
{
    const double scale = metres_per_unit;
    return up == ENF_UP_Z ? (affine){{{scale, 0, 0, 0}, {0, 0, scale, 0}, {0, -scale, 0, 0}}}
                          : affine_scaling((vec3){scale, scale, scale});
}

/* Writes a triangle's corners with y up, and returns their bounds. */
static box3 fetch_triangle(const triangle_soup *soup, size_t triangle, enf_up up, vec3 corners[3])
{
    box3 box = box_empty();
    for (size_t i = 0; i < 3; i++) {
        corners[i] = units_to_y_up(soup->points[soup->indices[triangle * 3 + i]], up);
        box = box_with_point(box, corners[i]);
    }
    return box;
}

static void count_as_door(model_survey *survey, vec3 size, double area)
{
    for (enf_units units = ENF_UNITS_METRES; units <= ENF_UNITS_FEET; units++) {
        const double height = units_to_metres(size.y, units);
        const double width = units_to_metres(vec3_length((vec3){size.x, 0, size.z}), units);
        if (height >= LEAST_DOOR_HEIGHT_METRES && height <= MOST_DOOR_HEIGHT_METRES &&
            width >= LEAST_DOOR_WIDTH_METRES && width <= MOST_DOOR_WIDTH_METRES)
            survey->door_area[units] += area;
    }
}

static box3 near_most_corners(const triangle_soup *soup)
{
    vec3 samples[CROWD_SAMPLES] = {{0, 0, 0}};
    const uint64_t corners = 3 * (uint64_t)soup->triangle_count;
    uint32_t count = 0;
    for (uint64_t i = 0; i < corners; i += crowd_step(corners)) {
        samples[count] = soup->points[soup->indices[i]];
        count += vec3_is_finite(samples[count]);
    }
    const crowd most = crowd_of(samples, count);
    return box_grown((box3){most.middle, most.middle},
                     most.spread > 0 ? STRAY_SPREADS * most.spread : INFINITY);
}

/* Copies the triangles that have no stray corner, and counts them. Those of a wide lawn are far at
 * all their corners, and stay. */
static uint32_t copy_all_but_strays(const triangle_soup *soup, uint32_t *kept)
{
    const box3 near = near_most_corners(soup);
    uint32_t count = 0;
    for (size_t triangle = 0; triangle < soup->triangle_count; triangle++) {
        uint32_t far = 0;
        for (size_t i = 0; i < 3; i++) {
            kept[(size_t)3 * count + i] = soup->indices[3 * triangle + i];
            far += !box_contains(near, soup->points[soup->indices[3 * triangle + i]]);
        }
        count += far == 0 || far == 3;
    }
    return count;
}

static model_survey survey_faces(const triangle_soup *soup, enf_up up)
{
    model_survey survey = {.walls = box_empty()};
    double wall_area = 0, height_by_area = 0;
    for (uint32_t triangle = 0; triangle < soup->triangle_count; triangle++) {
        vec3 corners[3];
        const box3 box = fetch_triangle(soup, triangle, up, corners);
        const vec3 normal =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        const double area = vec3_length(normal);
        if (!isfinite(area) || triangle_is_degenerate(corners))
            continue;
        for (uint32_t axis = 0; axis < AXIS_COUNT; axis++)
            survey.facing_area[axis] += fabs(vec3_axis(normal, axis));
        if (fabs(normal.y) < MOST_WALL_SLOPE * area) {
            survey.walls = box_union(survey.walls, box);
            wall_area += area;
            height_by_area += area * box_size(box).y;
            count_as_door(&survey, box_size(box), area / 2);
        }
    }
    survey.wall_height = wall_area > 0 ? height_by_area / wall_area : 0;
    return survey;
}

/* Twice the signed area that the triangle from (x, z) to a and b covers in plan. */
static double plan_area(double x, double z, vec3 a, vec3 b)
{
    return (a.x - x) * (b.z - z) - (a.z - z) * (b.x - x);
}

/* The corners are in grid units: the lines stand at whole x and z. */
static bool add_hits(const vec3 corners[3], hit_list *hits)
{
    const vec3 a = corners[0], b = corners[1], c = corners[2];
    const vec3 low = vec3_min(a, vec3_min(b, c)), high = vec3_max(a, vec3_max(b, c));
    const double whole = plan_area(a.x, a.z, b, c);
    const uint32_t first_x = (uint32_t)clamped(low.x + 1, 0, GRID_SIDE);
    const uint32_t first_z = (uint32_t)clamped(low.z + 1, 0, GRID_SIDE);
    for (uint32_t z = first_z; whole != 0 && z < GRID_SIDE && z <= high.z; z++) {
        for (uint32_t x = first_x; x < GRID_SIDE && x <= high.x; x++) {
            const vec3 weights = {plan_area(x, z, b, c) / whole, plan_area(x, z, c, a) / whole,
                                  plan_area(x, z, a, b) / whole};
            const line_hit hit = {z * GRID_SIDE + x, vec3_dot(weights, (vec3){a.y, b.y, c.y})};
            if (weights.x >= 0 && weights.y >= 0 && weights.z >= 0 && isfinite(hit.height) &&
                !ARRAY_PUSH(hits, hit))
                return false;
        }
    }
    return true;
}

static int compare_hits(const void *first, const void *second)
{
    const line_hit *a = first, *b = second;
    return a->line != b->line ? (a->line < b->line ? -1 : 1)
                              : compare_doubles(&a->height, &b->height);
}

/* The median, over the lines that meet the model, of the widest gap along each. */
static double usual_gap(const hit_list *hits)
{
    if (hits->count == 0)
        return 0;
    qsort(hits->items, hits->count, sizeof *hits->items, compare_hits);
    double gaps[GRID_LINES] = {0};
    uint32_t last = 0;
    for (const line_hit *hit = hits->items + 1; hit < hits->items + hits->count; hit++) {
        if (hit->line == hit[-1].line)
            gaps[last] = greater(gaps[last], hit->height - hit[-1].height);
        else
            last++;
    }
    qsort(gaps, last + 1, sizeof *gaps, compare_doubles);
    return gaps[last / 2];
}

static bool measure_headroom(const triangle_soup *soup, enf_up up, model_survey *survey)
{
    const vec3 size = box_size(survey->walls);
    if (!(size.x > 0 && size.z > 0))
        return true;
    hit_list hits = {0};
    bool measured = true;
    for (uint32_t triangle = 0; measured && triangle < soup->triangle_count; triangle++) {
        vec3 corners[3];
        fetch_triangle(soup, triangle, up, corners);
        for (uint32_t i = 0; i < 3; i++) {
            const vec3 offset = vec3_sub(corners[i], survey->walls.min);
            corners[i] = (vec3){offset.x / size.x * GRID_SIDE - 0.5, offset.y,
                                offset.z / size.z * GRID_SIDE - 0.5};
        }
        measured = add_hits(corners, &hits);
    }
    survey->headroom = usual_gap(&hits);
    free(hits.items);
    return measured;
}

static double storey_height(const model_survey *survey)
{
    return greater(survey->headroom, survey->wall_height);
}

/* Whether the model, read in this unit, is a house with many more doors than a rival area. */
static bool has_doors(const model_survey *survey, enf_units units, double rival_area)
{
    const double metres = units_to_metres(1, units), area = survey->door_area[units];
    const vec3 size = box_size(survey->walls);
    return area * metres * metres >= LEAST_DOORS_SQUARE_METRES &&
           area > CLEAR_DOOR_EXCESS * rival_area &&
           lesser(size.x, size.z) * metres >= LEAST_HOUSE_WIDTH_METRES;
}

static bool is_in_feet(const model_survey *survey)
{
    const double storey = storey_height(survey);
    return storey >= LEAST_STOREY_AS_FEET && storey <= MOST_STOREY_AS_FEET &&
           has_doors(survey, ENF_UNITS_FEET, survey->door_area[ENF_UNITS_METRES]);
}

static bool is_in_inches(const model_survey *survey)
{
    const vec3 size = box_size(survey->walls);
    if (storey_height(survey) > MOST_HEADROOM_AS_INCHES ||
        has_doors(survey, ENF_UNITS_CENTIMETRES, survey->door_area[ENF_UNITS_INCHES]))
        return false;
    /* A cupboard in centimetres has that headroom too, but is not wider than high both ways. */
    return has_doors(survey, ENF_UNITS_INCHES, survey->door_area[ENF_UNITS_CENTIMETRES]) ||
           (survey->headroom >= LEAST_HEADROOM_AS_INCHES && lesser(size.x, size.z) > size.y);
}

static enf_units likeliest_units(const model_survey *survey)
{
    const double storey = storey_height(survey);
    if (storey <= MOST_STOREY_AS_METRES)
        return is_in_feet(survey) ? ENF_UNITS_FEET : ENF_UNITS_METRES;
    if (is_in_inches(survey))
        return ENF_UNITS_INCHES;
    return storey <= MOST_STOREY_AS_CENTIMETRES ? ENF_UNITS_CENTIMETRES : ENF_UNITS_MILLIMETRES;
}

/* In a flat of small rooms the walls outweigh the floors; but then the whole is one storey high. */
static bool is_clearly_upright(const model_survey *survey, enf_units units)
{
    const double *area = survey->facing_area;
    const double height = units_to_metres(box_size(survey->walls).y, units);
    const double storey = units_to_metres(storey_height(survey), units);
    return storey >= LEAST_STOREY_METRES && storey <= MOST_STOREY_METRES &&
           height >= LEAST_BUILDING_METRES &&
           (height <= MOST_FLAT_METRES ||
            area[AXIS_Y] > CLEAR_FLOOR_EXCESS * greater(area[AXIS_X], area[AXIS_Z]));
}

/* Beds have the size of doors, so the floors must agree: with z up, they face along y. */
static bool has_upright_doors(const triangle_soup *soup, const model_survey *z_up, enf_units units)
{
    return z_up->facing_area[AXIS_Y] > z_up->facing_area[AXIS_Z] &&
           has_doors(z_up, units, survey_faces(soup, ENF_UP_Y).door_area[units]);
}

/* Y is up unless, with z up, the model is clearly a low and wide building, or a house with doors.
 */
static bool guess_up(const triangle_soup *soup, enf_units units, enf_up *up)
{
    model_survey survey = survey_faces(soup, ENF_UP_Z);
    const vec3 size = box_size(survey.walls);
    const double width = lesser(size.x, size.z);
    *up = ENF_UP_Y;
    if (width < LEAST_WIDTH_SHARE * size.y)
        return true;
    if (!measure_headroom(soup, ENF_UP_Z, &survey))
        return false;
    if (units == ENF_UNITS_AUTO)
        units = likeliest_units(&survey);
    if ((width >= CLEAR_WIDTH_EXCESS * size.y && is_clearly_upright(&survey, units)) ||
        has_upright_doors(soup, &survey, units))
        *up = ENF_UP_Z;
    return true;
}

static bool settle(enf_units units, enf_up up, const triangle_soup *soup, scene_graph *graph)
{
    graph->units_guessed = units == ENF_UNITS_AUTO;
    graph->up_guessed = up == ENF_UP_AUTO;
    if (graph->up_guessed && !guess_up(soup, units, &up))
        return false;
    if (graph->units_guessed) {
        model_survey survey = survey_faces(soup, up);
        if (!measure_headroom(soup, up, &survey))
            return false;
        units = likeliest_units(&survey);
    }
    graph->units = units;
    graph->up = up;
    return true;
}

bool units_settle(enf_units units, enf_up up, const triangle_soup *soup, scene_graph *graph)
{
    if (units != ENF_UNITS_AUTO && up != ENF_UP_AUTO)
        return settle(units, up, soup, graph);
    uint32_t *kept = calloc((size_t)soup->triangle_count + 1, 3 * sizeof *kept);
    const bool settled =
        kept &&
        settle(units, up, &(triangle_soup){soup->points, kept, copy_all_but_strays(soup, kept)},
               graph);
    free(kept);
    return settled;
}
