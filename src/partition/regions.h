/* Cutting open space into rooms.
 *
 * Haumont, Debeir and Sillion (2003) flood a distance field from its widest places, and cut where
 * the floods meet. Furniture makes that field lumpy, and a wide door is hardly narrower than a low
 * room. So here the floods start from the ceilings, which furniture leaves alone and lintels part,
 * and they go on through ever lower openings. They meet under the lintels.
 */
#ifndef PARTITION_REGIONS_H
#define PARTITION_REGIONS_H

#include "partition/field.h"

/* These are the steps, in order. Each is false if memory ran out. */

/* Cuts the space over rooms with no ceiling at the height of their walls. */
bool regions_add_lids(span_field *field);
/* Gives a cell to the outside and to the middle of every ceiling, and counts the cells. */
bool regions_seed(span_field *field, uint32_t *cell_count);
/* Spreads the cells to all the spans that can be reached. */
bool regions_flood(span_field *field);
/* A stairwell has the upper room's ceiling. This gives what is below that room's floor away. */
bool regions_cut_stairwells(span_field *field, uint32_t cell_count);
/* Joins each cell that is only a bay of another to it, and numbers the cells anew. */
bool regions_merge(span_field *field, uint32_t *cell_count);

/* Whether two spans that touch lie under one ceiling, which may slope. */
static inline bool share_a_ceiling(atlas_span a, atlas_span b)
{
    enum { STEP_VOXELS = 2 };
    return a.top <= b.top + STEP_VOXELS && b.top <= a.top + STEP_VOXELS;
}

#endif
