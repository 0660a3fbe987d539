/* The suites of the image-test kit, and the pictures that they share. */
#ifndef TESTS_COMPARE_SUITES_H
#define TESTS_COMPARE_SUITES_H

#include "base/array.h"
#include "base/color.h"
#include "base/image.h"
#include "tests/support/support.h"

#define GREY 0xff808080U

/* To be freed. */
enf_image plain_image(int32_t width, int32_t height, uint32_t color);
uint32_t count_color(const enf_image *image, uint32_t color);

Suite *pixel_suite(void);
Suite *file_suite(void);
Suite *buffer_suite(void);

#endif
