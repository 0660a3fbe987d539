/* Cuts a flat region with holes into triangles, using its corners and no others, so that whatever
 * shares an edge with the region meets it without a T-junction. */
#ifndef SCE_SOLID_REGION_H
#define SCE_SOLID_REGION_H

#include "formats/sce/solid/outline.h"

typedef ARRAY(uint32_t) index_list;

/* The first loop is the boundary and the others are holes. Each may run either way. */
typedef struct {
    const point2 *corners;
    const uint32_t *loop_ends; /* one past the last corner of each loop */
    uint32_t loop_count;
} region;

/* Whether each loop has an area, no two edges touch, and the holes lie inside, side by side. */
bool region_is_simple(const region *area);

/* Appends the anticlockwise triangles of a simple region. False if memory ran out. */
bool region_triangulate(const region *area, index_list *triangles);

#endif
