/* Floor plans of a scene. */
#ifndef APP_PLAN_PLAN_H
#define APP_PLAN_PLAN_H

#include "enfilade.h"

/* Draws each floor with its cells and portals in one SVG file, which appears whole or not at all.
 */
bool plan_save(const enf_scene *scene, const char *title, const char *path, enf_error *error);

#endif
