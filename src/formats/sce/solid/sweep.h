/* Solids made by moving a profile along a path: mouldings, extrusions and turned work.
 *
 * The path lies in the xy plane of a frame. A profile's x is the distance to the right of the path,
 * and its y runs along the frame's z. The surface faces to the right of the profile.
 */
#ifndef SCE_SOLID_SWEEP_H
#define SCE_SOLID_SWEEP_H

#include "formats/sce/solid/surface.h"

/* Corners that turn by less than this are shaded as curves, unless a scene says otherwise. */
#define DEFAULT_CREASE_DEGREES 40.0

typedef struct {
    affine frame; /* it may mirror, but must keep lengths */
    double crease_angle;
} sweep_style;

/* The frame in which an outline's x and y are a plan's x and z, and the third axis is up. */
affine plan_frame(void);

/* The profile is closed and anticlockwise. Corners are mitred, and an open path's ends capped. */
void surface_add_sweep(surface *skin, const outline *path, bool closed, const outline *profile,
                       const sweep_style *style);

/* One flat face at `z`, which looks along z or against it. The first loop is its boundary. */
void surface_add_sheet(surface *skin, const outline *loops, uint32_t loop_count, double z,
                       bool forward, const affine *frame);

/* The boundary runs anticlockwise and the holes clockwise. */
void surface_add_extrusion(surface *skin, const outline *loops, uint32_t loop_count, double depth,
                           const sweep_style *style);

/* Turns an open profile about the frame's z. */
void surface_add_lathe(surface *skin, const outline *profile, uint32_t sides,
                       const sweep_style *style);

#endif
