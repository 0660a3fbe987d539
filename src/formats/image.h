/* Images in memory and on streams. `name` is for messages. A failed decoder leaves no pixels. */
#ifndef FORMATS_IMAGE_H
#define FORMATS_IMAGE_H

#include "base/error.h"

#include <stdio.h>

/* Decodes whatever format the bytes turn out to be, into packed rows. */
bool image_decode(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                  enf_error *error);

/* Whether a name is one that enf_image_save() takes. */
bool image_can_save(const char *path);
bool image_check_name(const char *path, enf_error *error);

/* These write red, green and blue. False, with errno set, if that failed. */
bool image_write_png(const enf_image *image, FILE *stream);
bool image_write_ppm(const enf_image *image, FILE *stream);

/* ---- Between the formats ---- */

bool image_is_png(const uint8_t *bytes, size_t size);
bool image_is_ppm(const uint8_t *bytes, size_t size);

/* `deep` is NULL, or else asks for all that the file holds. If its samples do not fit 8 bits, it
 * then receives them as red, green, blue and alpha of 16 bits, to be freed also after a failure. */
bool image_decode_png(enf_image *image, uint16_t **deep, const uint8_t *bytes, size_t size,
                      const char *name, enf_error *error);
bool image_decode_ppm(enf_image *image, uint16_t **deep, const uint8_t *bytes, size_t size,
                      const char *name, enf_error *error);
bool image_decode_other(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                        enf_error *error);

bool image_check_size(int64_t width, int64_t height, enf_error *error);

/* enf_image_create() for a size that a file gave. */
bool image_create_for(enf_image *image, int64_t width, int64_t height, const char *name,
                      enf_error *error);

/* Room for the deep samples of an image. */
bool image_create_deep(const enf_image *image, uint16_t **deep, enf_error *error);

/* Sets all pixels from red, green, blue and alpha bytes, which may be the image's own memory. */
void image_set_rgba(const enf_image *image, const uint8_t *rgba);

/* Writes one row as red, green and blue bytes. */
void image_get_rgb_row(const enf_image *image, int32_t y, uint8_t *rgb);

#endif
