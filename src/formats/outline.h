/* The outlines of a flat mesh. */
#ifndef FORMATS_OUTLINE_H
#define FORMATS_OUTLINE_H

#include "base/array.h"
#include "base/vector.h"

typedef ARRAY(vec3) point_list;
typedef ARRAY(point_list) outline_list;

/* Finds the boundary of each separate piece of some triangles, given as three corners each, and
 * leaves out the holes. The outlines wind as the largest triangle does. There are none if the
 * triangles have no area or are not flat. False if memory ran out. Free the list in any case. */
bool outlines_trace(const vec3 *corners, uint32_t corner_count, outline_list *outlines);

void outlines_free(outline_list *outlines);

#endif
