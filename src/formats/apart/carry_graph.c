/* Each struct travels whole, and then what it points to. So a new field of a graph travels by
 * itself, but a new pointer needs a line here: until then it holds an address in the child. */
#include "formats/apart/graph.h"

/* The functions here send or receive, as the channel is turned, so that one list serves both ends.
 * These two return the pointer that is to take the place of the one given. */

static void *carry_array(channel *line, void *items, uint64_t count, size_t item_size)
{
    if (!line->is_sending)
        return receive_array(line, count, item_size);
    send_array(line, items, count, item_size);
    return items;
}

static char *carry_text(channel *line, char *text)
{
    if (!line->is_sending)
        return receive_text(line);
    send_text(line, text);
    return text;
}

/* For an ARRAY, whose count has come with the struct that holds it. */
#define CARRY_ITEMS(line, array)                                                                \
    do {                                                                                        \
        (array).items = carry_array(line, (array).items, (array).count, sizeof *(array).items); \
        if (!(array).items && (array).count > 0)                                                \
            channel_fail(line, CHANNEL_GARBLED);                                                \
        (array).count = (array).capacity = (array).items ? (array).count : 0;                   \
    } while (0)

static void carry_node(channel *line, graph_node *node)
{
    node->name = carry_text(line, node->name);
    CARRY_ITEMS(line, node->children);
    if (node->kind != NODE_PORTAL)
        return;
    graph_portal *portal = &node->portal;
    portal->outline = carry_array(line, portal->outline, portal->outline_count, sizeof(vec3));
    portal->options = NULL;
}

static void carry_mesh(channel *line, graph_mesh *mesh)
{
    const uint32_t vertices = mesh->vertex_count;
    mesh->name = carry_text(line, mesh->name);
    mesh->positions = carry_array(line, mesh->positions, vertices, sizeof(float[3]));
    mesh->normals = carry_array(line, mesh->normals, vertices, sizeof(float[3]));
    mesh->uvs = carry_array(line, mesh->uvs, vertices, sizeof(float[2]));
    mesh->light_uvs = carry_array(line, mesh->light_uvs, vertices, sizeof(float[2]));
    mesh->colors = carry_array(line, mesh->colors, vertices, sizeof(uint32_t));
    mesh->indices = carry_array(line, mesh->indices, mesh->triangle_count, sizeof(uint32_t[3]));
}

static void carry_texture(channel *line, graph_texture *texture)
{
    const uint64_t texels = (uint64_t)(uint32_t)texture->width * (uint32_t)texture->height;
    texture->name = carry_text(line, texture->name);
    texture->pixels = carry_array(line, texture->pixels, texels, sizeof(uint32_t));
}

static void carry_texts(channel *line, char **texts, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        texts[i] = carry_text(line, texts[i]);
}

/* It goes on after a failure, which makes every pointer that is left NULL. */
void carry_graph(channel *line, scene_graph *graph)
{
    CARRY(line, *graph);
    graph->atlas = NULL;
    graph->light_bytes = NULL;
    graph->light_size = 0;
    CARRY_ITEMS(line, graph->nodes);
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        carry_node(line, &graph->nodes.items[i]);
    CARRY_ITEMS(line, graph->meshes);
    for (uint32_t i = 0; i < graph->meshes.count; i++)
        carry_mesh(line, &graph->meshes.items[i]);
    CARRY_ITEMS(line, graph->materials);
    for (uint32_t i = 0; i < graph->materials.count; i++)
        graph->materials.items[i].name = carry_text(line, graph->materials.items[i].name);
    CARRY_ITEMS(line, graph->textures);
    for (uint32_t i = 0; i < graph->textures.count; i++)
        carry_texture(line, &graph->textures.items[i]);
    CARRY_ITEMS(line, graph->warnings);
    carry_texts(line, graph->warnings.items, graph->warnings.count);
    CARRY_ITEMS(line, graph->sources);
    carry_texts(line, graph->sources.items, graph->sources.count);
}
