/* One triangle that stands in a walker's way, and how near it comes. Either side counts. */
#ifndef WALK_SOLID_H
#define WALK_SOLID_H

#include "base/geometry.h"

typedef struct {
    vec3 corners[3];
    box3 box;
    bool is_floor; /* it is level enough to bear a foot */
} solid;

typedef struct {
    double low, high; /* low > high if it is empty */
} height_range;

solid solid_make(vec3 a, vec3 b, vec3 c);

/* The shortest way from the triangle to a point. */
vec3 solid_to_point(const solid *triangle, vec3 point);

/* The shortest level way to the upright line through `axis`, from the part of the triangle that
 * lies between two heights. It is infinite if there is no such part. */
vec3 solid_to_axis(const solid *triangle, vec3 axis, height_range between);

/* The heights that the triangle takes within `radius` of the upright line through `axis`. */
height_range solid_heights(const solid *triangle, vec3 axis, double radius);

#endif
