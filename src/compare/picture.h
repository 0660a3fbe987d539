/* A picture as it is compared: with all the bits that its file has. */
#ifndef COMPARE_PICTURE_H
#define COMPARE_PICTURE_H

#include "base/color.h"
#include "base/image.h"

enum {
    CHANNEL_RED,
    CHANNEL_GREEN,
    CHANNEL_BLUE,
    CHANNEL_ALPHA,
    CHANNELS,
    /* Samples have 16 bits, and one level of 255 is so many of their steps. */
    STEPS_PER_LEVEL = UINT16_MAX / UINT8_MAX,
};

/* A zeroed one has no pixels, and stands for a file that is missing. */
typedef struct {
    enf_image image;
    uint16_t *deep;     /* four samples to a pixel, if `image` had to round them; else NULL */
    uint32_t set_alpha; /* bits that every pixel of `image` counts as having */
} compared_picture;

bool compared_picture_load(compared_picture *picture, const char *path,
                           const enf_compare_options *options, enf_error *error);
void compared_picture_free(compared_picture *picture);

static inline uint32_t compared_pixel(const compared_picture *picture, int32_t x, int32_t y)
{
    return *image_pixel(&picture->image, x, y) | picture->set_alpha;
}

static inline int32_t compared_sample(const compared_picture *picture, int32_t x, int32_t y,
                                      uint32_t channel)
{
    static const uint8_t SHIFTS[CHANNELS] = {16, 8, 0, 24};
    if (picture->deep)
        return picture->deep[((size_t)y * picture->image.stride + (size_t)x) * CHANNELS + channel];
    return (uint8_t)(compared_pixel(picture, x, y) >> SHIFTS[channel]) * STEPS_PER_LEVEL;
}

#endif
