/* A shape covers as much of a pixel as the pixel's middle lies deep within it. */
#include "inspect/paint.h"

#include "base/color.h"

/* Pixels from `first` up to `end`, along a row or a column. */
typedef struct {
    int32_t first, end;
} span;

static span span_between(double a, double b, double margin, int32_t length)
{
    return (span){(int32_t)clamped(lesser(a, b) - margin, 0, length),
                  (int32_t)clamped(greater(a, b) + margin + 1, 0, length)};
}

uint32_t paint_blend(uint32_t below, uint32_t color, double share)
{
    const uint32_t alpha = (uint32_t)(clamped(share, 0, 1) * color_alpha(color));
    return paint_over(alpha << 24 | paint_scaled(color & COLOR_RGB_MASK, alpha + 1), below);
}

static void cover(const enf_image *image, int32_t x, int32_t y, uint32_t color, double share)
{
    uint32_t *pixel = &image->pixels[(size_t)y * image->stride + (size_t)x];
    if (share > 0)
        *pixel = paint_blend(*pixel, color, share);
}

void paint_line(const enf_image *image, pixel_point from, pixel_point to, double width,
                uint32_t color)
{
    const double reach = width / 2 + 0.5;
    const pixel_point way = {to.x - from.x, to.y - from.y};
    const double length_squared = way.x * way.x + way.y * way.y;
    const span rows = span_between(from.y, to.y, reach, image->height);
    for (int32_t y = rows.first; y < rows.end; y++) {
        /* Only the part of the line that comes near this row matters to it. */
        const double down = y + 0.5 - from.y;
        const double first = way.y != 0 ? clamped((down - reach) / way.y, 0, 1) : 0;
        const double last = way.y != 0 ? clamped((down + reach) / way.y, 0, 1) : 1;
        const span columns =
            span_between(from.x + first * way.x, from.x + last * way.x, reach, image->width);
        for (int32_t x = columns.first; x < columns.end; x++) {
            const double across = x + 0.5 - from.x;
            const double along =
                length_squared > 0 ? clamped((across * way.x + down * way.y) / length_squared, 0, 1)
                                   : 0;
            const pixel_point off = {across - along * way.x, down - along * way.y};
            cover(image, x, y, color, reach - sqrt(off.x * off.x + off.y * off.y));
        }
    }
}

void paint_disc(const enf_image *image, pixel_point middle, double radius, uint32_t color)
{
    paint_line(image, middle, middle, 2 * radius, color);
}

/* How far to the right of a line through the origin a point lies, for one who looks along it. */
static double right_of(pixel_point way, pixel_point point)
{
    return way.x * point.y - way.y * point.x;
}

void paint_fan(const enf_image *image, pixel_point apex, pixel_point left, pixel_point right,
               double radius, uint32_t color)
{
    const double left_length = sqrt(left.x * left.x + left.y * left.y);
    const double right_length = sqrt(right.x * right.x + right.y * right.y);
    left = (pixel_point){left.x / left_length, left.y / left_length};
    right = (pixel_point){right.x / right_length, right.y / right_length};
    const span rows = span_between(apex.y, apex.y, radius, image->height);
    const span columns = span_between(apex.x, apex.x, radius, image->width);
    for (int32_t y = rows.first; y < rows.end; y++) {
        for (int32_t x = columns.first; x < columns.end; x++) {
            const pixel_point off = {x + 0.5 - apex.x, y + 0.5 - apex.y};
            const double depth = lesser(right_of(left, off), -right_of(right, off)) + 0.5;
            if (depth > 0)
                cover(image, x, y, color,
                      lesser(depth, 1) * (1 - sqrt(off.x * off.x + off.y * off.y) / radius));
        }
    }
}
