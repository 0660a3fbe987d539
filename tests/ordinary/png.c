/* Every kind of PNG. The files are written here by the specification, without libpng or zlib, from
 * random samples that also give the expected pixels. */
#include "tests/ordinary/ordinary.h"

#include "base/array.h"
#include "enfilade.h"

#include <string.h>

enum { WIDTH = 11, HEIGHT = 9, MOST_BYTES = 4096, PALETTE_SIZE = 256 };
enum { GREY = 0, RGB = 2, PALETTE = 3, GREY_ALPHA = 4, RGBA = 6 };
enum { INTERLACED = 1, KEYED = 2, HINTED = 4, VARIANTS = 8 }; /* KEYED has a tRNS chunk */

static const uint32_t CHANNELS[] = {
    [GREY] = 1, [RGB] = 3, [PALETTE] = 1, [GREY_ALPHA] = 2, [RGBA] = 4};

typedef struct {
    uint8_t bytes[MOST_BYTES];
    size_t bits;
} stream;

typedef struct {
    uint32_t type, depth, variant;
    uint32_t samples[HEIGHT][WIDTH][4];
    uint32_t palette[PALETTE_SIZE]; /* 0xAARRGGBB */
} picture;

static void put(stream *out, uint32_t value, uint32_t bits)
{
    for (; bits-- > 0; out->bits++)
        out->bytes[out->bits / 8] |= (uint8_t)((value >> bits & 1) << (7 - out->bits % 8));
}

static void put_bytes(stream *out, const void *bytes, size_t count)
{
    memcpy(out->bytes + out->bits / 8, bytes, count);
    out->bits += 8 * count;
}

