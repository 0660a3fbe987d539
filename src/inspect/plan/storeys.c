/* Finding the storeys: the heights at which there is much room to stand between walls.
 *
 * Spots are spread evenly over the level surfaces. Headroom rules out ceilings and most furniture,
 * and the want of walls rules out roofs and open ground. */
#include "inspect/plan/floor.h"

#include "base/polygon.h"
#include "scene/locate.h"
#include "scene/query.h"

#include <stdlib.h>

static const double LEAST_FLOOR_NORMAL_Y = 0.98;
static const double MOST_SPOTS = 12000, MOST_ROUGH_SPOTS = 400, LEAST_SQUARE_METRES_PER_SPOT = 0.1;
/* A larger triangle counts as no more than this, so that a wide ground does not take every spot. */
static const double MOST_TRIANGLE_SQUARE_METRES = 200;
static const double ANKLE_METRES = 0.02, HEADROOM_METRES = 1.8, HIGHEST_CEILING_METRES = 20;
/* Many models have no ceilings; but a wide space under the sky is a garden. */
static const double WIDEST_HALL_METRES = 40, WIDEST_OPEN_ROOM_METRES = 8;
static const double PLUMB_LINE_METRES = 0.05, STRAIGHTEDGE_METRES = 0.4, MOST_LEAN_METRES = 0.001;
static const double SAME_FLOOR_METRES = 0.1, LEAST_STOREY_METRES = 1.7;
/* A lesser floor is a landing or the top of a cupboard. The share is of the largest floor. */
static const double LEAST_FLOOR_SHARE = 0.06, LEAST_FLOOR_SQUARE_METRES = 3;
static const double MARGIN_METRES = 1.2;
/* Multiples of these, less their whole parts, fill a square evenly. */
static const double SPREAD_ACROSS = 0.7548776662, SPREAD_ALONG = 0.5698402910;

/* A little askew, so that they follow no wall. */
static const vec3 WAYS_ROUND[] = {{1, 0, 0.02}, {-0.02, 0, 1}, {-1, 0, -0.02}, {0.02, 0, -1}};

typedef struct {
    const building_plan *plan;
    double square_metres_per_spot; /* INFINITY while the area is only summed */
    double square_metres;          /* since the last spot */
    uint32_t tried;
    ARRAY(vec3) spots;
} floor_survey;

/* As scene_cast_ray(), but past only the cells that lie in its way. The box of a room that was
 * found need not hold its walls. */
static double cast_ray(const enf_scene *scene, vec3 origin, vec3 direction, double limit)
{
    if (scene->graph.atlas)
        return scene_cast_ray(scene, origin, direction, limit);
    cell_search search = {
        .box = box_with_point((box3){origin, origin}, vec3_step(origin, direction, limit))};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;) {
        limit = cell_cast_ray(scene, cell, origin, direction, limit);
        search.box = box_with_point((box3){origin, origin}, vec3_step(origin, direction, limit));
    }
    return limit;
}

/* Under a pitched roof, only the gables are upright. In a hollow hill nothing is. */
static bool is_walled_in(const enf_scene *scene, vec3 eye, double farthest)
{
    const vec3 higher = {eye.x, eye.y + PLUMB_LINE_METRES, eye.z};
    size_t upright = 0;
    for (size_t i = 0; i < COUNT_OF(WAYS_ROUND); i++) {
        const double distance = cast_ray(scene, eye, WAYS_ROUND[i], farthest);
        if (distance >= farthest)
            return false;
        upright +=
            fabs(cast_ray(scene, higher, WAYS_ROUND[i], farthest) - distance) < MOST_LEAN_METRES;
    }
    return 2 * upright >= COUNT_OF(WAYS_ROUND);
}

static double headroom_at(const enf_scene *scene, vec3 spot, double aside)
{
    const vec3 ankle = {spot.x + aside, spot.y + ANKLE_METRES, spot.z + aside};
    return cast_ray(scene, ankle, (vec3){0, 1, 0}, HIGHEST_CEILING_METRES);
}

/* A ceiling is flat, as the crown of a tree is not. */
static bool is_under_ceiling(const enf_scene *scene, vec3 spot, double headroom)
{
    return headroom < HIGHEST_CEILING_METRES &&
           fabs(headroom_at(scene, spot, -STRAIGHTEDGE_METRES) +
                headroom_at(scene, spot, STRAIGHTEDGE_METRES) - 2 * headroom) < MOST_LEAN_METRES;
}

static bool is_standing_room(const enf_scene *scene, vec3 spot)
{
    const vec3 eye = {spot.x, spot.y + PLAN_CUT_METRES, spot.z};
    const double headroom = headroom_at(scene, spot, 0);
    return headroom >= HEADROOM_METRES &&
           is_walled_in(scene, eye,
                        is_under_ceiling(scene, spot, headroom) ? WIDEST_HALL_METRES
                                                                : WIDEST_OPEN_ROOM_METRES) &&
           (scene->portals.count == 0 || enf_scene_cell_at(scene, eye) != ENF_NO_CELL);
}

