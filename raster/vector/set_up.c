/* Setting up a cluster, a vector of vertices or triangles at a time. Most small triangles face away
 * or cover no sample, so they are first sifted, and only those left are set up.
 *
 * `reach` is the view's. As a constant, it gives each kind of frame code of its own. */
#include "vector.h"

#include "../samples.h"
#include "pairs.h"

enum {
    /* Points that are less than this apart have differences that fit 16 bits. */
    NEAR_SUBPIXELS = 1 << 15,
    NEAR_PIXELS = NEAR_SUBPIXELS / SUBPIXELS,
    /* The pixel's x for a vertex that needs clipping. Others lie from -GUARD_PIXELS up to twice
     * GUARD_PIXELS, so this is far from all of them, yet their differences fit 16 bits. */
    UNSAFE_X = 2 * GUARD_PIXELS + 2 * NEAR_PIXELS,
    /* Twice the area of 128 pixels. A triangle with more may well cover whole cells or blocks,
     * which only the kernels for large ones can gain from. */
    SMALL_AREA = 2 * 128 * SUBPIXELS * SUBPIXELS,
    /* Above a triangle's corners, where there is room to carry its number along. */
    NUMBER_SHIFT = 3 * CORNER_BITS,
    SET_BITS = 64,
};

/* A vertex's place is held as two pairs, because most triangles need only the first. */
typedef struct {
    alignas(CACHE_LINE) int32_t fine[CLUSTER_VERTICES]; /* subpixels, but for their high bits */
    int32_t pixel[CLUSTER_VERTICES];                    /* whole pixels, rounded down */
    float depth[CLUSTER_VERTICES];
    bool are_near; /* all to each other, and none needs clipping */
} screen_vertices;

/* The triangles of a cluster that may show. */
typedef struct {
    uint32_t small[RAS_CLUSTER_TRIANGLES + LANES]; /* their corners and numbers */
    uint32_t small_count;
    uint64_t large[RAS_CLUSTER_TRIANGLES / SET_BITS]; /* a bit for each */
} sifted_triangles;

/* A vector of triangles, in subpixels. It is right for those whose corners are near each other. */
typedef struct {
    pairs first;         /* corner 0, but for its high bits */
    pairs corner[3];     /* from there */
    pairs least, utmost; /* of those */
    ints area;           /* negative in front */
} screen_triangles;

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
    /* Only plain draws have small triangles. */
    const int32_t small_below = placed->plain ? SMALL_SUBPIXELS : 0;
    const pairs largest = all_pairs(small_below - 1, small_below - 1);
    uint32_t small_count = 0;
    memset(out->large, 0, sizeof out->large);
    for (uint32_t first = 0; first < count; first += LANES) {
        const ints number = lane_numbers() + (int32_t)first;
        const screen_triangles t = fetch_triangles(vertices, triangles + first);
        lane_mask shows = but_not(either(less_i(t.area, front_below), less_i(back_above, t.area)),
                                  hold_no_sample(&t, reach));
        lane_mask large = is_negative(either_sign(largest - (t.utmost - t.least)) |
                                      (SMALL_AREA - (t.area ^ t.area >> 31)));
        if (!vertices->are_near) {
            const rough_places places = place_roughly(vertices, triangles + first, item->rect);
            shows = but_not(either(shows, places.far), places.outside);
            large = either(large, places.far);
        }
        shows = both(shows, less_i(number, all_i((int32_t)count)));
        small_count +=
            store_kept((int32_t *)out->small + small_count,
                       load_i(triangles + first) | number << NUMBER_SHIFT, but_not(shows, large));
        out->large[first / SET_BITS] |= (uint64_t)mask_bits(both(shows, large)) << first % SET_BITS;
    }
    store_i(out->small + small_count, all_i(0));
    out->small_count = small_count;
}

/* `to_box` leads from corner 0 to the centre of the box's first pixel. Returns the lanes in which
 * none of the box's first 2x2 pixels has its centre covered. */
