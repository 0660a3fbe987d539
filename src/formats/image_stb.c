/* JPEG, TGA, BMP and the rest, through the system's stb_image if this build has it. */
#include "config.h"

#include "formats/image.h"

#ifdef HAVE_STB

#include <limits.h>
#include <stb_image.h>

bool image_decode_other(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                        enf_error *error)
{
    int width, height, channels;
    if (size > INT_MAX || !stbi_info_from_memory(bytes, (int)size, &width, &height, &channels))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: not a PNG, PPM, JPEG, TGA or BMP image", name);
    /* A BMP with its top row first states a negative height. */
    if (!image_create_for(image, width, height < 0 ? -(int64_t)height : height, name, error))
        return false;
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
