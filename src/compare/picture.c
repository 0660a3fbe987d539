#include "compare/picture.h"

#include "formats/file.h"
#include "formats/image.h"

#include <stdlib.h>
#include <string.h>

/* stb_image would round these to 8 bits, and so hide differences. The bytes end in a NUL. */
static bool is_photoshop_or_radiance(const uint8_t *bytes)
{
    const char *text = (const char *)bytes;
    return strncmp(text, "8BPS", strlen("8BPS")) == 0 || strncmp(text, "#?R", strlen("#?R")) == 0;
}

static bool decode(compared_picture *picture, const uint8_t *bytes, size_t size, const char *path,
                   const enf_compare_options *options, enf_error *error)
{
    if (image_is_png(bytes, size))
        return image_decode_png(&picture->image, &picture->deep, bytes, size, path, error);
    if (image_is_ppm(bytes, size))
        return image_decode_ppm(&picture->image, &picture->deep, bytes, size, path, error);
    if (is_photoshop_or_radiance(bytes))
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "%s: PSD and HDR files cannot be compared exactly; save it as PNG", path);
    /* A pipe cannot be read again. */
    return file_is_regular(path) ? enf_image_load_with(&picture->image, path, options->load, error)
                                 : image_decode(&picture->image, bytes, size, path, error);
}

bool compared_picture_load(compared_picture *picture, const char *path,
                           const enf_compare_options *options, enf_error *error)
{
    *picture = (compared_picture){0};
    size_t size;
    uint8_t *bytes = file_read(path, &size, error);
    const bool loaded = bytes && decode(picture, bytes, size, path, options, error);
    free(bytes);
    if (!loaded)
        compared_picture_free(picture);
    return loaded;
}

void compared_picture_free(compared_picture *picture)
{
    enf_image_free(&picture->image);
    free(picture->deep);
    *picture = (compared_picture){0};
}
