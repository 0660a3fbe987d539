/* The view `cells`: each surface in the colour of its cell. */
#include "inspect/geometry.h"

#include "base/image.h"

#include <stdlib.h>

static const uint32_t CELL_COLORS[PLAN_TINTS] = {0xffffc857, 0xff5cb3ff, 0xff7fdc6c, 0xffff7d73,
                                                 0xffbf94ff, 0xff4fe0cf, 0xffff9f4a, 0xffff92cf,
                                                 0xffd5e85a, 0xff8c9bff, 0xffd9b494};
static const uint32_t NO_CELL_COLOR = 0xffb0b0b0;
enum { MOST_CELLS_NAMED = 6 };

bool cells_choose_colors(inspector *memory, const enf_scene *scene)
{
    if (!ARRAY_RESERVE(&memory->cell_colors, scene->cells.count + 1))
        return false;
    uint32_t *colors = memory->cell_colors.items;
    plan_choose_tints(scene, colors);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        colors[cell] = CELL_COLORS[colors[cell]];
    return true;
}

/* Leaves each pixel's cell in the memory's `pixels`. */
static void paint_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const inspection *frame = data;
    const inspector *memory = frame->memory;
    const ras_rect stripe = inspection_stripe(frame, SHOW_CELLS);
    const int32_t y = (int32_t)row;
    for (int32_t x = stripe.x0; x < stripe.x1; x++) {
        const size_t index = surfaces_index(&memory->seen, x, y);
        const uint32_t cell = surfaces_cell(&memory->seen, frame->renderer->scene, x, y);
        const uint32_t color = cell == NO_INDEX ? NO_CELL_COLOR : memory->cell_colors.items[cell];
        memory->pixels.items[index] = cell;
        if (surfaces_is_part(&memory->seen, index))
            *image_pixel(&frame->pen.image, x, y) = surfaces_shade(&memory->seen, x, y, color);
    }
}

/* Those that cover the most come first. It uses the counts up. */
static void name_cells(const inspection *frame, uint32_t *pixels_of_cell)
{
    const enf_scene *scene = frame->renderer->scene;
    uint32_t in_sight = 0;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        in_sight += pixels_of_cell[cell] > 0;
    panel_add(frame->legend, "cells", "%u of %u in sight", in_sight, scene->cells.count);
    for (uint32_t named = 0; named < in_sight && named < MOST_CELLS_NAMED; named++) {
        uint32_t most = 0;
        for (uint32_t cell = 1; cell < scene->cells.count; cell++)
            most = pixels_of_cell[cell] > pixels_of_cell[most] ? cell : most;
        panel_add_key(frame->legend, frame->memory->cell_colors.items[most], "%.24s",
                      scene->cells.items[most].name);
        pixels_of_cell[most] = 0;
    }
}

bool cells_paint(inspection *frame)
{
    inspector *memory = frame->memory;
    const enf_scene *scene = frame->renderer->scene;
    const ras_rect stripe = inspection_stripe(frame, SHOW_CELLS);
    if (!inspection_find_surfaces(frame))
        return false;
    uint32_t *pixels_of_cell = calloc((size_t)scene->cells.count + 1, sizeof *pixels_of_cell);
    const bool has_memory =
        pixels_of_cell && cells_choose_colors(memory, scene) &&
        ARRAY_RESERVE(&memory->pixels, surfaces_index(&memory->seen, 0, stripe.y1));
    if (has_memory) {
        ras_pool_run(frame->renderer->pool, (uint32_t)stripe.y1, paint_row, frame);
        for (int32_t y = 0; y < stripe.y1; y++)
            for (int32_t x = stripe.x0; x < stripe.x1; x++) {
                const uint32_t cell = memory->pixels.items[surfaces_index(&memory->seen, x, y)];
                pixels_of_cell[cell == NO_INDEX ? scene->cells.count : cell]++;
            }
        name_cells(frame, pixels_of_cell);
    }
    free(pixels_of_cell);
    return has_memory || fail_memory(frame->error);
}
