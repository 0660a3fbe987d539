/* Masks. They are filled by the same set-up and fill rule as draws, so the two meet with no gap. */
#include "mask.h"

#include "samples.h"

#include <stdlib.h>

ras_status ras_mask_create(int32_t width, int32_t height, ras_mask **mask)
{
    *mask = NULL;
    if (!is_image_size(width, height))
        return RAS_ERROR_SIZE;
    const size_t across = (size_t)(width + TILE_SIZE - 1) / TILE_SIZE;
    const size_t bytes = across * ((size_t)(height + TILE_SIZE - 1) / TILE_SIZE) * TILE_PIXELS;
    *mask = calloc(1, sizeof **mask + bytes);
    if (!*mask)
        return RAS_ERROR_MEMORY;
    **mask = (ras_mask){.width = width, .height = height, .tiles_across = across, .bytes = bytes};
    return RAS_OK;
}

void ras_mask_destroy(ras_mask *mask)
{
    free(mask);
}

void ras_mask_clear(ras_mask *mask)
{
    memset(mask->pixels, 0, mask->bytes);
}

/* The bits of one pixel: its samples', or its centre's if the view reaches no farther. */
static uint32_t covered_bits(const projection *view, const triangle *shape, int32_t x, int32_t y)
{
    if (!view->reach)
        return triangle_covers(shape, x, y) && triangle_depth(shape, x, y) >= 0 ? MASK_CENTRE : 0;
    uint32_t bits = 0;
    for (int32_t sample = 0; sample < SAMPLES; sample++)
        if (triangle_covers_sample(shape, x, y, sample) &&
            triangle_sample_depth(shape, x, y, sample) >= 0)
            bits |= 1U << sample;
    return bits;
}

static void add_triangle(ras_mask *mask, const projection *view, const clip_point corners[3])
{
    const ras_rect whole = {0, 0, mask->width, mask->height};
    triangle records[CLIPPED_TRIANGLES];
    const uint32_t count = raster_set_up_triangle(view, corners, 0, whole, records);
    for (const triangle *shape = records; shape < records + count; shape++) {
        const ras_rect box = rect_intersect(shape->box, whole);
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++)
                mask->pixels[mask_offset(mask, x, y)] |= (uint8_t)covered_bits(view, shape, x, y);
    }
}

void ras_mask_add(ras_mask *mask, const ras_mesh *mesh, const float clip_from_model[16])
{
    projection view = raster_projection(clip_from_model, mask->width, mask->height);
    view.outlines = mesh->topology == RAS_LINES;
    projection smooth = view;
    smooth.reach = SAMPLE_REACH;
    for (uint32_t cluster = 0; cluster < mesh->cluster_count; cluster++)
        for (uint32_t i = 0; i < mesh->clusters[cluster].triangle_count; i++) {
            clip_point corners[3];
            raster_project_corners(&view, mesh, &mesh->clusters[cluster], i, corners);
            add_triangle(mask, &view, corners);
            add_triangle(mask, &smooth, corners);
        }
}

ras_status ras_mask_intersect(ras_mask *mask, const ras_mask *other)
{
    if (mask->width != other->width || mask->height != other->height)
        return RAS_ERROR_ARGUMENT;
    for (size_t i = 0; i < mask->bytes; i++)
        mask->pixels[i] &= other->pixels[i];
    return RAS_OK;
}
