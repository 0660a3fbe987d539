/* Checking a graph that came from a child. Numbers may be anything, as they may in a sound file. */
#include "formats/apart/graph.h"

static bool is_up_to(uint32_t choice, uint32_t last)
{
    return choice <= last;
}

/* Even to read a bool is undefined, unless its byte is 0 or 1. */
static bool is_bool(const bool *value)
{
    return *(const uint8_t *)value <= 1;
}

static bool is_index_or_none(uint32_t index, uint32_t count)
{
    return index < count || index == NO_INDEX;
}

static bool is_node_of_kind(const scene_graph *graph, uint32_t node, node_kind kind)
{
    return node < graph->nodes.count && graph->nodes.items[node].kind == kind;
}

static bool are_all_below(const uint32_t *indices, size_t count, uint32_t limit)
{
    uint32_t beyond = 0;
    for (size_t i = 0; i < count; i++)
        beyond |= indices[i] >= limit;
    return !beyond;
}

static bool portal_is_sound(const scene_graph *graph, const graph_portal *portal)
{
    return (portal->target == NO_INDEX || is_node_of_kind(graph, portal->target, NODE_CELL)) &&
           (portal->outline || portal->outline_count == 0) && is_bool(&portal->is_gap) &&
           is_up_to(portal->kind, ENF_PORTAL_SCREEN) && is_up_to(portal->open, ENF_SWITCH_OFF) &&
           portal->exit < graph->nodes.count && portal->depth <= ENF_MAX_MIRROR_DEPTH;
}

static bool node_is_sound(const scene_graph *graph, const graph_node *node)
{
    if (!are_all_below(node->children.items, node->children.count, graph->nodes.count) ||
        (node->home != GRAPH_ROOT && !is_node_of_kind(graph, node->home, NODE_CELL)))
        return false;
    switch (node->kind) {
    case NODE_GROUP:
    case NODE_CAMERA:
        return true;
    case NODE_CELL:
        return is_up_to(node->cell.tree, ENF_TREE_BSP);
    case NODE_MODEL:
        return node->model.mesh < graph->meshes.count &&
               node->model.material < graph->materials.count;
    case NODE_PORTAL:
        return portal_is_sound(graph, &node->portal);
    case NODE_LIGHT:
        return is_up_to(node->light.kind, LIGHT_SPOT) && is_bool(&node->light.is_dynamic);
    case NODE_LEAF:
        return is_node_of_kind(graph, node->leaf.portal, NODE_PORTAL);
    }
    return false;
}

static bool mesh_is_sound(const graph_mesh *mesh)
{
    return (mesh->positions || mesh->vertex_count == 0) &&
           (mesh->indices || mesh->triangle_count == 0) &&
           are_all_below(mesh->indices, (size_t)mesh->triangle_count * 3, mesh->vertex_count);
}

static bool material_is_sound(const scene_graph *graph, const graph_material *material)
{
    return is_index_or_none(material->texture, graph->textures.count) &&
           is_index_or_none(material->light_map, graph->textures.count) &&
           is_up_to(material->alpha, RAS_ALPHA_BLEND) && is_bool(&material->two_sided) &&
           is_bool(&material->emissive) && is_bool(&material->is_painted_light) &&
           is_bool(&material->keeps_light_map);
}

static bool texture_is_sound(const graph_texture *texture)
{
    const int32_t least = texture->pixels ? 1 : 0;
    return texture->width >= least && texture->width <= ENF_MAX_IMAGE_SIZE &&
           texture->height >= least && texture->height <= ENF_MAX_IMAGE_SIZE &&
           is_up_to(texture->filter, RAS_FILTER_NEAREST) &&
           is_up_to(texture->wrap_u, RAS_WRAP_MIRROR) && is_up_to(texture->wrap_v, RAS_WRAP_MIRROR);
}

static bool header_is_sound(const scene_graph *graph)
{
    for (size_t i = 0; i < LIGHT_SETTINGS; i++)
        if (!is_bool(&graph->settings[i].is_set))
            return false;
    return graph->nodes.count > GRAPH_ROOT && is_index_or_none(graph->viewer, graph->nodes.count) &&
           graph->units != ENF_UNITS_AUTO && is_up_to(graph->units, ENF_UNITS_FEET) &&
           graph->up != ENF_UP_AUTO && is_up_to(graph->up, ENF_UP_Z) &&
           is_up_to(graph->tree, ENF_TREE_BSP) && is_up_to(graph->filter, ENF_FILTER_NEAREST) &&
           is_bool(&graph->fine_depths) && is_bool(&graph->units_guessed) &&
           is_bool(&graph->up_guessed);
}

bool graph_is_sound(const scene_graph *graph)
{
    bool sound = header_is_sound(graph);
    for (uint32_t i = 0; sound && i < graph->nodes.count; i++)
        sound = node_is_sound(graph, &graph->nodes.items[i]);
    for (uint32_t i = 0; sound && i < graph->meshes.count; i++)
        sound = mesh_is_sound(&graph->meshes.items[i]);
    for (uint32_t i = 0; sound && i < graph->materials.count; i++)
        sound = material_is_sound(graph, &graph->materials.items[i]);
    for (uint32_t i = 0; sound && i < graph->textures.count; i++)
        sound = texture_is_sound(&graph->textures.items[i]);
    return sound;
}
