/* glTF's emission, as far as our materials can hold it.
 *
 * In glTF a surface may both reflect and glow; ours does one or the other. So each connected piece
 * of a mesh becomes whichever it mostly is. A lamp that has one material, and an emissive texture
 * that is black but for the shade, gets a shade that glows on a foot that is lit. */
#include "formats/assimp/import.h"

#include "base/color.h"
#include "base/exact.h"
#include "base/sets.h"
#include "formats/mesh.h"

#include <stdlib.h>
#include <string.h>

/* The light that we take a surface to stand in, when we weigh what it reflects against its glow. */
static const double USUAL_LIGHT = 0.5;

/* A triangle is sampled on a lattice of this many rows. */
enum { SAMPLE_ROWS = 6 };

/* Linear light: a colour times a texture. */
typedef struct {
    vec3 color;
    const graph_texture *texture; /* or NULL */
    const float *uvs;             /* or NULL */
    const double *linear;         /* of each sRGB byte */
} surface_layer;

static vec3 linear_of(const double *linear, uint32_t color)
{
    return (vec3){linear[color >> 16 & UINT8_MAX], linear[color >> 8 & UINT8_MAX],
                  linear[color & UINT8_MAX]};
}

static size_t texel_along(double coordinate, ras_wrap wrap, int32_t size)
{
    if (wrap == RAS_WRAP_REPEAT)
        coordinate -= floor(coordinate);
    else if (wrap == RAS_WRAP_MIRROR)
        coordinate = fabs(coordinate - 2 * floor(coordinate / 2 + 0.5));
    return coordinate > 0 ? (size_t)lesser(coordinate * size, size - 1) : 0;
}

static double strength_at(const surface_layer *layer, const uint32_t corners[3], vec3 weights)
{
    double uv[2] = {0, 0};
    for (uint32_t i = 0; i < 3 * 2; i++)
        uv[i % 2] += vec3_axis(weights, i / 2) * layer->uvs[(size_t)corners[i / 2] * 2 + i % 2];
    const graph_texture *texture = layer->texture;
    const size_t x = texel_along(uv[0], texture->wrap_u, texture->width),
                 y = texel_along(uv[1], texture->wrap_v, texture->height);
    const vec3 texel = linear_of(layer->linear, texture->pixels[y * (size_t)texture->width + x]);
    return color_strength(
        (vec3){texel.x * layer->color.x, texel.y * layer->color.y, texel.z * layer->color.z});
}

static double mean_strength(const surface_layer *layer, const uint32_t corners[3])
{
    if (!layer->texture || !layer->uvs)
        return color_strength(layer->color);
    double sum = 0, samples = 0;
    for (uint32_t row = 0; row < SAMPLE_ROWS; row++)
        for (uint32_t column = 0; row + column < SAMPLE_ROWS; column++) {
            const double a = (row + 1.0 / 3) / SAMPLE_ROWS, b = (column + 1.0 / 3) / SAMPLE_ROWS;
            sum += strength_at(layer, corners, (vec3){a, b, 1 - a - b});
            samples++;
        }
    return sum / samples;
}

static const graph_texture *texture_of(const scene_graph *graph, uint32_t index)
{
    return index == NO_INDEX ? NULL : &graph->textures.items[index];
}

/* Marks the vertices of the pieces that give off more than they reflect. */
static bool find_glowing(const graph_mesh *mesh, const surface_layer *reflected,
                         const surface_layer *emitted, bool *glows)
{
    uint32_t *pieces = sets_make(mesh->vertex_count);
    double *surplus = calloc(mesh->vertex_count, sizeof *surplus);
    const bool found = pieces && surplus;
    for (size_t i = 0; found && i < (size_t)mesh->triangle_count * 3; i++)
        sets_join(pieces, mesh->indices[i - i % 3], mesh->indices[i]);
    for (size_t triangle = 0; found && triangle < mesh->triangle_count; triangle++) {
        const uint32_t *corners = mesh->indices + triangle * 3;
        surplus[sets_find(pieces, corners[0])] +=
            vec3_length(mesh_area_vector(mesh, corners)) *
            (mean_strength(emitted, corners) - mean_strength(reflected, corners));
    }
    for (uint32_t vertex = 0; found && vertex < mesh->vertex_count; vertex++)
        glows[vertex] = surplus[sets_find(pieces, vertex)] > 0;
    free(pieces);
    free(surplus);
    return found;
}

