/* Comparing two pictures, pixel by pixel. Alpha plays no part. */
#include "tests/bench/difference.h"

#include <stdlib.h>

static const uint32_t MARK_COLOR = 0xffff0000;

static uint32_t *pixel_at(const enf_image *image, int32_t x, int32_t y)
{
    return &image->pixels[(size_t)y * image->stride + (size_t)x];
}

static bool colors_differ(uint32_t first, uint32_t second)
{
    for (uint32_t shift = 0; shift < 24; shift += 8)
        if (abs((int)(first >> shift & 0xff) - (int)(second >> shift & 0xff)) > TOLERATED_LEVELS)
            return true;
    return false;
}

/* A quarter of the colour on white. */
static uint32_t faint(uint32_t color)
{
    return 0xffc0c0c0 + (color >> 2 & 0x3f3f3f);
}

double difference_percent(const enf_image *first, const enf_image *second)
{
    uint64_t differing = 0;
    for (int32_t y = 0; y < first->height; y++)
        for (int32_t x = 0; x < first->width; x++)
            differing += colors_differ(*pixel_at(first, x, y), *pixel_at(second, x, y));
    return 100.0 * (double)differing / ((double)first->width * first->height);
}

void difference_mark(const enf_image *first, const enf_image *second, const enf_image *target)
{
    for (int32_t y = 0; y < first->height; y++) {
        for (int32_t x = 0; x < first->width; x++) {
            const uint32_t color = *pixel_at(first, x, y);
            *pixel_at(target, x, y) =
                colors_differ(color, *pixel_at(second, x, y)) ? MARK_COLOR : faint(color);
        }
    }
}
