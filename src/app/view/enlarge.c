/* Linear interpolation with weights of 0, 1/2 and 1 alone. It is at most a quarter of a pixel off
 * the true filter, and needs no multiplication: a pixel is a copy, or the mean of two. */
#include "app/view/enlarge.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* Compilers make vector code of a loop that has this fixed length, at -O2 and for any CPU. */
enum { BLOCK = 4 };

/* Where a full pixel's centre lies in the picture, in half pixels from the first centre. */
static uint32_t halves_at(int32_t at, int32_t small, int32_t full)
{
    const int64_t nearest = (2 * (2 * (int64_t)at + 1) * small - full) / (2 * (int64_t)full);
    const int64_t last = 2 * ((int64_t)small - 1);
    return (uint32_t)(nearest < last ? nearest : last);
}

void enlarger_free(enlarger *tool)
{
    enf_image_free(&tool->picture);
    free(tool->columns);
    *tool = (enlarger){0};
}

bool enlarger_prepare(enlarger *tool, pixel_size small, pixel_size full, enf_error *error)
{
    if (tool->picture.width == small.width && tool->picture.height == small.height &&
        tool->full.width == full.width && tool->full.height == full.height)
        return true;
    enlarger_free(tool);
    /* One block holds the columns, two widened rows and a doubled one. */
    const size_t width = (size_t)full.width;
    tool->columns = calloc(3 * width + 2 * (size_t)small.width, sizeof *tool->columns);
    if (!tool->columns)
        return fail_memory(error);
    tool->widened[0].pixels = tool->columns + width;
    tool->widened[1].pixels = tool->columns + 2 * width;
    tool->doubled = tool->columns + 3 * width;
    for (int32_t x = 0; x < full.width; x++)
        tool->columns[x] = halves_at(x, small.width, full.width);
    tool->full = full;
    return enf_image_create(&tool->picture, small.width, small.height, error);
}

void enlarger_begin(enlarger *tool, int32_t x0, int32_t x1)
{
    tool->x0 = x0;
    tool->x1 = x1;
    tool->widened[0].source = tool->widened[1].source = -1;
}

/* Of each channel, rounded down. */
static uint32_t mean_of(uint32_t a, uint32_t b)
{
    const uint32_t all_but_lowest_bits = 0xfefefefe;
    return (a & b) + (((a ^ b) & all_but_lowest_bits) >> 1);
}

static void blend(uint32_t *restrict means, const uint32_t *a, const uint32_t *b, size_t count)
{
    size_t x = 0;
    for (; x + BLOCK <= count; x += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            means[x + i] = mean_of(a[x + i], b[x + i]);
    for (; x < count; x++)
        means[x] = mean_of(a[x], b[x]);
}

/* From `gaps` + 1 pixels. */
static void double_row(uint32_t *restrict doubled, const uint32_t *restrict pixels, size_t gaps)
{
    size_t x = 0;
    for (; x + BLOCK <= gaps; x += BLOCK)
        for (size_t i = 0; i < BLOCK; i++) {
            doubled[2 * (x + i)] = pixels[x + i];
            doubled[2 * (x + i) + 1] = mean_of(pixels[x + i], pixels[x + i + 1]);
        }
    for (; x < gaps; x++) {
        doubled[2 * x] = pixels[x];
        doubled[2 * x + 1] = mean_of(pixels[x], pixels[x + 1]);
    }
    doubled[2 * gaps] = pixels[gaps];
}

static void pick(uint32_t *restrict picked, const uint32_t *from, const uint32_t *places,
                 size_t count)
{
    size_t x = 0;
    for (; x + BLOCK <= count; x += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            picked[x + i] = from[places[x + i]];
    for (; x < count; x++)
        picked[x] = from[places[x]];
}

/* The chosen columns. Going down the picture, each of its rows is widened once. */
static const uint32_t *widened(enlarger *tool, uint32_t source)
{
    widened_row *row = &tool->widened[source % 2];
    if (row->source == (int32_t)source)
        return row->pixels;
    row->source = (int32_t)source;
    const size_t first = tool->columns[tool->x0] / 2, last = (tool->columns[tool->x1 - 1] + 1) / 2;
    double_row(tool->doubled + 2 * first,
               tool->picture.pixels + source * tool->picture.stride + first, last - first);
    pick(row->pixels, tool->doubled, tool->columns + tool->x0, (size_t)(tool->x1 - tool->x0));
    return row->pixels;
}

void enlarger_write_row(enlarger *tool, int32_t y, uint32_t *row)
{
    const uint32_t halves = halves_at(y, tool->picture.height, tool->full.height);
    const uint32_t *upper = widened(tool, halves / 2);
    const size_t count = (size_t)(tool->x1 - tool->x0);
    if (halves % 2)
        blend(row + tool->x0, upper, widened(tool, halves / 2 + 1), count);
    else
        memcpy(row + tool->x0, upper, count * sizeof *row);
}
