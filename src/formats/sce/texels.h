/* Packing texels without loss, by the idea of the QOI format: each is a repeat of a neighbour, a
 * small step from the last one, or given in full. It unpacks several times faster than PNG. */
#ifndef SCE_TEXELS_H
#define SCE_TEXELS_H

#include "formats/bytes.h"

/* No byte stands for more texels than this. */
enum { TEXELS_LONGEST_RUN = 32 };

void texels_pack(byte_buffer *out, const ras_texture *texture, int32_t width, int32_t height);

/* Fills an image. False unless the bytes make exactly that. */
bool texels_unpack(const uint8_t *bytes, size_t size, const enf_image *image);

#endif
