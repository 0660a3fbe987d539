/* Both queries go down a cell's tree to its parts, then to their clusters, then to triangles. The
 * question moves into the model's space, so that no triangle has to be transformed. */
#include "scene/query.h"

/* The way to a box and the way to a triangle in its face are rounded differently. */
static const double TIE_SHARE = 1e-9;

/* What a ray passes through. */
typedef enum {
    PASSES_NOTHING,
    PASSES_BACKS,          /* of one-sided triangles */
    PASSES_BACKS_AND_GLASS /* and cut-outs, as sight does */
} ray_passes;

typedef struct {
    vec3 origin, direction;
    vec3 reciprocal; /* of the direction */
    ray_passes passes;
} ray;

typedef float cluster_corners[RAS_CLUSTER_TRIANGLES][3][3];

static ray make_ray(vec3 origin, vec3 direction, ray_passes passes)
{
    return (ray){origin, direction, {1 / direction.x, 1 / direction.y, 1 / direction.z}, passes};
}

/* The slab test. A ray that runs in a side of the box gives NaN, which narrows nothing. */
static inline bool ray_meets_box(const ray *line, box3 box, double limit)
{
    double enter = 0, leave = limit;
#pragma GCC unroll 3
    for (uint32_t axis = 0; axis < 3; axis++) {
        const double origin = vec3_axis(line->origin, axis),
                     scale = vec3_axis(line->reciprocal, axis);
        const double low = (vec3_axis(box.min, axis) - origin) * scale;
        const double high = (vec3_axis(box.max, axis) - origin) * scale;
        enter = greater(scale < 0 ? high : low, enter);
        leave = lesser(scale < 0 ? low : high, leave);
    }
    return enter <= leave;
}

/* Moeller and Trumbore (1997). Edges count as inside, so a ray cannot slip between two triangles.
 */
static inline void meet_triangle(const ray *line, float corners[3][3], bool two_sided, ray_hit *hit)
{
    const double slack = 1e-9;
    const vec3 first = vec3_from_floats(corners[0]), from_first = vec3_sub(line->origin, first);
    const vec3 side1 = vec3_sub(vec3_from_floats(corners[1]), first);
    const vec3 side2 = vec3_sub(vec3_from_floats(corners[2]), first);
    const vec3 across = vec3_cross(line->direction, side2);
    const double scale = 1 / vec3_dot(side1, across), u = vec3_dot(from_first, across) * scale;
    if (!(u >= -slack && u <= 1 + slack))
        return;
    const vec3 upward = vec3_cross(from_first, side1);
    const double v = vec3_dot(line->direction, upward) * scale;
    const double distance = vec3_dot(side2, upward) * scale;
    if (v >= -slack && u + v <= 1 + slack && distance >= 0 && distance < hit->distance &&
        !(line->passes != PASSES_NOTHING && scale < 0 && !two_sided))
        *hit = (ray_hit){distance, scale < 0 && !two_sided, NO_INDEX, 0};
}

static void meet_part(const enf_scene *scene, const scene_part *part, const affine *place,
                      const ray *world, ray_hit *hit)
{
    const scene_instance *instance = &scene->instances.items[part->instance];
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    const bool two_sided = scene->graph.materials.items[instance->material].two_sided;
    affine model_from_world;
    if ((world->passes == PASSES_BACKS_AND_GLASS && !instance_is_opaque(scene, instance)) ||
        !affine_invert(place, &model_from_world))
        return;
    const ray line = make_ray(affine_point(&model_from_world, world->origin),
                              affine_direction(&model_from_world, world->direction), world->passes);
    for (uint32_t c = part->first_cluster; c < part->first_cluster + part->cluster_count; c++) {
        if (!ray_meets_box(&line, box_from_raster(ras_mesh_cluster_box(mesh, c)), hit->distance))
            continue;
        cluster_corners corners;
        const uint32_t count = ras_mesh_cluster_triangles(mesh, c, corners);
        for (uint32_t i = 0; i < count; i++)
            meet_triangle(&line, corners[i], two_sided, hit);
    }
}

typedef struct {
    const enf_scene *scene;
    ray line;
    ray_hit hit;
    double horizon; /* a little beyond the hit, so that no surface that ties with it is skipped */
    uint32_t parts_tried;
} ray_tracer;

/* A total order, so that the answer is the same whatever the tree. */
static bool comes_first(ray_hit a, ray_hit b)
{
    if (a.distance != b.distance || b.part == NO_INDEX)
        return a.distance < b.distance;
    return a.unseen_side != b.unseen_side ? b.unseen_side : a.part > b.part;
}

