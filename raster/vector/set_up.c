/* Setting up a cluster, a vector of vertices or triangles at a time. Most small triangles face away
 * or cover no sample, so they are first sifted, and only those left are set up.
 *
 * `reach` is the view's. As a constant, it gives each kind of frame code of its own. */
#include "vector.h"

#include "../samples.h"

enum {
    /* Within this, every difference fits 16 bits and every edge function 32. */
    SMALL_SUBPIXELS = 32 * SUBPIXELS,
    /* The x of a vertex that needs clipping: beyond the guard band, and safe to subtract. */
    UNSAFE_X = 1 << 29,
    /* Above a triangle's corners, where there is room to carry its number along. */
    NUMBER_SHIFT = 3 * CORNER_BITS,
};

typedef struct {
    alignas(CACHE_LINE) int32_t x[CLUSTER_VERTICES], y[CLUSTER_VERTICES];
    float depth[CLUSTER_VERTICES];
    float clip[4][CLUSTER_VERTICES];
} screen_vertices;

/* A vector of triangles on the screen. */
typedef struct {
    ints vertex[3], x[3], y[3];
    ints x0, y0, x1, y1;     /* the box, in pixels */
    ints area;               /* right only for small triangles */
    lane_mask small, unsafe; /* a hair is not small: its depth needs care */
    lane_mask between;       /* its bounds lie between the samples of a smooth frame */
} screen_triangles;

LANE_FUNCTION ints snap(floats pixels)
{
    return round_f(clamp_f(pixels, -GUARD_PIXELS, GUARD_PIXELS) * (float)SUBPIXELS);
}

static void transform_vertices(const draw_item *item, screen_vertices *out)
{
    const projection *view = &item->placed->view;
    float *const *position = item->placed->draw->mesh->position;
    const uint32_t first = item->cluster->first_vertex, count = item->cluster->vertex_count;
    for (uint32_t i = 0; i < count; i += LANES) {
        const floats x = load_f(position[0] + first + i), y = load_f(position[1] + first + i),
                     z = load_f(position[2] + first + i);
        floats clip[4];
#pragma GCC unroll 4
        for (uint32_t row = 0; row < 4; row++) {
            const float *m = view->matrix[row];
            clip[row] = m[0] * x + m[1] * y + m[2] * z + m[3];
            store_f(out->clip[row] + i, clip[row]);
        }
        const floats guard = clip[3] * (float)GUARD_PIXELS, reciprocal = 1 / clip[3];
        lane_mask safe = both(at_most_f(clip[2], clip[3]), both(at_most_f(abs_f(clip[0]), guard),
                                                                at_most_f(abs_f(clip[1]), guard)));
        if (view->is_cut) {
            const float *cut = view->cut;
            const floats kept =
                cut[0] * clip[0] + cut[1] * clip[1] + cut[2] * clip[2] + cut[3] * clip[3];
            safe = both(safe, at_most_f(all_f(0), kept));
        }
        store_i(out->x + i,
                select_i(safe, snap(clip[0] * reciprocal) + view->centre_x, all_i(UNSAFE_X)));
        store_i(out->y + i, snap(clip[1] * reciprocal) + view->centre_y);
        store_f(out->depth + i, clip[2] * reciprocal);
    }
}

/* Whether these subpixel bounds, both included, hold no sample of any pixel. */
LANE_FUNCTION lane_mask holds_no_sample(ints min_x, ints min_y, ints max_x, ints max_y)
{
    const ints width = max_x - min_x, height = max_y - min_y;
    ints missed = all_i(-1);
#pragma GCC unroll 4
    for (int32_t sample = 0; sample < SAMPLES; sample++)
        missed &= (width - ((SAMPLE_X[sample] - min_x) & (SUBPIXELS - 1))) |
                  (height - ((SAMPLE_Y[sample] - min_y) & (SUBPIXELS - 1)));
    return less_i(missed, all_i(0));
}

