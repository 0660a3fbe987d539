/* The colour of a cluster's triangles over a stamp. Each lane may lie in a triangle of its own. */
#ifndef RASTER_VECTOR_SURFACE_H
#define RASTER_VECTOR_SURFACE_H

#include "baked.h"
#include "vectors.h"

/* What does not change across each lane's triangle. An array of three is the value at the first
 * corner and then along the two sides. */
typedef struct {
    vectors numerator[2], denominator;
    floats light_place[2][3];
    light_source light;
    floats uv[2][3], light_uv[2][3], color[4][3];
    vectors world[3], normal[3];
    const uint32_t *one_map; /* as `map` in light_places */
    int32_t held_id; /* the triangle that all lanes hold, so that its next stamp is cheap; or 0 */
} surface_triangles;

/* Stamps of one cluster. From an id to a colour is a long chain of steps that each wait for the one
 * before; taking each step for a whole batch lets the CPU overlap them. */
typedef struct {
    ints id[BATCH_STAMPS];                    /* every lane's belongs to the cluster */
    ints color[BATCH_STAMPS];                 /* the result */
    int32_t x[BATCH_STAMPS], y[BATCH_STAMPS]; /* in the frame */
    /* If `scattered`, each lane has a place of its own in the frame, in pixels, and x and y are
     * unused. Such a batch has no backdrop. */
    floats lane_x[BATCH_STAMPS], lane_y[BATCH_STAMPS];
    uint32_t count;
    bool scattered;
} stamp_batch;

void FOR_ISA(raster_prepare_surface)(surface_triangles *surface, const draw_item *item, ints id);
void FOR_ISA(raster_shade_batch)(surface_triangles *surface, const draw_item *item,
                                 stamp_batch *batch);

#endif
