/* What every layout must satisfy, checked from its outside, as the rasterizer would read it. */
#ifndef TESTS_CHARTS_PROMISES_H
#define TESTS_CHARTS_PROMISES_H

#include "light/charts.h"
#include "tests/support/support.h"

typedef struct {
    light_layout layout;
    light_site *sites;
    uint32_t texels, read_texels, charts;
    double mapped_area; /* square metres */
    /* The furthest, in metres, that the blend of the sites read at a point lies from that point. */
    double worst_drift;
} laid_mesh;

/* Lays a mesh out, and fails the test if a promise is broken. */
laid_mesh lay_out_checked(const graph_mesh *mesh, const affine *shape, double texel_metres);
void laid_mesh_free(laid_mesh *laid);

Suite *buildings_suite(void);

#endif
