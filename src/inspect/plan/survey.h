/* A quick look at a building round one point: which storeys it has there, and how far it extends.
 * The time goes by what lies near, not by the size of the scene. */
#ifndef INSPECT_PLAN_SURVEY_H
#define INSPECT_PLAN_SURVEY_H

#include "inspect/plan/floor.h"

/* Makes a rough plan whose floors have only their heights. Its region reaches so many metres to
 * each side of `middle`, at all heights. False if memory ran out; free it in any case. */
bool plan_survey_make(building_plan *survey, const enf_scene *scene, vec3 middle, double reach);
void plan_survey_free(building_plan *survey);

/* The middle for a survey that takes in a focus. A scene that one can hold whole gets the same,
 * wherever in it the focus lies. */
vec3 plan_survey_middle(const enf_scene *scene, vec3 focus, double reach);

/* The number of the floor that an eye at this height belongs to. */
uint32_t plan_floor_under(const building_plan *survey, double eye_height);

/* Lists the instances that reach into a plan's region, but for door leaves. False if memory ran
 * out. */
bool plan_list_instances(building_plan *plan);

/* Strikes from that list what is small or ornate: most of the triangles, and none of the walls. */
void plan_keep_structure(building_plan *plan);

/* By its size alone. */
bool plan_is_furniture(const scene_instance *instance);

#endif
