/* Drawing one layout of a model with llvmpipe. */
#ifndef BENCH_PAINTER_H
#define BENCH_PAINTER_H

#include "tests/bench/eye.h"
#include "tests/bench/mesa.h"

typedef struct {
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
    const layout *arranged;
    mesa_buffers buffers;
    queued_batch *queue;
} painter;

/* The layout must outlive the painter. Free it whatever this returns. */
bool painter_create(painter *paint, mesa *gl, const layout *arranged, enf_error *error);
void painter_free(painter *paint);

/* Returns when the whole frame is in the context's image. */
void painter_draw(const painter *paint, tactic chosen, const eye *view, uint32_t background);

#endif
