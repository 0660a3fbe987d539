#include "app/explain/ground.h"

#include "inspect/plan/map.h"
#include "inspect/plan/survey.h"

enum { MOST_MAPS = 6 };

static const double MAP_PIXELS = 900, MOST_PIXELS_PER_METRE = 100;
/* A building that is no wider than the first is shown whole. */
static const double WHOLE_BUILDING_METRES = 70, MARGIN_METRES = 12, WIDEST_METRES = 400;
static const uint32_t BLACK = 0xff000000;

static double width_of(box3 box)
{
    return greater(box_size(box).x, box_size(box).z);
}

/* The building, or the part of a large one that the search visits. */
static box3 ground_of_interest(const step_list *list)
{
    const portal_search *search = steps_search(list);
    const box3 bulk = search->scene->bulk;
    if (box_is_empty(bulk))
        return (box3){search->eye.eye, search->eye.eye};
    if (width_of(bulk) <= WHOLE_BUILDING_METRES)
        return bulk;
    const vec3 nearest = vec3_max(bulk.min, vec3_min(search->eye.eye, bulk.max));
    box3 box = {nearest, nearest};
    for (uint32_t i = 0; i < list->steps.count; i++) {
        const search_step *step = &list->steps.items[i];
        const scene_portal *portal = step_portal(list, step);
        box3 wider = box_grown((box3){nearest, nearest}, WHOLE_BUILDING_METRES / 2);
        if (portal)
            wider = portal->box;
        else if (step->kind == STEP_SET_MEMBER)
            wider = search->scene->cells.items[step->cell].box;
        else if (step->kind != STEP_ALL_CELLS)
            continue;
        if (width_of(box_union(box, wider)) <= WIDEST_METRES)
            box = box_union(box, wider);
    }
    return box;
}

static uint32_t storey_of_step(const step_list *list, const building_plan *survey, uint32_t number)
{
    const search_step *step = &list->steps.items[number];
    const scene_portal *portal = step_portal(list, step);
    double height = steps_search(list)->eye.eye.y;
    if (portal)
        height = portal->box.min.y + PLAN_CUT_METRES;
    else if (step->kind == STEP_SET_MEMBER || step->kind == STEP_LAYER)
        height = survey->scene->cells.items[step->cell].box.min.y + PLAN_CUT_METRES;
    return plan_floor_under(survey, height);
}

/* The picture has only the lines, on black. The page colours the cells. */
static bool write_map(const building_plan *survey, uint32_t storey, json_writer *json)
{
    const double scale = lesser(MAP_PIXELS / width_of(survey->extent), MOST_PIXELS_PER_METRE);
    floor_map map;
    enf_image lines = {0};
    bool written = map_make(&map, survey, storey, scale) &&
                   enf_image_create(&lines, map.ink.width, map.ink.height, NULL);
    if (written) {
        map_paint(&map, (plan_dot){0, 0}, &(map_colors){.outside = BLACK}, &lines);
        json_begin_object(json, NULL);
        json_count(json, "storey", storey);
        json_point(json, "corner", map.corner);
        json_number(json, "pixelsPerMetre", scale);
        json_runs(json, "cells", map.squares, (size_t)lines.width * (size_t)lines.height);
        written = json_picture(json, "lines", &lines);
        json_end_object(json);
    }
    enf_image_free(&lines);
    map_free(&map);
    return written;
}

static bool write_maps(const step_list *list, const building_plan *survey, json_writer *json)
{
    uint32_t mapped[MOST_MAPS], count = 0;
    json_begin_list(json, "maps");
    for (uint32_t i = 0; i < list->steps.count && count < MOST_MAPS; i++) {
        const uint32_t storey = storey_of_step(list, survey, i);
        uint32_t place = 0;
        while (place < count && mapped[place] != storey)
            place++;
        if (place < count)
            continue;
        mapped[count++] = storey;
        if (!write_map(survey, storey, json))
            return false;
    }
    json_end_list(json);
    return true;
}

bool ground_write(const step_list *list, json_writer *json)
{
    const box3 wanted = ground_of_interest(list);
    building_plan survey;
    bool written = plan_survey_make(&survey, list->renderer->scene, box_centre(wanted),
                                    width_of(wanted) / 2 + MARGIN_METRES);
    if (written) {
        json_begin_object(json, "plan");
        json_count(json, "storeys", survey.floors.count);
        json_begin_list(json, "storeyOfStep");
        for (uint32_t i = 0; i < list->steps.count; i++)
            json_count(json, NULL, storey_of_step(list, &survey, i));
        json_end_list(json);
        written = write_maps(list, &survey, json);
        json_end_object(json);
    }
    plan_survey_free(&survey);
    return written;
}
