/* A picture while it is being painted, layer over layer. Places on it run from (0, 0) at the bottom
 * left to (1, 1). Colours mix as sRGB values, as they do in the rasterizer. */
#ifndef SCE_PAINT_CANVAS_H
#define SCE_PAINT_CANVAS_H

#include "formats/sce/solid/outline.h"

/* From 0 to 1; alpha is not premultiplied. */
typedef struct {
    float red, green, blue, alpha;
} tint;

typedef struct {
    uint32_t width, height;
    tint *texels; /* bottom row first */
} canvas;

tint tint_from_color(uint32_t color);

static inline tint tint_mix(tint a, tint b, float share)
{
    return (tint){a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share,
                  a.blue + (b.blue - a.blue) * share, a.alpha + (b.alpha - a.alpha) * share};
}

/* False if memory ran out. Free `texels` to be rid of it. */
bool canvas_create(canvas *picture, uint32_t width, uint32_t height, tint ground);

static inline point2 canvas_place(const canvas *picture, uint32_t x, uint32_t y)
{
    return (point2){(x + 0.5) / picture->width, (y + 0.5) / picture->height};
}

/* Lays paint over a share of one texel. */
static inline void canvas_cover(const canvas *picture, uint32_t x, uint32_t y, tint paint,
                                float coverage)
{
    const float opacity = paint.alpha * coverage;
    if (!(opacity > 0))
        return;
    tint *texel = &picture->texels[(size_t)y * picture->width + x];
    const float alpha = texel->alpha + (1 - texel->alpha) * opacity;
    *texel = tint_mix(*texel, paint, opacity / alpha);
    texel->alpha = alpha;
}

/* The picture as 0xAARRGGBB, top row first. NULL if memory ran out. */
uint32_t *canvas_to_pixels(const canvas *picture);

#endif
