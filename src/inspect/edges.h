/* Lines of the world, before they are painted. */
#ifndef INSPECT_EDGES_H
#define INSPECT_EDGES_H

#include "scene/view.h"

enum { BOX_EDGES = 12 };

typedef struct {
    vec3 from, to;
} world_line;

world_line box_edge(box3 box, uint32_t number);

/* Cuts a line to the part that is in view. False if there is none. */
bool view_clip_line(const view *eye, world_line *line);

/* The step from the eye to the point that is seen at a place, one metre ahead. */
vec3 view_ray(const view *eye, pixel_point place);

#endif
