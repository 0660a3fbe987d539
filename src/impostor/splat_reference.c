/* Splatting in its plainest form: the lesson, and the oracle of the vector kernels. */
#include "impostor/splat.h"

#include "raster/numbers.h"

/* The pixel at which a footprint begins, if its centre is to lie at `place`. */
static int32_t footprint_start(float place, int32_t size, int32_t pixels)
{
    return round_float(clamp_float(place - (float)size * 0.5f, -LARGEST_SPLAT, (float)pixels));
}

ras_rect splat_footprint(const sample_run *run, int32_t sample, footprint stamp,
                         const splat_picture *picture)
{
    const float column = (float)place_column(run->places[sample]);
    const float disparity = (float)place_disparity(run->places[sample]);
    float warped[3];
    for (uint32_t i = 0; i < 3; i++)
        warped[i] = run->start[i] + run->per_column[i] * column + run->per_disparity[i] * disparity;
    if (!(warped[2] > 0))
        return (ras_rect){0}; /* behind the eye */

    const float per_w = 1 / warped[2];
    const int32_t size = stamp.shape == SPLAT_COMPUTED
                             ? round_float(clamp_float(run->size_times_w * per_w + COMPUTED_OVERLAP,
                                                       1, LARGEST_SPLAT))
                             : stamp.size;
    const int32_t left = footprint_start(warped[0] * per_w, size, picture->width);
    const int32_t top = footprint_start(warped[1] * per_w, size, picture->height);
    return (ras_rect){left, top, left + size, top + size};
}

static void splat_sample(const sample_run *run, int32_t sample, footprint stamp,
                         const splat_picture *picture)
{
    const ras_rect whole = splat_footprint(run, sample, stamp, picture);
    const ras_rect area = rect_intersect(whole, (ras_rect){0, 0, picture->width, picture->height});
    for (int32_t y = area.y0; y < area.y1; y++)
        for (int32_t x = area.x0; x < area.x1; x++)
            if (stamp.shape != SPLAT_FIVE || x == whole.x0 + 1 || y == whole.y0 + 1)
                picture->pixels[(size_t)y * picture->stride + (size_t)x] = run->colors[sample];
}

void splat_reference(const run_list *runs, footprint stamp, const splat_picture *picture)
{
    memset(picture->pixels, 0, (size_t)picture->height * picture->stride * sizeof(uint32_t));
    for (const sample_run *run = runs->items; run < runs->items + runs->count; run++)
        for (int32_t i = 0; i < run->count; i++)
            splat_sample(run, run_sample(run, i), stamp, picture);
}
