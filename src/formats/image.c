/* Images in memory. */
#include "formats/image.h"

#include "base/color.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 64 };

bool image_check_size(int64_t width, int64_t height, enf_error *error)
{
    return (width >= 1 && width <= ENF_MAX_IMAGE_SIZE && height >= 1 &&
            height <= ENF_MAX_IMAGE_SIZE) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "an image's sides must be 1 to %d pixels, not %lldx%lld",
                ENF_MAX_IMAGE_SIZE, (long long)width, (long long)height);
}

static bool take_pixels(enf_image *image, enf_image made, enf_error *error)
{
    *image = made.pixels ? made : (enf_image){0};
    return made.pixels || fail_memory(error);
}

/* The pixels begin on a cache line, so that two threads' tiles seldom share one. */
bool enf_image_create(enf_image *image, int32_t width, int32_t height, enf_error *error)
{
    *image = (enf_image){0};
    if (!image_check_size(width, height, error))
        return false;
    const size_t lines = ((size_t)width * (size_t)height * sizeof(uint32_t) - 1) / LINE_BYTES + 1;
    uint32_t *pixels = aligned_alloc(LINE_BYTES, lines * LINE_BYTES);
    if (pixels)
        memset(pixels, 0, lines * LINE_BYTES);
    return take_pixels(image, (enf_image){width, height, (size_t)width, pixels}, error);
}

/* No page is touched yet, so a header that lies about the size costs no memory. */
bool image_create_for(enf_image *image, int64_t width, int64_t height, const char *name,
                      enf_error *error)
{
    enf_error cause;
    if (!image_check_size(width, height, &cause))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: %s", name, cause.message);
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    return take_pixels(image, (enf_image){(int32_t)width, (int32_t)height, (size_t)width, pixels},
                       error);
}

bool image_create_deep(const enf_image *image, uint16_t **deep, enf_error *error)
{
    *deep = calloc((size_t)image->width * (size_t)image->height, 4 * sizeof **deep);
    return *deep || fail_memory(error);
}

void enf_image_free(enf_image *image)
{
    if (!image)
        return;
    free(image->pixels);
    *image = (enf_image){0};
}

void image_set_rgba(const enf_image *image, const uint8_t *rgba)
{
    const size_t count = (size_t)image->width * (size_t)image->height;
    for (size_t i = 0; i < count; i++, rgba += 4)
        image->pixels[i] = color_from_bytes(rgba[0], rgba[1], rgba[2], rgba[3]);
}

void image_get_rgb_row(const enf_image *image, int32_t y, uint8_t *rgb)
{
    const uint32_t *row = image->pixels + (size_t)y * image->stride;
    for (int32_t x = 0; x < image->width; x++) {
        const uint32_t pixel = row[x];
        *rgb++ = (uint8_t)(pixel >> 16);
        *rgb++ = (uint8_t)(pixel >> 8);
        *rgb++ = (uint8_t)pixel;
    }
}
