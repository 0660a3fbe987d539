#include "scene/graph.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WARNINGS = 100, WARNING_BYTES = 1024, HALF_ALPHA = 128 };

static char *copy_name(const char *name)
{
    return strdup(name ? name : "");
}

bool graph_init(scene_graph *graph)
{
    *graph = (scene_graph){.viewer = NO_INDEX,
                           .background = ENF_BACKGROUND_AUTO,
                           .units = ENF_UNITS_METRES,
                           .up = ENF_UP_Y};
    return graph_add_node(graph, NULL, NODE_GROUP, NO_INDEX) == GRAPH_ROOT;
}

void graph_mesh_free(graph_mesh *mesh)
{
    free(mesh->name);
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->uvs);
    free(mesh->light_uvs);
    free(mesh->colors);
    free(mesh->indices);
    *mesh = (graph_mesh){0};
}

static void free_node(const graph_node *node)
{
    free(node->name);
    free(node->children.items);
    if (node->kind == NODE_PORTAL) {
        free(node->portal.outline);
        free(node->portal.options);
    }
}

static void free_texture(const graph_texture *texture)
{
    free(texture->name);
    free(texture->pixels);
}

void graph_free(scene_graph *graph)
{
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        free_node(&graph->nodes.items[i]);
    for (uint32_t i = 0; i < graph->meshes.count; i++)
        graph_mesh_free(&graph->meshes.items[i]);
    for (uint32_t i = 0; i < graph->materials.count; i++)
        free(graph->materials.items[i].name);
    for (uint32_t i = 0; i < graph->textures.count; i++)
        free_texture(&graph->textures.items[i]);
    graph_forget_warnings(graph, 0);
    for (uint32_t i = 0; i < graph->sources.count; i++)
        free(graph->sources.items[i]);
    free(graph->sources.items);
    atlas_free(graph->atlas);
    free(graph->light_bytes);
    free(graph->nodes.items);
    free(graph->meshes.items);
    free(graph->materials.items);
    free(graph->textures.items);
    free(graph->warnings.items);
    *graph = (scene_graph){0};
}

graph_material graph_plain_material(void)
{
    return (graph_material){.color = UINT32_MAX,
                            .texture = NO_INDEX,
                            .light_map = NO_INDEX,
                            .alpha_cutoff = HALF_ALPHA,
                            .glow = 1};
}

uint32_t graph_add_texture(scene_graph *graph, const char *name, graph_texture texture)
{
    texture.name = copy_name(name);
    if (texture.name && ARRAY_PUSH(&graph->textures, texture))
        return graph->textures.count - 1;
    free_texture(&texture);
    return NO_INDEX;
}

uint32_t graph_add_material(scene_graph *graph, const char *name, graph_material material)
{
    material.name = copy_name(name);
    if (material.name && ARRAY_PUSH(&graph->materials, material))
        return graph->materials.count - 1;
    free(material.name);
    return NO_INDEX;
}

uint32_t graph_add_mesh(scene_graph *graph, const char *name, graph_mesh mesh)
{
    mesh.name = copy_name(name);
    if (mesh.name && ARRAY_PUSH(&graph->meshes, mesh))
        return graph->meshes.count - 1;
    graph_mesh_free(&mesh);
    return NO_INDEX;
}

uint32_t graph_add_node(scene_graph *graph, const char *name, node_kind kind, uint32_t parent)
{
    graph_node node;
    memset(&node, 0, sizeof node); /* an initialiser would clear only the union's first member */
    node.kind = kind;
    node.name = copy_name(name);
    node.parent_from_node = affine_identity();
    if (!node.name || !ARRAY_PUSH(&graph->nodes, node)) {
        free(node.name);
        return NO_INDEX;
    }
    const uint32_t index = graph->nodes.count - 1;
    return parent == NO_INDEX || graph_attach(graph, parent, index) ? index : NO_INDEX;
}

bool graph_attach(scene_graph *graph, uint32_t parent, uint32_t child)
{
    return ARRAY_PUSH(&graph->nodes.items[parent].children, child);
}

bool graph_add_source(scene_graph *graph, const char *path)
{
    for (uint32_t i = 0; i < graph->sources.count; i++)
        if (strcmp(graph->sources.items[i], path) == 0)
            return true;
    char *copy = strdup(path);
    if (copy && ARRAY_PUSH(&graph->sources, copy))
        return true;
    free(copy);
    return false;
}

void graph_warn(scene_graph *graph, const char *format, ...)
{
    if (graph->warnings.count > MOST_WARNINGS)
        return;
    char line[WARNING_BYTES];
    va_list arguments;
    va_start(arguments, format);
    format_line(line, sizeof line, format, arguments);
    va_end(arguments);
    for (uint32_t i = 0; i < graph->warnings.count; i++)
        if (strcmp(graph->warnings.items[i], line) == 0)
            return;
    char *copy = strdup(graph->warnings.count < MOST_WARNINGS ? line : "more warnings left out");
    if (!copy || !ARRAY_PUSH(&graph->warnings, copy)) {
        free(copy);
        graph->lost_warning = true;
    }
}

bool graph_check_warnings(scene_graph *graph, enf_error *error)
{
    const bool lost = graph->lost_warning;
    graph->lost_warning = false;
    return !lost || fail_memory(error);
}

void graph_forget_warnings(scene_graph *graph, uint32_t kept)
{
    while (graph->warnings.count > kept)
        free(graph->warnings.items[--graph->warnings.count]);
}
