/* Rays descend the trees four boxes at a time, and meet four triangles at a time (Moller and
 * Trumbore, 1997). */
#include "light/rays.h"

#include <float.h>

/* Triangles overlap by this share of their sides, so that no ray slips between two. */
static const float EDGE_SLACK = 1e-5f;
/* A box is entered even if it seems this much too far, so that ties are always seen. */
static const float DISTANCE_SLACK = 1.0001f;

typedef struct {
    const ray_tracer *tracer;
    bool wants_any; /* the search ends at the first hit */
    ray_stoppers stoppers;
    float distance; /* of the nearest hit yet */
    prop_point point;
    const triangle_pack *pack; /* NULL until there is a hit */
    uint32_t lane;
    const placed_tree *placed; /* NULL if it is in the fabric */
} ray_search;

typedef struct {
    quad origin[3], direction[3], reciprocal[3];
    uint32_t near_side[3];
} wide_ray;

typedef struct {
    uint32_t child;
    float distance;
} pending_child;

typedef struct {
    const bvh_node *nodes;
    uint32_t count;
    pending_child pending[3 * BVH_DEPTH + 1];
} descent;

static inline wide_ray widen(triple origin, triple direction)
{
    const quad along = {direction.x, direction.y, direction.z, 1}, inverse = 1 / along;
    return (wide_ray){{quad_of(origin.x), quad_of(origin.y), quad_of(origin.z)},
                      {quad_of(along[0]), quad_of(along[1]), quad_of(along[2])},
                      {quad_of(inverse[0]), quad_of(inverse[1]), quad_of(inverse[2])},
                      {inverse[0] < 0, inverse[1] < 0, inverse[2] < 0}};
}

/* A ray that is not finite, as in a model that is scaled to almost nothing, would enter even a
 * node's empty boxes. It meets nothing. */
static inline void begin_descent(descent *path, const bvh *tree, const wide_ray *ray)
{
    const quad sum = ray->origin[0] + ray->origin[1] + ray->origin[2] + ray->direction[0] +
                     ray->direction[1] + ray->direction[2];
    path->nodes = tree->nodes.items;
    path->count = tree->nodes.count > 0 && isfinite(sum[0]);
    path->pending[0] = (pending_child){0, 0};
}

/* A ray that runs in a side's plane gives NaN there, which loses each comparison. */
static inline uint32_t enter_boxes(const bvh_node *node, const wide_ray *ray, float limit,
                                   quad *entries)
{
    quad near = quad_of(0), far = quad_of(limit);
#pragma GCC unroll 3
    for (uint32_t axis = 0; axis < 3; axis++) {
        const uint32_t side = ray->near_side[axis];
        near =
            quad_max((node->sides[side][axis] - ray->origin[axis]) * ray->reciprocal[axis], near);
        far = quad_min((node->sides[side ^ 1][axis] - ray->origin[axis]) * ray->reciprocal[axis],
                       far);
    }
    *entries = near;
    return quad_bits(near <= far * DISTANCE_SLACK);
}

/* The next leaf that the ray enters within a distance, roughly the nearest first; or NO_INDEX. */
__attribute__((always_inline)) static inline uint32_t next_leaf(descent *path, const wide_ray *ray,
                                                                float limit)
{
    uint32_t count = path->count;
    while (count) {
        pending_child next = path->pending[--count];
        if (next.distance > limit * DISTANCE_SLACK)
            continue;
        while (!(next.child & BVH_LEAF)) {
            const bvh_node *node = &path->nodes[next.child];
            quad entries;
            uint32_t entered = enter_boxes(node, ray, limit, &entries);
            if (!entered)
                break;
            int lane = __builtin_ctz(entered);
            next = (pending_child){node->children[lane], entries[lane]};
            while (entered &= entered - 1) {
                lane = __builtin_ctz(entered);
                const pending_child other = {node->children[lane], entries[lane]};
                const bool is_nearer = other.distance < next.distance;
                path->pending[count++] = is_nearer ? next : other;
                next = is_nearer ? other : next;
            }
        }
        if (next.child & BVH_LEAF) {
            path->count = count;
            return next.child & ~BVH_LEAF;
        }
    }
    return NO_INDEX;
}

