/* Loading, saving and hashing images. */
#include "config.h"

#include "tests/formats/formats.h"

#include "formats/file.h"
#include "formats/image.h"

#include <png.h>
#include <stdlib.h>

static const uint32_t OPAQUE = 0xff000000;

static enf_image random_image(int32_t width, int32_t height)
{
    enf_image image;
    ck_assert(enf_image_create(&image, width, height, NULL));
    for (int32_t i = 0; i < width * height; i++)
        image.pixels[i] = random_bits() | OPAQUE;
    return image;
}

START_TEST(saved_images_load_again)
{
    static const char *const NAMES[] = {"saved.png", "saved.PPM"};
    enf_image whole = random_image(13, 7);
    const enf_image part = {.width = 9, .height = 7, .stride = 13, .pixels = whole.pixels};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        enf_image loaded;
        ck_assert(enf_image_save(&part, scratch_path(NAMES[i]), NULL));
        ck_assert(enf_image_load(&loaded, scratch_path(NAMES[i]), NULL));
        for (size_t y = 0; y < 7; y++)
            ck_assert_mem_eq(loaded.pixels + y * 9, part.pixels + y * 13, 9 * sizeof(uint32_t));
        ck_assert_uint_eq(enf_image_hash(&loaded), enf_image_hash(&part));
        enf_image_free(&loaded);
    }
    enf_error error;
    ck_assert(!enf_image_save(&part, scratch_path("saved.gif"), &error));
    assert_holds(error.message, ".png or .ppm");
    enf_image_free(&whole);
}
END_TEST

typedef struct {
    int type, depth;
    uint8_t row[8];
    uint32_t expected;
} png_case;

static void write_png(const char *path, const png_case *source, int interlace)
{
    static const png_color PALETTE[] = {{0, 0, 0}, {0x10, 0x20, 0x30}};
    static const png_byte ALPHAS[] = {0xff, 0x40};
    FILE *stream = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, 1, 2, source->depth, source->type, interlace, 0, 0);
    png_set_gAMA(png, info, 1); /* to be ignored */
    if (source->type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, PALETTE, 2);
        png_set_tRNS(png, info, ALPHAS, 2, NULL);
    }
    png_write_info(png, info);
    for (int rows = 2 * png_set_interlace_handling(png); rows > 0; rows--)
        png_write_row(png, source->row);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
}

START_TEST(every_kind_of_png_loads_whatever_its_name)
{
    static const png_case CASES[] = {
        {PNG_COLOR_TYPE_GRAY, 1, {0x80}, 0xffffffff},
        {PNG_COLOR_TYPE_GRAY, 2, {0x40}, 0xff555555},
        {PNG_COLOR_TYPE_GRAY, 4, {0x30}, 0xff333333},
        {PNG_COLOR_TYPE_GRAY, 8, {0x12}, 0xff121212},
        {PNG_COLOR_TYPE_GRAY, 16, {0x12, 0x12}, 0xff121212},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {0x12, 0x34}, 0x34121212},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 16, {0x12, 0x12, 0x34, 0x34}, 0x34121212},
        {PNG_COLOR_TYPE_PALETTE, 1, {0x80}, 0x40102030},
        {PNG_COLOR_TYPE_PALETTE, 8, {1}, 0x40102030},
        {PNG_COLOR_TYPE_RGB, 8, {1, 2, 3}, 0xff010203},
        {PNG_COLOR_TYPE_RGB, 16, {1, 1, 2, 2, 3, 3}, 0xff010203},
        {PNG_COLOR_TYPE_RGBA, 8, {1, 2, 3, 4}, 0x04010203},
        {PNG_COLOR_TYPE_RGBA, 16, {1, 1, 2, 2, 3, 3, 4, 4}, 0x04010203},
    };
    const char *path = scratch_path("misnamed.jpg");
    for (size_t i = 0; i < 2 * COUNT_OF(CASES); i++) {
        write_png(path, &CASES[i / 2], i % 2 ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE);
        enf_image image;
        ck_assert(enf_image_load(&image, path, NULL));
        ck_assert_uint_eq(image.pixels[0], CASES[i / 2].expected);
        ck_assert_uint_eq(image.pixels[1], CASES[i / 2].expected);
        enf_image_free(&image);
    }
}
END_TEST

/* A PNG's pixels are whole before its closing chunk. */
static void assert_truncations_fail(const char *name, size_t spare_bytes)
{
    enf_image image = random_image(5, 3);
    ck_assert(enf_image_save(&image, scratch_path(name), NULL));
    enf_image_free(&image);
    size_t size;
    uint8_t *bytes = file_read(scratch_path(name), &size, NULL);
    for (size_t length = 0; length < size - spare_bytes; length++) {
        enf_error error;
        ck_assert(!image_decode(&image, bytes, length, name, &error));
        ck_assert_ptr_null(image.pixels);
        assert_holds(error.message, name);
    }
    free(bytes);
}

START_TEST(an_image_cut_short_is_refused)
{
    assert_truncations_fail("cut.png", 12);
    assert_truncations_fail("cut.ppm", 0);
}
END_TEST

START_TEST(a_ppm_may_have_comments_and_another_depth)
{
    static const uint8_t PPM[] = "P6 # note\n1 1\n1000\n\x03\xe8\x01\xf4\0\0";
    enf_image image;
    ck_assert(image_decode(&image, PPM, sizeof PPM - 1, "deep", NULL));
    ck_assert_uint_eq(image.pixels[0], 0xffff8000);
    enf_image_free(&image);
}
END_TEST

START_TEST(other_formats_need_stb)
{
    static const uint8_t TGA[] = {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 3, 2, 1};
    enf_image image;
    enf_error error;
    const bool decoded = image_decode(&image, TGA, sizeof TGA, "one.tga", &error);
#ifdef HAVE_STB
    ck_assert(decoded);
    ck_assert_uint_eq(image.pixels[0], 0xff010203);
#else
    ck_assert(!decoded);
    assert_holds(error.message, "lacks stb_image");
#endif
    enf_image_free(&image);
}
END_TEST

START_TEST(the_hash_sees_every_colour_bit_and_no_alpha)
{
    enf_image image = random_image(11, 2);
    const uint64_t hash = enf_image_hash(&image);
    for (uint32_t bit = 0; bit < 22 * 32; bit++) {
        image.pixels[bit / 32] ^= 1U << bit % 32;
        const int changed = __builtin_popcountll(hash ^ enf_image_hash(&image));
        ck_assert(bit % 32 < 24 ? changed > 8 : changed == 0);
        image.pixels[bit / 32] ^= 1U << bit % 32;
    }
    const enf_image reshaped = {.width = 22, .height = 1, .stride = 22, .pixels = image.pixels};
    ck_assert_uint_ne(enf_image_hash(&reshaped), hash);
    enf_image_free(&image);
}
END_TEST

START_TEST(the_hash_never_changes)
{
    uint32_t pixels[20];
    for (uint32_t i = 0; i < COUNT_OF(pixels); i++)
        pixels[i] = i * 0x0b0705;
    const enf_image image = {.width = 10, .height = 2, .stride = 10, .pixels = pixels};
    ck_assert_uint_eq(enf_image_hash(&image), 0xd7884d0dfde74561U);
}
END_TEST

Suite *image_suite(void)
{
    return SUITE_OF("image", saved_images_load_again, every_kind_of_png_loads_whatever_its_name,
                    an_image_cut_short_is_refused, a_ppm_may_have_comments_and_another_depth,
                    other_formats_need_stb, the_hash_sees_every_colour_bit_and_no_alpha,
                    the_hash_never_changes);
}
