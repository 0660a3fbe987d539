#include "formats/adopt.h"

#include <stdlib.h>
#include <string.h>

/* ---- Equals. They are told by content, since a file may change between two readings. ---- */

/* A scene's pixels have left its graph for the rasterizer. */
static bool is_same_texture(const graph_texture *a, const graph_texture *b, const ras_texture *made)
{
    bool same = a->width == b->width && a->height == b->height && a->filter == b->filter &&
                a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v && !a->pixels == !made;
    for (int32_t y = 0; same && a->pixels && y < a->height; y++)
        same = memcmp(a->pixels + (size_t)y * (size_t)a->width, ras_texture_row(made, y),
                      (size_t)a->width * sizeof *a->pixels) == 0;
    return same;
}

static bool is_same_material(const graph_material *a, const graph_material *b)
{
    return a->color == b->color && a->texture == b->texture && a->light_map == b->light_map &&
           a->alpha == b->alpha && a->alpha_cutoff == b->alpha_cutoff &&
           a->two_sided == b->two_sided && a->emissive == b->emissive && a->glow == b->glow &&
           a->is_painted_light == b->is_painted_light && a->keeps_light_map == b->keeps_light_map &&
           strcmp(a->name, b->name) == 0;
}

static bool are_same_words(const void *a, const void *b, size_t count)
{
    return a && b ? memcmp(a, b, count * sizeof(uint32_t)) == 0 : a == b;
}

static bool is_same_mesh(const graph_mesh *a, const graph_mesh *b)
{
    const size_t vertices = a->vertex_count, triangles = a->triangle_count;
    return vertices == b->vertex_count && triangles == b->triangle_count &&
           are_same_words(a->positions, b->positions, vertices * 3) &&
           are_same_words(a->normals, b->normals, vertices * 3) &&
           are_same_words(a->uvs, b->uvs, vertices * 2) &&
           are_same_words(a->light_uvs, b->light_uvs, vertices * 2) &&
           are_same_words(a->colors, b->colors, vertices) &&
           are_same_words(a->indices, b->indices, triangles * 3);
}

/* ---- Moving. Each gives the new index, or NO_INDEX if memory ran out. ---- */

static uint32_t move_texture(const adoption *move, graph_texture *source)
{
    for (uint32_t i = 0; move->live && i < move->live->built_textures; i++)
        if (is_same_texture(source, &move->to->textures.items[i], move->live->textures[i])) {
            free(source->pixels);
            source->pixels = NULL;
            return i;
        }
    const graph_texture texture = *source;
    source->pixels = NULL;
    return graph_add_texture(move->to, texture.name, texture);
}

static uint32_t move_material(const adoption *move, graph_material material)
{
    if (material.texture != NO_INDEX)
        material.texture = move->textures[material.texture];
    if (material.light_map != NO_INDEX)
        material.light_map = move->textures[material.light_map];
    for (uint32_t i = 0; move->live && i < move->to->materials.count; i++)
        if (is_same_material(&material, &move->to->materials.items[i]))
            return i;
    return graph_add_material(move->to, material.name, material);
}

static uint32_t move_mesh(const adoption *move, graph_mesh *source)
{
    for (uint32_t i = 0; move->live && i < move->live->built_meshes; i++)
        if (is_same_mesh(source, &move->to->meshes.items[i]))
            return i;
    const graph_mesh mesh = *source;
    *source = (graph_mesh){.name = mesh.name};
    return graph_add_mesh(move->to, mesh.name, mesh);
}

bool adopt_begin(adoption *move)
{
    const scene_graph *from = move->from;
    const size_t count = (size_t)from->meshes.count + from->materials.count + from->textures.count;
    move->meshes = calloc(count + 1, sizeof *move->meshes);
    if (!move->meshes)
        return false;
    for (size_t i = 0; i < count; i++)
        move->meshes[i] = NO_INDEX;
    move->materials = move->meshes + from->meshes.count;
    move->textures = move->materials + from->materials.count;
    for (uint32_t i = 0; i < from->textures.count; i++) {
        move->textures[i] = move_texture(move, &from->textures.items[i]);
        if (move->textures[i] == NO_INDEX)
            return false;
    }
    return true;
}

bool adopt_model(adoption *move, graph_model model, graph_model *moved)
{
    uint32_t *mesh = &move->meshes[model.mesh], *material = &move->materials[model.material];
    if (*mesh == NO_INDEX)
        *mesh = move_mesh(move, &move->from->meshes.items[model.mesh]);
    if (*material == NO_INDEX)
        *material = move_material(move, move->from->materials.items[model.material]);
    *moved = (graph_model){*mesh, *material};
    return *mesh != NO_INDEX && *material != NO_INDEX;
}

/* The three lists are one allocation. */
void adopt_end(const adoption *move)
{
    free(move->meshes);
}
