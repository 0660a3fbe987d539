/* The merged layout. llvmpipe transforms and bins every triangle that it is given on one thread, so
 * it gains from chunks that are small enough to cull closely and large enough to repay a call. */
#include "tests/bench/layout.h"

#include <stdlib.h>
#include <string.h>

/* Walls and floors get chunks of their own, or they would swell the bounds of the furniture's. */
static const double LARGE_TRIANGLE_METRES = 1;

/* The most triangles in a chunk. The time is nearly flat from a quarter to twice these. */
enum { SMALL_PER_CHUNK = 512, LARGE_PER_CHUNK = 16 };

typedef struct {
    uint32_t corners[3];
    float centre[3];
} loose_triangle;

typedef ARRAY(loose_triangle) triangle_list;

/* A surface, with the look that it has once it is merged. */
typedef struct {
    look look;
    const surface *placed;
} member;

/* The triangles of one look, on their way into a layout. */
typedef struct {
    layout *arranged;
    look look;
    ARRAY(vertex) vertices;
    ARRAY(uint32_t) copies; /* for each vertex, its latest copy in the layout, or NO_INDEX */
    triangle_list small, large, spare;
} merger;

static look merged_look(look own)
{
    if (own.cull == RAS_CULL_FRONT)
        own.cull = RAS_CULL_BACK;
    if (own.source == COLOR_UNIFORM && own.texture == NO_INDEX) {
        own.source = COLOR_FLAT;
        own.color = UINT32_MAX;
    }
    return own;
}

static int compare_members(const void *first, const void *second)
{
    const member *a = first, *b = second;
    const int order = memcmp(&a->look, &b->look, sizeof a->look);
    return order ? order : (a->placed > b->placed) - (a->placed < b->placed);
}

static bool add_vertices(merger *merge, const graph_mesh *mesh, const surface *placed)
{
    const vec3 origin = affine_point(&merge->arranged->world_from_merged, (vec3){0, 0, 0});
    for (uint32_t index = 0; index < mesh->vertex_count; index++) {
        vertex corner = vertex_of(mesh, index);
        const vec3 at = affine_point(&placed->world_from_model, vec3_from_floats(corner.position));
        vec3_to_floats(vec3_sub(at, origin), corner.position);
        if (merge->look.source == COLOR_FLAT)
            corner.color = placed->look.color;
        if (!ARRAY_PUSH(&merge->vertices, corner) || !ARRAY_PUSH(&merge->copies, NO_INDEX))
            return false;
    }
    return true;
}

static bool add_triangle(merger *merge, loose_triangle triangle)
{
    box3 bounds = box_empty();
    for (uint32_t corner = 0; corner < 3; corner++)
        bounds = box_with_point(
            bounds, vec3_from_floats(merge->vertices.items[triangle.corners[corner]].position));
    vec3_to_floats(box_centre(bounds), triangle.centre);
    const bool is_large = vec3_length(box_size(bounds)) > LARGE_TRIANGLE_METRES;
    triangle_list *list = is_large ? &merge->large : &merge->small;
    return ARRAY_PUSH(list, triangle);
}

static bool add_surface(merger *merge, const graph_mesh *mesh, const surface *placed)
{
    if (mesh->vertex_count == 0)
        return true;
    const uint32_t base = merge->vertices.count;
    /* A mirrored instance has its corners swapped, and is then culled like any other. */
    const uint32_t second = placed->look.cull == RAS_CULL_FRONT ? 2 : 1, third = 3 - second;
    bool added = add_vertices(merge, mesh, placed);
    for (size_t index = 0; added && index < mesh->triangle_count; index++) {
        const uint32_t *own = mesh->indices + index * 3;
        added = add_triangle(merge, (loose_triangle){.corners = {base + own[0], base + own[second],
                                                                 base + own[third]}});
    }
    return added;
}

/* Copies a vertex once into each chunk that uses it, so that a chunk's vertices lie together. */
static bool emit_corner(merger *merge, uint32_t corner, batch *chunk)
{
    layout *arranged = merge->arranged;
    uint32_t *copy = &merge->copies.items[corner];
    if (*copy == NO_INDEX || *copy < chunk->first_vertex) {
        const vertex copied = merge->vertices.items[corner];
        *copy = arranged->vertices.count;
        chunk->vertex_count++;
        chunk->bounds = box_with_point(chunk->bounds, vec3_from_floats(copied.position));
        if (!ARRAY_PUSH(&arranged->vertices, copied))
            return false;
    }
    return ARRAY_PUSH(&arranged->indices, *copy - chunk->first_vertex);
}

