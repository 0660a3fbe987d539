/* Tracing the boundary of a flat mesh. With all triangles wound alike, an inner edge is run once in
 * each direction and cancels; the edges that are left join up into loops. */
#include "formats/outline.h"

#include "base/keys.h"
#include "base/polygon.h"
#include "formats/mesh.h"

#include <stdlib.h>
#include <string.h>

enum { POINT_WORDS = sizeof(vec3) / sizeof(uint32_t) };

/* How far a corner may lie off the plane, as a share of the mesh's diagonal. */
static const double MOST_BULGE = 0.01;
/* A loop with less area than this, as a share of the largest triangle's, is a crack. */
static const double LEAST_LOOP_AREA = 1e-4;

typedef struct {
    uint32_t from, to; /* points */
    bool traced;
} directed_edge;

typedef struct {
    vec3 normal;    /* of the largest triangle, and as long as twice its area */
    uint32_t *keys; /* the bits of the distinct points */
    ARRAY(directed_edge) edges;
} flat_mesh;

/* A zero normal if the corners do not lie in one plane. */
static vec3 common_normal(const vec3 *corners, uint32_t count)
{
    vec3 normal = {0, 0, 0};
    box3 box = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        box = box_with_point(box, corners[i]);
        if (i % 3 == 0 && vec3_length(polygon_normal(corners + i, 3)) > vec3_length(normal))
            normal = polygon_normal(corners + i, 3);
    }
    const plane flat = plane_through(corners[0], vec3_normalize(normal));
    for (uint32_t i = 0; i < count; i++)
        if (!(fabs(plane_distance(flat, corners[i])) <= MOST_BULGE * vec3_length(box_size(box))))
            return (vec3){0, 0, 0};
    return normal;
}

static vec3 point_of(const flat_mesh *mesh, uint32_t point)
{
    vec3 value;
    memcpy(&value, mesh->keys + (size_t)point * POINT_WORDS, sizeof value);
    return value;
}

static int compare_edges(const void *first, const void *second)
{
    const directed_edge *a = first, *b = second;
    return a->from != b->from ? (a->from < b->from ? -1 : 1) : (a->to > b->to) - (a->to < b->to);
}

/* `points` numbers the corners. A mesh may hold both its sides, or faces flipped by mistake. */
static bool collect_edges(flat_mesh *mesh, const vec3 *corners, const uint32_t *points,
                          uint32_t count)
{
    for (uint32_t first = 0; first < count; first += 3) {
        const bool flipped = vec3_dot(polygon_normal(corners + first, 3), mesh->normal) < 0;
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t a = points[first + i], b = points[first + (i + 1) % 3];
            if (!ARRAY_PUSH(&mesh->edges, (directed_edge){flipped ? b : a, flipped ? a : b, false}))
                return false;
        }
    }
    qsort(mesh->edges.items, mesh->edges.count, sizeof(directed_edge), compare_edges);
    return true;
}

/* Corners are one point if they lie in one place, whatever vertices the file gave them. */
static bool find_edges(flat_mesh *mesh, const vec3 *corners, uint32_t count)
{
    mesh->keys = calloc(count, POINT_WORDS * sizeof *mesh->keys);
    uint32_t *points = calloc(count, sizeof *points);
    bool found = mesh->keys && points;
    for (size_t i = 0; found && i < count; i++) {
        const vec3 without_negative_zeros = vec3_add(corners[i], (vec3){0, 0, 0});
        memcpy(mesh->keys + i * POINT_WORDS, &without_negative_zeros, sizeof(vec3));
    }
    found = found && merge_keys(mesh->keys, POINT_WORDS, count, points) != NO_INDEX &&
            collect_edges(mesh, corners, points, count);
    free(points);
    return found;
}

/* Marks the inner edges, and repeats of an edge, as already traced. */
static void cancel_inner_edges(const flat_mesh *mesh)
{
    for (uint32_t i = 0; i < mesh->edges.count; i++) {
        directed_edge *edge = &mesh->edges.items[i];
        const directed_edge reverse = {edge->to, edge->from, false};
        edge->traced =
            (i > 0 && compare_edges(edge, edge - 1) == 0) ||
            bsearch(&reverse, mesh->edges.items, mesh->edges.count, sizeof reverse, compare_edges);
    }
}

static directed_edge *untraced_edge_from(const flat_mesh *mesh, uint32_t point)
{
    uint32_t first = 0;
    for (uint32_t end = mesh->edges.count; first < end;) {
        const uint32_t middle = first + (end - first) / 2;
        if (mesh->edges.items[middle].from < point)
            first = middle + 1;
        else
            end = middle;
    }
    for (uint32_t i = first; i < mesh->edges.count && mesh->edges.items[i].from == point; i++)
        if (!mesh->edges.items[i].traced)
            return &mesh->edges.items[i];
    return NULL;
}

static bool trace_loop(const flat_mesh *mesh, directed_edge *edge, point_list *loop)
{
    const uint32_t start = edge->from;
    for (; edge; edge = edge->to == start ? NULL : untraced_edge_from(mesh, edge->to)) {
        edge->traced = true;
        if (!ARRAY_PUSH(loop, point_of(mesh, edge->from)))
            return false;
    }
    return true;
}

/* A hole winds the other way, and so has a negative area. */
static bool is_outer_loop(const flat_mesh *mesh, const point_list *loop)
{
    return vec3_dot(polygon_normal(loop->items, loop->count), mesh->normal) >
           LEAST_LOOP_AREA * vec3_dot(mesh->normal, mesh->normal);
}

static bool trace_loops(const flat_mesh *mesh, outline_list *outlines)
{
    cancel_inner_edges(mesh);
    for (uint32_t i = 0; i < mesh->edges.count; i++) {
        if (mesh->edges.items[i].traced)
            continue;
        point_list loop = {0};
        const bool traced = trace_loop(mesh, &mesh->edges.items[i], &loop);
        if (traced && !is_outer_loop(mesh, &loop)) {
            free(loop.items);
        } else if (!traced || !ARRAY_PUSH(outlines, loop)) {
            free(loop.items);
            return false;
        }
    }
    return true;
}

bool outlines_trace(const vec3 *corners, uint32_t corner_count, outline_list *outlines)
{
    *outlines = (outline_list){0};
    if (corner_count == 0)
        return true;
    flat_mesh mesh = {.normal = common_normal(corners, corner_count)};
    const bool traced = vec3_length(mesh.normal) == 0 ||
                        (find_edges(&mesh, corners, corner_count) && trace_loops(&mesh, outlines));
    free(mesh.keys);
    free(mesh.edges.items);
    return traced;
}

void outlines_free(outline_list *outlines)
{
    for (uint32_t i = 0; i < outlines->count; i++)
        free(outlines->items[i].items);
    free(outlines->items);
    *outlines = (outline_list){0};
}
