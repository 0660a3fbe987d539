/* Finding what a saved scene holds, and giving names to whatever is referred to. */
#include "formats/save/sce_writer.h"

#include "formats/save/save.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

/* A node's object and its array of children are two levels of the hundred that a text may have. */
enum { DEEPEST_WRITTEN_NODE = 40 };

/* It leaves room for a prefix and a number, within the longest name. */
enum { LONGEST_WISH = 40 };

/* ---- What is in use ---- */

static bool use_texture(sce_writer *writer, uint32_t texture)
{
    return texture == NO_INDEX || !writer->scene->textures[texture] ||
           writer->textures[texture].uses++ > 0 || ARRAY_PUSH(&writer->texture_order, texture);
}

static bool use_model(sce_writer *writer, graph_model model)
{
    const graph_material *material = &writer->graph->materials.items[model.material];
    if (writer->meshes[model.mesh].uses++ == 0 && !ARRAY_PUSH(&writer->mesh_order, model.mesh))
        return false;
    return writer->materials[model.material].uses++ > 0 ||
           (ARRAY_PUSH(&writer->material_order, model.material) &&
            use_texture(writer, material->texture) && use_texture(writer, material->light_map));
}

/* Nothing is drawn at a place that is not finite. A portal that the scene has left out, as flawed
 * or as a repeat, matters only for what it holds. */
static bool is_worth_writing(const sce_writer *writer, uint32_t index)
{
    const graph_node *node = &writer->graph->nodes.items[index];
    for (uint32_t i = 0; i < 12; i++)
        if (!isfinite(node->parent_from_node.m[i / 4][i % 4]))
            return false;
    return node->kind != NODE_PORTAL || writer->nodes[index].is_live || node->children.count > 0 ||
           writer->nodes[index].is_linked;
}

static bool use_node(sce_writer *writer, uint32_t index, uint32_t parent, uint32_t depth)
{
    const graph_node *node = &writer->graph->nodes.items[index];
    node_entry *entry = &writer->nodes[index];
    if (!is_worth_writing(writer, index) || entry->uses++ > 0)
        return true;
    entry->holder = parent;
    entry->is_too_deep = depth > 0 && depth % DEEPEST_WRITTEN_NODE == 0;
    if (!ARRAY_PUSH(&writer->node_order, index) ||
        (node->kind == NODE_MODEL && !use_model(writer, node->model)))
        return false;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!use_node(writer, node->children.items[i], index, depth + 1))
            return false;
    return true;
}

/* These marks come before the walk, since they make a node worth writing. */
static void mark_portals(const sce_writer *writer)
{
    const enf_scene *scene = writer->scene;
    if (scene->graph.viewer != NO_INDEX)
        writer->nodes[scene->graph.viewer].is_linked = true;
    for (uint32_t i = 0; i < scene->portals.count; i++)
        writer->nodes[scene->portals.items[i].node].is_live = true;
    for (uint32_t i = 0; i < scene->links.count; i++) {
        const uint32_t node = scene->links.items[i].face.node;
        const uint32_t exit = scene->graph.nodes.items[node].portal.exit;
        writer->nodes[node].is_live = true;
        /* An exit's outline places what is seen, even if the scene has no other use for it. */
        if (exit != GRAPH_ROOT)
            writer->nodes[exit].is_linked = writer->nodes[exit].is_live = true;
    }
}

static void mark_links(const sce_writer *writer)
{
    for (uint32_t i = 0; i < writer->node_order.count; i++) {
        const graph_node *node = &writer->graph->nodes.items[writer->node_order.items[i]];
        if (node->kind == NODE_LEAF && node->leaf.portal != NO_INDEX)
            writer->nodes[node->leaf.portal].is_linked = true;
    }
}

/* ---- Names ---- */

