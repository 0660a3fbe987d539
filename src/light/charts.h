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
 * world's metres. False if memory ran out; free the layout either way. */
bool charts_lay_out(const graph_mesh *mesh, const affine *shape, double texel_metres,
                    light_layout *layout, light_site **sites);

#endif
