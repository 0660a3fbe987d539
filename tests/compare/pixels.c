/* Two images in memory: verdicts, tolerances, figures and the difference picture. */
#include "tests/compare/suites.h"

enum { WIDTH = 40, HEIGHT = 25, PIXELS = WIDTH * HEIGHT };

#define RED 0xffff0000U
#define MAGENTA 0xffc000c0U

static enf_image a, b;
static enf_compare_options options;
static enf_comparison result;

static void begin(int32_t width, int32_t height)
{
    enf_image_free(&a);
    enf_image_free(&b);
    a = plain_image(width, height, GREY);
    b = plain_image(width, height, GREY);
    options = enf_compare_defaults();
}

/* Also checks that the three ways of telling the outcome agree. */
static enf_verdict verdict(void)
{
    enf_error error = {0};
    const bool matches = enf_compare_images(&a, &b, &options, &result, NULL, &error);
    ck_assert(matches == (result.verdict <= ENF_VERDICT_TOLERATED));
    ck_assert((error.status == ENF_ERROR_DIFFERENT) ==
              (!matches && result.verdict != ENF_VERDICT_ERROR));
    return result.verdict;
}

START_TEST(one_level_of_any_channel_is_a_difference)
{
    for (uint32_t shift = 0; shift < 32; shift += 8) {
        begin(WIDTH, HEIGHT);
        ck_assert_int_eq(verdict(), ENF_VERDICT_SAME);
        ck_assert(isinf(result.psnr) && result.ssim == 1);
        *image_pixel(&b, WIDTH - 1, HEIGHT - 1) -= 1U << shift;
        ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
        ck_assert(result.different_pixels == 1 && result.largest_difference == 1);
        ck_assert(result.bounds.x == WIDTH - 1 && result.bounds.y == HEIGHT - 1);
        ck_assert(isfinite(result.psnr) && result.ssim < 1);
    }
    ck_assert(!enf_compare_images(&a, &b, NULL, NULL, NULL, NULL));
}
END_TEST

START_TEST(each_channel_has_its_own_tolerance)
{
    static const uint32_t SHIFTS[] = {16, 8, 0, 24};
    for (size_t changed = 0; changed < COUNT_OF(SHIFTS); changed++)
        for (size_t allowed = 0; allowed < COUNT_OF(SHIFTS); allowed++) {
            begin(2, 2);
            options.tolerance[allowed] = 3;
            b.pixels[0] -= 3U << SHIFTS[changed];
            ck_assert_int_eq(verdict(),
                             changed == allowed ? ENF_VERDICT_TOLERATED : ENF_VERDICT_DIFFERENT);
            b.pixels[0] -= 1U << SHIFTS[changed];
            ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
        }
}
END_TEST

START_TEST(so_many_pixels_may_differ_and_no_more)
{
    begin(WIDTH, HEIGHT);
    b.pixels[1] = b.pixels[50] = b.pixels[900] = RED;
    options.allowed_pixels = 3;
    ck_assert_int_eq(verdict(), ENF_VERDICT_TOLERATED);
    options.allowed_pixels = 2;
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
    options.allowed_percent = 0.3;
    ck_assert_int_eq(verdict(), ENF_VERDICT_TOLERATED);
    static const enf_rectangle CORNER = {0, 0, 1, 1};
    options.ignored = &CORNER; /* the share is now of 999 */
    options.ignored_count = 1;
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
}
END_TEST

START_TEST(rectangles_end_where_they_say)
{
    static const enf_rectangle ignored[] = {{3, 4, 5, 6},
                                            {-10, -10, 11, 11},
                                            {WIDTH - 1, HEIGHT - 1, INT32_MAX, INT32_MAX},
                                            {9, 9, -5, 2}};
    for (int32_t i = 0; i < PIXELS; i++) {
        begin(WIDTH, HEIGHT);
        options.ignored = ignored;
        options.ignored_count = COUNT_OF(ignored);
        b.pixels[i] = RED;
        const int32_t x = i % WIDTH, y = i / WIDTH;
        const bool is_ignored = (x >= 3 && x < 8 && y >= 4 && y < 10) || i == 0 || i == PIXELS - 1;
        ck_assert_int_eq(verdict(), is_ignored ? ENF_VERDICT_SAME : ENF_VERDICT_DIFFERENT);
        ck_assert_uint_eq(result.compared_pixels, PIXELS - 32);
    }
}
END_TEST

