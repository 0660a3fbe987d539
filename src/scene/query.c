/* Both queries go down a cell's tree to its parts, then to their clusters, then to triangles. The
 * question moves into the model's space, so that no triangle has to be transformed. */
#include "scene/query.h"

#include "base/polygon.h"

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
        *hit = (ray_hit){distance, scale < 0 && !two_sided, NO_INDEX};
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

static ray_hit trace(const enf_scene *scene, uint32_t cell, ray line, double limit)
{
    const box_tree *tree = &scene->cells.items[cell].tree;
    ray_hit hit = {limit, false, NO_INDEX};
    for (uint32_t i = 0; i < tree->count;) {
        const tree_node *node = &tree->items[i];
        const bool met = ray_meets_box(&line, node->box, hit.distance);
        const double before = hit.distance;
        if (met && node->item != NO_INDEX) {
            const scene_part *part = &scene->parts.items[node->item];
            meet_part(scene, part, &scene->instances.items[part->instance].world_from_model, &line,
                      &hit);
        }
        hit.part = hit.distance < before ? node->item : hit.part;
        i = met ? i + 1 : node->after;
    }
    return hit;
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
    ray_hit hit = {limit, false, NO_INDEX};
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

double scene_cast_ray(const enf_scene *scene, vec3 origin, vec3 direction, double limit)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        limit = cell_cast_ray(scene, cell, origin, direction, limit);
    return limit;
}

static bool triangle_enters(float corners[3][3], const plane *planes, uint32_t plane_count)
{
    vec3 points[2][3 + MOST_REGION_PLANES];
    uint32_t count = 3;
    for (uint32_t i = 0; i < count; i++)
        points[0][i] = vec3_from_floats(corners[i]);
    for (uint32_t i = 0; i < plane_count && count; i++)
        count = polygon_clip(points[i % 2], count, planes[i], points[(i + 1) % 2]);
    return count > 0;
}

static bool part_enters(const enf_scene *scene, const scene_part *part, const plane *world_planes,
                        uint32_t plane_count)
{
    const scene_instance *instance = &scene->instances.items[part->instance];
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    plane planes[MOST_REGION_PLANES];
    for (uint32_t i = 0; i < plane_count; i++)
        planes[i] = plane_before_map(world_planes[i], &instance->world_from_model);
    for (uint32_t c = part->first_cluster; c < part->first_cluster + part->cluster_count; c++) {
        if (!planes_admit_box(planes, plane_count, box_from_raster(ras_mesh_cluster_box(mesh, c))))
            continue;
        cluster_corners corners;
        const uint32_t count = ras_mesh_cluster_triangles(mesh, c, corners);
        for (uint32_t i = 0; i < count; i++)
            if (triangle_enters(corners[i], planes, plane_count))
                return true;
    }
    return false;
}

bool cell_enters_region(const enf_scene *scene, uint32_t cell, box3 box, const plane *planes,
                        uint32_t plane_count)
{
    const box_tree *tree = &scene->cells.items[cell].tree;
    for (uint32_t i = 0; i < tree->count;) {
        const tree_node *node = &tree->items[i];
        const bool met = box_overlaps(box, node->box);
        if (met && node->item != NO_INDEX &&
            part_enters(scene, &scene->parts.items[node->item], planes, plane_count))
            return true;
        i = met ? i + 1 : node->after;
    }
    return false;
}
