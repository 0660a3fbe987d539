/* Bounding the clusters of a draw, one in each lane. */
#include "vector.h"

#include "../bound.h"

#include <math.h>

/* Fewer boxes are done sooner one by one. */
enum { FEWEST_BOXES = 3 };

typedef struct {
    floats min_x, min_y, max_x, max_y, nearest;
    lane_mask whole; /* the box lies beyond the near plane; if not, the rest is of no use */
} screen_bounds;

/* The four components of each corner, as project_box() gives them. */
LANE_FUNCTION void project_boxes(const projection *view, const mesh_cluster *clusters,
                                 uint32_t count, floats corners[BOX_CORNERS][4])
{
    const ints index = min_i(lane_numbers(), all_i((int32_t)count - 1)) *
                       (int32_t)(sizeof *clusters / sizeof(float));
    floats low[3], size[3];
#pragma GCC unroll 3
    for (uint32_t axis = 0; axis < 3; axis++) {
        low[axis] = (floats)gather(&clusters->box.min[axis], index);
        size[axis] = (floats)gather(&clusters->box.max[axis], index) - low[axis];
    }
#pragma GCC unroll 4
    for (uint32_t row = 0; row < 4; row++) {
        const float *m = view->matrix[row];
        corners[0][row] = m[0] * low[0] + m[1] * low[1] + m[2] * low[2] + m[3];
#pragma GCC unroll 3
        for (uint32_t axis = 0; axis < 3; axis++)
#pragma GCC unroll 4
            for (uint32_t i = 0; i < 1U << axis; i++)
                corners[i + (1U << axis)][row] = corners[i][row] + m[axis] * size[axis];
    }
}

LANE_FUNCTION screen_bounds bound_boxes(const projection *view, const mesh_cluster *clusters,
                                        uint32_t count)
{
    floats corners[BOX_CORNERS][4];
    project_boxes(view, clusters, count, corners);
    screen_bounds bounds = {all_f(INFINITY),  all_f(INFINITY), all_f(-INFINITY),
                            all_f(-INFINITY), all_f(-1),       mask_of_bits(ALL_LANES)};
#pragma GCC unroll 8
    for (uint32_t i = 0; i < BOX_CORNERS; i++) {
        const floats x = corners[i][0], y = corners[i][1], z = corners[i][2], w = corners[i][3];
        const floats reciprocal = 1 / w;
        bounds.whole = both(bounds.whole, both(at_most_f(z, w), less_f(all_f(0), w)));
        bounds.min_x = min_f(x * reciprocal, bounds.min_x);
        bounds.min_y = min_f(y * reciprocal, bounds.min_y);
        bounds.max_x = max_f(x * reciprocal, bounds.max_x);
        bounds.max_y = max_f(y * reciprocal, bounds.max_y);
        bounds.nearest = max_f(z * reciprocal, bounds.nearest);
    }
    return bounds;
}

LANE_FUNCTION ints pixel_at_or_after(floats pixels, int32_t centre)
{
    const floats inside_guard = clamp_f(pixels, -GUARD_PIXELS, GUARD_PIXELS);
    return (round_f(inside_guard * (float)SUBPIXELS) + (centre + SUBPIXELS - 1)) >> SUBPIXEL_BITS;
}

LANE_FUNCTION void bound_lanes(const placed_draw *placed, draw_item *items, uint32_t count)
{
    const projection *view = &placed->view;
    const screen_bounds bounds = bound_boxes(view, items->cluster, count);
    const float margin = margin_pixels(view);
    const ras_rect cut = placed->scissor;
    const ints x0 = max_i(pixel_at_or_after(bounds.min_x - margin, view->centre_x), all_i(cut.x0));
    const ints y0 = max_i(pixel_at_or_after(bounds.min_y - margin, view->centre_y), all_i(cut.y0));
    const ints x1 = min_i(pixel_at_or_after(bounds.max_x + margin, view->centre_x), all_i(cut.x1));
    const ints y1 = min_i(pixel_at_or_after(bounds.max_y + margin, view->centre_y), all_i(cut.y1));
    const floats nearest = min_f(bounds.nearest, all_f(1));
    const uint32_t done = mask_bits(both(bounds.whole, at_most_f(all_f(0), nearest)));
    for (uint32_t lane = 0; lane < count; lane++) {
        items[lane].rect = (ras_rect){x0[lane], y0[lane], x1[lane], y1[lane]};
        items[lane].nearest = nearest[lane];
    }
    for (uint32_t rest = ~done & ((1U << count) - 1); rest; rest &= rest - 1)
        raster_bound_items(placed, items + first_lane(rest), 1);
}

void FOR_ISA(raster_bound_items)(const placed_draw *placed, draw_item *items, uint32_t count)
{
    while (count >= FEWEST_BOXES) {
        const uint32_t taken = count < LANES ? count : LANES;
        bound_lanes(placed, items, taken);
        items += taken;
        count -= taken;
    }
    raster_bound_items(placed, items, count);
}
