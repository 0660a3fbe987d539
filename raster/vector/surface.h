/* The colour of a cluster's triangles over a stamp. Each lane may lie in a triangle of its own. */
#ifndef RASTER_VECTOR_SURFACE_H
#define RASTER_VECTOR_SURFACE_H

#include "baked.h"
#include "vectors.h"

/* A ray's dot products with these give the weights of the second and third corner. */
typedef struct {
    vectors numerator[2], denominator;
} weight_planes;

/* What does not change across each lane's triangle. An array of three is the value at the first
 * corner and then along the two sides. */
typedef struct {
    weight_planes planes;
    floats light_place[2][3];
    light_source light;
    floats uv[2][3], light_uv[2][3], color[4][3];
    vectors world[3], normal[3];
} surface_triangles;

/* A prime, so that the first groups of neighbouring clusters take different slots. */
enum { KEPT_GROUPS = 256 / LANES - 3 };

/* The triangles that a tile's shading has prepared. */
typedef struct {
    surface_triangles held;  /* those of the latest stamp */
    const uint32_t *one_map; /* theirs, as `map` in light_places */
    int32_t held_id; /* the triangle that all lanes hold, so that its next stamp is cheap; or 0 */
    int32_t first_ids[KEPT_GROUPS];        /* of each group; or 0 */
    surface_triangles groups[KEPT_GROUPS]; /* each holds triangles whose ids run on by one */
} surface_cache;

LANE_FUNCTION void empty_cache(surface_cache *cache)
{
    cache->held_id = 0;
    memset(cache->first_ids, 0, sizeof cache->first_ids);
}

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

/* Prepares the group that begins at `first_id`. Lanes beyond the cluster's end are of no use. */
void FOR_ISA(raster_prepare_surface)(surface_triangles *surface, const draw_item *item,
                                     int32_t first_id);
/* Makes `held` the triangles of these ids, which all belong to the item. */
void FOR_ISA(raster_hold_triangles)(surface_cache *cache, const draw_item *item, const ints *ids);
void FOR_ISA(raster_shade_batch)(surface_cache *cache, const draw_item *item, stamp_batch *batch);

#endif
