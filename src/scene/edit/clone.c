#include "scene/edit/clone.h"

#include <stdlib.h>
#include <string.h>

/* The copy has no children and no parent. NO_INDEX if memory ran out. */
static uint32_t clone_node(scene_graph *graph, uint32_t source)
{
    graph_node node = graph->nodes.items[source];
    const uint32_t number = graph_add_node(graph, node.name, node.kind, NO_INDEX);
    if (number == NO_INDEX)
        return NO_INDEX;
    graph_node *copy = &graph->nodes.items[number];
    node.name = copy->name;
    node.children = copy->children;
    *copy = node;
    if (node.kind != NODE_PORTAL)
        return number;
    copy->portal.outline =
        array_copy(node.portal.outline, node.portal.outline_count * sizeof(vec3));
    copy->portal.options = array_copy(node.portal.options, sizeof(enf_portal_options));
    return copy->portal.outline && (copy->portal.options || !node.portal.options) ? number
                                                                                  : NO_INDEX;
}

static uint32_t counterpart(const enf_scene *scene, const placement *top, const uint32_t *nodes,
                            uint32_t node)
{
    const placement *place = node == GRAPH_ROOT ? NULL : scene_placement(scene, node);
    return place && place >= top && place < placement_end(scene, top) ? nodes[place - top] : node;
}

/* What named a node below `top` now names its copy. */
static void redirect(const enf_scene *scene, const placement *top, const uint32_t *nodes,
                     graph_node *copy)
{
    copy->home = counterpart(scene, top, nodes, copy->home);
    if (copy->kind == NODE_PORTAL) {
        copy->portal.target = counterpart(scene, top, nodes, copy->portal.target);
        copy->portal.exit = counterpart(scene, top, nodes, copy->portal.exit);
    } else if (copy->kind == NODE_LEAF) {
        const uint32_t portal = counterpart(scene, top, nodes, copy->leaf.portal);
        copy->leaf.portal = portal == copy->leaf.portal ? NO_INDEX : portal;
    }
}

static uint32_t *node_list(const enf_scene *scene, const placement *top, enf_error *error)
{
    uint32_t *nodes = calloc((size_t)(placement_end(scene, top) - top), sizeof *nodes);
    if (!nodes)
        fail_memory(error);
    return nodes;
}

static size_t parent_of(const enf_scene *scene, const placement *top, const placement *place)
{
    return (size_t)(&scene->placements.items[place->parent] - top);
}

uint32_t *clone_all(enf_scene *scene, const placement *top, enf_error *error)
{
    uint32_t *nodes = node_list(scene, top, error);
    const size_t count = (size_t)(placement_end(scene, top) - top);
    for (size_t i = 0; nodes && i < count; i++) {
        nodes[i] = clone_node(&scene->graph, top[i].node);
        if (nodes[i] == NO_INDEX ||
            (i && !graph_attach(&scene->graph, nodes[parent_of(scene, top, &top[i])], nodes[i]))) {
            fail_memory(error);
            free(nodes);
            return NULL;
        }
    }
    for (size_t i = 0; nodes && i < count; i++)
        redirect(scene, top, nodes, &scene->graph.nodes.items[nodes[i]]);
    return nodes;
}

static bool replace_child(enf_scene *scene, uint32_t parent, uint32_t child, uint32_t other,
                          enf_error *error)
{
    const graph_node *node = edit_change(scene, parent, error);
    for (uint32_t i = 0; node && i < node->children.count; i++)
        if (node->children.items[i] == child) {
            node->children.items[i] = other;
            break;
        }
    return node != NULL;
}

static bool clone_if_shared(enf_scene *scene, const placement *top, const placement *place,
                            uint32_t *nodes, enf_error *error)
{
    const size_t above = parent_of(scene, top, place);
    const bool below_a_copy = nodes[above] != top[above].node;
    uint32_t *node = &nodes[place - top];
    *node = place->node;
    if (!below_a_copy && placement_count(scene, place->node) <= placement_count(scene, top->node))
        return true;
    *node = clone_node(&scene->graph, place->node);
    if (*node == NO_INDEX)
        return fail_memory(error);
    return below_a_copy ? graph_attach(&scene->graph, nodes[above], *node) || fail_memory(error)
                        : replace_child(scene, nodes[above], place->node, *node, error);
}

uint32_t *clone_shared(enf_scene *scene, const placement *top, enf_error *error)
{
    uint32_t *nodes = node_list(scene, top, error);
    if (!nodes)
        return NULL;
    nodes[0] = top->node;
    for (const placement *place = top + 1; place < placement_end(scene, top); place++)
        if (!clone_if_shared(scene, top, place, nodes, error)) {
            free(nodes);
            return NULL;
        }
    return nodes;
}
