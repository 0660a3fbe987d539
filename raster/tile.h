/* The work on one tile, as tile.c, which draws it, hands it to output.c, which writes it out. */
#ifndef RASTER_TILE_H
#define RASTER_TILE_H

#include "context.h"

typedef struct {
    const ras_context *context;
    const kernel_table *kernels;
    worker_state *worker;
    tile_buffer *tile;
    ras_rect area; /* the part of the tile in the frame's region, relative to the tile */
} tile_job;

/* Writes the depths and the draw numbers of the opaque surfaces, if the frame asks for them. */
void raster_write_geometry(const tile_job *job);
void raster_write_colors(const tile_job *job);

#endif
