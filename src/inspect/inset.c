/* The camera's own picture, small, in a corner of a view that looks on from outside. */
#include "inspect/geometry.h"

#include "base/color.h"
#include "base/image.h"

enum { SHRINKING = 4, LEAST_INSET_WIDTH = 100, MARGINS_IN_WIDTH = 32 };

static enf_image inset_of(const inspection *frame)
{
    const int32_t width = frame->pen.image.width / SHRINKING;
    const int32_t height = frame->pen.image.height / SHRINKING;
    const bool fits = width >= LEAST_INSET_WIDTH && height > width / MARGINS_IN_WIDTH;
    return (enf_image){width, fits ? height : 0, (size_t)width, frame->memory->inset.items};
}

/* Red and blue are summed at once: each has eight bits to spare. */
static uint32_t mean_of_block(const enf_image *picture, int32_t left, int32_t top)
{
    const uint32_t red_blue = 0xff00ff, green = 0xff00, count = SHRINKING * SHRINKING;
    uint32_t red_blue_sum = 0, green_sum = 0;
    for (int32_t y = top; y < top + SHRINKING; y++)
        for (int32_t x = left; x < left + SHRINKING; x++) {
            red_blue_sum += *image_pixel(picture, x, y) & red_blue;
            green_sum += *image_pixel(picture, x, y) & green;
        }
    return with_alpha((red_blue_sum / count & red_blue) | (green_sum / count & green), UINT8_MAX);
}

bool inset_take(inspection *frame)
{
    if (!ARRAY_RESERVE(&frame->memory->inset,
                       inset_of(frame).stride * (size_t)inset_of(frame).height))
        return fail_memory(frame->error);
    const enf_image inset = inset_of(frame);
    for (int32_t y = 0; y < inset.height; y++)
        for (int32_t x = 0; x < inset.width; x++)
            *image_pixel(&inset, x, y) =
                mean_of_block(&frame->pen.image, x * SHRINKING, y * SHRINKING);
    return true;
}

bool inset_paint(inspection *frame)
{
    const enf_image inset = inset_of(frame), *picture = &frame->pen.image;
    const int32_t left = inset.width / MARGINS_IN_WIDTH,
                  top = picture->height - left - inset.height;
    for (int32_t y = 0; y < inset.height; y++)
        for (int32_t x = 0; x < inset.width; x++)
            *image_pixel(picture, left + x, top + y) = *image_pixel(&inset, x, y);
    const pen thin = pen_widened(&frame->pen, 0.6);
    if (inset.height)
        pen_rect(&thin, (ras_rect){left, top, left + inset.width, top + inset.height},
                 CAMERA_COLOR);
    return true;
}
