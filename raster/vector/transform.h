/* The first step of set-up: a cluster's vertices go to the screen, a vector at a time. */
#ifndef RASTER_VECTOR_TRANSFORM_H
#define RASTER_VECTOR_TRANSFORM_H

#include "pairs.h"
#include "vector.h"

enum {
    /* Points that are less than this apart have differences that fit 16 bits. */
    NEAR_SUBPIXELS = 1 << 15,
    NEAR_PIXELS = NEAR_SUBPIXELS / SUBPIXELS,
    /* The pixel's x for a vertex that needs clipping. Others lie from -GUARD_PIXELS up to twice
     * GUARD_PIXELS, so this is far from all of them, yet their differences fit 16 bits. */
    UNSAFE_X = 2 * GUARD_PIXELS + 2 * NEAR_PIXELS,
};

/* A vertex's place is held as two pairs, because most triangles need only the first. */
typedef struct {
    alignas(CACHE_LINE) int32_t fine[CLUSTER_VERTICES]; /* subpixels, but for their high bits */
    int32_t pixel[CLUSTER_VERTICES];                    /* whole pixels, rounded down */
    float depth[CLUSTER_VERTICES];
    bool are_near; /* all to each other, and none needs clipping */
} screen_vertices;

/* `across` and `down` are in subpixels from the frame's centre. These must keep a pixel inside the
 * guard band, which is far more than rounding moves them. So a vertex that passes also passes
 * needs_no_clipping, and is not clamped. One that fails is merely left to the scalar code. */
LANE_FUNCTION lane_mask are_safe(const projection *view, const floats clip[4], floats across,
                                 floats down)
{
    const floats limit = all_f((GUARD_PIXELS - 1) * SUBPIXELS);
    const lane_mask safe =
        both(both(at_most_f(clip[2], clip[3]), less_f(all_f(0), clip[3])),
             both(at_most_f(abs_f(across), limit), at_most_f(abs_f(down), limit)));
    if (!view->is_cut)
        return safe;
    const float *cut = view->cut;
    return both(safe, at_most_f(all_f(0), cut[0] * clip[0] + cut[1] * clip[1] + cut[2] * clip[2] +
                                              cut[3] * clip[3]));
}

LANE_FUNCTION void transform_vertices(const draw_item *item, screen_vertices *out)
{
    const projection *view = &item->placed->view;
    const int32_t count = item->cluster->vertex_count;
    const float *xs = cluster_axis(item->cluster, 0), *ys = cluster_axis(item->cluster, 1),
                *zs = cluster_axis(item->cluster, 2);
    /* Vertices are near each other if all lie in a square of NEAR_PIXELS from here. */
    const pairs square = all_pairs((item->rect.x0 + item->rect.x1 - NEAR_PIXELS) / 2,
                                   (item->rect.y0 + item->rect.y1 - NEAR_PIXELS) / 2);
    const uint32_t centre_x = (uint32_t)view->centre_x, centre_y = (uint32_t)view->centre_y;
    ints spread = all_i(0);
    for (int32_t i = 0; i < count; i += LANES) {
        const floats x = load_f(xs + i), y = load_f(ys + i), z = load_f(zs + i);
        floats clip[4];
#pragma GCC unroll 4
        for (uint32_t row = 0; row < 4; row++) {
            const float *m = view->matrix[row];
            clip[row] = m[0] * x + m[1] * y + m[2] * z + m[3];
        }
        /* To scale by a power of two first or last makes no difference to a safe vertex. */
        const floats reciprocal = 1 / clip[3], scale = reciprocal * (float)SUBPIXELS;
        const floats across = clip[0] * scale, down = clip[1] * scale;
        const uints fine_x = (uints)round_f(across) + centre_x;
        const uints fine_y = (uints)round_f(down) + centre_y;
        const ints pixel =
            select_i(are_safe(view, clip, across, down),
                     pack_halves((ints)fine_x >> SUBPIXEL_BITS, (ints)fine_y >> SUBPIXEL_BITS),
                     all_i(UNSAFE_X));
        store_i(out->fine + i, pack_halves((ints)fine_x, (ints)fine_y));
        store_i(out->pixel + i, pixel);
        store_f(out->depth + i, clip[2] * reciprocal);
        spread |= select_i(less_i(lane_numbers(), all_i(count - i)), (ints)((pairs)pixel - square),
                           all_i(0));
    }
    out->are_near = mask_bits(equal_i(spread & (ints)all_pairs(-NEAR_PIXELS, -NEAR_PIXELS),
                                      all_i(0))) == ALL_LANES;
}

static inline screen_point point_of(const screen_vertices *vertices, uint32_t vertex)
{
    const int32_t fine = vertices->fine[vertex], pixel = vertices->pixel[vertex];
    return (screen_point){(int16_t)pixel * SUBPIXELS + (fine & (SUBPIXELS - 1)),
                          (pixel >> HALF_BITS) * SUBPIXELS + (fine >> HALF_BITS & (SUBPIXELS - 1)),
                          vertices->depth[vertex]};
}

#endif