static vec3 spot_in_triangle(const vec3 corners[3], uint32_t number)
{
    const double across = fmod(number * SPREAD_ACROSS, 1), along = fmod(number * SPREAD_ALONG, 1);
    return vec3_lerp(corners[0], vec3_lerp(corners[1], corners[2], across), sqrt(along));
}

static bool survey_triangle(floor_survey *survey, const vec3 corners[3])
{
    const vec3 normal = polygon_normal(corners, 3);
    if (!(fabs(normal.y) > LEAST_FLOOR_NORMAL_Y * vec3_length(normal)))
        return true;
    survey->square_metres += lesser(fabs(normal.y) / 2, MOST_TRIANGLE_SQUARE_METRES);
    while (survey->square_metres >= survey->square_metres_per_spot) {
        survey->square_metres -= survey->square_metres_per_spot;
        const vec3 spot = spot_in_triangle(corners, ++survey->tried);
        if (box_contains(survey->plan->region, spot) &&
            is_standing_room(survey->plan->scene, spot) && !ARRAY_PUSH(&survey->spots, spot))
            return false;
    }
    return true;
}

static bool survey_scene(floor_survey *survey)
{
    const enf_scene *scene = survey->plan->scene;
    for (uint32_t i = 0; i < survey->plan->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[survey->plan->instances.items[i]];
        for (uint32_t triangle = 0; triangle < plan_count_triangles(scene, instance); triangle++) {
            vec3 corners[3];
            plan_fetch_triangle(scene, instance, triangle, corners);
            if (!survey_triangle(survey, corners))
                return false;
        }
    }
    return true;
}

static int compare_spots(const void *first, const void *second)
{
    const double a = ((const vec3 *)first)->y, b = ((const vec3 *)second)->y;
    return (a > b) - (a < b);
}

static int compare_floors(const void *first, const void *second)
{
    const double a = ((const plan_floor *)first)->height, b = ((const plan_floor *)second)->height;
    return (a > b) - (a < b);
}

/* Returns how many of the sorted spots lie at the most common height. */
static uint32_t most_common_height(const floor_survey *survey, double *height)
{
    const vec3 *spots = survey->spots.items;
    uint32_t most = 0;
    for (uint32_t first = 0, end = 0; first < survey->spots.count; first++) {
        while (end < survey->spots.count && spots[end].y - spots[first].y <= SAME_FLOOR_METRES)
            end++;
        if (end - first > most) {
            most = end - first;
            *height = spots[first + most / 2].y;
        }
    }
    return most;
}

/* Takes a storey's spots out of the survey, and returns their bounds. */
static box3 take_spots(floor_survey *survey, double height)
{
    box3 bounds = box_empty();
    uint32_t kept = 0;
    for (uint32_t i = 0; i < survey->spots.count; i++) {
        const vec3 spot = survey->spots.items[i];
        if (fabs(spot.y - height) < LEAST_STOREY_METRES)
            bounds = box_with_point(bounds, spot);
        else
            survey->spots.items[kept++] = spot;
    }
    survey->spots.count = kept;
    return bounds;
}

static bool add_floors(building_plan *plan, floor_survey *survey)
{
    if (survey->spots.count == 0)
        return true;
    qsort(survey->spots.items, survey->spots.count, sizeof(vec3), compare_spots);
    double height = 0;
    const double least = greater(LEAST_FLOOR_SHARE * most_common_height(survey, &height),
                                 LEAST_FLOOR_SQUARE_METRES / survey->square_metres_per_spot);
    while (most_common_height(survey, &height) >= least) {
        plan->extent = box_union(plan->extent, take_spots(survey, height));
        if (!ARRAY_PUSH(&plan->floors, (plan_floor){.height = height}))
            return false;
        qsort(plan->floors.items, plan->floors.count, sizeof(plan_floor), compare_floors);
    }
    return true;
}

/* What is no building is shown whole, and cut no higher than its middle. */
static bool add_only_floor(building_plan *plan)
{
    plan->extent = box_is_empty(plan->scene->box) ? (box3){{0, 0, 0}, {0, 0, 0}} : plan->scene->box;
    const double height = lesser(plan->extent.min.y, box_centre(plan->extent).y - PLAN_CUT_METRES);
    return ARRAY_PUSH(&plan->floors, (plan_floor){.height = height});
}

bool plan_find_storeys(building_plan *plan)
{
    floor_survey whole = {.plan = plan, .square_metres_per_spot = INFINITY};
    bool found = survey_scene(&whole);
    const double spots = plan->is_rough ? MOST_ROUGH_SPOTS : MOST_SPOTS;
    floor_survey survey = {.plan = plan,
                           .square_metres_per_spot =
                               greater(whole.square_metres / spots, LEAST_SQUARE_METRES_PER_SPOT)};
    plan->extent = box_empty();
    found = found && survey_scene(&survey) && add_floors(plan, &survey) &&
            (plan->floors.count > 0 || add_only_floor(plan));
    free(whole.spots.items);
    free(survey.spots.items);
    for (uint32_t i = 0; i < plan->scene->portals.count - plan->scene->gap_count; i++)
        if (box_overlaps(plan->region, plan->scene->portals.items[i].box))
            plan->extent = box_union(plan->extent, plan->scene->portals.items[i].box);
    plan->extent = box_grown(plan->extent, MARGIN_METRES);
    return found;
}
