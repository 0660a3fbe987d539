/* A plan as SVG. */
#ifndef APP_PLAN_DRAW_H
#define APP_PLAN_DRAW_H

#include "formats/file.h"
#include "inspect/plan/floor.h"

/* Draws one floor, with its top left corner at the origin. */
void plan_draw_floor(FILE *stream, const building_plan *plan, uint32_t number);

/* Writes a page with all the floors. Its data is a building_plan. */
file_writer plan_write;

#endif
