/* Baked light as the kernels read it. */
#ifndef RASTER_BAKED_H
#define RASTER_BAKED_H

#include "raster.h"

enum {
    /* A pixel's place in the map has this many bits below the texel. From one place to the next,
     * black to white at the greatest scale then changes by less than a level. */
    LIGHT_PLACE_BITS = 10,
    LIGHT_PLACE_ONE = 1 << LIGHT_PLACE_BITS,
    LIGHT_PLACES_PER_STEP = LIGHT_PLACE_ONE / RAS_LIGHT_STEPS,
    /* The shares of a pixel's samples add up to this, which fits a signed 16-bit half. */
    LIGHT_SHARE_BITS = 14,
    LIGHT_SHARE_ONE = 1 << LIGHT_SHARE_BITS,
};

/* All that shading needs of a triangle but its vertices, in a quarter of a cache line. */
typedef struct {
    uint32_t corners[3]; /* x | y << 16 in the map, or else the number of a sample */
    uint32_t vertices;   /* as in the mesh, with IS_MAPPED added if the corners are in the map */
} light_triangle;

#define IS_MAPPED 0x80000000U

struct ras_light_layout {
    uint32_t triangle_count;
    int32_t width, height;
    light_triangle *triangles; /* in the order of the mesh's clusters, and padded like its arrays */
};

/* Which way a triangle's corners run on the screen. */
typedef enum { WINDING_ANTICLOCKWISE, WINDING_CLOCKWISE, WINDINGS } winding;

/* A draw's baked light, with what follows from it for this frame. */
typedef struct {
    const ras_light_layout *layout; /* NULL if the draw has none */
    const uint32_t *samples[WINDINGS];
    float unit; /* turns a sum of channels times their shares into a factor of the colour */
} placed_light;

/* Whether the kernels can read a draw's baked light. True if it has none. */
bool raster_light_is_valid(const ras_draw *draw);
placed_light raster_place_light(const ras_draw *draw);

#endif
