/* The camera's own picture, small, in a corner of a view that looks on from outside. */
#include "inspect/geometry.h"

#include "base/color.h"
#include "base/image.h"

static const double FRAME_WIDTH = 0.6;
enum { SHRINKING = 4, LEAST_THUMBNAIL_WIDTH = 100, MARGINS_IN_WIDTH = 32 };

static enf_image thumbnail_of(const inspection *frame)
{
    const int32_t width = frame->pen.image.width / SHRINKING;
    const int32_t height = frame->pen.image.height / SHRINKING;
    const bool fits = width >= LEAST_THUMBNAIL_WIDTH && height > width / MARGINS_IN_WIDTH;
    return (enf_image){width, fits ? height : 0, (size_t)width, frame->memory->thumbnail.items};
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

bool thumbnail_take(inspection *frame)
{
    if (!ARRAY_RESERVE(&frame->memory->thumbnail,
                       thumbnail_of(frame).stride * (size_t)thumbnail_of(frame).height))
        return fail_memory(frame->error);
    const enf_image thumbnail = thumbnail_of(frame);
    for (int32_t y = 0; y < thumbnail.height; y++)
        for (int32_t x = 0; x < thumbnail.width; x++)
            *image_pixel(&thumbnail, x, y) =
                mean_of_block(&frame->pen.image, x * SHRINKING, y * SHRINKING);
    return true;
}

static bool is_camera_at_bottom_left(const inspection *frame)
{
    const view *eye = &frame->pen.eye;
    const pixel_point at = view_project(eye, frame->camera.position);
    return inspection_shows(frame, SHOW_TOP) && at.x < eye->width / 3.0 && at.y > eye->height / 2.0;
}

bool thumbnail_paint(inspection *frame)
{
    const enf_image thumbnail = thumbnail_of(frame), *picture = &frame->pen.image;
    const int32_t left = thumbnail.width / MARGINS_IN_WIDTH;
    const int32_t top =
        is_camera_at_bottom_left(frame) ? left : picture->height - left - thumbnail.height;
    for (int32_t y = 0; y < thumbnail.height; y++)
        for (int32_t x = 0; x < thumbnail.width; x++)
            *image_pixel(picture, left + x, top + y) = *image_pixel(&thumbnail, x, y);
    const pen thin = pen_widened(&frame->pen, FRAME_WIDTH);
    if (thumbnail.height)
        pen_rect(&thin, (ras_rect){left, top, left + thumbnail.width, top + thumbnail.height},
                 CAMERA_COLOR);
    return true;
}
