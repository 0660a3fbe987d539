/* The colour of a cluster's triangles over a stamp. Each lane may lie in a triangle of its own. */
#ifndef RASTER_VECTOR_SURFACE_H
#define RASTER_VECTOR_SURFACE_H

#include "baked.h"

typedef struct {
    floats x, y, z;
} vectors;

/* What does not change across each lane's triangle. An array of three is the value at the first
 * corner and then along the two sides. */
typedef struct {
    int32_t held_id; /* the triangle that all lanes hold, so that its next stamp is cheap; or 0 */
    vectors numerator[2], denominator;
    const uint32_t *one_map; /* as in light_places */
    light_source light;
    floats light_place[2][3];
    floats uv[2][3], light_uv[2][3], color[4][3];
    vectors world[3], normal[3];
} surface_triangles;

/* Stamps of one cluster. From an id to a colour is a long chain of steps that each wait for the one
 * before; taking each step for a whole batch lets the CPU overlap them. */
typedef struct {
    uint32_t count;
    int32_t x[BATCH_STAMPS], y[BATCH_STAMPS]; /* in the frame */
    ints id[BATCH_STAMPS];                    /* every lane's belongs to the cluster */
    ints color[BATCH_STAMPS];                 /* the result */
    /* If `scattered`, each lane has a place of its own in the frame, in pixels, and x and y are
     * unused. Such a batch has no backdrop. */
    bool scattered;
    floats lane_x[BATCH_STAMPS], lane_y[BATCH_STAMPS];
} stamp_batch;

void FOR_ISA(raster_shade_batch)(surface_triangles *surface, const draw_item *item,
                                 stamp_batch *batch);

#endif
