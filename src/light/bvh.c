#include "light/bvh.h"

#include <math.h>
#include <stdlib.h>

/* Below the second, ranges are simply halved, which ends any of them within BVH_DEPTH. */
enum { BINS = 16, HEURISTIC_DEPTH = BVH_DEPTH - 32 };

typedef struct {
    quad min, max;
    uint32_t count;
} bunch;

typedef struct {
    uint32_t first;
    bunch all;
} item_range;

typedef struct {
    bvh *tree;
    bvh_item *items;
    uint32_t leaf_size;
} bvh_builder;

/* The items whose middles fall in bins up to `bin` go to the left. */
typedef struct {
    quad start, bins_per_length;
    uint32_t axis, bin;
} cut;

static bunch empty_bunch(void)
{
    return (bunch){quad_of(INFINITY), quad_of(-INFINITY), 0};
}

static void join(bunch *to, bunch more)
{
    *to = (bunch){quad_min(to->min, more.min), quad_max(to->max, more.max), to->count + more.count};
}

static float half_area(const bunch *box)
{
    const quad size = box->max - box->min;
    return size[0] * size[1] + size[1] * size[2] + size[2] * size[0];
}

/* A leaf costs the same whether or not it is full. */
static float cost_of(const bvh_builder *builder, const bunch *box)
{
    const uint32_t leaves = (box->count + builder->leaf_size - 1) / builder->leaf_size;
    return half_area(box) * (float)leaves;
}

static item_range range_of(const bvh_item *items, uint32_t first, uint32_t count)
{
    item_range range = {first, empty_bunch()};
    for (const bvh_item *item = items + first; item < items + first + count; item++)
        join(&range.all, (bunch){item->min, item->max, 1});
    return range;
}

static quad bins_of(const cut *where, const bvh_item *item)
{
    const quad place = (item->min + item->max - where->start) * where->bins_per_length;
    return quad_min(quad_max(place, quad_of(0)), quad_of(BINS - 1));
}

static bool find_cut(const bvh_builder *builder, const item_range *range, cut *best)
{
    const bvh_item *first = builder->items + range->first, *end = first + range->all.count;
    bunch middles = empty_bunch(), bins[3][BINS];
    for (const bvh_item *item = first; item < end; item++)
        join(&middles, (bunch){item->min + item->max, item->min + item->max, 1});
    *best = (cut){.start = middles.min,
                  .bins_per_length =
                      quad_of(BINS) / quad_max(middles.max - middles.min, quad_of(1e-12f))};
    for (uint32_t i = 0; i < 3 * BINS; i++)
        bins[i / BINS][i % BINS] = empty_bunch();
    for (const bvh_item *item = first; item < end; item++) {
        const quad bin = bins_of(best, item);
        for (uint32_t axis = 0; axis < 3; axis++)
            join(&bins[axis][(int32_t)bin[axis]], (bunch){item->min, item->max, 1});
    }
    float least = INFINITY;
    for (uint32_t axis = 0; axis < 3; axis++) {
        bunch left = empty_bunch(), right = empty_bunch();
        float right_costs[BINS];
        for (uint32_t bin = BINS - 1; bin > 0; bin--) {
            join(&right, bins[axis][bin]);
            right_costs[bin - 1] = right.count ? cost_of(builder, &right) : INFINITY;
        }
        for (uint32_t bin = 0; bin < BINS - 1; bin++) {
            join(&left, bins[axis][bin]);
            const float cost = left.count ? cost_of(builder, &left) + right_costs[bin] : INFINITY;
            if (cost < least) {
                least = cost;
                best->axis = axis;
                best->bin = bin;
            }
        }
    }
    return least < INFINITY;
}

/* Returns how many items come before the cut. */
static uint32_t split(const bvh_builder *builder, const item_range *range, uint32_t depth)
{
    cut where;
    if (depth >= HEURISTIC_DEPTH || !find_cut(builder, range, &where))
        return range->all.count / 2;
    bvh_item *items = builder->items + range->first;
    uint32_t left = 0;
    for (uint32_t i = 0; i < range->all.count; i++)
        if ((uint32_t)bins_of(&where, &items[i])[where.axis] <= where.bin) {
            const bvh_item moved = items[i];
            items[i] = items[left];
            items[left++] = moved;
        }
    return left;
}

/* Splits the largest range until there are four, which stay in order. Returns their number. */
static uint32_t divide(const bvh_builder *builder, item_range ranges[QUAD_LANES], uint32_t depth)
{
    uint32_t count = 1;
    for (; count < QUAD_LANES; count++) {
        uint32_t largest = NO_INDEX;
        for (uint32_t i = 0; i < count; i++)
            if (ranges[i].all.count > builder->leaf_size &&
                (largest == NO_INDEX ||
                 half_area(&ranges[i].all) > half_area(&ranges[largest].all)))
                largest = i;
        if (largest == NO_INDEX)
            break;
        const item_range whole = ranges[largest];
        const uint32_t left = split(builder, &whole, depth);
        for (uint32_t i = count; i > largest + 1; i--)
            ranges[i] = ranges[i - 1];
        ranges[largest] = range_of(builder->items, whole.first, left);
        ranges[largest + 1] = range_of(builder->items, whole.first + left, whole.all.count - left);
    }
    return count;
}

static bool add_node(const bvh_builder *builder, item_range whole, uint32_t depth)
{
    bvh *tree = builder->tree;
    const uint32_t number = tree->nodes.count;
    bvh_node node = {0};
    if (!ARRAY_PUSH(&tree->nodes, node))
        return false;
    item_range ranges[QUAD_LANES] = {whole};
    const uint32_t count = divide(builder, ranges, depth);
    for (uint32_t child = 0; child < QUAD_LANES; child++) {
        const bunch box = child < count ? ranges[child].all : empty_bunch();
        for (uint32_t axis = 0; axis < 3; axis++) {
            node.sides[0][axis][child] = box.min[axis];
            node.sides[1][axis][child] = box.max[axis];
        }
        if (child >= count)
            continue;
        const bool is_leaf = box.count <= builder->leaf_size;
        node.children[child] = is_leaf ? BVH_LEAF | tree->leaf_ends.count : tree->nodes.count;
        if (!(is_leaf ? ARRAY_PUSH(&tree->leaf_ends, ranges[child].first + box.count)
                      : add_node(builder, ranges[child], depth + 1)))
            return false;
    }
    tree->nodes.items[number] = node;
    return true;
}

bool bvh_build(bvh *tree, bvh_item *items, uint32_t count, uint32_t leaf_size)
{
    *tree = (bvh){0};
    const bvh_builder builder = {tree, items, leaf_size};
    return !count || add_node(&builder, range_of(items, 0, count), 0);
}

void bvh_free(bvh *tree)
{
    free(tree->nodes.items);
    free(tree->leaf_ends.items);
    *tree = (bvh){0};
}
