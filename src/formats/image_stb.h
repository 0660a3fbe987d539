/* What can be told of an image for stb_image without decoding it. */
#ifndef FORMATS_IMAGE_STB_H
#define FORMATS_IMAGE_STB_H

#include "enfilade.h"

/* Whether image_decode() would hand these bytes to stb_image. This does not. */
bool image_needs_stb(const uint8_t *bytes, size_t size);

typedef struct {
    int64_t width, height;
} stated_size;

/* Has stb_image read the header. False if it cannot. */
bool image_measure_other(const uint8_t *bytes, size_t size, stated_size *stated);

#endif