START_TEST(a_mask_hides_what_is_neither_black_nor_clear)
{
    begin(3, 1);
    static uint32_t mask[] = {0xff000000, 0x00ffffff, 0xff000001};
    static enf_image image = {3, 1, 3, mask};
    options.mask = &image;
    b.pixels[0] = b.pixels[1] = b.pixels[2] = RED;
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
    ck_assert(result.different_pixels == 2 && result.bounds.x == 0 && result.bounds.width == 2);
    mask[0] = mask[1] = RED;
    ck_assert_int_eq(verdict(), ENF_VERDICT_ERROR);
    image.width = 1;
    ck_assert_int_eq(verdict(), ENF_VERDICT_ERROR);
}
END_TEST

START_TEST(no_tolerance_covers_another_size)
{
    begin(4, 6);
    b.width = 3;
    options.allowed_percent = 100;
    static const enf_rectangle EXCESS = {3, 0, 1, 6};
    options.ignored = &EXCESS;
    options.ignored_count = 1;
    ck_assert_int_eq(verdict(), ENF_VERDICT_OTHER_SIZE);
    ck_assert_str_eq(result.summary, "other-size: 4x6 and 3x6");
}
END_TEST

START_TEST(wrong_arguments_are_errors)
{
    const enf_compare_options wrong[] = {{.tolerance = {NAN}},    {.tolerance = {0, 0, 0, 256}},
                                         {.depth_tolerance = -1}, {.allowed_percent = 101},
                                         {.ignored_count = 1},    {.buffer = (enf_buffer)3}};
    begin(2, 2);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        options = wrong[i];
        ck_assert_int_eq(verdict(), ENF_VERDICT_ERROR);
    }
    options = enf_compare_defaults();
    enf_image_free(&a);
    enf_image_free(&b);
    ck_assert_int_eq(verdict(), ENF_VERDICT_ERROR);
}
END_TEST

START_TEST(depths_and_objects_are_numbers_and_not_colours)
{
    begin(1, 1);
    a.pixels[0] = 0xff0000ff;
    b.pixels[0] = 0xff000102;
    options.buffer = ENF_BUFFER_DEPTH;
    options.depth_tolerance = 0.003;
    ck_assert_int_eq(verdict(), ENF_VERDICT_TOLERATED);
    b.pixels[0]++;
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
    ck_assert(result.largest_difference == 0.004 && isnan(result.psnr));
    a.pixels[0] = 0xff000000;
    b.pixels[0] = 0xff000001;
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
    options = (enf_compare_options){.buffer = ENF_BUFFER_OBJECTS, .tolerance = {9, 9, 9, 9}};
    ck_assert_int_eq(verdict(), ENF_VERDICT_DIFFERENT);
}
END_TEST

/* ---- Figures ---- */

static const double C1 = 2.55 * 2.55, C2 = 7.65 * 7.65;

/* With no variance only the term of the means is left, whatever the window covers. */
START_TEST(plain_pictures_have_figures_in_closed_form)
{
    for (int32_t side = 1; side <= 13; side += 3) {
        begin(side, side + 1);
        enf_image_free(&b);
        b = plain_image(side, side + 1, 0xff646464);
        verdict();
        ck_assert_double_eq_tol(result.psnr, 20 * log10(255.0 / 28), 1e-10);
        ck_assert_double_eq_tol(result.ssim, (2 * 128 * 100 + C1) / (128 * 128 + 100 * 100 + C1),
                                1e-10);
    }
}
END_TEST

