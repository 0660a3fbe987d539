#include "partition/extent.h"

#include "base/polygon.h"
#include "partition/field.h"
#include "partition/triangles.h"

enum { BINS = 1024, MOST_TRIMS = 3 };

/* Upright triangles of this height are walls. If that finds none, those of any height are. */
static const double WALL_METRES = 0.5;
/* A roof or a slab may lie this far beyond the walls. */
static const double OVERHANG_METRES = 1;
/* The share of the walls' area that may be left beyond each side. */
static const double OUTLYING_SHARE = 0.02;

/* The walls whose middles lie in a box, and how their area is spread along x and along z. */
typedef struct {
    box3 within, bounds;
    const box3 *near_bulk; /* or NULL if no triangle has strayed */
    double least_height;
    double area, areas[2][BINS];
} wall_survey;

static void survey_triangle(wall_survey *survey, const vec3 corners[3])
{
    const box3 box = triangle_box(corners);
    if (box_size(box).y < survey->least_height || !box_contains(survey->within, box_centre(box)) ||
        (survey->near_bulk && !box_holds(*survey->near_bulk, box)))
        return;
    const vec3 normal = polygon_normal(corners, 3),
               place = vec3_sub(box_centre(box), survey->within.min);
    const double area = vec3_length(normal);
    if (!(fabs(normal.y) < 0.9 * area))
        return;
    survey->bounds = box_union(survey->bounds, box);
    survey->area += area;
    for (uint32_t side = 0; side < 2; side++) {
        const double share =
            vec3_axis(place, 2 * side) / vec3_axis(box_size(survey->within), 2 * side);
        survey->areas[side][(uint32_t)clamped(share * BINS, 0, BINS - 1)] += area;
    }
}

static void survey_walls(wall_survey *survey, const enf_scene *scene, box3 within,
                         double least_height)
{
    *survey = (wall_survey){.within = within,
                            .bounds = box_empty(),
                            .near_bulk = scene->has_strays ? &scene->near_bulk : NULL,
                            .least_height = least_height};
    for (uint32_t number = 0; number < scene->instances.count; number++) {
        const scene_instance *instance = &scene->instances.items[number];
        if (!instance_is_opaque(scene, instance) || !(box_size(instance->box).y >= least_height))
            continue;
        for (uint32_t i = 0; i < instance_mesh(scene, instance)->triangle_count; i++) {
            vec3 corners[3];
            if (instance_triangle(scene, instance, i, corners))
                survey_triangle(survey, corners);
        }
    }
}

/* The share of the box's side, from one end, that holds only outlying walls. */
static double outlying(const wall_survey *survey, uint32_t side, bool from_end)
{
    double area = 0;
    uint32_t bins = 0;
    while (bins < BINS - 1 && (area += survey->areas[side][from_end ? BINS - 1 - bins : bins]) <
                                  OUTLYING_SHARE * survey->area)
        bins++;
    return (double)bins / BINS;
}

static box3 trimmed(const wall_survey *survey)
{
    const vec3 size = box_size(survey->within);
    const vec3 low = {outlying(survey, 0, false) * size.x, 0, outlying(survey, 1, false) * size.z};
    const vec3 high = {outlying(survey, 0, true) * size.x, 0, outlying(survey, 1, true) * size.z};
    return box_grown((box3){vec3_add(survey->within.min, low), vec3_sub(survey->within.max, high)},
                     OVERHANG_METRES);
}

box3 building_extent(const enf_scene *scene, double most_square_metres)
{
    wall_survey survey;
    survey_walls(&survey, scene, scene->near_bulk, WALL_METRES);
    if (!(box_size(survey.bounds).y >= STANDING_METRES))
        survey_walls(&survey, scene, scene->near_bulk, 0);
    for (uint32_t i = 0; i < MOST_TRIMS && survey.area > 0 &&
                         box_size(survey.bounds).x * box_size(survey.bounds).z > most_square_metres;
         i++)
        survey_walls(&survey, scene, trimmed(&survey), survey.least_height);
    if (!(box_size(survey.bounds).y >= STANDING_METRES) || !vec3_is_finite(box_size(survey.bounds)))
        return box_empty();
    const box3 roofed = box_grown(survey.bounds, OVERHANG_METRES);
    return (box3){vec3_max(roofed.min, scene->box.min), vec3_min(roofed.max, scene->box.max)};
}
