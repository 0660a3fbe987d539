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

/* Takes up to CROWD_SAMPLES finite points. With none, all is 0. */
crowd crowd_of(const vec3 *points, uint32_t count);

#endif
