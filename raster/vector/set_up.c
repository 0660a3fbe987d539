/* Setting up a cluster: its vertices are transformed, its triangles sifted, and those left get
 * their edge functions and depth planes. Short ones do so a vector at a time, with the bits of
 * triangle.c.
 *
 * `reach` is the view's. As a constant, it gives each kind of frame code of its own. */
#include "sift.h"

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
        const ints bias = dot_pairs(steps, all_pairs(SHORT_SUBPIXELS, 1)) >> 31;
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

/* Copies one lane to the record of a large triangle. */
LANE_FUNCTION void widen(const small_triangles *from, uint32_t lane, triangle *restrict shape,
                         int32_t reach)
{
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const int32_t edge = from->edge[side][lane], steps = from->steps[side][lane];
        shape->edge[side] = reach ? edge >> SUBPIXEL_BITS : edge;
        shape->edge_rest[side] = (uint8_t)(reach ? edge & (SUBPIXELS - 1) : 0);
        shape->step_x[side] = (int16_t)steps;
        shape->step_y[side] = steps >> HALF_BITS;
    }
    shape->depth = from->depth[lane];
    shape->depth_x = from->depth_x[lane];
    shape->depth_y = from->depth_y[lane];
    shape->id = from->id[lane];
    const int32_t low = from->low[lane], high = from->high[lane];
    shape->box = (ras_rect){(int16_t)low, low >> HALF_BITS, (int16_t)high, high >> HALF_BITS};
}

/* Sets up a vector of the short triangles as small ones. A lane that is unused, or that turns out
 * to cover nothing, gets an empty box. So does one that moves to the large ones, and a hair, whose
 * depth needs the care of scalar code. */
LANE_FUNCTION void set_up_short(const draw_item *item, const screen_vertices *vertices,
                                sifted_triangles *sifted, uint32_t first, triangle_list *list,
                                int32_t reach)
{
    small_triangles *out = &list->small[first / WIDEST_LANES];
    const uint32_t *corners = sifted->listed + first, lane = first % WIDEST_LANES;
    const screen_triangles t = fetch_triangles(vertices, corners);
    const pairs pixel = (pairs)look_up_bytes(vertices->pixel, corners, 0);
    const pairs within = t.first & (SUBPIXELS - 1);
    const pairs low = max_pairs(
        pixel + shifted_down(within + t.least + (uint16_t)(SUBPIXELS - 1 - reach), SUBPIXEL_BITS),
        all_pairs(0, 0));
    const pairs high = pixel + shifted_down(within + t.utmost + (uint16_t)reach, SUBPIXEL_BITS) + 1;
    const pairs to_box = (low - pixel) * SUBPIXELS - within;

    const lane_mask missed = set_up_edges(&t, to_box, out, lane, reach);
    set_up_depth(vertices, corners, &t, to_box, out, lane);
    store_i(out->id + lane, (load_i(corners) >> NUMBER_SHIFT) + item->first_id);
    store_pairs(out->low + lane, low);
    store_pairs(out->high + lane, high);

    lane_mask shows =
        but_not(less_i(all_i(-1), either_sign(high - low - 1)), equal_i(t.area, all_i(0)));
    if (!reach)
        shows = but_not(shows, but_not(missed, is_negative(either_sign(2 - (high - low)))));
    const lane_mask hairs = both(shows, are_hairs(&t));
    shows = but_not(shows, hairs);
    const lane_mask large =
        both(shows, are_at_least(&t, item->placed->plain ? SMALL_SUBPIXELS : 0));
    for (uint32_t rest = mask_bits(hairs); rest; rest &= rest - 1) {
        const uint32_t number = corners[first_lane(rest)] >> NUMBER_SHIFT;
        sifted->others[number / SET_BITS] |= (uint64_t)1 << number % SET_BITS;
    }
    for (uint32_t rest = mask_bits(large); rest; rest &= rest - 1)
        widen(out, lane + first_lane(rest), &list->large[list->large_count++], reach);
    shows = but_not(shows, large);
    store_i(out->high + lane, select_i(shows, (ints)high, all_i(0)));
    list->small_count = mask_bits(shows) ? first + LANES : list->small_count;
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

LANE_FUNCTION void set_up_alone(const draw_item *item, const screen_vertices *vertices,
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
    for (uint32_t first = 0; first < sifted.count; first += LANES)
        set_up_short(item, &vertices, &sifted, first, list, reach);
    for (uint32_t word = 0; word < RAS_CLUSTER_TRIANGLES / SET_BITS; word++)
        for (uint64_t rest = sifted.others[word]; rest; rest &= rest - 1)
            set_up_alone(item, &vertices, word * SET_BITS + (uint32_t)__builtin_ctzll(rest), list);
}

void FOR_ISA(raster_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, 0);
}

void FOR_ISA(raster_smooth_set_up)(const draw_item *item, triangle_list *list)
{
    set_up(item, list, SAMPLE_REACH);
}
