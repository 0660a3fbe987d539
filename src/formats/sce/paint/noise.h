/* Value noise that repeats across a canvas, and the layers that are painted with it. */
#ifndef SCE_PAINT_NOISE_H
#define SCE_PAINT_NOISE_H

#include "formats/sce/paint/canvas.h"

typedef struct {
    uint32_t columns, rows; /* the blots of the coarsest octave, across the canvas */
    uint32_t octaves;       /* each has twice the blots of the last, and half of its strength */
    uint32_t seed;
} noise;

/* As many bits as a float holds exactly. */
enum { HASH_BITS = 24 };

/* A number from 0 up to 1 that depends on its arguments alone. */
static inline float noise_hash(uint32_t x, uint32_t y, uint32_t seed)
{
    /* Any large odd multipliers would do, but these are part of the format: they fix the picture.
     */
    uint32_t bits = x * 0x9e3779b1U + y * 0x85ebca77U + seed * 0xc2b2ae3dU + 1;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6dU;
    bits = (bits ^ bits >> 13) * 0x297a2d39U;
    return (float)(bits >> (32 - HASH_BITS)) / (1 << HASH_BITS);
}

/* From 0 to 1. The place's coordinates are not negative. */
float noise_at(const noise *field, point2 place);

/* Paints not at all where the noise is below `low`, and fully where it is above `high`. */
void paint_noise(const canvas *picture, const noise *field, tint paint, float low, float high);

/* Paints lines where the noise is within `width` of its middle value, as in marble. */
void paint_veins(const canvas *picture, const noise *field, tint paint, float width);

#endif
