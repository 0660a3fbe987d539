#include "formats/sce/solid/surface.h"

#include "base/exact.h"
#include "base/polygon.h"

#include <stdlib.h>
#include <string.h>

void surface_free(surface *skin)
{
    free(skin->vertices.items);
    free(skin->indices.items);
    free(skin->face_corners.items);
    free(skin->face_loop_ends.items);
    *skin = (surface){0};
}

void surface_fail(surface *skin, surface_problem problem)
{
    if (skin->problem == SURFACE_GOOD)
        skin->problem = problem;
}

void surface_add_vertex(surface *skin, vec3 position, vec3 normal, point2 metres)
{
    if (!ARRAY_PUSH(&skin->vertices, (surface_vertex){position, normal, metres, {0, 0}}))
        surface_fail(skin, SURFACE_NO_MEMORY);
}

static void add_triangle(surface *skin, uint32_t a, uint32_t b, uint32_t c)
{
    if (skin->problem != SURFACE_GOOD)
        return;
    const surface_vertex *at = skin->vertices.items;
    if (same_point(at[a].position, at[b].position) || same_point(at[b].position, at[c].position) ||
        same_point(at[c].position, at[a].position))
        return;
    const uint32_t corners[] = {a, b, c};
    for (uint32_t i = 0; i < COUNT_OF(corners); i++)
        if (!ARRAY_PUSH(&skin->indices, corners[i]))
            surface_fail(skin, SURFACE_NO_MEMORY);
}

void surface_add_quad(surface *skin, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    add_triangle(skin, a, b, c);
    add_triangle(skin, a, c, d);
}

static double share_of(double value, double low, double high)
{
    return high > low ? (value - low) / (high - low) : 0;
}

void surface_fit(surface *skin, uint32_t first)
{
    box3 bounds = box_empty();
    for (uint32_t i = first; i < skin->vertices.count; i++) {
        const point2 metres = skin->vertices.items[i].metres;
        bounds = box_with_point(bounds, (vec3){metres.x, metres.y, 0});
    }
    for (uint32_t i = first; i < skin->vertices.count; i++) {
        surface_vertex *vertex = &skin->vertices.items[i];
        vertex->fitted = (point2){share_of(vertex->metres.x, bounds.min.x, bounds.max.x),
                                  share_of(vertex->metres.y, bounds.min.y, bounds.max.y)};
    }
}

/* ---- Flat faces ---- */

affine face_frame(vec3 origin, vec3 normal)
{
    const bool level = normal.x == 0 && normal.z == 0;
    const vec3 right = level ? (vec3){1, 0, 0} : vec3_normalize((vec3){normal.z, 0, -normal.x});
    const vec3 up = vec3_cross(normal, right);
    return (affine){{{right.x, up.x, normal.x, origin.x},
                     {right.y, up.y, normal.y, origin.y},
                     {right.z, up.z, normal.z, origin.z}}};
}

point2 face_coordinates(const affine *frame, vec3 point)
{
    const vec3 offset = vec3_sub(point, affine_point(frame, (vec3){0, 0, 0}));
    return (point2){vec3_dot(offset, affine_direction(frame, (vec3){1, 0, 0})),
                    vec3_dot(offset, affine_direction(frame, (vec3){0, 1, 0}))};
}

void surface_add_corner(surface *skin, vec3 corner)
{
    if (skin->face_corners.count >= MOST_FACE_CORNERS)
        surface_fail(skin, SURFACE_INTRICATE);
    else if (!ARRAY_PUSH(&skin->face_corners, corner))
        surface_fail(skin, SURFACE_NO_MEMORY);
}

void surface_end_loop(surface *skin)
{
    const index_list *ends = &skin->face_loop_ends;
    const bool empty = ends->count > 0 && ends->items[ends->count - 1] == skin->face_corners.count;
    if (!empty && !ARRAY_PUSH(&skin->face_loop_ends, skin->face_corners.count))
        surface_fail(skin, SURFACE_NO_MEMORY);
}

/* `flat` has room for the face's corners. */
static void add_face(surface *skin, vec3 normal, point2 *flat)
{
    const uint32_t first_vertex = skin->vertices.count, first_index = skin->indices.count;
    const affine frame = face_frame((vec3){0, 0, 0}, normal);
    for (uint32_t i = 0; i < skin->face_corners.count; i++) {
        flat[i] = face_coordinates(&frame, skin->face_corners.items[i]);
        surface_add_vertex(skin, skin->face_corners.items[i], normal, flat[i]);
    }
    surface_fit(skin, first_vertex);
    const region area = {flat, skin->face_loop_ends.items, skin->face_loop_ends.count};
    if (!region_is_simple(&area))
        surface_fail(skin, SURFACE_TANGLED);
    else if (!region_triangulate(&area, &skin->indices))
        surface_fail(skin, SURFACE_NO_MEMORY);
    for (uint32_t i = first_index; i < skin->indices.count; i++)
        skin->indices.items[i] += first_vertex;
}

void surface_end_face(surface *skin, vec3 normal)
{
    surface_end_loop(skin);
    point2 *flat = calloc((size_t)skin->face_corners.count + 1, sizeof *flat);
    if (!flat)
        surface_fail(skin, SURFACE_NO_MEMORY);
    else if (skin->problem == SURFACE_GOOD)
        add_face(skin, normal, flat);
    free(flat);
    skin->pairs_of_corners += (uint64_t)skin->face_corners.count * skin->face_corners.count;
    skin->face_corners.count = skin->face_loop_ends.count = 0;
}

/* ---- The finished mesh ---- */

/* A mesh counts v downward from an image's top. */
static float *map_texture(const surface *skin, const texture_mapping *mapping)
{
    float *uvs = calloc(skin->vertices.count, 2 * sizeof *uvs);
    const double cosine = exact_cos(mapping->rotation), sine = exact_sin(mapping->rotation);
    for (size_t i = 0; uvs && i < skin->vertices.count; i++) {
        const point2 metres = skin->vertices.items[i].metres;
        point2 at = skin->vertices.items[i].fitted;
        if (mapping->size.x > 0)
            at = (point2){(metres.x * cosine + metres.y * sine) / mapping->size.x,
                          (metres.y * cosine - metres.x * sine) / mapping->size.y};
        uvs[2 * i] = (float)at.x;
        uvs[2 * i + 1] = (float)(1 - at.y);
    }
    return uvs;
}

bool surface_to_mesh(const surface *skin, const texture_mapping *texture,
                     const texture_mapping *light_map, graph_mesh *mesh)
{
    const uint32_t count = skin->vertices.count;
    *mesh = (graph_mesh){.vertex_count = count,
                         .triangle_count = skin->indices.count / 3,
                         .positions = calloc(count, 3 * sizeof(float)),
                         .normals = calloc(count, 3 * sizeof(float)),
                         .uvs = texture ? map_texture(skin, texture) : NULL,
                         .light_uvs = light_map ? map_texture(skin, light_map) : NULL,
                         .indices = calloc(skin->indices.count, sizeof(uint32_t))};
    if (!mesh->positions || !mesh->normals || !mesh->indices || (texture && !mesh->uvs) ||
        (light_map && !mesh->light_uvs)) {
        graph_mesh_free(mesh);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        vec3_to_floats(skin->vertices.items[i].position, &mesh->positions[3 * i]);
        vec3_to_floats(skin->vertices.items[i].normal, &mesh->normals[3 * i]);
    }
    memcpy(mesh->indices, skin->indices.items, skin->indices.count * sizeof(uint32_t));
    return true;
}
