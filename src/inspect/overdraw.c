/* The view `overdraw`: how many triangles reach the depth test at each pixel. The rasterizer counts
 * them, in a second run of the frame's own draws. */
#include "inspect/geometry.h"

#include "base/image.h"
#include "raster/count.h"

static const uint32_t LEAST_COUNTS[] = {0, 1, 2, 3, 4, 6, 8, 12};
static const uint32_t COLORS[COUNT_OF(LEAST_COUNTS)] = {
    0xff000000, 0xff23407e, 0xff2888b8, 0xff43c59a, 0xffd5e356, 0xfff9a23c, 0xffe8413c, 0xfffff0f4};

uint32_t overdraw_color(uint32_t count)
{
    size_t step = COUNT_OF(LEAST_COUNTS) - 1;
    while (LEAST_COUNTS[step] > count)
        step--;
    return COLORS[step];
}

/* Into the memory's `pixels`. */
static bool count_fragments(const inspection *frame)
{
    const enf_image *picture = &frame->pen.image;
    draw_list *list = &frame->renderer->aside.list;
    list->draws.count = 0;
    if (!surfaces_copy_draws(frame->renderer, 0) ||
        !ARRAY_RESERVE(&frame->memory->pixels, (size_t)picture->width * (size_t)picture->height))
        return fail_memory(frame->error);
    ras_frame counts =
        ras_frame_defaults(frame->memory->pixels.items, picture->width, picture->height);
    counts.occlusion = frame->options.occlusion;
    return raster_succeeded(raster_count_fragments(frame->renderer->context, &counts,
                                                   list->draws.items, list->draws.count),
                            frame->error);
}

bool overdraw_paint(inspection *frame)
{
    if (!count_fragments(frame))
        return false;
    const enf_image *picture = &frame->pen.image;
    const ras_rect stripe = inspection_stripe(frame, SHOW_OVERDRAW);
    const uint32_t *count = frame->memory->pixels.items;
    double sum = 0;
    uint32_t most = 0;
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = 0; x < picture->width; x++, count++) {
            sum += *count;
            most = *count > most ? *count : most;
            if (x >= stripe.x0 && x < stripe.x1)
                *image_pixel(picture, x, y) = overdraw_color(*count);
        }
    panel_add(frame->legend, "overdraw", "%.2f a pixel, at most %u",
              sum / picture->width / picture->height, most);
    panel_add_scale(frame->legend, "", COLORS, COUNT_OF(COLORS));
    panel_add(frame->legend, "", " 0   1   2   3  4+  6+  8+  12+");
    return true;
}
