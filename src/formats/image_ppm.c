/* Netpbm's binary formats: PPM (P6), and for reading also its grey twin PGM (P5). */
#include "formats/image.h"

#include "base/color.h"
#include "formats/text.h"

#include <stdlib.h>

enum { MAGIC_BYTES = 2 };

typedef struct {
    const uint8_t *at, *end;
    int64_t width, height, maximum;
    uint32_t channels, sample_bytes;
} ppm_source;

static bool is_space(uint8_t byte)
{
    return byte == '\n' || byte == '\r' || text_is_blank((char)byte);
}

bool image_is_ppm(const uint8_t *bytes, size_t size)
{
    return size > MAGIC_BYTES && bytes[0] == 'P' && (bytes[1] == '5' || bytes[1] == '6') &&
           is_space(bytes[MAGIC_BYTES]);
}

/* Reads a number of the header, and stops at the white space that must follow it. */
static bool take_field(ppm_source *source, int64_t *value)
{
    for (bool in_comment = false; source->at < source->end; source->at++) {
        const uint8_t byte = *source->at;
        in_comment = byte == '#' || (in_comment && byte != '\n' && byte != '\r');
        if (!in_comment && !is_space(byte))
            break;
    }
    *value = 0;
    while (source->at < source->end && text_is_digit((char)*source->at) && *value <= INT32_MAX)
        *value = *value * 10 + (*source->at++ - '0');
    return *value > 0 && *value <= INT32_MAX && source->at < source->end && is_space(*source->at);
}

static uint32_t take_sample(ppm_source *source)
{
    const uint32_t first = *source->at++;
    return source->sample_bytes == 2 ? first << 8 | *source->at++ : first;
}

static uint32_t scaled(const ppm_source *source, uint32_t sample, uint32_t white)
{
    const uint32_t maximum = (uint32_t)source->maximum;
    if (maximum == white)
        return sample;
    return sample >= maximum ? white : (sample * white + maximum / 2) / maximum;
}

/* `deep` may be NULL. */
static void take_pixels(ppm_source *source, uint32_t *pixels, uint16_t *deep)
{
    for (int64_t left = source->width * source->height; left > 0; left--) {
        const uint32_t red = take_sample(source);
        const uint32_t green = source->channels == 1 ? red : take_sample(source);
        const uint32_t blue = source->channels == 1 ? red : take_sample(source);
        *pixels++ =
            color_from_bytes(scaled(source, red, UINT8_MAX), scaled(source, green, UINT8_MAX),
                             scaled(source, blue, UINT8_MAX), UINT8_MAX);
        if (!deep)
            continue;
        *deep++ = (uint16_t)scaled(source, red, UINT16_MAX);
        *deep++ = (uint16_t)scaled(source, green, UINT16_MAX);
        *deep++ = (uint16_t)scaled(source, blue, UINT16_MAX);
        *deep++ = UINT16_MAX;
    }
}

bool image_decode_ppm(enf_image *image, uint16_t **deep, const uint8_t *bytes, size_t size,
                      const char *name, enf_error *error)
{
    ppm_source source = {
        .at = bytes + MAGIC_BYTES, .end = bytes + size, .channels = bytes[1] == '6' ? 3 : 1};
    if (!take_field(&source, &source.width) || !take_field(&source, &source.height) ||
        !take_field(&source, &source.maximum) || source.maximum > UINT16_MAX)
        return FAIL(error, ENF_ERROR_FORMAT, "%s: damaged PPM: its header is wrong", name);
    source.at++;
    source.sample_bytes = source.maximum > UINT8_MAX ? 2 : 1;
    const int64_t count = source.width * source.height;
    if (count > (source.end - source.at) / (int32_t)(source.channels * source.sample_bytes))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: damaged PPM: the file ends early", name);
    const uint8_t *next = source.at + count * source.channels * source.sample_bytes;
    if (deep && image_is_ppm(next, (size_t)(source.end - next)))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: holds several pictures; save one to a file",
                    name);
    if (!image_create_for(image, source.width, source.height, name, error))
        return false;
    if (deep && source.maximum != UINT8_MAX && !image_create_deep(image, deep, error)) {
        enf_image_free(image);
        return false;
    }
    take_pixels(&source, image->pixels, deep ? *deep : NULL);
    return true;
}

bool image_write_ppm(const enf_image *image, FILE *stream)
{
    const size_t row_bytes = (size_t)image->width * 3;
    uint8_t *row = malloc(row_bytes);
    bool written = row && fprintf(stream, "P6\n%d %d\n255\n", image->width, image->height) > 0;
    for (int32_t y = 0; written && y < image->height; y++) {
        image_get_rgb_row(image, y, row);
        written = fwrite(row, 1, row_bytes, stream) == row_bytes;
    }
    free(row);
    return written;
}
