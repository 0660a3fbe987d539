#include "tests/impostor/relief.h"

#include <stdlib.h>

enum { PATCH = 16, PATCHES = RELIEF_SIDE / PATCH, DEPTH_STEPS = 6 };

depth_image *make_relief(uint32_t layers, random_source *below)
{
    static uint32_t fronts[RELIEF_SIDE * RELIEF_SIDE];
    const double pitch = 2.0 / RELIEF_SIDE;
    sample_grid grid = {.camera = {.first_ray = {pitch / 2 - 1, 1 - pitch / 2, -2},
                                   .per_column = {pitch, 0, 0},
                                   .per_row = {0, -pitch, 0},
                                   .per_disparity = 1.0 / DISPARITY_ONE},
                        .columns = RELIEF_SIDE,
                        .rows = RELIEF_SIDE,
                        .fronts = fronts};
    uint32_t present[PATCHES * PATCHES]; /* a bit for each depth */
    for (int i = 0; i < PATCHES * PATCHES; i++) {
        present[i] = 0;
        for (uint32_t layer = 0; layer < layers; layer++)
            present[i] |= 1U << below(DEPTH_STEPS);
    }
    bool made = ARRAY_PUSH(&grid.samples, (loose_sample){0});
    for (int i = 0; i < RELIEF_SIDE * RELIEF_SIDE; i++) {
        fronts[i] = 0;
        for (uint32_t step = 0; made && step < DEPTH_STEPS; step++)
            if (present[i / RELIEF_SIDE / PATCH * PATCHES + i % RELIEF_SIDE / PATCH] >> step & 1) {
                const loose_sample sample = {.color = grid.samples.count,
                                             .behind = fronts[i],
                                             .disparity = (uint16_t)(step * 12000)};
                fronts[i] = grid.samples.count;
                made = ARRAY_PUSH(&grid.samples, sample);
            }
    }
    depth_image *image = made ? depth_image_pack(&grid) : NULL;
    free(grid.samples.items);
    if (!image)
        abort();
    return image;
}

view look_from(enf_camera camera, int32_t width, int32_t height)
{
    return view_from_camera(&camera, &(enf_frame_options){.fov = 60, .near_distance = 0.05}, width,
                            height);
}

splat_picture make_picture(int32_t width, int32_t height)
{
    const size_t stride = (size_t)width + ROW_PADDING;
    uint32_t *pixels = calloc(stride * (size_t)height, sizeof *pixels);
    row_span *spans = calloc((size_t)height, sizeof *spans);
    if (!pixels || !spans)
        abort();
    for (int32_t y = 0; y < height; y++)
        spans[y] = (row_span){0, width};
    return (splat_picture){width, height, stride, pixels, spans};
}

void free_picture(const splat_picture *picture)
{
    free(picture->pixels);
    free((row_span *)picture->spans);
}
