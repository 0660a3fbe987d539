/* The view `depth`: the depth buffer, as metres ahead of the eye, with a contour at each metre. */
#include "inspect/geometry.h"

#include "base/exact.h"
#include "base/image.h"

/* Each colour lies twice as far as the one before. */
static const double NEAREST_METRES = 0.5, LAST_CONTOUR_METRES = 16;
static const uint32_t RAMP[] = {0xfffffbe0, 0xffffd966, 0xfff8823f, 0xffc83c84,
                                0xff5a50d0, 0xff1c8ca0, 0xff0e3c38};
enum { CONTOUR_BRIGHTNESS = 190 };

uint32_t depth_color(double metres)
{
    const uint32_t last = COUNT_OF(RAMP) - 1;
    const double place = exact_log2(clamped(metres / NEAREST_METRES, 1, 1 << last));
    const uint32_t below = (uint32_t)clamped(place, 0, last - 1);
    return with_alpha(paint_blend(RAMP[below], RAMP[below + 1], place - below), UINT8_MAX);
}

static double metres_at(const surface_image *seen, int32_t x, int32_t y)
{
    return view_metres_ahead(&seen->eye, seen->depths.items[surfaces_index(seen, x, y)]);
}

/* Whether a whole number of metres lies between a pixel and the one to its left or above. */
static bool is_on_contour(const surface_image *seen, int32_t x, int32_t y)
{
    const double here = floor(metres_at(seen, x, y));
    return here < LAST_CONTOUR_METRES && ((x > 0 && floor(metres_at(seen, x - 1, y)) != here) ||
                                          (y > 0 && floor(metres_at(seen, x, y - 1)) != here));
}

static uint32_t color_at(const surface_image *seen, int32_t x, int32_t y)
{
    if (!seen->draws.items[surfaces_index(seen, x, y)])
        return NOTHING_COLOR;
    const uint32_t color = depth_color(metres_at(seen, x, y));
    return is_on_contour(seen, x, y)
               ? with_alpha(paint_scaled(color, CONTOUR_BRIGHTNESS), UINT8_MAX)
               : color;
}

static void paint_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const inspection *frame = data;
    const surface_image *seen = &frame->memory->seen;
    const ras_rect stripe = inspection_stripe(frame, SHOW_DEPTH);
    for (int32_t x = stripe.x0, y = (int32_t)row; x < stripe.x1; x++)
        *image_pixel(&frame->pen.image, x, y) = color_at(seen, x, y);
}

bool depth_paint(inspection *frame)
{
    if (!inspection_find_surfaces(frame))
        return false;
    ras_pool_run(frame->renderer->pool, (uint32_t)frame->pen.image.height, paint_row, frame);
    panel_add_scale(frame->legend, "depth", RAMP, COUNT_OF(RAMP));
    panel_add(frame->legend, "metres", "0.5  1   2   4   8  16  32");
    return true;
}
