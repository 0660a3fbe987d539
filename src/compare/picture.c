#include "compare/picture.h"

#include "base/array.h"
#include "base/prefix.h"
#include "formats/file.h"
#include "formats/image.h"

#include <stdlib.h>
#include <string.h>

/* An animation's control chunk stands before the first pixels. */
static bool is_animated_png(const uint8_t *bytes, size_t size)
{
    static const char CONTROL[] = "\0\0\0\10acTL";
    const uint8_t *pixels =
        image_is_png(bytes, size) ? memmem(bytes, size, "IDAT", strlen("IDAT")) : NULL;
    return pixels && memmem(bytes, (size_t)(pixels - bytes), CONTROL, sizeof CONTROL - 1);
}

/* The kind of a file that would be rounded to 8 bits or cut to its first picture, or else NULL. The
 * bytes end in a NUL. */
static const char *kind_that_hides(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *signature, *kind;
    } KINDS[] = {{"8BPS", "PSD"}, {"#?R", "HDR"}, {"GIF8", "GIF"}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (starts_with((const char *)bytes, KINDS[i].signature))
            return KINDS[i].kind;
    return is_animated_png(bytes, size) ? "animated PNG" : NULL;
}

static bool decode(compared_picture *picture, const uint8_t *bytes, size_t size, const char *path,
                   const enf_compare_options *options, enf_error *error)
{
    const char *kind = kind_that_hides(bytes, size);
    if (kind)
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "%s: %s files cannot be compared in full; save it as a plain PNG", path, kind);
    if (image_is_png(bytes, size))
        return image_decode_png(&picture->image, &picture->deep, bytes, size, path, error);
    if (image_is_ppm(bytes, size))
        return image_decode_ppm(&picture->image, &picture->deep, bytes, size, path, error);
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
