/* Layers of plain paint: outlines with sharp or blurred edges, and gradients. */
#ifndef SCE_PAINT_FILL_H
#define SCE_PAINT_FILL_H

#include "formats/sce/paint/canvas.h"

/* An outline, and a grid of copies of it. */
typedef struct {
    const outline *shape;
    uint32_t columns, rows;
    point2 step;
    double blur; /* how far an edge fades to each side, as a share of the canvas */
} stencil;

/* False if memory ran out. */
bool paint_stencil(const canvas *picture, const stencil *cut, tint paint);

/* At least two colours, evenly spaced from the bottom to the top. */
void paint_gradient(const canvas *picture, const tint *colors, uint32_t count);

#endif