LANE_FUNCTION lane_mask set_up_edges(const screen_triangles *t, pairs to_box, small_triangles *out,
                                     uint32_t lane, int32_t reach)
{
    const pairs inward =
        (pairs)select_i(is_negative(t->area), (ints)all_pairs(1, -1), (ints)all_pairs(-1, 1));
    ints outside[4] = {0};
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const pairs steps = swapped(t->corner[(side + 1) % 3] - t->corner[side]) * inward;
        /* 0 for a left or top edge, whose first step that is not 0 is positive; else -1. */
        const ints bias = dot_pairs(steps, all_pairs(SMALL_SUBPIXELS, 1)) >> 31;
        const ints edge =
            (dot_pairs(steps, to_box - t->corner[side]) + bias) >> (reach ? 0 : SUBPIXEL_BITS);
        store_i(out->edge[side] + lane, edge);
        store_pairs(out->steps[side] + lane, steps);
        outside[0] |= edge;
        outside[1] |= edge + x_of(steps);
        outside[2] |= edge + y_of(steps);
        outside[3] |= edge + x_of(steps) + y_of(steps);
    }
    return is_negative(outside[0] & outside[1] & outside[2] & outside[3]);
}

LANE_FUNCTION void set_up_depth(const screen_vertices *vertices, const uint32_t *corners,
                                const screen_triangles *t, pairs to_box, small_triangles *out,
                                uint32_t lane)
{
    const floats depth0 = (floats)look_up_bytes(vertices->depth, corners, 0);
    const floats depth1 = (floats)look_up_bytes(vertices->depth, corners, 1) - depth0;
    const floats depth2 = (floats)look_up_bytes(vertices->depth, corners, 2) - depth0;
    const floats x1 = to_floats(x_of(t->corner[1])), y1 = to_floats(y_of(t->corner[1]));
    const floats x2 = to_floats(x_of(t->corner[2])), y2 = to_floats(y_of(t->corner[2]));
    const floats per_area = 1 / to_floats(t->area);
    const floats slope_x = (depth1 * y2 - depth2 * y1) * per_area;
    const floats slope_y = (depth2 * x1 - depth1 * x2) * per_area;
    store_f(out->depth + lane,
            depth0 + slope_x * to_floats(x_of(to_box)) + slope_y * to_floats(y_of(to_box)));
    store_f(out->depth_x + lane, slope_x * (float)SUBPIXELS);
    store_f(out->depth_y + lane, slope_y * (float)SUBPIXELS);
}

/* Those that triangle.c may take for hairs. */
LANE_FUNCTION lane_mask are_hairs(const screen_triangles *t)
{
    const pairs size = t->utmost - t->least, length = max_pairs(size, swapped(size));
    const ints hair_area = dot_pairs(length, length) >> (HAIR_SHIFT + 1);
    return both(less_i(t->area, hair_area), less_i(-hair_area, t->area));
}

/* Sets up a vector of the sifted triangles. A lane that is unused, or that turns out to cover
 * nothing, gets an empty box. So does a hair, whose depth needs care: it joins the large ones. */
