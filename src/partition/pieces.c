#include "partition/pieces.h"

#include "base/keys.h"
#include "base/sets.h"

#include <string.h>

/* Files repeat a corner for each of its normals. */
static bool join_like_positions(const graph_mesh *mesh, uint32_t *sets)
{
    enum { POSITION_WORDS = 3 };
    const uint32_t count = mesh->vertex_count;
    uint32_t *keys = calloc((size_t)count + 1, POSITION_WORDS * sizeof *keys);
    uint32_t *places = calloc((size_t)count + 1, sizeof *places);
    for (size_t i = 0; keys && i < (size_t)POSITION_WORDS * count; i++) {
        const float unsigned_zero = mesh->positions[i] + 0.0f;
        memcpy(&keys[i], &unsigned_zero, sizeof *keys);
    }
    const bool merged =
        keys && places && merge_keys(keys, POSITION_WORDS, count, places) != NO_INDEX;
    /* The keys are done with. Places are numbered in their order of first use. */
    uint32_t *first_vertices = keys;
    for (uint32_t vertex = 0, met = 0; merged && vertex < count; vertex++) {
        if (places[vertex] == met)
            first_vertices[met++] = vertex;
        else
            sets_join(sets, vertex, first_vertices[places[vertex]]);
    }
    free(keys);
    free(places);
    return merged;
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
