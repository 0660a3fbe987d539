/* Baked light over a batch of stamps. */
#ifndef RASTER_VECTOR_BAKED_H
#define RASTER_VECTOR_BAKED_H

#include "vector.h"

/* Where each lane's triangle has its light. */
typedef struct {
    ints vertex[3];             /* the numbers of its samples; 0 if it is mapped */
    uint32_t mapped, clockwise; /* a bit for each lane */
} light_source;

/* Places are scaled so that a texel is LIGHT_SHARE_ONE wide. A power of two changes no rounding. */
enum { SHARES_PER_PLACE = LIGHT_SHARE_ONE / LIGHT_PLACE_ONE };

/* Two values in each lane: for each channel, one in the low half and one in the high. */
typedef struct {
    ints channel[3];
} sample_pairs;

/* Texels are mostly far larger than pixels, so that a small window on a map holds all that many
 * stamps read. Each lane is the square between four texels, whose weighted sum is, to the bit,
 *
 *   corner x LIGHT_SHARE_ONE + twist x both + slope along x x right + slope along y x down. */
typedef struct {
    sample_pairs corner_and_twist, slopes;
    int32_t x, y;        /* the place where it begins */
    const uint32_t *map; /* NULL until it is first used */
    const ras_light_layout *layout;
} light_window;

typedef struct {
    /* Each lane's place in the map, or else the shares of its second and third vertex. */
    ints x[BATCH_STAMPS], y[BATCH_STAMPS];
    light_source source[BATCH_STAMPS];
    light_window *window; /* only if all show one triangle; the first source then stands for all */
} light_places;

/* Multiplies each stamp's colours by its baked light. */
void FOR_ISA(raster_apply_baked)(const placed_light *light, const light_places *places,
                                 uint32_t count, ints *colors);
/* The same, where all have one colour; `colors` is only written. */
void FOR_ISA(raster_paint_baked)(const placed_light *light, const light_places *places,
                                 uint32_t count, uint32_t color, ints *colors);
/* Adds each stamp's baked light to linear red, green and blue. */
void FOR_ISA(raster_add_baked)(const placed_light *light, const light_places *places,
                               uint32_t count, floats (*linear)[3]);

#endif
