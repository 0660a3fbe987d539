/* The suites on comparing pictures, and what they share. */
#include "tests/compare/suites.h"

enf_image plain_image(int32_t width, int32_t height, uint32_t color)
{
    enf_image image;
    ck_assert(enf_image_create(&image, width, height, NULL));
    for (int32_t i = 0; i < width * height; i++)
        image.pixels[i] = color;
    return image;
}

uint32_t count_color(const enf_image *image, uint32_t color)
{
    uint32_t count = 0;
    for (int32_t i = 0; i < image->width * image->height; i++)
        count += image->pixels[i] == color;
    return count;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, pixel_suite());
    srunner_add_suite(runner, file_suite());
    srunner_add_suite(runner, buffer_suite());
}
