/* Choosing the format in which an image is loaded or saved. */
#include "formats/image.h"

#include "formats/file.h"

#include <stdlib.h>

bool image_decode(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                  enf_error *error)
{
    *image = (enf_image){0};
    if (size == 0)
        return FAIL(error, ENF_ERROR_FORMAT, "%s: the file is empty", name);
    if (image_is_png(bytes, size))
        return image_decode_png(image, NULL, bytes, size, name, error);
    if (image_is_ppm(bytes, size))
        return image_decode_ppm(image, NULL, bytes, size, name, error);
    return image_decode_other(image, bytes, size, name, error);
}

bool enf_image_load(enf_image *image, const char *path, enf_error *error)
{
    *image = (enf_image){0};
    size_t size;
    uint8_t *bytes = file_read(path, &size, error);
    const bool loaded = bytes && image_decode(image, bytes, size, path, error);
    free(bytes);
    return loaded;
}

static bool write_png(FILE *stream, const void *image)
{
    return image_write_png(image, stream);
}

static bool write_ppm(FILE *stream, const void *image)
{
    return image_write_ppm(image, stream);
}

bool image_can_save(const char *path)
{
    return file_has_extension(path, ".png") || file_has_extension(path, ".ppm");
}

bool image_check_name(const char *path, enf_error *error)
{
    return image_can_save(path) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "%s: an image's name must end in .png or .ppm", path);
}

bool enf_image_save(const enf_image *image, const char *path, enf_error *error)
{
    return image_check_size(image->width, image->height, error) && image_check_name(path, error) &&
           file_write(path, file_has_extension(path, ".png") ? write_png : write_ppm, image, error);
}
