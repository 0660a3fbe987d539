/* JPEG, TGA, BMP and the rest, through the system's stb_image if this build has it. */
#include "config.h"

#include "formats/image.h"
#include "formats/image_stb.h"

#ifdef HAVE_STB

#include <limits.h>
#include <stb_image.h>

bool image_needs_stb(const uint8_t *bytes, size_t size)
{
    return size > 0 && !image_is_png(bytes, size) && !image_is_ppm(bytes, size);
}

bool image_measure_other(const uint8_t *bytes, size_t size, stated_size *stated)
{
    int width, height, channels;
    if (size > INT_MAX || !stbi_info_from_memory(bytes, (int)size, &width, &height, &channels))
        return false;
    /* A BMP with its top row first states a negative height. */
    *stated = (stated_size){width, height < 0 ? -(int64_t)height : height};
    return true;
}

bool image_decode_other(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                        enf_error *error)
{
    stated_size stated;
    if (!image_measure_other(bytes, size, &stated))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: not a PNG, PPM, JPEG, TGA or BMP image", name);
    if (!image_create_for(image, stated.width, stated.height, name, error))
        return false;
    int width, height, channels;
    uint8_t *rgba =
        stbi_load_from_memory(bytes, (int)size, &width, &height, &channels, STBI_rgb_alpha);
    const bool decoded = rgba && width == image->width && height == image->height;
    if (decoded)
        image_set_rgba(image, rgba);
    else
        enf_image_free(image);
    stbi_image_free(rgba);
    return decoded || FAIL(error, ENF_ERROR_FORMAT, "%s: the image is damaged", name);
}

#else

bool image_needs_stb(const uint8_t *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return false;
}

bool image_measure_other(const uint8_t *bytes, size_t size, stated_size *stated)
{
    (void)stated;
    return image_needs_stb(bytes, size);
}

bool image_decode_other(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                        enf_error *error)
{
    (void)image;
    (void)bytes;
    (void)size;
    return FAIL(error, ENF_ERROR_UNSUPPORTED,
                "%s: not a PNG or PPM image, and this build lacks stb_image for JPEG, TGA and BMP",
                name);
}

#endif
