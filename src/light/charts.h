/* Laying out a mesh for baked light, and saying where each sample lies. It knows nothing of light.
 */
#ifndef LIGHT_CHARTS_H
#define LIGHT_CHARTS_H

#include "scene/baked.h"
#include "scene/graph.h"

/* Where one sample is taken, in the mesh's own space. */
typedef struct {
    float position[3]; /* on the surface, also for a texel whose centre lies beyond its chart */
    float normal[3];   /* the unit one that shading should use, to the front */
    uint32_t triangle; /* that holds the position; NO_INDEX for a texel that no triangle reads */
    uint32_t chart;    /* texels of one chart lie on one smooth surface; NO_INDEX for a vertex */
} light_site;

/* A pure function of its arguments. `shape` is the instance's linear map, so that sizes are in the
 * world's metres. There is a site for each of the layout's samples; the caller frees them. False
 * if memory ran out; free the layout either way.
 *
 * Charts touch in the map, with no gutter: a reading must stay within its triangle. Sites keep a
 * little inside their triangles. A triangle that repeats another, or has no area, shares another's
 * samples; if none has an area, there is one vertex, whose site has no triangle. */
bool charts_lay_out(const graph_mesh *mesh, const affine *shape, double texel_metres,
                    light_layout *layout, light_site **sites);

#endif