LANE_FUNCTION void set_up_small(const draw_item *item, const screen_vertices *vertices,
                                sifted_triangles *sifted, uint32_t first, small_triangles *out,
                                int32_t reach)
{
    const uint32_t *corners = sifted->small + first, lane = first % WIDEST_LANES;
    const screen_triangles t = fetch_triangles(vertices, corners);
    const pairs pixel = (pairs)look_up_bytes(vertices->pixel, corners, 0);
    const pairs within = t.first & (SUBPIXELS - 1);
    const pairs low = max_pairs(
        pixel + shifted_down(within + t.least + (uint16_t)(SUBPIXELS - 1 - reach), SUBPIXEL_BITS),
        all_pairs(0, 0));
    const pairs high = pixel + shifted_down(within + t.utmost + (uint16_t)reach, SUBPIXEL_BITS) + 1;
    const pairs to_box = (low - pixel) * SUBPIXELS - within;

    lane_mask dropped = equal_i(t.area, all_i(0));
    const lane_mask missed = set_up_edges(&t, to_box, out, lane, reach);
    if (!reach)
        dropped = either(dropped, but_not(missed, is_negative(either_sign(2 - (high - low)))));
    const lane_mask hairs = but_not(are_hairs(&t), dropped);
    set_up_depth(vertices, corners, &t, to_box, out, lane);
    store_i(out->id + lane, (load_i(corners) >> NUMBER_SHIFT) + item->first_id);
    store_pairs(out->low + lane, low);
    store_i(out->high + lane,
            select_i(either(dropped, hairs), all_i(0), (ints)max_pairs(high, all_pairs(0, 0))));
    for (uint32_t rest = mask_bits(hairs); rest; rest &= rest - 1) {
        const uint32_t number = corners[first_lane(rest)] >> NUMBER_SHIFT;
        sifted->large[number / SET_BITS] |= (uint64_t)1 << number % SET_BITS;
    }
}

static inline screen_point point_of(const screen_vertices *vertices, uint32_t vertex)
{
    const int32_t fine = vertices->fine[vertex], pixel = vertices->pixel[vertex];
    return (screen_point){(int16_t)pixel * SUBPIXELS + (fine & (SUBPIXELS - 1)),
                          (pixel >> HALF_BITS) * SUBPIXELS + (fine >> HALF_BITS & (SUBPIXELS - 1)),
                          vertices->depth[vertex]};
}

/* For outlines, and for triangles that need clipping. */
static void set_up_from_model(const draw_item *item, uint32_t number, triangle_list *list)
{
    const projection *view = &item->placed->view;
    clip_point corners[3];
    raster_project_corners(view, item->placed->draw->mesh, item->cluster, number, corners);
    list->large_count += raster_set_up_triangle(view, corners, item->first_id + (int32_t)number,
                                                item->rect, list->large + list->large_count);
}

LANE_FUNCTION void set_up_large(const draw_item *item, const screen_vertices *vertices,
                                uint32_t number, triangle_list *list)
{
    const placed_draw *placed = item->placed;
    const uint32_t packed = item->cluster->triangles[number];
    screen_point points[3];
    bool safe = true;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++) {
        points[i] = point_of(vertices, triangle_corner(packed, i));
        safe &= vertices->pixel[triangle_corner(packed, i)] != UNSAFE_X;
    }
    if (!safe) {
        set_up_from_model(item, number, list);
        return;
    }
    triangle *shape = list->large + list->large_count;
    shape->id = item->first_id + (int32_t)number;
    list->large_count += raster_set_up_filled(&placed->view, points, item->rect, shape);
}

LANE_FUNCTION void set_up(const draw_item *item, triangle_list *list, int32_t reach)
{
    list->small_count = list->large_count = 0;
    if (item->placed->view.outlines) {
        for (uint32_t number = 0; number < item->triangle_count; number++)
            set_up_from_model(item, number, list);
        return;
    }
    screen_vertices vertices;
    sifted_triangles sifted;
    transform_vertices(item, &vertices);
    sift(item, &vertices, &sifted, reach);
    list->small_count = sifted.small_count;
    for (uint32_t first = 0; first < sifted.small_count; first += LANES)
        set_up_small(item, &vertices, &sifted, first, &list->small[first / WIDEST_LANES], reach);
    for (uint32_t word = 0; word < RAS_CLUSTER_TRIANGLES / SET_BITS; word++)
        for (uint64_t rest = sifted.large[word]; rest; rest &= rest - 1)
            set_up_large(item, &vertices, word * SET_BITS + (uint32_t)__builtin_ctzll(rest), list);
}

void FOR_ISA(raster_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, 0);
}

void FOR_ISA(raster_smooth_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, SAMPLE_REACH);
}
