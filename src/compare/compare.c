/* Comparing two pictures, pixel by pixel. */
#include "compare/compare.h"

#include "base/buffers.h"
#include "raster/numbers.h"

#include <stdlib.h>
#include <string.h>

static const double WHOLE_PERCENT = 100;

enf_compare_options enf_compare_defaults(void)
{
    return (enf_compare_options){.buffer = ENF_BUFFER_COLOR};
}

bool compare_check_options(const enf_compare_options *options, enf_error *error)
{
    for (uint32_t channel = 0; channel < CHANNELS; channel++)
        if (!(options->tolerance[channel] >= 0 && options->tolerance[channel] <= UINT8_MAX))
            return FAIL(error, ENF_ERROR_ARGUMENT, "a tolerance must be from 0 to 255 levels");
    if (!(options->depth_tolerance >= 0))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the tolerance of depths must be 0 or more");
    if (!(options->allowed_percent >= 0 && options->allowed_percent <= WHOLE_PERCENT))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the allowed share must be from 0 to 100 percent");
    if (options->ignored_count && !options->ignored)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the ignored rectangles are missing");
    return buffer_check(options->buffer, error);
}

/* ---- What is ignored ---- */

static int32_t cut_to(int64_t place, int32_t side)
{
    return place < 0 ? 0 : place > side ? side : (int32_t)place;
}

static void ignore_rectangle(const picture_pair *pair, enf_rectangle rectangle)
{
    const int32_t left = cut_to(rectangle.x, pair->width),
                  right = cut_to((int64_t)rectangle.x + rectangle.width, pair->width),
                  bottom = cut_to((int64_t)rectangle.y + rectangle.height, pair->height);
    for (int32_t y = cut_to(rectangle.y, pair->height); y < bottom && left < right; y++)
        memset(pair_state(pair, left, y), PIXEL_IGNORED, (size_t)(right - left));
}

static void ignore_under_mask(const picture_pair *pair, const enf_image *mask)
{
    for (int32_t y = 0; y < min_int(pair->height, mask->height); y++)
        for (int32_t x = 0; x < min_int(pair->width, mask->width); x++) {
            const uint32_t pixel = *image_pixel(mask, x, y);
            if (pixel & COLOR_RGB_MASK && color_alpha(pixel))
                *pair_state(pair, x, y) = PIXEL_IGNORED;
        }
}

/* ---- One pixel ---- */

/* `amount` is in the unit of an enf_comparison's largest difference. */
typedef struct {
    pixel_state state;
    double amount;
} pixel_difference;

static pixel_difference compare_colors(const picture_pair *pair, int32_t x, int32_t y,
                                       const double tolerance[CHANNELS])
{
    pixel_difference found = {PIXEL_SAME, 0};
    for (uint32_t channel = 0; channel < CHANNELS; channel++) {
        const int32_t steps =
            abs(compared_sample(pair->a, x, y, channel) - compared_sample(pair->b, x, y, channel));
        const double levels = (double)steps / STEPS_PER_LEVEL;
        if (steps && found.state != PIXEL_DIFFERENT)
            found.state = levels > tolerance[channel] ? PIXEL_DIFFERENT : PIXEL_TOLERATED;
        found.amount = greater(levels, found.amount);
    }
    return found;
}

/* For pixels that are not the same. If their depths are, something else is amiss. */
static pixel_difference compare_depths(uint32_t pixel_a, uint32_t pixel_b, double tolerance)
{
    const int32_t a = (int32_t)(pixel_a & COLOR_RGB_MASK), b = (int32_t)(pixel_b & COLOR_RGB_MASK);
    if (a == NO_DEPTH || b == NO_DEPTH || a == b)
        return (pixel_difference){PIXEL_DIFFERENT, 0};
    const double metres = (double)abs(a - b) / DEPTH_STEPS_PER_METRE;
    return (pixel_difference){metres > tolerance ? PIXEL_DIFFERENT : PIXEL_TOLERATED, metres};
}

static pixel_difference compare_pixel(const picture_pair *pair, int32_t x, int32_t y,
                                      const enf_compare_options *options)
{
    if (!image_holds(&pair->a->image, x, y) || !image_holds(&pair->b->image, x, y))
        return (pixel_difference){PIXEL_DIFFERENT, 0};
    const uint32_t a = compared_pixel(pair->a, x, y), b = compared_pixel(pair->b, x, y);
    if (a == b && !pair->a->deep && !pair->b->deep)
        return (pixel_difference){PIXEL_SAME, 0};
    const pixel_difference colors = compare_colors(pair, x, y, options->tolerance);
    if (options->buffer == ENF_BUFFER_COLOR || colors.state == PIXEL_SAME)
        return colors;
    return options->buffer == ENF_BUFFER_DEPTH ? compare_depths(a, b, options->depth_tolerance)
                                               : (pixel_difference){PIXEL_DIFFERENT, 0};
}

/* ---- All pixels ---- */