static bool emit_chunk(merger *merge, const loose_triangle *triangles, uint32_t count)
{
    layout *arranged = merge->arranged;
    batch chunk = {.first_vertex = arranged->vertices.count,
                   .first_index = arranged->indices.count,
                   .index_count = count * 3,
                   .world_from_model = &arranged->world_from_merged,
                   .bounds = box_empty(),
                   .look = merge->look};
    for (uint32_t index = 0; index < chunk.index_count; index++)
        if (!emit_corner(merge, triangles[index / 3].corners[index % 3], &chunk))
            return false;
    chunk.bounds = affine_box(chunk.world_from_model, chunk.bounds);
    return ARRAY_PUSH(&arranged->batches, chunk);
}

/* Moves the triangles below the middle of the longest axis to the front, and counts them. Both
 * parts keep their order, which is what lets neighbours share transformed vertices. */
static uint32_t partition(loose_triangle *triangles, uint32_t count, box3 centres,
                          loose_triangle *spare)
{
    const vec3 size = box_size(centres);
    const uint32_t axis = size.x >= greater(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const double middle = vec3_axis(box_centre(centres), axis);
    uint32_t below = 0, above = 0;
    for (uint32_t index = 0; index < count; index++) {
        if (triangles[index].centre[axis] < middle)
            triangles[below++] = triangles[index];
        else
            spare[above++] = triangles[index];
    }
    memcpy(triangles + below, spare, above * sizeof *spare);
    return below;
}

static bool cut_into_chunks(merger *merge, loose_triangle *triangles, uint32_t count,
                            uint32_t most_triangles)
{
    if (count <= most_triangles)
        return count == 0 || emit_chunk(merge, triangles, count);
    box3 centres = box_empty();
    for (uint32_t index = 0; index < count; index++)
        centres = box_with_point(centres, vec3_from_floats(triangles[index].centre));
    uint32_t first = partition(triangles, count, centres, merge->spare.items);
    if (first == 0 || first == count)
        first = count / 2;
    return cut_into_chunks(merge, triangles, first, most_triangles) &&
           cut_into_chunks(merge, triangles + first, count - first, most_triangles);
}

/* Empties the merger into the layout. */
static bool emit_look(merger *merge)
{
    const uint32_t total = merge->small.count + merge->large.count;
    const bool emitted =
        ARRAY_RESERVE(&merge->spare, total) &&
        cut_into_chunks(merge, merge->large.items, merge->large.count, LARGE_PER_CHUNK) &&
        cut_into_chunks(merge, merge->small.items, merge->small.count, SMALL_PER_CHUNK);
    merge->vertices.count = merge->copies.count = merge->small.count = merge->large.count = 0;
    return emitted;
}

static bool merge_members(merger *merge, const model *flat, const member *members)
{
    for (uint32_t index = 0; index < flat->surfaces.count; index++) {
        const member *next = &members[index];
        /* Glass is sorted by the batch, so each pane stays one. */
        const bool joins = next->look.alpha != RAS_ALPHA_BLEND &&
                           memcmp(&next->look, &merge->look, sizeof next->look) == 0;
        if (!joins && !emit_look(merge))
            return false;
        merge->look = next->look;
        if (!add_surface(merge, &flat->graph.meshes.items[next->placed->mesh], next->placed))
            return false;
    }
    return emit_look(merge);
}

bool layout_merged(layout *arranged, const model *flat, enf_error *error)
{
    member *members = calloc((size_t)flat->surfaces.count + 1, sizeof *members);
    if (!members)
        return fail_memory(error);
    for (uint32_t index = 0; index < flat->surfaces.count; index++) {
        const surface *placed = &flat->surfaces.items[index];
        members[index] = (member){merged_look(placed->look), placed};
    }
    qsort(members, flat->surfaces.count, sizeof *members, compare_members);

    arranged->world_from_merged = affine_translation(box_centre(flat->bounds));
    merger merge = {.arranged = arranged};
    const bool merged = merge_members(&merge, flat, members);
    free(merge.vertices.items);
    free(merge.copies.items);
    free(merge.small.items);
    free(merge.large.items);
    free(merge.spare.items);
    free(members);
    return merged || fail_memory(error);
}
