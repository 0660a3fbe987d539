/* Layers made of pieces with joints between them: tiles, bricks, boards and parquet. */
#ifndef SCE_PAINT_PAVING_H
#define SCE_PAINT_PAVING_H

#include "formats/sce/paint/canvas.h"

/* What the pieces look like. */
typedef struct {
    const tint *colors; /* taken in turn, so that two make a chequer */
    uint32_t color_count;
    float variation; /* by what share a piece may be lighter or darker */
    float grain;     /* the same for the streaks along a piece */
    tint joint_color;
    double joint_width; /* as a share of the canvas's width */
    uint32_t seed;
} paving;

/* Each row is shifted by `stagger` pieces from the one below. */
void paint_tiles(const canvas *picture, const paving *pieces, uint32_t columns, uint32_t rows,
                 double stagger);

/* Blocks `length` times as long as wide, at right angles. The canvas is two blocks long. */
void paint_herringbone(const canvas *picture, const paving *pieces, uint32_t length);

#endif
