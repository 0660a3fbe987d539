/* Finding the patches of a tile that small triangles may touch: a few pixels each, as suits the
 * kernel that draws them. No branch could foresee how many one triangle has. So each lane walks the
 * box of a triangle of its own, and what they find is drawn afterwards, in one even loop. */
#ifndef RASTER_VECTOR_PATCHES_H
#define RASTER_VECTOR_PATCHES_H

#include "pairs.h"
#include "vector.h"

/* Its sides are powers of two. Samples lie up to `reach` subpixels from their pixel's centre. */
typedef struct {
    int32_t width, height, reach;
} patch_shape;

/* The pixels of the frame from one to another, both included. */
typedef struct {
    pairs first, last;
} pair_bounds;

/* A patch is listed as a pair: the subpixels from the tile's first pixel to its own. That leaves
 * the lowest bits free, for its triangle's lane in a group of small_triangles. */
LANE_FUNCTION size_t patch_lane(int32_t patch)
{
    return (uint32_t)patch % WIDEST_LANES;
}

/* In pixels. These take vectors too. */
#define PATCH_X(patch) ((patch) >> SUBPIXEL_BITS & (TILE_SIZE - 1))
#define PATCH_Y(patch) ((patch) >> (HALF_BITS + SUBPIXEL_BITS))

/* What drawing the patches of a group needs to know. */
typedef struct {
    /* The first pixel of each triangle's box, in the form of its patches. */
    alignas(CACHE_LINE) int32_t origin[WIDEST_LANES];
    /* A sample outside a triangle's box is outside one of its edges. So only the rectangle needs a
     * test of its own, and only if it cuts through one of these patches. */
    bool is_cut;
} patch_group;

/* A vector of triangles, each on its way down one column of patches after another. */
typedef struct {
    pairs steps[3];
    uints highest[3];   /* add steps x patch for an edge function's greatest value in the patch */
    pairs patch, last;  /* where each is, and where it ends */
    pairs down, onward; /* to the next patch of a column, and from its last to the next column */
    lane_mask walking;
} box_walk;

LANE_FUNCTION pair_bounds bounds_in_frame(const tile_buffer *tile, ras_rect rect)
{
    return (pair_bounds){all_pairs(tile->x + rect.x0, tile->y + rect.y0),
                         all_pairs(tile->x + rect.x1 - 1, tile->y + rect.y1 - 1)};
}

/* The boxes of the vector of triangles that begins at lane `base`, cut to `rect`. */
LANE_FUNCTION pair_bounds boxes_within(const small_triangles *shapes, uint32_t base,
                                       pair_bounds rect)
{
    return (pair_bounds){max_pairs(load_pairs(shapes->low + base), rect.first),
                         min_pairs(load_pairs(shapes->high + base) - 1, rect.last)};
}

LANE_FUNCTION lane_mask hold_pixels(pair_bounds boxes)
{
    return less_i(all_i(-1), either_sign(boxes.last - boxes.first));
}

/* An edge function's sum may wrap round on the way, but ends as its true value near the box. There
 * a step and a distance are each little over SMALL_SUBPIXELS at most, so it fits with ease. */
LANE_FUNCTION void raise_edges(box_walk *walk, const small_triangles *shapes, uint32_t base,
                               pairs origin, patch_shape shape)
{
    const pairs least = all_pairs(-shape.reach, -shape.reach);
    const pairs size = all_pairs((shape.width - 1) * SUBPIXELS + 2 * shape.reach,
                                 (shape.height - 1) * SUBPIXELS + 2 * shape.reach);
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++) {
        const pairs steps = load_pairs(shapes->steps[side] + base);
        const uints edge = (uints)load_i(shapes->edge[side] + base);
        walk->steps[side] = steps;
        walk->highest[side] = (shape.reach ? edge : edge * SUBPIXELS) +
                              (uints)dot_pairs(steps, least - origin) +
                              (uints)dot_pairs(max_pairs(steps, all_pairs(0, 0)), size);
    }
}

/* The lanes that are `walking` have some of their boxes in `rect`. */
LANE_FUNCTION box_walk begin_walk(const tile_buffer *tile, const small_triangles *shapes,
                                  uint32_t base, pair_bounds rect, lane_mask walking,
                                  patch_shape shape, patch_group *group)
{
    const pairs low = load_pairs(shapes->low + base), high = load_pairs(shapes->high + base) - 1;
    const pair_bounds boxes = boxes_within(shapes, base, rect);
    const pairs within = all_pairs(shape.width - 1, shape.height - 1);
    const pairs from = boxes.first & ~within, to = boxes.last & ~within;
    const pairs beyond =
        (max_pairs(low, from) - rect.first) | (rect.last - min_pairs(high, to + within));
    group->is_cut |= mask_bits(both(walking, is_negative(either_sign(beyond)))) != 0;

    const pairs to_patch =
        (pairs)(lane_numbers() + (int32_t)base) - all_pairs(tile->x, tile->y) * SUBPIXELS;
    const pairs origin = low * SUBPIXELS + to_patch;
    store_pairs(group->origin + base, origin);
    box_walk walk = {.patch = from * SUBPIXELS + to_patch,
                     .last = to * SUBPIXELS + to_patch,
                     .down = all_pairs(0, shape.height * SUBPIXELS),
                     .walking = walking};
    walk.onward =
        all_pairs(shape.width * SUBPIXELS, 0) + ((walk.patch - walk.last) & all_pairs(0, -1));
    raise_edges(&walk, shapes, base, origin, shape);
    return walk;
}

/* Lists those of the walkers' patches that lie wholly outside no edge, and moves on. Returns their
 * number, but may write a whole vector. */
LANE_FUNCTION uint32_t take_step(box_walk *walk, int32_t *patches)
{
    uints outside = {0};
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++)
        outside |= walk->highest[side] + (uints)dot_pairs(walk->steps[side], walk->patch);
    const ints patch = (ints)walk->patch;
    const uint32_t count =
        store_kept(patches, patch, but_not(walk->walking, is_negative((ints)outside)));
    const lane_mask goes_down = less_i(patch, (ints)(walk->last & all_pairs(0, -1)));
    walk->walking = but_not(walk->walking, equal_i(patch, (ints)walk->last));
    walk->patch += (pairs)select_i(goes_down, (ints)walk->down, (ints)walk->onward);
    return count;
}

/* The subpixels from the first pixel of a triangle's box to one of its patches, in every lane. */
LANE_FUNCTION pairs place_in_box(const patch_group *group, int32_t patch)
{
    return (pairs)all_i(patch) - (pairs)all_i(group->origin[patch_lane(patch)]);
}

/* Negative at the places that lie outside one of a triangle's edges. */
LANE_FUNCTION ints outside_edges(const small_triangles *shapes, size_t lane, pairs place)
{
    ints outside = all_i(0);
#pragma GCC unroll 3
    for (uint32_t side = 0; side < 3; side++)
        outside |=
            shapes->edge[side][lane] + dot_pairs((pairs)all_i(shapes->steps[side][lane]), place);
    return outside;
}

/* Negative for a pixel outside the rectangle. `place` is in pixels from the triangle's box. */
LANE_FUNCTION ints outside_rect(const small_triangles *shapes, size_t lane, pairs place,
                                pair_bounds rect)
{
    const pairs pixel = place + (pairs)all_i(shapes->low[lane]);
    return either_sign((pixel - rect.first) | (rect.last - pixel));
}

#endif
