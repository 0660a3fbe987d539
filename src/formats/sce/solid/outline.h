/* Flat outlines: what solids are extruded, turned and swept from, and what textures are painted
 * with. An outline is a list of corners; a closed one does not repeat its first. */
#ifndef SCE_SOLID_OUTLINE_H
#define SCE_SOLID_OUTLINE_H

#include "base/array.h"

typedef struct {
    double x, y;
} point2;

typedef ARRAY(point2) outline;

static inline bool point2_equal(point2 a, point2 b)
{
    return a.x == b.x && a.y == b.y;
}

/* Positive if a, b, c turn anticlockwise. */
static inline double point2_turn(point2 a, point2 b, point2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double point2_distance(point2 a, point2 b);

/* The unit vector that points to the right of the way from a to b. */
point2 point2_right_of(point2 a, point2 b);

/* These append to an outline, and return false if memory ran out. The shapes run anticlockwise and
 * fill the rectangle from `min` to `max`. A corner equal to the one before it is left out. */
bool outline_add(outline *shape, point2 corner);
bool outline_add_rectangle(outline *shape, point2 min, point2 max);
bool outline_add_ellipse(outline *shape, point2 min, point2 max, uint32_t sides);
bool outline_add_arch(outline *shape, point2 min, point2 max, double rise, uint32_t sides);

/* A quadratic B-spline: it rounds each corner of `guide` with `steps` sides. An open one starts and
 * ends where the guide does. */
bool outline_add_curve(outline *shape, const outline *guide, bool closed, uint32_t steps);

/* Positive if the corners run anticlockwise. */
double loop_area(const point2 *corners, uint32_t count);
bool loop_contains(const point2 *corners, uint32_t count, point2 point);

/* Reverses a closed outline if it does not already run the way asked for. */
void outline_orient(outline *shape, bool anticlockwise);

#endif
