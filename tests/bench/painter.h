/* One way of drawing a model with llvmpipe: a layout, and an order for its draw calls. */
#ifndef BENCH_PAINTER_H
#define BENCH_PAINTER_H

#include "tests/bench/eye.h"
#include "tests/bench/mesa.h"

typedef struct {
    const char *name;
    bool merged;      /* or else a draw call for each mesh */
    bool overlapped;  /* rasterize the start of a frame while the rest is transformed */
    bool scene_order; /* not front to back: slower, but it settles equal depths as Enfilade does */
} tactic;

/* A batch in a frame's list. */
typedef struct {
    const batch *call;
    double order;
} queued_batch;

typedef struct {
    mesa *gl;
    tactic chosen;
    layout arranged;
    mesa_buffers buffers;
    queued_batch *queue;
} painter;

/* A painter may not be moved once it is made. Free it whatever this returns. */
bool painter_create(painter *paint, mesa *gl, const model *flat, tactic chosen, enf_error *error);
void painter_free(painter *paint);

/* Returns when the whole frame is in the context's image. */
void painter_draw(const painter *paint, const eye *view, uint32_t background);

#endif
