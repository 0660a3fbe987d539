/* Mending the light of one side of an instance where its samples mislead or are missing. */
#ifndef LIGHT_FILL_H
#define LIGHT_FILL_H

#include "light/gather.h"

/* The last four have an item for each of the layout's samples. */
typedef struct {
    const light_layout *layout;
    float texel_metres;
    const light_site *sites;
    const gathered *samples;
    triple *light;
    bool *known; /* whether `light` holds anything */
} lit_side;

/* Dims leaks, and gives buried samples the light of known ones near them, marking them known. False
 * if memory ran out. */
bool fill_side(const ray_tracer *tracer, const lit_side *side);

/* A face in the joint of two walls is buried, but may show as a hair when seen edge on. Gives each
 * texel that is not known the light of the nearest gathered one within a texel, whichever way that
 * faces, and marks it known. False if memory ran out. */
bool fill_joints(const lit_side *side);

#endif
