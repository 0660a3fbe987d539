/* Masks. They are filled by the same set-up and fill rule as draws, so the two meet with no gap. */
#include "mask.h"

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

static void add_triangle(ras_mask *mask, const projection *view, const clip_point corners[3])
{
    const ras_rect whole = {0, 0, mask->width, mask->height};
    triangle records[CLIPPED_TRIANGLES];
    const uint32_t count = raster_set_up_triangle(view, corners, 0, whole, records);
    for (const triangle *shape = records; shape < records + count; shape++) {
        const ras_rect box = rect_intersect(shape->box, whole);
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t x = box.x0; x < box.x1; x++)
                if (triangle_covers(shape, x, y) && triangle_depth(shape, x, y) >= 0)
                    mask->pixels[mask_offset(mask, x, y)] = 1;
    }
}

void ras_mask_add(ras_mask *mask, const ras_mesh *mesh, const float clip_from_model[16])
{
    projection view = raster_projection(clip_from_model, mask->width, mask->height);
    view.outlines = mesh->topology == RAS_LINES;
    for (uint32_t cluster = 0; cluster < mesh->cluster_count; cluster++)
        for (uint32_t i = 0; i < mesh->clusters[cluster].triangle_count; i++) {
            clip_point corners[3];
            raster_project_corners(&view, mesh, &mesh->clusters[cluster], i, corners);
            add_triangle(mask, &view, corners);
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
