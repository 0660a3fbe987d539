/* Where most of some points lie, however far a few of them stray. */
#ifndef BASE_CROWD_H
#define BASE_CROWD_H

#include "base/vector.h"

/* A sample of this many points tells enough. */
enum { CROWD_SAMPLES = 1024 };

typedef struct {
    vec3 middle;   /* the median along each axis */
    double spread; /* nine points in ten are no farther from it, along any axis */
} crowd;

/* A step through the corners of triangles that meets fewer than CROWD_SAMPLES. It is no multiple of
 * three, so it meets each corner of a triangle alike. */
static inline uint64_t crowd_step(uint64_t corners)
{
    return (corners / (CROWD_SAMPLES - 1) + 2) / 3 * 3 + 1;
}

/* Takes up to CROWD_SAMPLES finite points. With none, all is 0. */
crowd crowd_of(const vec3 *points, uint32_t count);

#endif