static void count_pixels(const picture_pair *pair, const enf_compare_options *options,
                         enf_comparison *result)
{
    ras_rect bounds = {0};
    for (int32_t y = 0; y < pair->height; y++)
        for (int32_t x = 0; x < pair->width; x++) {
            uint8_t *state = pair_state(pair, x, y);
            if (*state == PIXEL_IGNORED)
                continue;
            result->compared_pixels++;
            const pixel_difference found = compare_pixel(pair, x, y, options);
            if (found.state == PIXEL_SAME)
                continue;
            *state = (uint8_t)found.state;
            result->changed_pixels++;
            result->largest_difference = greater(found.amount, result->largest_difference);
            if (found.state == PIXEL_DIFFERENT) {
                result->different_pixels++;
                bounds = rect_union(bounds, (ras_rect){x, y, x + 1, y + 1});
            }
        }
    result->bounds =
        (enf_rectangle){bounds.x0, bounds.y0, bounds.x1 - bounds.x0, bounds.y1 - bounds.y0};
}

static bool have_one_size(const enf_image *a, const enf_image *b)
{
    return a->width == b->width && a->height == b->height;
}

static enf_verdict judge(const enf_comparison *result, const enf_compare_options *options)
{
    if (!result->changed_pixels)
        return ENF_VERDICT_SAME;
    const double percent =
        WHOLE_PERCENT * (double)result->different_pixels / (double)result->compared_pixels;
    return result->different_pixels <= options->allowed_pixels ||
                   percent <= options->allowed_percent
               ? ENF_VERDICT_TOLERATED
               : ENF_VERDICT_DIFFERENT;
}

static bool compare_pair(const picture_pair *pair, const enf_compare_options *options,
                         enf_comparison *result, enf_error *error)
{
    const enf_image *a = &pair->a->image, *b = &pair->b->image, *mask = options->mask;
    for (size_t i = 0; i < options->ignored_count; i++)
        ignore_rectangle(pair, options->ignored[i]);
    if (mask)
        ignore_under_mask(pair, mask);
    count_pixels(pair, options, result);
    if (!have_one_size(a, b)) {
        result->verdict = !a->pixels   ? ENF_VERDICT_ONLY_B
                          : !b->pixels ? ENF_VERDICT_ONLY_A
                                       : ENF_VERDICT_OTHER_SIZE;
        return true;
    }
    if (mask && !have_one_size(mask, a))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the mask is %dx%d, but the pictures are %dx%d",
                    mask->width, mask->height, a->width, a->height);
    if (!result->compared_pixels)
        return FAIL(error, ENF_ERROR_ARGUMENT, "every pixel is ignored, so no test could fail");
    result->verdict = judge(result, options);
    return options->buffer != ENF_BUFFER_COLOR || similarity_measure(pair, result) ||
           fail_memory(error);
}

bool compare_pictures(const compared_picture *a, const compared_picture *b,
                      const enf_compare_options *options, enf_comparison *result,
                      enf_image *difference, enf_error *error)
{
    *result = verdict_alone(ENF_VERDICT_ERROR, NULL);
    result->width_a = a->image.width;
    result->height_a = a->image.height;
    result->width_b = b->image.width;
    result->height_b = b->image.height;
    picture_pair pair = {a, b, max_int(result->width_a, result->width_b),
                         max_int(result->height_a, result->height_b), NULL};
    pair.states = calloc((size_t)pair.height, (size_t)pair.width);
    const bool compared = (pair.states || fail_memory(error)) &&
                          compare_pair(&pair, options, result, error) &&
                          (!difference || difference_draw(&pair, difference, error));
    free(pair.states);
    verdict_summarize(result, options->buffer);
    return compared;
}

/* ---- The public checks ---- */

bool enf_compare_images(const enf_image *a, const enf_image *b, const enf_compare_options *options,
                        enf_comparison *result, enf_image *difference, enf_error *error)
{
    const enf_compare_options chosen = options ? *options : enf_compare_defaults();
    if (difference)
        *difference = (enf_image){0};
    enf_comparison found;
    enf_error cause;
    const bool compared =
        compare_check_options(&chosen, &cause) && image_check(a, &cause) &&
        image_check(b, &cause) &&
        compare_pictures(&(compared_picture){.image = *a}, &(compared_picture){.image = *b},
                         &chosen, &found, difference, &cause);
    return verdict_deliver(&found, compared ? NULL : &cause, result, error);
}

bool enf_compare_files(const char *a, const char *b, const enf_compare_options *options,
                       enf_comparison *result, enf_image *difference, enf_error *error)
{
    const enf_compare_options chosen = options ? *options : enf_compare_defaults();
    if (difference)
        *difference = (enf_image){0};
    compared_picture first = {0}, second = {0};
    enf_comparison found;
    enf_error cause;
    const bool compared = compare_check_options(&chosen, &cause) &&
                          compared_picture_load(&first, a, &chosen, &cause) &&
                          compared_picture_load(&second, b, &chosen, &cause) &&
                          compare_pictures(&first, &second, &chosen, &found, difference, &cause);
    compared_picture_free(&first);
    compared_picture_free(&second);
    return verdict_deliver(&found, compared ? NULL : &cause, result, error);
}
