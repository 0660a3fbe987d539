/* Turning what files hold into well-formed meshes. */
#include "formats/mesh.h"

#include <stdlib.h>
#include <string.h>

/* 2^64 over the golden ratio: Knuth's multiplier for hashing. */
static const uint64_t HASH_MULTIPLIER = 0x9e3779b97f4a7c15U;

bool mesh_allocate_vertices(graph_mesh *mesh, mesh_attributes attributes)
{
    mesh->positions = calloc(mesh->vertex_count, 3 * sizeof(float));
    mesh->normals = attributes.normals ? calloc(mesh->vertex_count, 3 * sizeof(float)) : NULL;
    mesh->uvs = attributes.uvs ? calloc(mesh->vertex_count, 2 * sizeof(float)) : NULL;
    mesh->colors = attributes.colors ? calloc(mesh->vertex_count, sizeof(uint32_t)) : NULL;
    return mesh->positions && (mesh->normals || !attributes.normals) &&
           (mesh->uvs || !attributes.uvs) && (mesh->colors || !attributes.colors);
}

static size_t hash_key(const uint32_t *key, uint32_t words)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < words; i++)
        hash = (hash ^ hash >> 32 ^ key[i]) * HASH_MULTIPLIER;
    return (size_t)(hash >> 32);
}

uint32_t mesh_merge_keys(uint32_t *keys, uint32_t key_words, uint32_t count, uint32_t *numbers)
{
    /* Open addressing, at most half full. A slot holds a key's number plus one, or 0 if free. */
    size_t slot_count = 2;
    while (slot_count / 2 < count && slot_count <= SIZE_MAX / 2)
        slot_count *= 2;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return NO_INDEX;
    const size_t key_bytes = key_words * sizeof *keys;
    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *key = keys + i * key_words;
        size_t slot = hash_key(key, key_words) & (slot_count - 1);
        while (slots[slot] &&
               memcmp(keys + (size_t)(slots[slot] - 1) * key_words, key, key_bytes) != 0)
            slot = (slot + 1) & (slot_count - 1);
        if (!slots[slot]) {
            memmove(keys + (size_t)distinct * key_words, key, key_bytes);
            slots[slot] = ++distinct;
        }
        numbers[i] = slots[slot] - 1;
    }
    free(slots);
    return distinct;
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
        distinct = mesh_merge_keys(keys, VERTEX_WORDS, mesh->vertex_count, numbers);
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

static bool is_direction(const float normal[3])
{
    const vec3 direction = vec3_from_floats(normal);
    const double square = vec3_dot(direction, direction);
    return square > 0 && isfinite(square);
}

static vec3 triangle_normal(const graph_mesh *mesh, const uint32_t corners[3])
{
    const vec3 a = vec3_from_floats(mesh->positions + (size_t)corners[0] * 3);
    const vec3 b = vec3_from_floats(mesh->positions + (size_t)corners[1] * 3);
    const vec3 c = vec3_from_floats(mesh->positions + (size_t)corners[2] * 3);
    return vec3_normalize(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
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
            vec3_to_floats(triangle_normal(mesh, mesh->indices + i / 3 * 3), normal);
    }
}
