/* A model's unit and up axis: converting from them, and guessing them where a file does not say. */
#ifndef FORMATS_UNITS_H
#define FORMATS_UNITS_H

#include "scene/graph.h"

/* Triangles in a file's own coordinates. */
typedef struct {
    const vec3 *points;
    const uint32_t *indices;
    uint32_t triangle_count;
} triangle_soup;

/* Rounds once for the metric units, so that 2500 mm is exactly the 2.5 of a file in metres. */
double units_to_metres(double length, enf_units units);

/* The unit that is about this long, or ENF_UNITS_AUTO if there is none. */
enf_units units_of_length(double metres);

static inline vec3 units_to_y_up(vec3 v, enf_up up)
{
    return up == ENF_UP_Z ? (vec3){v.x, v.z, -v.y} : v;
}

/* The map from a file's coordinates to ours. */
affine units_conversion(double metres_per_unit, enf_up up);

/* Sets the graph's report of units and up axis: as given, or guessed where that is AUTO. False if
 * memory ran out. */
bool units_settle(enf_units units, enf_up up, const triangle_soup *soup, scene_graph *graph);

#endif
