/* The second step of set-up. Most triangles face away or cover no sample, so they are sifted, a
 * vector at a time, before anything is spent on their edges and depths. */
#ifndef RASTER_VECTOR_SIFT_H
#define RASTER_VECTOR_SIFT_H

#include "../samples.h"
#include "transform.h"

enum {
    /* Above a triangle's corners, where there is room to carry its number along. */
    NUMBER_SHIFT = 3 * CORNER_BITS,
    SET_BITS = 64,
};

/* The triangles of a cluster that may show. */
typedef struct {
    uint32_t listed[RAS_CLUSTER_TRIANGLES + LANES]; /* the short ones: their corners and numbers */
    uint32_t count;
    uint64_t
        others[RAS_CLUSTER_TRIANGLES / SET_BITS]; /* a bit for each that is left to scalar code */
} sifted_triangles;

/* A vector of triangles, in subpixels. It is right for those whose corners are near each other. */
typedef struct {
    pairs first;         /* corner 0, but for its high bits */
    pairs corner[3];     /* from there */
    pairs least, utmost; /* of those */
    ints area;           /* negative in front */
} screen_triangles;

LANE_FUNCTION screen_triangles fetch_triangles(const screen_vertices *vertices,
                                               const uint32_t *corners)
{
    screen_triangles t;
    t.first = (pairs)look_up_bytes(vertices->fine, corners, 0);
    t.corner[0] = all_pairs(0, 0);
    t.corner[1] = (pairs)look_up_bytes(vertices->fine, corners, 1) - t.first;
    t.corner[2] = (pairs)look_up_bytes(vertices->fine, corners, 2) - t.first;
    t.least = min_pairs(t.corner[0], min_pairs(t.corner[1], t.corner[2]));
    t.utmost = max_pairs(t.corner[0], max_pairs(t.corner[1], t.corner[2]));
    t.area = dot_pairs(t.corner[1], swapped(t.corner[2]) * all_pairs(1, -1));
    return t;
}

/* In width or height. */
LANE_FUNCTION lane_mask are_at_least(const screen_triangles *t, int32_t subpixels)
{
    return is_negative(
        either_sign(all_pairs(subpixels - 1, subpixels - 1) - (t->utmost - t->least)));
}

/* Whether the bounds hold no sample of any pixel. */
LANE_FUNCTION lane_mask hold_no_sample(const screen_triangles *t, int32_t reach)
{
    const pairs low = t->first + t->least, size = t->utmost - t->least;
    const int32_t samples = reach ? SAMPLES : 1;
    ints missed = all_i(-1);
#pragma GCC unroll 4
    for (int32_t i = 0; i < samples; i++) {
        const pairs sample = reach ? all_pairs(SAMPLE_X[i], SAMPLE_Y[i]) : all_pairs(0, 0);
        missed &= either_sign(size - ((sample - low) & (SUBPIXELS - 1)));
    }
    return is_negative(missed);
}

/* What whole pixels tell of a vector of triangles. */
typedef struct {
    lane_mask far;     /* the corners may not be near each other, or need clipping */
    lane_mask outside; /* of the rectangle, for sure */
} rough_places;

LANE_FUNCTION rough_places place_roughly(const screen_vertices *vertices, const uint32_t *corners,
                                         ras_rect rect)
{
    const pairs a = (pairs)look_up_bytes(vertices->pixel, corners, 0),
                b = (pairs)look_up_bytes(vertices->pixel, corners, 1),
                c = (pairs)look_up_bytes(vertices->pixel, corners, 2);
    const pairs low = min_pairs(a, min_pairs(b, c)), high = max_pairs(a, max_pairs(b, c));
    const lane_mask unsafe = equal_i(x_of(high), all_i(UNSAFE_X));
    /* A corner may reach the samples of the pixel after its own. */
    const pairs overlap =
        (high - all_pairs(rect.x0 - 1, rect.y0 - 1)) | (all_pairs(rect.x1 - 1, rect.y1 - 1) - low);
    return (rough_places){either(unsafe, is_negative(either_sign(NEAR_PIXELS - 1 - (high - low)))),
                          but_not(is_negative(either_sign(overlap)), unsafe)};
}

LANE_FUNCTION void sift(const draw_item *item, const screen_vertices *vertices,
                        sifted_triangles *out, int32_t reach)
{
    const placed_draw *placed = item->placed;
    const uint32_t *triangles = item->cluster->triangles;
    const uint32_t count = item->triangle_count;
    const ints front_below = all_i(placed->view.cull == RAS_CULL_FRONT ? INT32_MIN : 0);
    const ints back_above = all_i(placed->view.cull == RAS_CULL_BACK ? INT32_MAX : 0);
    const int32_t short_below = placed->view.fine_depths ? FINE_SUBPIXELS : SHORT_SUBPIXELS;
    uint32_t listed = 0;
    memset(out->others, 0, sizeof out->others);
    for (uint32_t first = 0; first < count; first += LANES) {
        const ints number = lane_numbers() + (int32_t)first;
        const screen_triangles t = fetch_triangles(vertices, triangles + first);
        lane_mask shows = but_not(either(less_i(t.area, front_below), less_i(back_above, t.area)),
                                  hold_no_sample(&t, reach));
        lane_mask is_long = are_at_least(&t, short_below);
        if (!vertices->are_near) {
            const rough_places places = place_roughly(vertices, triangles + first, item->rect);
            shows = but_not(either(shows, places.far), places.outside);
            is_long = either(is_long, places.far);
        }
        shows = both(shows, less_i(number, all_i((int32_t)count)));
        listed +=
            store_kept((int32_t *)out->listed + listed,
                       load_i(triangles + first) | number << NUMBER_SHIFT, but_not(shows, is_long));
        out->others[first / SET_BITS] |= (uint64_t)mask_bits(both(shows, is_long))
                                         << first % SET_BITS;
    }
    store_i(out->listed + listed, all_i(0));
    out->count = listed;
}

#endif
