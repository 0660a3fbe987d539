/* Summing squared differences, and giving their mean in decibels. */
#include "inspect/psnr.h"

#include "base/exact.h"

#include <math.h>

static const double DECIBELS_PER_DOUBLING = 3.010299956639812;

enum { CHANNELS = 3, CHANNEL_BITS = 8 };

static uint32_t squared_difference(uint32_t first, uint32_t second)
{
    uint32_t sum = 0;
    for (uint32_t shift = 0; first != second && shift < CHANNELS * CHANNEL_BITS;
         shift += CHANNEL_BITS) {
        const int32_t difference = (uint8_t)(first >> shift) - (uint8_t)(second >> shift);
        sum += (uint32_t)(difference * difference);
    }
    return sum;
}

double mean_squared_error(const enf_image *image, const enf_image *truth)
{
    uint64_t sum = 0;
    for (size_t y = 0; y < (size_t)image->height; y++)
        for (size_t x = 0; x < (size_t)image->width; x++)
            sum += squared_difference(image->pixels[y * image->stride + x],
                                      truth->pixels[y * truth->stride + x]);
    return (double)sum / ((double)image->width * image->height * CHANNELS);
}

double psnr_of(double mean_squared_error)
{
    const double peak = UINT8_MAX;
    return mean_squared_error > 0
               ? DECIBELS_PER_DOUBLING * exact_log2(peak * peak / mean_squared_error)
               : (double)INFINITY;
}