/* One window, straight from equations 13 to 16 of Wang and others (2004). */
static double window_ssim(int32_t left, int32_t top, uint32_t shift)
{
    enum { SIDE = 11, COUNT = SIDE * SIDE };
    double weights[COUNT], x[COUNT], y[COUNT], total = 0, mean_x = 0, mean_y = 0;
    for (int32_t i = 0; i < COUNT; i++) {
        const int32_t column = i % SIDE, row = i / SIDE;
        total += weights[i] = exp(-(pow(column - 5, 2) + pow(row - 5, 2)) / (2 * 1.5 * 1.5));
        x[i] = *image_pixel(&a, left + column, top + row) >> shift & UINT8_MAX;
        y[i] = *image_pixel(&b, left + column, top + row) >> shift & UINT8_MAX;
    }
    for (int32_t i = 0; i < COUNT; i++) {
        weights[i] /= total;
        mean_x += weights[i] * x[i];
        mean_y += weights[i] * y[i];
    }
    double variances = 0, covariance = 0;
    for (int32_t i = 0; i < COUNT; i++) {
        variances += weights[i] * (pow(x[i] - mean_x, 2) + pow(y[i] - mean_y, 2));
        covariance += weights[i] * (x[i] - mean_x) * (y[i] - mean_y);
    }
    return (2 * mean_x * mean_y + C1) * (2 * covariance + C2) /
           ((mean_x * mean_x + mean_y * mean_y + C1) * (variances + C2));
}

static void begin_with_noise(void)
{
    begin(WIDTH, HEIGHT);
    for (int32_t i = 0; i < PIXELS; i++) {
        a.pixels[i] = random_bits() | 0xff000000;
        b.pixels[i] = a.pixels[i] ^ (random_bits() & 0x7f1f3f);
    }
}

START_TEST(ssim_is_that_of_the_paper)
{
    begin_with_noise();
    double sum = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8)
        for (int32_t top = 0; top < HEIGHT - 10; top++)
            for (int32_t left = 0; left < WIDTH - 10; left++)
                sum += window_ssim(left, top, shift);
    verdict();
    ck_assert_double_eq_tol(result.ssim, sum / (3 * (WIDTH - 10) * (HEIGHT - 10)), 1e-10);
}
END_TEST

START_TEST(what_is_ignored_changes_no_figure)
{
    begin_with_noise();
    static const enf_rectangle SPOT = {20, 12, 1, 1};
    options.ignored = &SPOT;
    options.ignored_count = 1;
    verdict();
    const enf_comparison before = result;
    *image_pixel(&a, 20, 12) = RED;
    *image_pixel(&b, 20, 12) = 0;
    verdict();
    ck_assert(result.psnr == before.psnr && result.ssim == before.ssim);
}
END_TEST

START_TEST(one_pixel_is_red_within_a_frame)
{
    begin(640, 360);
    enf_image difference;
    ck_assert(enf_compare_images(&a, &b, NULL, NULL, &difference, NULL));
    ck_assert_uint_eq(count_color(&difference, difference.pixels[0]), 640ULL * 360);
    enf_image_free(&difference);
    ++*image_pixel(&b, 305, 205);
    ck_assert(!enf_compare_images(&a, &b, NULL, NULL, &difference, NULL));
    ck_assert(*image_pixel(&difference, 305, 205) == RED && count_color(&difference, RED) == 1);
    ck_assert(*image_pixel(&difference, 290, 190) == MAGENTA);
    ck_assert(*image_pixel(&difference, 319, 219) == MAGENTA);
    ck_assert_uint_eq(count_color(&difference, MAGENTA), 30 * 30 - 26 * 26);
    enf_image_free(&difference);
}
END_TEST

Suite *pixel_suite(void)
{
    return SUITE_OF("pixels", one_level_of_any_channel_is_a_difference,
                    each_channel_has_its_own_tolerance, so_many_pixels_may_differ_and_no_more,
                    rectangles_end_where_they_say, a_mask_hides_what_is_neither_black_nor_clear,
                    no_tolerance_covers_another_size, wrong_arguments_are_errors,
                    depths_and_objects_are_numbers_and_not_colours,
                    plain_pictures_have_figures_in_closed_form, ssim_is_that_of_the_paper,
                    what_is_ignored_changes_no_figure, one_pixel_is_red_within_a_frame);
}
