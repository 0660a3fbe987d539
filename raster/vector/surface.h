/* The colours of a cluster's triangles: of one over a block, or of many at scattered pixels. */
#ifndef RASTER_VECTOR_SURFACE_H
#define RASTER_VECTOR_SURFACE_H

#include "baked.h"
#include "stamps.h"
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
enum { KEPT_COLORS = 16 };

/* The triangles that a tile's shading has prepared. */
typedef struct {
    surface_triangles held; /* those of the latest stamp */
    light_window window;
    bool has_lamps;  /* in the light on `held`; without any, its `world` is not set */
    int32_t held_id; /* the triangle that all lanes hold, so that its next stamp is cheap; or 0 */
    int32_t first_ids[KEPT_GROUPS];        /* of each group; or 0 */
    surface_triangles groups[KEPT_GROUPS]; /* each holds triangles whose ids run on by one */
    int32_t color_ids[KEPT_COLORS];        /* lit triangles that have one colour; or 0 */
    uint32_t colors[KEPT_COLORS];
} surface_cache;

LANE_FUNCTION void empty_cache(surface_cache *cache)
{
    cache->held_id = 0;
    cache->window.map = NULL;
    memset(cache->first_ids, 0, sizeof cache->first_ids);
    memset(cache->color_ids, 0, sizeof cache->color_ids);
}

/* Some of a block's stamps, and the one triangle that is to be shaded over them. */
typedef struct {
    int32_t id;
    int32_t x, y; /* of the block, in the frame */
    uint64_t stamps;
} block_part;

/* Pixels of one cluster, each with a triangle and a place of its own. It has no backdrop. */
typedef struct {
    ints id[BATCH_STAMPS];
    floats x[BATCH_STAMPS], y[BATCH_STAMPS]; /* in the frame */
    ints color[BATCH_STAMPS];                /* the result */
    uint32_t count;                          /* of vectors */
} stamp_batch;

/* Prepares the group that begins at `first_id`. Lanes beyond the cluster's end are of no use. */
void FOR_ISA(raster_prepare_surface)(surface_triangles *surface, const draw_item *item,
                                     int32_t first_id);
/* Makes `held` the triangles of these ids, which all belong to the item. */
void FOR_ISA(raster_hold_triangles)(surface_cache *cache, const draw_item *item, const ints *ids);
/* The same, where all lanes have one id. */
void FOR_ISA(raster_hold_triangle)(surface_cache *cache, const draw_item *item, int32_t id);

/* Writes the colours of the part's stamps, in their order. */
void FOR_ISA(raster_shade_part)(surface_cache *cache, const draw_item *item, const block_part *part,
                                ints *colors);
void FOR_ISA(raster_shade_batch)(surface_cache *cache, const draw_item *item, stamp_batch *batch);
/* One triangle's colours over the stamp that begins at a pixel of the frame. */
ints FOR_ISA(raster_shade_stamp)(surface_cache *cache, const draw_item *item, int32_t id, int32_t x,
                                 int32_t y);
/* Whether a triangle of a draw with lighting has one colour all over. If so, gives it. */
bool FOR_ISA(raster_find_lit_color)(surface_cache *cache, const draw_item *item, int32_t id,
                                    uint32_t *color);

#endif
