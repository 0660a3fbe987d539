/* The peak signal-to-noise ratio, and the structural similarity of Wang, Bovik, Sheikh and
 * Simoncelli (2004), "Image quality assessment: from error visibility to structural similarity". */
#include "compare/compare.h"

#include "base/exact.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* The paper's window and constants, for samples from 0 to 1. */
enum { RADIUS = 5, WINDOW = 2 * RADIUS + 1 };
static const double DEVIATION_PIXELS = 1.5, C1 = 0.01 * 0.01, C2 = 0.03 * 0.03;

static const double DECIBELS_PER_DOUBLING = 3.0102999566398120;

/* Alpha counts only where a picture uses it, so that opaque ones get the usual figures. */
static uint32_t count_channels(const picture_pair *pair)
{
    for (int32_t y = 0; y < pair->height; y++)
        for (int32_t x = 0; x < pair->width; x++)
            if (*pair_state(pair, x, y) != PIXEL_IGNORED &&
                (compared_sample(pair->a, x, y, CHANNEL_ALPHA) != UINT16_MAX ||
                 compared_sample(pair->b, x, y, CHANNEL_ALPHA) != UINT16_MAX))
                return CHANNELS;
    return CHANNEL_ALPHA;
}

/* The sum cannot overflow: there are at most 2^30 squares, each below 2^32. */
static double find_psnr(const picture_pair *pair, uint32_t channels, uint64_t pixels)
{
    uint64_t squares = 0;
    for (int32_t y = 0; y < pair->height; y++)
        for (int32_t x = 0; x < pair->width; x++)
            for (uint32_t channel = 0;
                 channel < channels && *pair_state(pair, x, y) >= PIXEL_TOLERATED; channel++) {
                const int64_t steps = compared_sample(pair->a, x, y, channel) -
                                      compared_sample(pair->b, x, y, channel);
                squares += (uint64_t)(steps * steps);
            }
    const double mean = (double)squares / (double)(pixels * channels);
    return DECIBELS_PER_DOUBLING * exact_log2((double)UINT16_MAX * UINT16_MAX / mean);
}

/* Weighted sums over some pixels. One that is ignored, or lies outside, has no weight. */
typedef struct {
    double weight, a, b, squares, products;
} moments;

static void add_moments(moments *sum, const moments *part, double weight)
{
    sum->weight += weight * part->weight;
    sum->a += weight * part->a;
    sum->b += weight * part->b;
    sum->squares += weight * part->squares;
    sum->products += weight * part->products;
}

/* The paper's equation 13. */
static double similarity_of(const moments *sum)
{
    const double share = 1 / sum->weight, a = sum->a * share, b = sum->b * share;
    const double variances = sum->squares * share - (a * a + b * b);
    const double covariance = sum->products * share - a * b;
    return (2 * a * b + C1) * (2 * covariance + C2) / ((a * a + b * b + C1) * (variances + C2));
}

/* The Gaussian window is separable, so each row is summed across once, and kept while needed. */
typedef struct {
    const picture_pair *pair;
    double weights[WINDOW];
    moments *padded; /* one row of pixels, with RADIUS empty ones at each end */
    moments *rows;   /* the last WINDOW rows, summed across */
    double total;
    uint64_t windows;
} ssim_sweep;

static moments *kept_row(const ssim_sweep *sweep, int32_t y)
{
    return sweep->rows + (size_t)(y % WINDOW) * (size_t)sweep->pair->width;
}

static void sum_across(const ssim_sweep *sweep, int32_t y, uint32_t channel)
{
    const picture_pair *pair = sweep->pair;
    for (int32_t x = 0; x < pair->width; x++) {
        const double a = (double)compared_sample(pair->a, x, y, channel) / UINT16_MAX,
                     b = (double)compared_sample(pair->b, x, y, channel) / UINT16_MAX;
        sweep->padded[RADIUS + x] = *pair_state(pair, x, y) == PIXEL_IGNORED
                                        ? (moments){0}
                                        : (moments){1, a, b, a * a + b * b, a * b};
    }
    moments *row = kept_row(sweep, y);
    for (int32_t x = 0; x < pair->width; x++) {
        moments sum = {0};
        for (int32_t i = 0; i < WINDOW; i++)
            add_moments(&sum, &sweep->padded[x + i], sweep->weights[i]);
        row[x] = sum;
    }
}

/* Windows keep within the picture, unless it is too small for that. */
static int32_t margin_of(int32_t side)
{
    return min_int(RADIUS, (side - 1) / 2);
}

static void sum_down(ssim_sweep *sweep, int32_t y)
{
    const picture_pair *pair = sweep->pair;
    const int32_t margin = margin_of(pair->width), top = max_int(y - RADIUS, 0),
                  end = min_int(y + RADIUS + 1, pair->height);
    for (int32_t x = margin; x < pair->width - margin; x++) {
        if (*pair_state(pair, x, y) == PIXEL_IGNORED)
            continue;
        moments sum = {0};
        for (int32_t row = top; row < end; row++)
            add_moments(&sum, kept_row(sweep, row) + x, sweep->weights[row - y + RADIUS]);
        sweep->total += similarity_of(&sum);
        sweep->windows++;
    }
}

static void sweep_channel(ssim_sweep *sweep, uint32_t channel)
{
    const int32_t height = sweep->pair->height, margin = margin_of(height);
    for (int32_t y = margin, summed = 0; y < height - margin; y++) {
        for (; summed < min_int(y + RADIUS + 1, height); summed++)
            sum_across(sweep, summed, channel);
        sum_down(sweep, y);
    }
}

static bool find_ssim(const picture_pair *pair, uint32_t channels, double *ssim)
{
    const size_t width = (size_t)pair->width;
    moments *memory = calloc(WINDOW * width + width + WINDOW, sizeof *memory);
    if (!memory)
        return false;
    ssim_sweep sweep = {.pair = pair, .rows = memory, .padded = memory + WINDOW * width};
    for (int32_t i = -RADIUS; i <= RADIUS; i++)
        sweep.weights[RADIUS + i] =
            exact_exp2(-M_LOG2E * i * i / (2 * DEVIATION_PIXELS * DEVIATION_PIXELS));
    for (uint32_t channel = 0; channel < channels; channel++)
        sweep_channel(&sweep, channel);
    free(memory);
    *ssim = sweep.windows ? sweep.total / (double)sweep.windows : (double)NAN;
    return true;
}

bool similarity_measure(const picture_pair *pair, enf_comparison *result)
{
    if (!result->changed_pixels) {
        result->psnr = INFINITY;
        result->ssim = 1;
        return true;
    }
    const uint32_t channels = count_channels(pair);
    result->psnr = find_psnr(pair, channels, result->compared_pixels);
    return find_ssim(pair, channels, &result->ssim);
}