static void put_chunk(stream *file, const char *type, const stream *data)
{
    put(file, (uint32_t)(data->bits / 8), 32);
    const size_t start = file->bits / 8;
    put_bytes(file, type, 4);
    put_bytes(file, data->bytes, data->bits / 8);
    uint32_t crc = UINT32_MAX;
    for (size_t i = start; i < file->bits / 8; i++) {
        crc ^= file->bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    put(file, ~crc, 32);
}

static void put_header(stream *file, const picture *source, uint32_t width, uint32_t height)
{
    stream header = {0};
    put(&header, width, 32);
    put(&header, height, 32);
    put(&header, source->depth, 8);
    put(&header, source->type, 8);
    put(&header, source->variant & INTERLACED, 24);
    put_bytes(file, "\x89PNG\r\n\x1a\n", 8);
    put_chunk(file, "IHDR", &header);
}

/* A gamma that must not be applied, a broken profile, and a comment whose checksum is wrong. */
static void put_hints(stream *file)
{
    put_chunk(file, "gAMA", &(stream){{0, 1, 0x86, 0xa0}, 32});
    put_chunk(file, "iCCP", &(stream){{'p', 0, 0, 1, 2, 3}, 48});
    put_chunk(file, "tEXt", &(stream){{'k', 0, 'v'}, 24});
    file->bytes[file->bits / 8 - 1] ^= 1;
}

/* Without a palette, the first pixel's colour is the clear one. */
static void put_colors(stream *file, const picture *source)
{
    stream colors = {0}, alphas = {0};
    if (source->type == PALETTE) {
        for (uint32_t i = 0; i < 1U << source->depth; i++) {
            put(&colors, source->palette[i], 24);
            put(&alphas, source->palette[i] >> 24, 8);
        }
        put_chunk(file, "PLTE", &colors);
    } else {
        for (uint32_t channel = 0; channel < CHANNELS[source->type]; channel++)
            put(&alphas, source->samples[0][0][channel], 16);
    }
    if (source->variant & KEYED)
        put_chunk(file, "tRNS", &alphas);
}

static void put_rows(stream *rows, const picture *source)
{
    static const struct {
        uint32_t x, y, across, down;
    } PASSES[] = {{0, 0, 1, 1}, /* then those of Adam7 */
                  {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                  {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    const size_t first = source->variant & INTERLACED, end = first ? COUNT_OF(PASSES) : 1;
    for (size_t pass = first; pass < end; pass++) {
        for (uint32_t y = PASSES[pass].y; y < HEIGHT; y += PASSES[pass].down) {
            put(rows, 0, 8); /* no filter */
            for (uint32_t x = PASSES[pass].x; x < WIDTH; x += PASSES[pass].across)
                for (uint32_t channel = 0; channel < CHANNELS[source->type]; channel++)
                    put(rows, source->samples[y][x][channel], source->depth);
            rows->bits = (rows->bits + 7) / 8 * 8;
        }
    }
}

/* As one stored block of a zlib stream. */
static void put_pixels(stream *file, const picture *source)
{
    stream rows = {0}, data = {0};
    put_rows(&rows, source);
    const uint32_t size = (uint32_t)(rows.bits / 8), swapped = (size & 0xff) << 8 | size >> 8;
    put(&data, 0x780101, 24);
    put(&data, swapped << 16 | (swapped ^ 0xffff), 32);
    put_bytes(&data, rows.bytes, size);
    uint32_t low = 1, high = 0;
    for (uint32_t i = 0; i < size; i++) {
        low = (low + rows.bytes[i]) % 65521;
        high = (high + low) % 65521;
    }
    put(&data, high << 16 | low, 32);
    put_chunk(file, "IDAT", &data);
}

static bool load(const picture *source, uint32_t width, uint32_t height, enf_image *image,
                 enf_error *error)
{
    stream file = {0};
    put_header(&file, source, width, height);
    if (source->variant & HINTED)
        put_hints(&file);
    put_colors(&file, source);
    put_pixels(&file, source);
    put_chunk(&file, "IEND", &(stream){0});
    return enf_image_load(image, scratch_bytes("misnamed.tga", file.bytes, file.bits / 8), error);
}

static uint32_t expected_pixel(const picture *source, const uint32_t samples[4])
{
    const bool keyed = source->variant & KEYED;
    if (source->type == PALETTE)
        return source->palette[samples[0]] | (keyed ? 0 : 0xff000000);
    const uint32_t channels = CHANNELS[source->type], most = (1U << source->depth) - 1;
    uint32_t bytes[4];
    for (uint32_t i = 0; i < 4; i++)
        bytes[i] = (samples[i] * 255 + most / 2) / most;
    const bool clear =
        keyed && memcmp(samples, source->samples[0][0], channels * sizeof *samples) == 0;
    const uint32_t alpha = channels % 2 == 0 ? bytes[channels - 1] : clear ? 0 : 255;
    return alpha << 24 |
           (channels < 3 ? bytes[0] * 0x10101 : bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
}

static void assert_loads(uint32_t type, uint32_t depth, uint32_t variant)
{
    picture source = {.type = type, .depth = depth, .variant = variant};
    for (uint32_t i = 0; i < WIDTH * HEIGHT * 4; i++)
        source.samples[i / 4 / WIDTH][i / 4 % WIDTH][i % 4] = random_below(1U << depth);
    for (uint32_t i = 0; i < PALETTE_SIZE; i++)
        source.palette[i] = random_bits();
    enf_image image;
    enf_error error = {0};
    const bool loaded = load(&source, WIDTH, HEIGHT, &image, &error);
    ck_assert_msg(loaded, "%s", error.message);
    for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
        if (image.pixels[i] != expected_pixel(&source, source.samples[i / WIDTH][i % WIDTH]))
            ck_abort_msg("type %u, depth %u, variant %u, pixel %u", type, depth, variant, i);
    enf_image_free(&image);
}

START_TEST(every_type_and_depth_gives_its_samples)
{
    static const uint32_t KINDS[][3] = {/* a type, and its least and greatest depth */
                                        {GREY, 1, 16},
                                        {RGB, 8, 16},
                                        {PALETTE, 1, 8},
                                        {GREY_ALPHA, 8, 16},
                                        {RGBA, 8, 16}};
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++)
        for (uint32_t depth = KINDS[kind][1]; depth <= KINDS[kind][2]; depth *= 2)
            for (uint32_t variant = 0; variant < VARIANTS; variant++)
                assert_loads(KINDS[kind][0], depth, variant);
}
END_TEST

START_TEST(a_size_that_is_only_claimed_is_refused)
{
    const picture source = {.type = RGBA, .depth = 8};
    enf_image image;
    enf_error error;
    ck_assert(!load(&source, ENF_MAX_IMAGE_SIZE, ENF_MAX_IMAGE_SIZE, &image, &error));
    ck_assert_ptr_nonnull(
        strstr(error.message, "tga: damaged PNG: the file ends early for 16384x"));
    ck_assert(!load(&source, 2000000, INT32_MAX, &image, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "1 to 16384 pixels, not 2000000x2147483647"));
}
END_TEST

Suite *png_suite(void)
{
    return SUITE_OF("png", every_type_and_depth_gives_its_samples,
                    a_size_that_is_only_claimed_is_refused);
}
