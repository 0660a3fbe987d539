/* The pixels of an enf_image. */
#ifndef BASE_IMAGE_H
#define BASE_IMAGE_H

#include "base/error.h"
#include "raster/numbers.h"

/* For an image that a caller describes. */
static inline bool image_check(const enf_image *image, enf_error *error)
{
    return (is_image_size(image->width, image->height) && image->pixels &&
            image->stride >= (size_t)image->width) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "an image has no pixels, or a wrong size or stride");
}

static inline bool image_holds(const enf_image *image, int32_t x, int32_t y)
{
    return x >= 0 && x < image->width && y >= 0 && y < image->height;
}

static inline uint32_t *image_pixel(const enf_image *image, int32_t x, int32_t y)
{
    return image->pixels + (size_t)y * image->stride + (size_t)x;
}

#endif