/* Where both have the same pattern, what the surface reflects can be kept too. */
static bool add_glowing_material(scene_graph *graph, imported_material *imported, vec3 reflected)
{
    if (imported->glowing != NO_INDEX)
        return true;
    graph_material material = graph->materials.items[imported->index];
    const vec3 light = material.texture == imported->glow_texture
                           ? vec3_add(imported->emission, reflected)
                           : imported->emission;
    const double glow = greater(color_strength(light), 1);
    const vec3 srgb = {srgb_from_linear(light.x / glow), srgb_from_linear(light.y / glow),
                       srgb_from_linear(light.z / glow)};
    material.color = color_from_shares(srgb, 0) | (material.color & ~(uint32_t)COLOR_RGB_MASK);
    material.texture = imported->glow_texture;
    material.emissive = true;
    material.glow = glow;
    imported->glowing = graph_add_material(graph, material.name, material);
    return imported->glowing != NO_INDEX;
}

/* Vertex colours tint only what is reflected. */
static void turn_to_glow(graph_mesh *mesh)
{
    free(mesh->uvs);
    mesh->uvs = mesh->light_uvs;
    mesh->light_uvs = NULL;
    for (uint32_t i = 0; mesh->colors && i < mesh->vertex_count; i++)
        mesh->colors[i] |= COLOR_RGB_MASK;
}

static bool glows_throughout(const graph_mesh *mesh, const bool *glows)
{
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++)
        if (!glows[mesh->indices[triangle * 3]])
            return false;
    return true;
}

static bool part_with_glowing(scene_graph *graph, imported_mesh *imported, const bool *glows,
                              uint32_t glowing_material)
{
    graph_mesh *mesh = &graph->meshes.items[imported->model.mesh], part;
    if (glows_throughout(mesh, glows)) {
        turn_to_glow(mesh);
        imported->model.material = glowing_material;
        return true;
    }
    if (!mesh_split(mesh, glows, &part))
        return false;
    turn_to_glow(&part);
    imported->glowing = (graph_model){graph_add_mesh(graph, mesh->name, part), glowing_material};
    return imported->glowing.mesh != NO_INDEX;
}

static bool split_mesh(model_import *import, uint32_t number, const double *linear)
{
    scene_graph *graph = import->graph;
    imported_material *material = &import->materials[import_material_of(import, number)];
    const graph_material *base = &graph->materials.items[material->index];
    const graph_mesh *mesh = &graph->meshes.items[import->meshes[number].model.mesh];
    const surface_layer reflected = {vec3_scale(linear_of(linear, base->color), USUAL_LIGHT),
                                     texture_of(graph, base->texture), mesh->uvs, linear};
    const surface_layer emitted = {material->emission, texture_of(graph, material->glow_texture),
                                   mesh->light_uvs, linear};
    if (!(color_strength(emitted.color) > 0) || (emitted.texture && !emitted.texture->pixels))
        return true;
    bool *glows = calloc(mesh->vertex_count, sizeof *glows);
    bool split = glows && find_glowing(mesh, &reflected, &emitted, glows);
    if (split && memchr(glows, true, mesh->vertex_count))
        split = add_glowing_material(graph, material, reflected.color) &&
                part_with_glowing(graph, &import->meshes[number], glows, material->glowing);
    free(glows);
    return split;
}

bool import_emission(model_import *import)
{
    double linear[UINT8_MAX + 1];
    for (uint32_t i = 0; i <= UINT8_MAX; i++)
        linear[i] = linear_from_srgb((double)i / UINT8_MAX);
    for (uint32_t i = 0; i < import->source->mNumMeshes; i++) {
        const uint32_t index = import->meshes[i].model.mesh;
        if (index == NO_INDEX)
            continue;
        if (!split_mesh(import, i, linear))
            return false;
        graph_mesh *mesh = &import->graph->meshes.items[index];
        free(mesh->light_uvs);
        mesh->light_uvs = NULL;
    }
    return true;
}
