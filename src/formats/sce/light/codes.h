/* Packing layouts and samples without loss. Each makes a stream of whole words. */
#ifndef SCE_LIGHT_CODES_H
#define SCE_LIGHT_CODES_H

#include "formats/sce/cursor.h"
#include "scene/baked.h"

/* No stream holds more than this for each of its bytes, which bounds what a reader allocates. */
enum { TRIANGLES_PER_BYTE = 2, SAMPLES_PER_BYTE = 1024 };

/* The arrays alone, not the counts. */
void corners_pack(byte_buffer *out, const light_layout *layout);
/* Fills the arrays. False if the stream ends too soon, or a corner lies outside the layout. */
bool corners_unpack(cursor in, const light_layout *layout);

/* One side of one instance. */
void samples_pack(byte_buffer *out, const light_layout *layout, const light_sample *samples);
bool samples_unpack(cursor in, const light_layout *layout, light_sample *samples);

#endif
