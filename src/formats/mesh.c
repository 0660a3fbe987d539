/* Turning what files hold into well-formed meshes. */
#include "formats/mesh.h"

#include "base/keys.h"

#include <stdlib.h>
#include <string.h>

bool mesh_allocate_vertices(graph_mesh *mesh, mesh_attributes attributes)
{
    mesh->positions = calloc(mesh->vertex_count, 3 * sizeof(float));
    mesh->normals = attributes.normals ? calloc(mesh->vertex_count, 3 * sizeof(float)) : NULL;
    mesh->uvs = attributes.uvs ? calloc(mesh->vertex_count, 2 * sizeof(float)) : NULL;
    mesh->colors = attributes.colors ? calloc(mesh->vertex_count, sizeof(uint32_t)) : NULL;
    mesh->light_uvs = attributes.light_uvs ? calloc(mesh->vertex_count, 2 * sizeof(float)) : NULL;
    return mesh->positions && (mesh->normals || !attributes.normals) &&
           (mesh->uvs || !attributes.uvs) && (mesh->colors || !attributes.colors) &&
           (mesh->light_uvs || !attributes.light_uvs);
}

/* One array of a mesh, as so many 32-bit words for each vertex. */
typedef struct {
    void *values;
    size_t words;
} vertex_column;

typedef enum { INTO_KEYS, OUT_OF_KEYS } copy_direction;

enum { VERTEX_WORDS = 3 + 3 + 2 + 2 + 1 };

static void copy_vertices(const graph_mesh *mesh, uint32_t *keys, copy_direction direction)
{
    const vertex_column columns[] = {{mesh->positions, 3},
                                     {mesh->normals, 3},
                                     {mesh->uvs, 2},
                                     {mesh->light_uvs, 2},
                                     {mesh->colors, 1}};
    for (size_t column = 0; column < COUNT_OF(columns); keys += columns[column++].words) {
        const size_t bytes = columns[column].words * sizeof *keys;
        for (size_t vertex = 0; columns[column].values && vertex < mesh->vertex_count; vertex++) {
            uint8_t *value = (uint8_t *)columns[column].values + vertex * bytes;
            uint32_t *key = keys + vertex * VERTEX_WORDS;
            if (direction == INTO_KEYS)
                memcpy(key, value, bytes);
            else
                memcpy(value, key, bytes);
        }
    }
}

bool mesh_weld(graph_mesh *mesh)
{
    uint32_t *keys = calloc(mesh->vertex_count, VERTEX_WORDS * sizeof *keys);
    uint32_t *numbers = calloc(mesh->vertex_count, sizeof *numbers);
    uint32_t distinct = NO_INDEX;
    if (keys && numbers) {
        copy_vertices(mesh, keys, INTO_KEYS);
        distinct = merge_keys(keys, VERTEX_WORDS, mesh->vertex_count, numbers);
    }
    if (distinct != NO_INDEX) {
        mesh->vertex_count = distinct;
        copy_vertices(mesh, keys, OUT_OF_KEYS);
        for (size_t i = 0; i < (size_t)mesh->triangle_count * 3; i++)
            mesh->indices[i] = numbers[mesh->indices[i]];
    }
    free(keys);
    free(numbers);
    return distinct != NO_INDEX;
}

/* Fills `to` with the vertices whose mark is `wanted`, and their triangles. It may be `from`. */
static void keep_marked(const graph_mesh *from, const bool *marks, bool wanted, uint32_t *keys,
                        uint32_t *numbers, graph_mesh *to)
{
    copy_vertices(from, keys, INTO_KEYS);
    uint32_t vertices = 0;
    for (size_t i = 0; i < from->vertex_count; i++)
        if (marks[i] == wanted) {
            memmove(keys + (size_t)vertices * VERTEX_WORDS, keys + i * VERTEX_WORDS,
                    VERTEX_WORDS * sizeof *keys);
            numbers[i] = vertices++;
        }
    size_t corners = 0;
    for (size_t i = 0; i < (size_t)from->triangle_count * 3; i++)
        if (marks[from->indices[i]] == wanted)
            to->indices[corners++] = numbers[from->indices[i]];
    to->vertex_count = vertices;
    to->triangle_count = (uint32_t)(corners / 3);
    copy_vertices(to, keys, OUT_OF_KEYS);
}

bool mesh_split(graph_mesh *mesh, const bool *chosen, graph_mesh *part)
{
    *part = (graph_mesh){.indices = calloc(mesh->triangle_count, 3 * sizeof *part->indices)};
    uint32_t *keys = calloc(mesh->vertex_count, VERTEX_WORDS * sizeof *keys);
    uint32_t *numbers = calloc(mesh->vertex_count, sizeof *numbers);
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        part->vertex_count += chosen[i];
    const bool split = keys && numbers && part->indices &&
                       mesh_allocate_vertices(
                           part, (mesh_attributes){mesh->normals != NULL, mesh->uvs != NULL,
                                                   mesh->colors != NULL, mesh->light_uvs != NULL});
    if (split) {
        keep_marked(mesh, chosen, true, keys, numbers, part);
        keep_marked(mesh, chosen, false, keys, numbers, mesh);
    } else {
        graph_mesh_free(part);
    }
    free(keys);
    free(numbers);
    return split;
}

static bool is_direction(const float normal[3])
{
    const vec3 direction = vec3_from_floats(normal);
    const double square = vec3_dot(direction, direction);
    return square > 0 && isfinite(square);
}

vec3 mesh_area_vector(const graph_mesh *mesh, const uint32_t corners[3])
{
    const vec3 a = vec3_from_floats(mesh->positions + (size_t)corners[0] * 3);
    const vec3 b = vec3_from_floats(mesh->positions + (size_t)corners[1] * 3);
    const vec3 c = vec3_from_floats(mesh->positions + (size_t)corners[2] * 3);
    return vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
}

void mesh_mend_normals(graph_mesh *mesh)
{
    uint32_t broken = 0;
    for (size_t vertex = 0; mesh->normals && vertex < mesh->vertex_count; vertex++)
        broken += !is_direction(mesh->normals + vertex * 3);
    if (broken == 0)
        return;
    if (broken > mesh->vertex_count / 2) {
        free(mesh->normals);
        mesh->normals = NULL;
        return;
    }
    for (size_t i = 0; i < (size_t)mesh->triangle_count * 3; i++) {
        float *normal = mesh->normals + (size_t)mesh->indices[i] * 3;
        if (!is_direction(normal))
            vec3_to_floats(vec3_normalize(mesh_area_vector(mesh, mesh->indices + i / 3 * 3)),
                           normal);
    }
}
