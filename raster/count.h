/* Counting the work of a frame, in place of drawing it. */
#ifndef RASTER_COUNT_H
#define RASTER_COUNT_H

#include "raster.h"

/* As ras_render(), but each pixel receives the number of triangles that reach its depth test: those
 * that cover its centre, face the right way, lie within their scissor, and are of a cluster that
 * was not skipped as occluded. The frame has one sample in a pixel. */
ras_status raster_count_fragments(ras_context *context, const ras_frame *frame,
                                  const ras_draw *draws, size_t draw_count);

#endif