/* Makes "living room 2" into livingRoom2. `kind` goes before a label that starts with no letter. */
static const char *name_after(sce_writer *writer, const char *label, const char *kind)
{
    char wish[SCE_LONGEST_NAME] = "";
    size_t length = 0;
    bool starts_word = false;
    for (; *label && length < LONGEST_WISH; label++) {
        if (length == 0 && text_is_digit(*label))
            length = (size_t)(stpcpy(wish, kind) - wish);
        const bool kept = text_is_letter(*label) || text_is_digit(*label);
        const bool raised = starts_word && *label >= 'a' && *label <= 'z';
        if (kept)
            wish[length++] = (char)(raised ? *label - 'a' + 'A' : *label);
        starts_word = !kept && length > 0 && (unsigned char)*label <= '~';
    }
    const bool ends_in_digit = length > 0 && text_is_digit(wish[length - 1]);
    return unique_take(&writer->names, length ? wish : kind, ends_in_digit ? "n" : "");
}

static bool name_nodes(sce_writer *writer, bool cells)
{
    static const char *const KINDS[] = {
        [NODE_GROUP] = "group",   [NODE_CELL] = "cell",   [NODE_MODEL] = "model",
        [NODE_PORTAL] = "portal", [NODE_LIGHT] = "light", [NODE_CAMERA] = "camera",
        [NODE_LEAF] = "leaf"};
    for (uint32_t i = 0; i < writer->node_order.count; i++) {
        const graph_node *node = &writer->graph->nodes.items[writer->node_order.items[i]];
        node_entry *entry = &writer->nodes[writer->node_order.items[i]];
        const bool wanted = cells || entry->uses > 1 || entry->is_linked || entry->is_too_deep;
        if (!wanted || cells != (node->kind == NODE_CELL))
            continue;
        entry->name = name_after(writer, node->name, KINDS[node->kind]);
        if (!entry->name)
            return false;
    }
    return true;
}

static bool name_resource(sce_writer *writer, resource_entry *entry, const char *label,
                          const char *kind)
{
    entry->name = name_after(writer, label, kind);
    return entry->name != NULL;
}

static bool name_resources(sce_writer *writer)
{
    const scene_graph *graph = writer->graph;
    bool named = true;
    for (uint32_t i = 0; named && i < writer->material_order.count; i++) {
        const uint32_t material = writer->material_order.items[i];
        named = name_resource(writer, &writer->materials[material],
                              graph->materials.items[material].name, "material");
    }
    for (uint32_t i = 0; named && i < writer->texture_order.count; i++) {
        const uint32_t texture = writer->texture_order.items[i];
        named = name_resource(writer, &writer->textures[texture],
                              texture_label(&graph->textures.items[texture]), "texture");
    }
    for (uint32_t i = 0; named && i < writer->mesh_order.count; i++) {
        const uint32_t mesh = writer->mesh_order.items[i];
        if (writer->meshes[mesh].uses > 1)
            named = name_resource(writer, &writer->meshes[mesh], graph->meshes.items[mesh].name,
                                  "mesh");
    }
    return named;
}

bool survey_graph(sce_writer *writer)
{
    const scene_graph *graph = writer->graph;
    const size_t nodes = graph->nodes.count, meshes = graph->meshes.count,
                 materials = graph->materials.count, textures = graph->textures.count;
    writer->nodes = calloc(nodes, sizeof *writer->nodes);
    writer->meshes = calloc(meshes + 1, sizeof *writer->meshes);
    writer->materials = calloc(materials + 1, sizeof *writer->materials);
    writer->textures = calloc(textures + 1, sizeof *writer->textures);
    if (!writer->nodes || !writer->meshes || !writer->materials || !writer->textures ||
        !unique_init(&writer->names, nodes + meshes + materials + textures))
        return false;
    mark_portals(writer);
    if (!use_node(writer, GRAPH_ROOT, NO_INDEX, 0))
        return false;
    mark_links(writer);
    /* Cells choose first: theirs are the names that people look for. */
    return name_nodes(writer, true) && name_nodes(writer, false) && name_resources(writer);
}