LANE_FUNCTION screen_triangles fetch_triangles(const screen_vertices *vertices, ints packed,
                                               int32_t reach)
{
    screen_triangles t;
#pragma GCC unroll 3
    for (int32_t i = 0; i < 3; i++) {
        t.vertex[i] = packed >> i * CORNER_BITS & CORNER_MASK;
        t.x[i] = look_up_64(vertices->x, t.vertex[i]);
        t.y[i] = look_up_64(vertices->y, t.vertex[i]);
    }
    const ints min_x = min_i(t.x[0], min_i(t.x[1], t.x[2])),
               max_x = max_i(t.x[0], max_i(t.x[1], t.x[2]));
    const ints min_y = min_i(t.y[0], min_i(t.y[1], t.y[2])),
               max_y = max_i(t.y[0], max_i(t.y[1], t.y[2]));
    t.x0 = max_i((min_x + (SUBPIXELS - 1 - reach)) >> SUBPIXEL_BITS, all_i(0));
    t.y0 = max_i((min_y + (SUBPIXELS - 1 - reach)) >> SUBPIXEL_BITS, all_i(0));
    t.x1 = ((max_x + reach) >> SUBPIXEL_BITS) + 1;
    t.y1 = ((max_y + reach) >> SUBPIXEL_BITS) + 1;
    t.between = holds_no_sample(min_x, min_y, max_x, max_y);
    t.unsafe = equal_i(max_x, all_i(UNSAFE_X));
    t.area = dot_halves(pack_halves(t.x[1] - t.x[0], t.x[0] - t.x[2]),
                        pack_halves(t.y[2] - t.y[0], t.y[1] - t.y[0]));
    const ints length = max_i(max_x - min_x, max_y - min_y),
               hair_area = dot_halves(length, length) >> HAIR_SHIFT;
    const lane_mask hair = both(less_i(t.area, hair_area), less_i(-hair_area, t.area));
    t.small = but_not(less_i(length, all_i(SMALL_SUBPIXELS)), either(t.unsafe, hair));
    return t;
}

static void set_up_large(const draw_item *item, const screen_vertices *vertices, uint32_t number,
                         triangle_list *list)
{
    const uint32_t packed =
        item->placed->draw->mesh->triangles[item->cluster->first_triangle + number];
    clip_point corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t vertex = triangle_corner(packed, i);
        corners[i] = (clip_point){vertices->clip[0][vertex], vertices->clip[1][vertex],
                                  vertices->clip[2][vertex], vertices->clip[3][vertex]};
    }
    list->large_count +=
        raster_set_up_triangle(&item->placed->view, corners, item->first_id + (int32_t)number,
                               item->rect, list->large + list->large_count);
}

/* Writes the small triangles that may show to `kept`, and sets the others up one by one. */
LANE_FUNCTION void sift(const draw_item *item, const screen_vertices *vertices, int32_t *kept,
                        triangle_list *list, int32_t reach)
{
    const placed_draw *placed = item->placed;
    const uint32_t *triangles = placed->draw->mesh->triangles + item->cluster->first_triangle;
    const int32_t count = item->cluster->triangle_count;
    const ints zero = all_i(0);
    const ints front_below = placed->view.cull == RAS_CULL_FRONT ? all_i(INT32_MIN) : zero;
    const ints back_above = placed->view.cull == RAS_CULL_BACK ? all_i(INT32_MAX) : zero;
    const ras_rect rect = item->rect;
    for (int32_t first = 0; first < count; first += LANES) {
        const ints number = lane_numbers() + first;
        const lane_mask real = less_i(number, all_i(count));
        const ints packed = select_i(real, load_i(triangles + first), zero);
        const screen_triangles t = fetch_triangles(vertices, packed, reach);
        lane_mask in_rect = both(less_i(max_i(t.x0, all_i(rect.x0)), min_i(t.x1, all_i(rect.x1))),
                                 less_i(max_i(t.y0, all_i(rect.y0)), min_i(t.y1, all_i(rect.y1))));
        if (reach)
            in_rect = but_not(in_rect, t.between);
        const lane_mask facing = either(less_i(t.area, front_below), less_i(back_above, t.area));
        const lane_mask small = both(both(real, in_rect), both(t.small, facing));
        uint32_t large = mask_bits(both(real, either(t.unsafe, but_not(in_rect, t.small))));
        if (placed->view.outlines)
            large = mask_bits(real);
        else if (!placed->plain)
            large |= mask_bits(small);
        else
            list->small_count +=
                store_kept(kept + list->small_count, packed | number << NUMBER_SHIFT, small);
        for (; large; large &= large - 1)
            set_up_large(item, vertices, (uint32_t)first + first_lane(large), list);
    }
}

