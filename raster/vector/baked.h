/* Baked light over a batch of stamps. */
#ifndef RASTER_VECTOR_BAKED_H
#define RASTER_VECTOR_BAKED_H

#include "vector.h"

/* Where each lane's triangle has its light. */
typedef struct {
    uint32_t mapped, clockwise; /* a bit for each lane */
    const uint32_t *one_map;    /* the samples, if every lane reads the same side's map; or NULL */
} light_source;

/* Each lane's place in the map, or else the shares of its second and third vertex. */
typedef struct {
    ints x[BATCH_STAMPS], y[BATCH_STAMPS];
    light_source source[BATCH_STAMPS];
} light_places;

/* The elements of one of a layout's or a mesh's arrays that belong to each lane's triangle. */
LANE_FUNCTION ints of_triangles(const uint32_t *array, const draw_item *item, ints id,
                                bool all_alike)
{
    array += item->cluster->first_triangle;
    return all_alike ? all_i((int32_t)array[id[0] - item->first_id])
                     : look_up_128(array, id - item->first_id);
}

/* Multiplies each stamp's colours by its baked light. */
void FOR_ISA(raster_apply_baked)(const draw_item *item, const ints *ids, const light_places *places,
                                 uint32_t count, ints *colors);
/* The same, where every colour is the draw's own; `colors` is only written. */
void FOR_ISA(raster_paint_baked)(const draw_item *item, const ints *ids, const light_places *places,
                                 uint32_t count, ints *colors);
/* Adds each stamp's baked light to sums of linear red, green and blue. */
void FOR_ISA(raster_add_baked)(const draw_item *item, const ints *ids, const light_places *places,
                               uint32_t count, floats (*sums)[3]);

#endif
