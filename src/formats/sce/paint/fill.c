#include "formats/sce/paint/fill.h"

#include "base/vector.h"

#include <stdlib.h>

/* Coverage is exact along a line; this many lines through each row smooth it the other way. */
enum { LINES_PER_ROW = 4 };

/* Two box filters make a tent, which is smooth enough for a shadow. */
enum { BLUR_PASSES = 2 };

/* Adds to the texels right of `x`. The row holds each texel's difference from the one before. */
static void add_crossing(float *row, uint32_t width, double x, float weight)
{
    const double inside = clamped(x, 0, width);
    const uint32_t texel = (uint32_t)inside;
    const float missed = (float)(inside - texel);
    if (texel < width)
        row[texel] += weight * (1 - missed);
    if (texel + 1 < width)
        row[texel + 1] += weight * missed;
}

/* The ends are in texels. Edges that rise add coverage and those that fall take it away. */
static void add_edge(const canvas *picture, float *coverage, point2 from, point2 to)
{
    const double lines = (double)picture->height * LINES_PER_ROW;
    const double low = ceil(lesser(from.y, to.y) * LINES_PER_ROW - 0.5);
    const double high = ceil(greater(from.y, to.y) * LINES_PER_ROW - 0.5);
    const uint32_t end = (uint32_t)clamped(high, 0, lines);
    const float weight = (to.y > from.y ? 1.0F : -1.0F) / LINES_PER_ROW;
    for (uint32_t line = (uint32_t)clamped(low, 0, lines); line < end; line++) {
        const double share = ((line + 0.5) / LINES_PER_ROW - from.y) / (to.y - from.y);
        add_crossing(coverage + (size_t)(line / LINES_PER_ROW) * picture->width, picture->width,
                     from.x + (to.x - from.x) * share, weight);
    }
}

static void add_copy(const canvas *picture, float *coverage, const outline *shape, point2 offset)
{
    point2 last = {0, 0};
    for (uint32_t i = 0; i <= shape->count; i++) {
        const point2 corner = shape->items[i < shape->count ? i : 0];
        const point2 next = {(corner.x + offset.x) * picture->width,
                             (corner.y + offset.y) * picture->height};
        if (i > 0)
            add_edge(picture, coverage, last, next);
        last = next;
    }
}

static void sum_rows(const canvas *picture, float *coverage)
{
    for (size_t y = 0; y < picture->height; y++) {
        float sum = 0, *row = coverage + y * picture->width;
        for (uint32_t x = 0; x < picture->width; x++) {
            sum += row[x];
            row[x] = (float)lesser(fabsf(sum), 1);
        }
    }
}

/* A box filter along one row or column, whose end values go on beyond it. */
static void blur_line(float *line, size_t stride, uint32_t length, uint32_t radius, float *copy)
{
    for (uint32_t i = 0; i < length; i++)
        copy[i] = line[i * stride];
    float sum = copy[0] * (float)(radius + 1);
    for (uint32_t i = 0; i < radius; i++)
        sum += copy[i < length ? i : length - 1];
    for (uint32_t i = 0; i < length; i++) {
        sum += copy[i + radius < length ? i + radius : length - 1];
        sum -= copy[i > radius ? i - radius - 1 : 0];
        line[i * stride] = sum / (float)(2 * radius + 1);
    }
}

static void blur(const canvas *picture, float *coverage, double reach, float *copy)
{
    const uint32_t width = picture->width, height = picture->height;
    for (uint32_t pass = 0; pass < BLUR_PASSES; pass++) {
        for (size_t y = 0; y < height; y++)
            blur_line(coverage + y * width, 1, width, (uint32_t)(reach * width / BLUR_PASSES),
                      copy);
        for (size_t x = 0; x < width; x++)
            blur_line(coverage + x, width, height, (uint32_t)(reach * height / BLUR_PASSES), copy);
    }
}

bool paint_stencil(const canvas *picture, const stencil *cut, tint paint)
{
    const size_t texels = (size_t)picture->width * picture->height;
    float *coverage = calloc(texels + picture->width + picture->height, sizeof *coverage);
    if (!coverage)
        return false;
    for (uint32_t row = 0; row < cut->rows; row++)
        for (uint32_t column = 0; column < cut->columns; column++)
            add_copy(picture, coverage, cut->shape,
                     (point2){cut->step.x * column, cut->step.y * row});
    sum_rows(picture, coverage);
    if (cut->blur > 0)
        blur(picture, coverage, cut->blur, coverage + texels);
    /* Running sums leave a residue where there should be nothing. */
    const float least_visible = 1.0F / 1024;
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++)
            if (coverage[(size_t)y * picture->width + x] > least_visible)
                canvas_cover(picture, x, y, paint, coverage[(size_t)y * picture->width + x]);
    free(coverage);
    return true;
}

void paint_gradient(const canvas *picture, const tint *colors, uint32_t count)
{
    for (uint32_t y = 0; y < picture->height; y++) {
        const double along = canvas_place(picture, 0, y).y * (count - 1);
        const uint32_t below = (uint32_t)along;
        const tint paint = tint_mix(colors[below], colors[below + 1], (float)(along - below));
        for (uint32_t x = 0; x < picture->width; x++)
            canvas_cover(picture, x, y, paint, 1);
    }
}