/* Returns the lanes in which none of the box's first 2x2 pixels has its centre covered. */
LANE_FUNCTION lane_mask set_up_edges(const screen_triangles *t, small_triangles *out, uint32_t lane,
                                     int32_t reach)
{
    const ints zero = all_i(0), flip = t->area >> 31;
    ints outside[4] = {zero, zero, zero, zero};
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const uint32_t next = (side + 1) % 3;
        const ints step_x = ((t->y[side] - t->y[next]) ^ flip) - flip;
        const ints step_y = ((t->x[next] - t->x[side]) ^ flip) - flip;
        const ints steps = pack_halves(step_x, step_y);
        const lane_mask top_left = less_i(zero, select_i(equal_i(step_x, zero), step_y, step_x));
        const ints to_box =
            pack_halves(t->x0 * SUBPIXELS - t->x[side], t->y0 * SUBPIXELS - t->y[side]);
        const ints edge = (dot_halves(steps, to_box) + select_i(top_left, zero, all_i(-1))) >>
                          (reach ? 0 : SUBPIXEL_BITS);
        store_i(out->edge[side] + lane, edge);
        store_i(out->steps[side] + lane, steps);
        outside[0] |= edge;
        outside[1] |= edge + step_x;
        outside[2] |= edge + step_y;
        outside[3] |= edge + step_x + step_y;
    }
    return less_i(outside[0] & outside[1] & outside[2] & outside[3], zero);
}

LANE_FUNCTION void set_up_depth(const screen_vertices *vertices, const screen_triangles *t,
                                small_triangles *out, uint32_t lane)
{
    const floats depth0 = (floats)look_up_64(vertices->depth, t->vertex[0]);
    const floats depth1 = (floats)look_up_64(vertices->depth, t->vertex[1]) - depth0;
    const floats depth2 = (floats)look_up_64(vertices->depth, t->vertex[2]) - depth0;
    const floats x1 = to_floats(t->x[1] - t->x[0]), y1 = to_floats(t->y[1] - t->y[0]);
    const floats x2 = to_floats(t->x[2] - t->x[0]), y2 = to_floats(t->y[2] - t->y[0]);
    const floats per_area = 1 / to_floats(t->area);
    const floats slope_x = (depth1 * y2 - depth2 * y1) * per_area;
    const floats slope_y = (depth2 * x1 - depth1 * x2) * per_area;
    store_f(out->depth + lane, depth0 + slope_x * to_floats(t->x0 * SUBPIXELS - t->x[0]) +
                                   slope_y * to_floats(t->y0 * SUBPIXELS - t->y[0]));
    store_f(out->depth_x + lane, slope_x * (float)SUBPIXELS);
    store_f(out->depth_y + lane, slope_y * (float)SUBPIXELS);
}

/* A lane that is unused, or that turns out to cover nothing, gets an empty box. */
LANE_FUNCTION void set_up_small(const draw_item *item, const screen_vertices *vertices,
                                const int32_t *kept, const triangle_list *list, int32_t reach)
{
    for (uint32_t first = 0; first < list->small_count; first += LANES) {
        small_triangles *out = &list->small[first / WIDEST_LANES];
        const uint32_t lane = first % WIDEST_LANES;
        const lane_mask real = less_i(lane_numbers(), all_i((int32_t)(list->small_count - first)));
        const ints packed = select_i(real, load_i(kept + first), all_i(kept[first]));
        const screen_triangles t = fetch_triangles(vertices, packed, reach);
        const lane_mask tiny = less_i(max_i(t.x1 - t.x0, t.y1 - t.y0), all_i(3));
        const lane_mask missed = both(tiny, set_up_edges(&t, out, lane, reach));
        const lane_mask shows = reach ? real : but_not(real, missed);
        set_up_depth(vertices, &t, out, lane);
        store_i(out->id + lane, (packed >> NUMBER_SHIFT) + item->first_id);
        store_i(out->low + lane, pack_halves(t.x0, t.y0));
        store_i(out->high + lane, select_i(shows, pack_halves(t.x1, t.y1), all_i(0)));
    }
}

LANE_FUNCTION void set_up(const draw_item *item, triangle_list *list, int32_t reach)
{
    screen_vertices vertices;
    int32_t kept[RAS_CLUSTER_TRIANGLES + LANES];
    list->small_count = list->large_count = 0;
    transform_vertices(item, &vertices);
    sift(item, &vertices, kept, list, reach);
    set_up_small(item, &vertices, kept, list, reach);
}

void FOR_ISA(raster_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, 0);
}

void FOR_ISA(raster_smooth_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, SAMPLE_REACH);
}