static inline void quad_cross(const quad a[3], const quad b[3], quad product[3])
{
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

static inline quad quad_dot(const quad a[3], const quad b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Of two hits at one distance the later in the scene's order counts, as it does in a frame. */
static inline bool is_better(const ray_search *search, prop_point point, float distance,
                             bool is_back)
{
    const bake_stage *stage = search->tracer->stage;
    const stage_prop *prop = &stage->props.items[point.prop];
    const prop_point *best = &search->point;
    if (distance > search->distance ||
        (distance == search->distance && search->pack &&
         (point.prop != best->prop ? point.prop < best->prop : point.triangle < best->triangle)))
        return false;
    return !(prop->is_one_way && is_back) &&
           !(prop->is_emissive && search->stoppers == STOPPED_UNLESS_GLOWING) &&
           !(prop->has_holes && stage_has_hole(stage, point));
}

static inline void meet_triangles(ray_search *search, const triangle_pack *pack,
                                  const wide_ray *ray, const placed_tree *placed)
{
    const quad offset[3] = {ray->origin[0] - pack->corner[0], ray->origin[1] - pack->corner[1],
                            ray->origin[2] - pack->corner[2]};
    quad sweep[3], lever[3];
    quad_cross(ray->direction, pack->sides[1], sweep);
    quad_cross(offset, pack->sides[0], lever);
    const quad scale = 1 / quad_dot(pack->sides[0], sweep);
    const quad u = quad_dot(offset, sweep) * scale, v = quad_dot(ray->direction, lever) * scale,
               distance = quad_dot(pack->sides[1], lever) * scale;
    for (uint32_t met =
             quad_bits((u >= -EDGE_SLACK) & (v >= -EDGE_SLACK) & (u + v <= 1 + EDGE_SLACK) &
                       (distance > 0) & (distance <= search->distance));
         met; met &= met - 1) {
        const uint32_t lane = (uint32_t)__builtin_ctz(met);
        const prop_point point = {placed ? placed->prop : pack->props[lane], pack->triangles[lane],
                                  u[lane], v[lane]};
        if (is_better(search, point, distance[lane], scale[lane] < 0)) {
            search->distance = distance[lane];
            search->point = point;
            search->pack = pack;
            search->lane = lane;
            search->placed = placed;
        }
    }
}

static inline bool is_over(const ray_search *search)
{
    return search->wants_any && search->pack;
}

static void search_triangles(ray_search *search, const triangle_tree *tree, const wide_ray *ray,
                             const placed_tree *placed)
{
    descent path;
    begin_descent(&path, &tree->tree, ray);
    for (uint32_t leaf;
         !is_over(search) && (leaf = next_leaf(&path, ray, search->distance)) != NO_INDEX;)
        meet_triangles(search, &tree->packs[leaf], ray, placed);
}

static inline triple into_mesh(const placed_tree *placed, triple v)
{
    return (triple){triple_dot(placed->rows[0], v), triple_dot(placed->rows[1], v),
                    triple_dot(placed->rows[2], v)};
}

static void search_stage(ray_search *search, triple origin, triple direction)
{
    const ray_tracer *tracer = search->tracer;
    const wide_ray ray = widen(origin, direction);
    search_triangles(search, &tracer->fabric, &ray, NULL);
    descent path;
    begin_descent(&path, &tracer->furniture, &ray);
    for (uint32_t leaf;
         !is_over(search) && (leaf = next_leaf(&path, &ray, search->distance)) != NO_INDEX;) {
        const placed_tree *placed = &tracer->placed[leaf];
        const wide_ray moved = widen(triple_add(into_mesh(placed, origin), placed->origin),
                                     into_mesh(placed, direction));
        search_triangles(search, &tracer->mesh_trees[placed->mesh], &moved, placed);
    }
}

static triple lane_of(const quad xyz[3], uint32_t lane)
{
    return (triple){xyz[0][lane], xyz[1][lane], xyz[2][lane]};
}

static triple front_normal(const ray_search *search)
{
    const triple normal = triple_cross(lane_of(search->pack->sides[0], search->lane),
                                       lane_of(search->pack->sides[1], search->lane));
    if (!search->placed)
        return search->tracer->stage->props.items[search->point.prop].is_mirrored
                   ? triple_scale(normal, -1)
                   : normal;
    const triple *rows = search->placed->rows;
    return triple_step(triple_step(triple_scale(rows[0], normal.x), rows[1], normal.y), rows[2],
                       normal.z);
}

/* A ray that is not finite would enter the boxes of absent children. */
static bool is_sound(triple origin, triple direction)
{
    return isfinite(triple_dot(origin, origin)) &&
           fabsf(triple_dot(direction, direction) - 1) < 0.5f;
}

bool ray_cast(const ray_tracer *tracer, triple origin, triple direction, ray_hit *hit)
{
    ray_search search = {.tracer = tracer, .distance = FLT_MAX / 2};
    if (is_sound(origin, direction))
        search_stage(&search, origin, direction);
    if (!search.pack)
        return false;
    const triple normal = triple_normalize(front_normal(&search));
    const bool is_back = triple_dot(normal, direction) > 0;
    *hit = (ray_hit){search.point, search.distance, triple_step(origin, direction, search.distance),
                     is_back ? triple_scale(normal, -1) : normal, is_back};
    return true;
}

bool ray_is_clear(const ray_tracer *tracer, triple origin, triple direction, float distance,
                  ray_stoppers stoppers)
{
    ray_search search = {.tracer = tracer,
                         .wants_any = true,
                         .stoppers = stoppers,
                         .distance = min_float(distance, FLT_MAX / 2)};
    if (is_sound(origin, direction))
        search_stage(&search, origin, direction);
    return !search.pack;
}
