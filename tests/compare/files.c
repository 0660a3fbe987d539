/* Files: nothing that they hold is lost on the way to a verdict. */
#include "tests/compare/suites.h"

#include <png.h>

enum { SIDE = 9, MOST_ROW_BYTES = SIDE * 8 };

/* Every byte of its samples is 0xff, but for one of the last pixel, which is 0xfe. */
static const char *write_png(const char *name, int depth, int type, int interlace, int32_t byte)
{
    const char *path = scratch_path(name);
    FILE *stream = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    ck_assert(stream && info);
    png_init_io(png, stream);
    png_set_IHDR(png, info, SIDE, SIDE, depth, type, interlace, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_byte bytes[SIDE][MOST_ROW_BYTES];
    png_bytep rows[SIDE];
    for (int32_t y = 0; y < SIDE; y++)
        rows[y] = memset(bytes[y], 0xff, MOST_ROW_BYTES);
    if (byte >= 0)
        bytes[SIDE - 1][png_get_rowbytes(png, info) - 1 - (size_t)byte] = 0xfe;
    png_write_image(png, rows);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    return path;
}

static void assert_each_byte_counts(int depth, int type, int32_t channels, int interlace)
{
    const char *white = write_png("white.png", 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, -1);
    ck_assert(enf_compare_files(white, write_png("b.png", depth, type, interlace, -1), NULL, NULL,
                                NULL, NULL));
    for (int32_t byte = 0; byte < channels * depth / 8; byte++) {
        enf_comparison result;
        ck_assert(!enf_compare_files(white, write_png("b.png", depth, type, interlace, byte), NULL,
                                     &result, NULL, NULL));
        ck_assert(result.different_pixels == 1 && result.bounds.x == SIDE - 1 &&
                  result.bounds.y == SIDE - 1);
        ck_assert_double_eq(result.largest_difference, depth == 8 ? 1
                                                       : byte % 2 ? 256.0 / 257
                                                                  : 1.0 / 257);
    }
}

START_TEST(every_byte_of_a_png_counts)
{
    static const int TYPES[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                                PNG_COLOR_TYPE_RGB_ALPHA};
    for (int depth = 8; depth <= 16; depth += 8)
        for (int32_t channels = 1; channels <= 4; channels++) {
            assert_each_byte_counts(depth, TYPES[channels - 1], channels, PNG_INTERLACE_NONE);
            assert_each_byte_counts(depth, TYPES[channels - 1], channels, PNG_INTERLACE_ADAM7);
        }
}
END_TEST

static enf_verdict verdict_on(const char *a, const char *b)
{
    enf_comparison result;
    enf_compare_files(scratch_text("a.ppm", a), scratch_text("b.ppm", b), NULL, &result, NULL,
                      NULL);
    return result.verdict;
}

START_TEST(every_byte_of_a_ppm_counts)
{
    ck_assert_int_eq(verdict_on("P6 1 1 65535 aabbcc", "P6 1 1 255 abc"), ENF_VERDICT_SAME);
    ck_assert_int_eq(verdict_on("P6 1 1 65535 aabbcd", "P6 1 1 255 abc"), ENF_VERDICT_DIFFERENT);
    ck_assert_int_eq(verdict_on("P5 1 1 1023 \1a", "P5 1 1 1023 \1b"), ENF_VERDICT_DIFFERENT);
}
END_TEST

START_TEST(what_cannot_be_read_whole_is_refused)
{
    ck_assert_int_eq(verdict_on("P5 1 1 255 aP5 1 1 255 b", "P5 1 1 255 aP5 1 1 255 c"),
                     ENF_VERDICT_ERROR);
    const char radiance[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\naaa\x90";
    ck_assert_int_eq(verdict_on(radiance, radiance), ENF_VERDICT_ERROR);
}
END_TEST

/* A file keeps no alpha, so an image that has none must still match its own golden one. */
START_TEST(a_golden_image_takes_any_alpha_and_stride)
{
    uint32_t pixels[] = {0x102030, 0xdead, 0x405060, 0xbeef};
    const enf_image image = {1, 2, 2, pixels};
    enf_golden_options options = enf_golden_defaults();
    options.update = true;
    enf_comparison result;
    ck_assert(enf_check_golden(&image, scratch_path("own.png"), &options, &result, NULL));
    ck_assert_int_eq(result.verdict, ENF_VERDICT_UPDATED);
    ck_assert(enf_check_golden(&image, scratch_path("own.png"), NULL, NULL, NULL));
    pixels[2]++;
    ck_assert(!enf_check_golden(&image, scratch_path("own.png"), NULL, NULL, NULL));
}
END_TEST

Suite *file_suite(void)
{
    return SUITE_OF("files", every_byte_of_a_png_counts, every_byte_of_a_ppm_counts,
                    what_cannot_be_read_whole_is_refused,
                    a_golden_image_takes_any_alpha_and_stride);
}
