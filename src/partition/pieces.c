#include "partition/pieces.h"

#include "partition/sets.h"

#include <string.h>

static uint64_t position_hash(const float *position)
{
    uint64_t hash = 0;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const float unsigned_zero = position[axis] + 0.0f;
        uint32_t bits;
        memcpy(&bits, &unsigned_zero, sizeof bits);
        hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
    }
    return hash >> 32;
}

/* Files repeat a corner for each of its normals. */
static bool join_like_positions(const graph_mesh *mesh, uint32_t *sets)
{
    const size_t slots = 2 * (size_t)mesh->vertex_count + 1;
    uint32_t *table = calloc(slots, sizeof *table); /* a vertex's number plus one */
    if (!table)
        return false;
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const float *own = mesh->positions + (size_t)3 * vertex;
        size_t slot = (size_t)(position_hash(own) % slots);
        for (; table[slot]; slot = (slot + 1) % slots) {
            const float *other = mesh->positions + (size_t)3 * (table[slot] - 1);
            if (!(own[0] < other[0] || own[0] > other[0] || own[1] < other[1] ||
                  own[1] > other[1] || own[2] < other[2] || own[2] > other[2]))
                break;
        }
        if (table[slot])
            sets_join(sets, vertex, table[slot] - 1);
        else
            table[slot] = vertex + 1;
    }
    free(table);
    return true;
}

/* Counts each piece's triangles in its `end`, and writes each set's piece, plus one, to `numbers`.
 */
static bool count_pieces(const graph_mesh *mesh, uint32_t *sets, uint32_t *numbers,
                         piece_list *list)
{
    for (size_t i = 0; i < (size_t)3 * mesh->triangle_count; i++)
        sets_join(sets, mesh->indices[i], mesh->indices[i - i % 3]);
    for (size_t i = 0; i < (size_t)3 * mesh->triangle_count; i++) {
        uint32_t *number = &numbers[sets_find(sets, mesh->indices[i])];
        if (!*number) {
            if (!ARRAY_PUSH(&list->pieces, (mesh_piece){.box = box_empty()}))
                return false;
            *number = list->pieces.count;
        }
        mesh_piece *piece = &list->pieces.items[*number - 1];
        piece->box = box_with_point(
            piece->box, vec3_from_floats(mesh->positions + (size_t)3 * mesh->indices[i]));
        piece->end += i % 3 == 0;
    }
    return true;
}

bool pieces_find(const graph_mesh *mesh, piece_list *list)
{
    uint32_t *sets = sets_make(mesh->vertex_count),
             *numbers = calloc((size_t)mesh->vertex_count + 1, sizeof *numbers);
    list->triangles = calloc((size_t)mesh->triangle_count + 1, sizeof *list->triangles);
    const bool found = sets && numbers && list->triangles && join_like_positions(mesh, sets) &&
                       count_pieces(mesh, sets, numbers, list);
    for (uint32_t i = 0, placed = 0; found && i < list->pieces.count; i++) {
        mesh_piece *piece = &list->pieces.items[i];
        piece->first = placed;
        placed += piece->end;
        piece->end = piece->first;
    }
    for (uint32_t i = 0; found && list->pieces.count && i < mesh->triangle_count; i++)
        list->triangles
            [list->pieces.items[numbers[sets_find(sets, mesh->indices[(size_t)3 * i])] - 1].end++] =
            i;
    free(sets);
    free(numbers);
    return found;
}

void pieces_free(piece_list *list)
{
    free(list->pieces.items);
    free(list->triangles);
}

/* The elements of an attribute, if there is one, that `sources` names. */
static void *copy_vertices(const void *from, size_t bytes, const uint32_t *sources, uint32_t count,
                           bool *copied)
{
    uint8_t *to = from ? calloc((size_t)count + 1, bytes) : NULL;
    *copied = *copied && (to || !from);
    for (size_t i = 0; to && i < count; i++)
        memcpy(to + i * bytes, (const uint8_t *)from + sources[i] * bytes, bytes);
    return to;
}

bool mesh_select(const graph_mesh *mesh, const uint32_t *tags, uint32_t tag, graph_mesh *part)
{
    size_t wanted = 0;
    for (uint32_t i = 0; i < mesh->triangle_count; i++)
        wanted += tags[i] == tag;
    *part = (graph_mesh){.indices = calloc(wanted + 1, 3 * sizeof(uint32_t)),
                         .triangle_count = (uint32_t)wanted};
    uint32_t *copies = calloc((size_t)mesh->vertex_count + 1, sizeof *copies),
             *sources = calloc(wanted + 1, 3 * sizeof *sources);
    bool copied = part->indices && copies && sources;
    for (size_t i = 0, placed = 0; copied && i < (size_t)3 * mesh->triangle_count; i++) {
        if (tags[i / 3] != tag)
            continue;
        if (!copies[mesh->indices[i]]) {
            sources[part->vertex_count++] = mesh->indices[i];
            copies[mesh->indices[i]] = part->vertex_count;
        }
        part->indices[placed++] = copies[mesh->indices[i]] - 1;
    }
    if (copied) {
        part->positions =
            copy_vertices(mesh->positions, 3 * sizeof(float), sources, part->vertex_count, &copied);
        part->normals =
            copy_vertices(mesh->normals, 3 * sizeof(float), sources, part->vertex_count, &copied);
        part->uvs =
            copy_vertices(mesh->uvs, 2 * sizeof(float), sources, part->vertex_count, &copied);
        part->light_uvs =
            copy_vertices(mesh->light_uvs, 2 * sizeof(float), sources, part->vertex_count, &copied);
        part->colors =
            copy_vertices(mesh->colors, sizeof(uint32_t), sources, part->vertex_count, &copied);
    }
    free(copies);
    free(sources);
    if (!copied)
        graph_mesh_free(part);
    return copied;
}
