#include "impostor/holes.h"

#include "raster/numbers.h"

static uint32_t *row_of(const splat_picture *picture, int32_t y)
{
    return picture->pixels + (size_t)y * picture->stride;
}

uint32_t holes_count_in_row(const splat_picture *picture, int32_t y)
{
    uint32_t count = 0;
    for (int32_t x = picture->spans[y].x0; x < picture->spans[y].x1; x++)
        count += row_of(picture, y)[x] == 0;
    return count;
}

void holes_fill_row(const splat_picture *picture, int32_t y)
{
    const row_span span = picture->spans[y];
    uint32_t *row = row_of(picture, y);
    for (int32_t x = span.x0; x < span.x1; x++) {
        if (row[x])
            continue;
        int32_t end = x;
        while (end < span.x1 && !row[end])
            end++;
        const uint32_t left = x > span.x0 ? row[x - 1] : 0, right = end < span.x1 ? row[end] : 0;
        /* Alpha is the disparity, and the top byte: the lesser pixel is the farther. */
        const uint32_t color = !right || (left && left < right) ? left : right;
        for (; x < end; x++)
            row[x] = color;
    }
}

static bool has_color(const splat_picture *picture, int32_t y)
{
    const row_span span = picture->spans[y];
    return span.x0 < span.x1 && row_of(picture, y)[span.x0];
}

static void copy_row(const splat_picture *picture, int32_t from, int32_t to)
{
    const row_span source = picture->spans[from];
    for (int32_t x = picture->spans[to].x0; x < picture->spans[to].x1; x++)
        row_of(picture, to)[x] =
            row_of(picture, from)[min_int(max_int(x, source.x0), source.x1 - 1)];
}

void holes_fill_empty_rows(const splat_picture *picture)
{
    int32_t above = -1;
    for (int32_t below = 0; below <= picture->height; below++) {
        if (below < picture->height && !has_color(picture, below))
            continue;
        for (int32_t y = above + 1; y < below; y++) {
            if (above >= 0 && (below == picture->height || y - above <= below - y))
                copy_row(picture, above, y);
            else if (below < picture->height)
                copy_row(picture, below, y);
        }
        above = below;
    }
}

void holes_keep(const splat_picture *picture, const enf_image *earlier, int32_t left, int32_t top)
{
    for (int32_t y = 0; y < picture->height; y++) {
        const uint32_t *under = earlier->pixels + (size_t)(top + y) * earlier->stride + left;
        uint32_t *row = row_of(picture, y);
        for (int32_t x = picture->spans[y].x0; x < picture->spans[y].x1; x++)
            row[x] = row[x] ? row[x] : under[x];
    }
}
