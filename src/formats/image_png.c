/* PNG, through libpng. Its simplified interface would apply a file's gamma; we want the stored
 * values, as glTF asks and as a comparison of images needs. */
#include "formats/image.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

/* A low level of zlib: a film of many frames would wait on a higher one. */
enum { SIGNATURE_BYTES = 8, COMPRESSION_LEVEL = 2 };

/* At best, two bits of deflate stand for 258 bytes. */
enum { MOST_DEFLATE_RATIO = 1032 };

typedef struct {
    const uint8_t *at, *end;
    const char *name;
    enf_error *error;
    uint16_t **deep; /* or NULL */
} png_source;

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* It must not return, or libpng would print. The source is NULL while writing. */
static void leave_on_error(png_structp png, png_const_charp message)
{
    const png_source *source = png_get_error_ptr(png);
    if (source)
        error_fill(source->error, ENF_ERROR_FORMAT, "%s: damaged PNG: %s", source->name, message);
    png_longjmp(png, 1);
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    png_source *source = png_get_io_ptr(png);
    if (count > (size_t)(source->end - source->at))
        png_error(png, "the file ends early");
    memcpy(bytes, source->at, count);
    source->at += count;
}

bool image_is_png(const uint8_t *bytes, size_t size)
{
    return size >= SIGNATURE_BYTES && png_sig_cmp(bytes, 0, SIGNATURE_BYTES) == 0;
}

/* The samples came with their high byte first. */
static void take_deep_samples(const enf_image *image, uint16_t *deep)
{
    const size_t count = 4 * (size_t)image->width * (size_t)image->height;
    const uint8_t *from = (const uint8_t *)deep;
    uint8_t *high_bytes = (uint8_t *)image->pixels;
    for (size_t i = 0; i < count; i++, from += 2) {
        high_bytes[i] = from[0];
        deep[i] = (uint16_t)(from[0] << 8 | from[1]);
    }
}

/* Reads up to the pixels, and refuses a size that the rest of the file could not fill. */
static bool read_header(png_structp png, png_infop info, const png_source *source)
{
    /* Of the optional chunks only tRNS counts, so a damaged or bloated other one does no harm. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* our own limit says more */
    png_read_info(png, info);
    const uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    const bool is_oversized = width > ENF_MAX_IMAGE_SIZE || height > ENF_MAX_IMAGE_SIZE;
    return is_oversized ||
           (uint64_t)png_get_rowbytes(png, info) * height / MOST_DEFLATE_RATIO <=
               (uint64_t)(source->end - source->at) ||
           FAIL(source->error, ENF_ERROR_FORMAT,
                "%s: damaged PNG: the file ends early for %ux%u pixels", source->name, width,
                height);
}

static bool read_pixels(png_structp png, png_infop info, const png_source *source, enf_image *image)
{
    if (!image_create_for(image, png_get_image_width(png, info), png_get_image_height(png, info),
                          source->name, source->error))
        return false;
    const bool is_deep = source->deep && png_get_bit_depth(png, info) > 8;
    if (is_deep && !image_create_deep(image, source->deep, source->error))
        return false;
    /* Together these turn every colour type and depth into RGBA, of 8 bits unless it is deep. */
    png_set_expand(png);
    if (!is_deep)
        png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    png_bytep rows = is_deep ? (png_bytep)*source->deep : (png_bytep)image->pixels;
    for (int pass = 0; pass < passes; pass++)
        for (int32_t y = 0; y < image->height; y++)
            png_read_row(png, rows + (size_t)y * png_get_rowbytes(png, info), NULL);
    if (is_deep)
        take_deep_samples(image, *source->deep);
    image_set_rgba(image, (const uint8_t *)image->pixels);
    return true;
}

static bool try_reading(png_structp png, png_infop info, png_source *source, enf_image *image)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, source, read_bytes);
    return read_header(png, info, source) && read_pixels(png, info, source, image);
}

bool image_decode_png(enf_image *image, uint16_t **deep, const uint8_t *bytes, size_t size,
                      const char *name, enf_error *error)
{
    png_source source = {bytes, bytes + size, name, error, deep};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &source, leave_on_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    const bool decoded = info ? try_reading(png, info, &source, image) : fail_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    if (!decoded)
        enf_image_free(image);
    return decoded;
}

static void write_pixels(png_structp png, png_infop info, const enf_image *image, uint8_t *row)
{
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP); /* trying all five is slow */
    png_write_info(png, info);
    for (int32_t y = 0; y < image->height; y++) {
        image_get_rgb_row(image, y, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
}

static bool try_writing(png_structp png, png_infop info, const enf_image *image, uint8_t *row,
                        FILE *stream)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_init_io(png, stream);
    write_pixels(png, info, image, row);
    return true;
}

bool image_write_png(const enf_image *image, FILE *stream)
{
    uint8_t *row = malloc((size_t)image->width * 3);
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, leave_on_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    const bool written = row && info && try_writing(png, info, image, row, stream);
    png_destroy_write_struct(&png, &info);
    free(row);
    return written;
}
