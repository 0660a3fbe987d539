/* A plate's outline, drawn out along its normal, is a convex prism. Triangles are clipped to that.
 */
#include "formats/plate.h"

#include "formats/mesh.h"

#include <stdlib.h>

static const double LEAST_COVERED_SHARE = 0.9;

/* Each side of the prism can add a corner to a triangle. */
typedef struct {
    vec3 corners[3 + MOST_HULL_CORNERS + 1];
    uint32_t count;
} piece;

typedef struct {
    double near, far;
} depth_range;

typedef ARRAY(vec3) corner_list;

static vec3 vertex_of(const graph_mesh *mesh, size_t vertex)
{
    return vec3_from_floats(mesh->positions + vertex * 3);
}

static piece triangle_of(const graph_mesh *mesh, size_t triangle)
{
    piece whole = {.count = 3};
    for (size_t i = 0; i < 3; i++)
        whole.corners[i] = vertex_of(mesh, mesh->indices[triangle * 3 + i]);
    return whole;
}

static depth_range depths_of(const graph_mesh *mesh, vec3 normal)
{
    depth_range range = {INFINITY, -INFINITY};
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const double depth = vec3_dot(vertex_of(mesh, i), normal);
        range = (depth_range){lesser(depth, range.near), greater(depth, range.far)};
    }
    return range;
}

static vec3 largest_normal(const graph_mesh *mesh)
{
    vec3 largest = {0, 0, 0};
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        const piece whole = triangle_of(mesh, i);
        const vec3 normal = polygon_normal(whole.corners, whole.count);
        if (vec3_is_finite(normal) && vec3_length(normal) > vec3_length(largest))
            largest = normal;
    }
    return vec3_normalize(largest);
}

static double area_facing(vec3 normal, const vec3 *corners, uint32_t count)
{
    return count < 3 ? 0 : fabs(vec3_dot(polygon_normal(corners, count), normal)) / 2;
}

bool plate_measure(const graph_mesh *mesh, plate *measured)
{
    const vec3 normal = largest_normal(mesh);
    *measured = (plate){.normal = normal};
    if (vec3_length(normal) == 0)
        return true;
    vec3 *points = calloc(mesh->vertex_count, sizeof *points);
    if (!points)
        return false;
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        points[i] = vec3_step(vertex_of(mesh, i), normal, -vec3_dot(vertex_of(mesh, i), normal));
    measured->corner_count = polygon_hull(points, mesh->vertex_count, normal, measured->outline);
    free(points);
    const depth_range depths = depths_of(mesh, normal);
    measured->area = area_facing(normal, measured->outline, measured->corner_count);
    measured->thickness = depths.far - depths.near;
    return true;
}

/* Its normal points into the prism. */
static plane side_of_prism(const plate *shape, uint32_t side)
{
    const vec3 from = shape->outline[side], to = shape->outline[(side + 1) % shape->corner_count];
    return plane_through(from, vec3_cross(shape->normal, vec3_sub(to, from)));
}

static piece clipped(const piece *whole, plane by)
{
    piece kept = {.count = 0};
    if (whole->count >= 3 && whole->count < COUNT_OF(kept.corners))
        kept.count = polygon_clip(whole->corners, whole->count, by, kept.corners);
    return kept;
}

static piece part_within(const plate *shape, piece rest)
{
    for (uint32_t side = 0; side < shape->corner_count; side++)
        rest = clipped(&rest, side_of_prism(shape, side));
    return rest;
}

bool plate_is_covered(const plate *shape, const graph_mesh *mesh)
{
    double area = 0;
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        const piece within = part_within(shape, triangle_of(mesh, i));
        area += area_facing(shape->normal, within.corners, within.count);
    }
    return shape->area > 0 && area >= LEAST_COVERED_SHARE * shape->area;
}

static bool add_fan(corner_list *list, const piece *convex)
{
    for (uint32_t i = 2; i < convex->count; i++)
        if (!ARRAY_PUSH(list, convex->corners[0]) || !ARRAY_PUSH(list, convex->corners[i - 1]) ||
            !ARRAY_PUSH(list, convex->corners[i]))
            return false;
    return true;
}

static bool add_parts_without(corner_list *list, const plate *hole, piece rest)
{
    if (part_within(hole, rest).count < 3)
        return add_fan(list, &rest);
    for (uint32_t side = 0; side < hole->corner_count; side++) {
        const plane inward = side_of_prism(hole, side);
        const piece without = clipped(&rest, plane_flipped(inward));
        if (!add_fan(list, &without))
            return false;
        rest = clipped(&rest, inward);
    }
    return true;
}

static bool add_lining(corner_list *list, const plate *hole, depth_range depths)
{
    for (uint32_t side = 0; side < hole->corner_count; side++) {
        const vec3 from = hole->outline[side], to = hole->outline[(side + 1) % hole->corner_count];
        const piece wall = {
            {vec3_step(from, hole->normal, depths.near), vec3_step(from, hole->normal, depths.far),
             vec3_step(to, hole->normal, depths.far), vec3_step(to, hole->normal, depths.near)},
            4};
        if (!add_fan(list, &wall))
            return false;
    }
    return true;
}

static bool replace_triangles(graph_mesh *mesh, const corner_list *list)
{
    graph_mesh made = {.vertex_count = list->count, .triangle_count = list->count / 3};
    made.indices = list->count ? calloc(list->count, sizeof *made.indices) : NULL;
    const bool allocated = made.indices && mesh_allocate_vertices(&made, (mesh_attributes){0});
    for (uint32_t i = 0; allocated && i < list->count; i++) {
        vec3_to_floats(list->items[i], made.positions + (size_t)i * 3);
        made.indices[i] = i;
    }
    if (!allocated || !mesh_weld(&made)) {
        graph_mesh_free(&made);
        return false;
    }
    made.name = mesh->name;
    mesh->name = NULL;
    graph_mesh_free(mesh);
    *mesh = made;
    return true;
}

bool plate_pierce(const plate *shape, double share, graph_mesh *mesh)
{
    plate hole = *shape;
    const vec3 centre = polygon_centre(shape->outline, shape->corner_count);
    for (uint32_t i = 0; i < hole.corner_count; i++)
        hole.outline[i] = vec3_lerp(centre, shape->outline[i], share);
    corner_list list = {0};
    bool pierced = add_lining(&list, &hole, depths_of(mesh, hole.normal));
    for (uint32_t i = 0; pierced && i < mesh->triangle_count; i++)
        pierced = add_parts_without(&list, &hole, triangle_of(mesh, i));
    pierced = pierced && replace_triangles(mesh, &list);
    free(list.items);
    return pierced;
}
