/* The memory of the views, and what those of geometry share. */
#include "inspect/geometry.h"

#include <stdlib.h>

inspector *inspector_create(void)
{
    return calloc(1, sizeof(inspector));
}

void inspector_forget_scene(inspector *memory)
{
    top_plan_free(&memory->top);
}

void inspector_free(inspector *memory)
{
    if (!memory)
        return;
    surfaces_free(&memory->seen);
    surfaces_free(&memory->kept);
    surfaces_free(&memory->culled);
    top_plan_free(&memory->top);
    free(memory->tests.items);
    free(memory->nodes.items);
    free(memory->pixels.items);
    free(memory->cell_colors.items);
    free(memory->thumbnail.items);
    free(memory);
}

const panel *inspector_legend(const inspector *memory)
{
    return &memory->legend;
}

bool inspection_find_surfaces(inspection *frame)
{
    inspector *memory = frame->memory;
    if (!memory->has_seen)
        memory->has_seen =
            surfaces_of_frame(&memory->seen, frame->renderer, &frame->options, frame->error);
    return memory->has_seen;
}

ras_rect inspection_stripe(const inspection *frame, inspect_bit bit)
{
    const uint32_t shown =
        frame->views->shown & (SHOW_CELLS | SHOW_DEPTH | SHOW_OVERDRAW | SHOW_ERROR);
    const int32_t count = __builtin_popcount(shown), before = __builtin_popcount(shown & (bit - 1));
    const enf_image *picture = &frame->pen.image;
    return (ras_rect){picture->width * before / count, 0, picture->width * (before + 1) / count,
                      picture->height};
}