/* Each hit draws the horizon in. So in a BSP tree, which is taken from front to back, the first hit
 * rules out nearly all that is left. */
static inline bool trace_node(void *data, const tree_node *node)
{
    ray_tracer *tracer = data;
    const bool met = ray_meets_box(&tracer->line, node->box, tracer->horizon);
    if (!met || node->item == NO_INDEX)
        return met;
    const enf_scene *scene = tracer->scene;
    const scene_part *part = &scene->parts.items[node->item];
    ray_hit hit = {tracer->horizon, false, NO_INDEX, 0};
    meet_part(scene, part, &scene->instances.items[part->instance].world_from_model, &tracer->line,
              &hit);
    hit.part = node->item;
    tracer->parts_tried++;
    if (hit.distance < tracer->horizon && comes_first(hit, tracer->hit)) {
        tracer->hit = hit;
        tracer->horizon = hit.distance + (1 + hit.distance) * TIE_SHARE;
    }
    return false;
}

static ray_hit trace(const enf_scene *scene, uint32_t cell, ray line, double limit)
{
    ray_tracer tracer = {scene, line, {limit, false, NO_INDEX, 0}, limit, 0};
    tree_visit(&scene->cells.items[cell].tree, line.origin, NULL, trace_node, &tracer);
    tracer.hit.parts_tried = tracer.parts_tried;
    return tracer.hit;
}

ray_hit cell_trace_ray(const enf_scene *scene, uint32_t cell, vec3 origin, vec3 direction,
                       double limit)
{
    return trace(scene, cell, make_ray(origin, direction, PASSES_NOTHING), limit);
}

double instance_cast_ray(const enf_scene *scene, const scene_instance *instance,
                         const affine *place, vec3 origin, vec3 direction, double limit)
{
    const ray line = make_ray(origin, direction, PASSES_BACKS);
    ray_hit hit = {limit, false, NO_INDEX, 0};
    for (uint32_t i = 0; i < instance->part_count; i++)
        meet_part(scene, &scene->parts.items[instance->first_part + i], place, &line, &hit);
    return hit.distance;
}

bool scene_sight_is_clear(const enf_scene *scene, vec3 from, vec3 to)
{
    const ray line = make_ray(from, vec3_sub(to, from), PASSES_BACKS_AND_GLASS);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        if (trace(scene, cell, line, 1).distance < 1)
            return false;
    return true;
}

ray_hit scene_trace_ray(const enf_scene *scene, vec3 origin, vec3 direction, double limit)
{
    ray_hit first = {limit, false, NO_INDEX, 0};
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const ray_hit hit = cell_trace_ray(scene, cell, origin, direction, first.distance);
        first = hit.distance < first.distance ? hit : first;
    }
    return first;
}

bool part_survives(const enf_scene *scene, const scene_part *part, convex_region region,
                   region_side dropped, plane *scratch)
{
    const scene_instance *instance = &scene->instances.items[part->instance];
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    for (uint32_t i = 0; i < region.count; i++)
        scratch[i] = plane_before_map(region.planes[i], &instance->world_from_model);
    const convex_region in_model = {scratch, region.count};
    for (uint32_t c = part->first_cluster; c < part->first_cluster + part->cluster_count; c++) {
        if (region_test_box(in_model, box_from_raster(ras_mesh_cluster_box(mesh, c))) == dropped)
            continue;
        cluster_corners corners;
        const uint32_t count = ras_mesh_cluster_triangles(mesh, c, corners);
        for (uint32_t i = 0; i < count; i++) {
            const vec3 triangle[3] = {vec3_from_floats(corners[i][0]),
                                      vec3_from_floats(corners[i][1]),
                                      vec3_from_floats(corners[i][2])};
            if (region_test_polygon(in_model, triangle, 3) != dropped)
                return true;
        }
    }
    return false;
}

bool cell_enters_region(const enf_scene *scene, uint32_t cell, box3 box, const plane *planes,
                        uint32_t plane_count)
{
    const box_tree *tree = &scene->cells.items[cell].tree;
    plane scratch[MOST_REGION_PLANES];
    for (uint32_t i = 0; i < tree->count;) {
        const tree_node *node = &tree->items[i];
        const bool met = box_overlaps(box, node->box);
        if (met && node->item != NO_INDEX &&
            part_survives(scene, &scene->parts.items[node->item],
                          (convex_region){planes, plane_count}, REGION_OUTSIDE, scratch))
            return true;
        i = met ? i + 1 : node->after;
    }
    return false;
}
