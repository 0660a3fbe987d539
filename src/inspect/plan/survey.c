/* Choosing what is worth looking at, and leaving the rest to storeys.c. */
#include "inspect/plan/survey.h"

#include "scene/locate.h"

#include <stdlib.h>

static const double WIDEST_FURNITURE_METRES = 3.5, HIGHEST_FURNITURE_METRES = 2.2,
                    TRINKET_METRES = 0.9;
/* A piece of wall or floor has fewer triangles than this, if it is as small as furniture; and than
 * the second, if it is only as narrow. */
enum { ORNATE_TRIANGLES = 100, ORNATE_TALL_TRIANGLES = 2000 };
/* On stairs, the next floor begins when the eye is this far above it. */
static const double LEAST_EYE_METRES = 0.8;
static const double ROOM_MARGIN_METRES = 0.6;
/* More than a survey adds round a building. */
static const double SPARE_METRES = 2;

static bool is_narrow(box3 box, double metres)
{
    return greater(box_size(box).x, box_size(box).z) < metres;
}

bool plan_is_furniture(const scene_instance *instance)
{
    return is_narrow(instance->box, WIDEST_FURNITURE_METRES) &&
           box_size(instance->box).y < HIGHEST_FURNITURE_METRES;
}

static bool is_structure(const enf_scene *scene, const scene_instance *instance)
{
    if (is_narrow(instance->box, TRINKET_METRES) && box_size(instance->box).y < TRINKET_METRES)
        return false;
    const uint32_t triangles = instance_triangle_count(scene, instance);
    const uint32_t most = plan_is_furniture(instance) ? ORNATE_TRIANGLES : ORNATE_TALL_TRIANGLES;
    return triangles <= most || !is_narrow(instance->box, WIDEST_FURNITURE_METRES);
}

void plan_keep_structure(building_plan *plan)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < plan->instances.count; i++)
        if (is_structure(plan->scene, &plan->scene->instances.items[plan->instances.items[i]]))
            plan->instances.items[kept++] = plan->instances.items[i];
    plan->instances.count = kept;
}

static bool list_if_near(building_plan *plan, uint32_t number)
{
    const scene_instance *instance = &plan->scene->instances.items[number];
    return instance->leaf != NO_INDEX || !box_overlaps(instance->box, plan->region) ||
           ARRAY_PUSH(&plan->instances, number);
}

/* Rooms that were found do not own their instances. */
bool plan_list_instances(building_plan *plan)
{
    const enf_scene *scene = plan->scene;
    bool listed = true;
    if (scene->graph.atlas) {
        for (uint32_t i = 0; listed && i < scene->instances.count; i++)
            listed = list_if_near(plan, i);
        return listed;
    }
    cell_search search = {.box = plan->region};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;)
        for (uint32_t i = 0; listed && i < scene->cells.items[cell].instances.count; i++)
            listed = list_if_near(plan, scene->cells.items[cell].instances.items[i]);
    return listed;
}

static bool is_outdoors(const enf_scene *scene, uint32_t cell)
{
    return scene->graph.atlas ? cell == scene->atlas_cells[ATLAS_OUTSIDE]
                              : cell == scene->loose_cell && scene->cells.count > 1;
}

/* A rough plan's few spots may all lie far from some wall. */
static void take_in_rooms(building_plan *survey, double widest)
{
    const enf_scene *scene = survey->scene;
    cell_search search = {.box = survey->region};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;) {
        const box3 shell = scene->cells.items[cell].shell;
        if (!is_outdoors(scene, cell) && is_narrow(shell, widest))
            survey->extent = box_union(survey->extent, box_grown(shell, ROOM_MARGIN_METRES));
    }
}

vec3 plan_survey_middle(const enf_scene *scene, vec3 focus, double reach)
{
    const vec3 middle = box_centre(scene->bulk);
    const box3 held = box_grown((box3){middle, middle}, reach - SPARE_METRES);
    return box_holds(held, box_with_point(scene->bulk, focus)) ? middle : focus;
}

bool plan_survey_make(building_plan *survey, const enf_scene *scene, vec3 middle, double reach)
{
    const box3 region = {{middle.x - reach, -INFINITY, middle.z - reach},
                         {middle.x + reach, INFINITY, middle.z + reach}};
    *survey = (building_plan){.scene = scene, .region = region, .is_rough = true};
    if (!plan_list_instances(survey))
        return false;
    plan_keep_structure(survey);
    if (!plan_find_storeys(survey))
        return false;
    take_in_rooms(survey, reach);
    const box3 found = survey->extent;
    survey->extent = box_overlaps(found, region)
                         ? (box3){vec3_max(found.min, region.min), vec3_min(found.max, region.max)}
                         : (box3){middle, middle};
    return true;
}

void plan_survey_free(building_plan *survey)
{
    free(survey->floors.items);
    free(survey->instances.items);
    *survey = (building_plan){0};
}

uint32_t plan_floor_under(const building_plan *survey, double eye_height)
{
    uint32_t number = 0;
    while (number + 1 < survey->floors.count &&
           survey->floors.items[number + 1].height + LEAST_EYE_METRES <= eye_height)
        number++;
    return number;
}
