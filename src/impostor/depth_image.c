#include "impostor/depth_image.h"

#include "raster/numbers.h"

#include <stdlib.h>

reference_camera reference_camera_of(const portal_window *window, vec3 eye)
{
    const vec3 first_centre = window_point(window, 0.5 / window->columns, 0.5 / window->rows);
    return (reference_camera){
        .eye = eye,
        .first_ray = vec3_sub(first_centre, eye),
        .per_column = vec3_scale(window->right, window->width / window->columns),
        .per_row = vec3_scale(window->down, window->height / window->rows),
        .per_disparity = 1 / (DISPARITY_ONE * window_view(window, eye).z.offset)};
}

static uint32_t front_of(const sample_grid *grid, int32_t column, int32_t row)
{
    return grid->fronts[(ptrdiff_t)row * grid->columns + column];
}

static ras_rect used_pixels(const sample_grid *grid)
{
    ras_rect used = {0};
    for (int32_t row = 0; row < grid->rows; row++) {
        int32_t first = 0, end = grid->columns;
        while (first < end && !front_of(grid, first, row))
            first++;
        while (first < end && !front_of(grid, end - 1, row))
            end--;
        used = rect_union((ras_rect){first, row, end, row + 1}, used);
    }
    return used;
}

static void include_sample(band_extent *extent, uint16_t disparity, int32_t along)
{
    extent->least_disparity = (uint16_t)min_int(extent->least_disparity, disparity);
    extent->most_disparity = (uint16_t)max_int(extent->most_disparity, disparity);
    extent->first = (uint16_t)min_int(extent->first, along);
    extent->last = (uint16_t)max_int(extent->last, along);
}

static void pack_pixel(depth_image *image, const sample_grid *grid, uint32_t front, int32_t column,
                       int32_t row)
{
    int32_t layers = 0;
    for (uint32_t i = front; i; i = grid->samples.items[i].behind)
        layers++;
    image->sample_count += (uint32_t)layers;
    int32_t layer = 0;
    for (uint32_t i = front; i; i = grid->samples.items[i].behind, layer++) {
        const loose_sample *sample = &grid->samples.items[i];
        const uint32_t at = image->sample_count - 1 - (uint32_t)layer;
        const uint16_t mirror = (uint16_t)((2 * layer - (layers - 1)) * MOST_COLUMNS);
        image->places[at] =
            (uint32_t)column | mirror | (uint32_t)sample->disparity << DISPARITY_SHIFT;
        image->colors[at] =
            (sample->color & 0xffffff) | (uint32_t)max_int(sample->disparity >> 8, 1) << 24;
        image->layer_samples[layer]++;
        image->mean_disparity += layer ? 0 : sample->disparity;
        include_sample(&image->extents[column / BAND_SIZE], sample->disparity, row);
        include_sample(&image->extents[image->column_bands + row / BAND_SIZE], sample->disparity,
                       column);
    }
}

static void pack_rows(depth_image *image, const sample_grid *grid, ras_rect used)
{
    for (int32_t i = 0; i < image->column_bands + image->row_bands; i++)
        image->extents[i] = (band_extent){UINT16_MAX, 0, UINT16_MAX, 0};
    uint16_t *band_start = image->band_starts;
    for (int32_t row = 0; row < image->rows; row++) {
        const uint32_t start = image->row_starts[row] = image->sample_count;
        for (int32_t column = 0; column < image->columns; column++) {
            if (column % BAND_SIZE == 0)
                *band_start++ = (uint16_t)(image->sample_count - start);
            pack_pixel(image, grid, front_of(grid, used.x0 + column, used.y0 + row), column, row);
        }
        *band_start++ = (uint16_t)(image->sample_count - start);
        image->longest_row = (uint32_t)max_int((int32_t)image->longest_row, band_start[-1]);
    }
    image->mean_disparity /= greater((double)image->layer_samples[0], 1);
}

/* Allocates one of an image's arrays, and counts its bytes. */
static void *take(depth_image *image, size_t count, size_t size)
{
    image->bytes += (count + 1) * size;
    return calloc(count + 1, size);
}

depth_image *depth_image_pack(const sample_grid *grid)
{
    depth_image *image = calloc(1, sizeof *image);
    if (!image)
        return NULL;
    const ras_rect used = used_pixels(grid);
    image->camera = grid->camera;
    image->camera.first_ray =
        vec3_step(vec3_step(grid->camera.first_ray, grid->camera.per_column, used.x0),
                  grid->camera.per_row, used.y0);
    image->columns = used.x1 - used.x0;
    image->rows = used.y1 - used.y0;
    image->column_bands = (image->columns + BAND_SIZE - 1) / BAND_SIZE;
    image->row_bands = (image->rows + BAND_SIZE - 1) / BAND_SIZE;
    image->bytes = sizeof *image;
    const size_t rows = (size_t)image->rows, bands = (size_t)image->column_bands;
    image->places = take(image, (size_t)grid->samples.count + SAMPLE_PADDING, sizeof(uint32_t));
    image->colors = take(image, (size_t)grid->samples.count + SAMPLE_PADDING, sizeof(uint32_t));
    image->row_starts = take(image, rows, sizeof(uint32_t));
    image->band_starts = take(image, rows * (bands + 1), sizeof(uint16_t));
    image->extents = take(image, bands + (size_t)image->row_bands, sizeof(band_extent));
    if (!image->places || !image->colors || !image->row_starts || !image->band_starts ||
        !image->extents) {
        depth_image_free(image);
        return NULL;
    }
    pack_rows(image, grid, used);
    return image;
}

void depth_image_free(depth_image *image)
{
    if (!image)
        return;
    free(image->places);
    free(image->colors);
    free(image->row_starts);
    free(image->band_starts);
    free(image->extents);
    free(image);
}
