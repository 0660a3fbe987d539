#include "partition/install.h"

#include "scene/links.h"
#include "scene/locate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    enf_scene *scene;
    scene_graph *graph;
    const uint32_t *cell_nodes;
    uint32_t first_portal, first_leaf; /* nodes; the others follow in order */
} installer;

static uint32_t add_placed(scene_graph *graph, const char *name, node_kind kind, uint32_t parent,
                           const affine *world)
{
    const uint32_t node = graph_add_node(graph, name, kind, parent);
    if (node != NO_INDEX)
        graph->nodes.items[node].parent_from_node = *world;
    return node;
}

static bool add_cells(scene_graph *graph, uint32_t count)
{
    for (uint32_t cell = 0; cell < count; cell++) {
        char name[32] = "outside";
        if (cell != ATLAS_OUTSIDE)
            snprintf(name, sizeof name, "room%u", cell);
        const uint32_t node = graph_add_node(graph, name, NODE_CELL, GRAPH_ROOT);
        if (node == NO_INDEX || !ARRAY_PUSH(&graph->atlas->cell_nodes, node))
            return false;
    }
    return true;
}

static bool add_portal(const installer *job, const found_portal *portal, uint32_t number)
{
    char name[32];
    snprintf(name, sizeof name, "%s%u", portal->is_gap ? "gap" : "portal", number + 1);
    const uint32_t node =
        graph_add_node(job->graph, name, NODE_PORTAL, job->cell_nodes[portal->from]);
    vec3 *outline = node == NO_INDEX ? NULL : malloc(sizeof portal->outline);
    if (outline)
        job->graph->nodes.items[node].portal =
            (graph_portal){.target = job->cell_nodes[portal->to],
                           .outline = memcpy(outline, portal->outline, sizeof portal->outline),
                           .outline_count = portal->outline_count,
                           .thickness = portal->thickness,
                           .is_gap = portal->is_gap};
    return outline != NULL;
}

static bool add_leaf(const installer *job, const found_leaf *leaf, uint32_t number)
{
    char name[32];
    snprintf(name, sizeof name, "leaf%u", number + 1);
    const uint32_t node = graph_add_node(job->graph, name, NODE_LEAF, NO_INDEX);
    if (node != NO_INDEX)
        job->graph->nodes.items[node].leaf =
            (graph_leaf){leaf->portal == NO_INDEX ? NO_INDEX : job->first_portal + leaf->portal,
                         leaf->hinge, leaf->swing};
    return node != NO_INDEX;
}

static bool add_model(const installer *job, const scene_instance *instance, uint32_t mesh,
                      uint32_t leaf)
{
    const uint32_t node = add_placed(
        job->graph, job->graph->nodes.items[instance->node].name, NODE_MODEL,
        leaf == NO_INDEX ? GRAPH_ROOT : job->first_leaf + leaf, &instance->world_from_model);
    if (node != NO_INDEX)
        job->graph->nodes.items[node].model = (graph_model){mesh, instance->material};
    return node != NO_INDEX;
}

/* A mesh that is partly a leaf becomes one mesh for each leaf, and one for the rest. */
static bool add_instance(const installer *job, const scene_instance *instance, const uint32_t *tags,
                         uint32_t leaf_count)
{
    const uint32_t count = job->graph->meshes.items[instance->mesh].triangle_count;
    bool whole = true;
    for (uint32_t i = 0; tags && i < count; i++)
        whole = whole && tags[i] == tags[0];
    if (whole)
        return add_model(job, instance, instance->mesh, tags ? tags[0] : NO_INDEX);
    bool *done = calloc((size_t)leaf_count + 1, sizeof *done), added = done != NULL;
    for (uint32_t i = 0; added && i < count; i++) {
        if (done[(uint32_t)(tags[i] + 1)])
            continue;
        done[(uint32_t)(tags[i] + 1)] = true;
        const graph_mesh *source = &job->graph->meshes.items[instance->mesh];
        graph_mesh part;
        const uint32_t mesh = mesh_select(source, tags, tags[i], &part)
                                  ? graph_add_mesh(job->graph, source->name, part)
                                  : NO_INDEX;
        added = mesh != NO_INDEX && add_model(job, instance, mesh, tags[i]);
    }
    free(done);
    return added;
}

static bool add_lamps(const installer *job, uint32_t old_cell, uint32_t parent)
{
    for (const scene_lamp *lamp = job->scene->lamps.items;
         lamp < job->scene->lamps.items + job->scene->lamps.count; lamp++) {
        if (lamp->cell != old_cell)
            continue;
        const uint32_t node = add_placed(job->graph, job->graph->nodes.items[lamp->node].name,
                                         NODE_LIGHT, parent, &lamp->world_from_node);
        if (node == NO_INDEX)
            return false;
        job->graph->nodes.items[node].light = job->graph->nodes.items[lamp->node].light;
    }
    return true;
}

static vec3 head_height_in(const span_field *field, uint32_t span)
{
    const uint32_t row = field->column_of[span] / (uint32_t)field->columns,
                   column = field->column_of[span] % (uint32_t)field->columns;
    return field_point(field,
                       (vec3){column + 0.5,
                              field->spans[span].bottom + field_voxels(field, STANDING_METRES) - 1,
                              row + 0.5});
}

/* Where the file had cells with lights of their own, each new cell takes those of the old one in
 * which one of its first standing places lies. */
static bool add_lights(const installer *job, const span_field *field, uint32_t cell_count)
{
    uint8_t *tries = calloc(cell_count, sizeof *tries); /* UINT8_MAX once a cell is done with */
    bool added = tries && add_lamps(job, NO_INDEX, GRAPH_ROOT);
    const bool has_cell_lights = job->scene->cells.count > 1 && job->scene->lamps.count;
    for (uint32_t i = 0; added && has_cell_lights && i < field->span_count; i++) {
        const atlas_span span = field->spans[i];
        if (span.cell == NO_INDEX || tries[span.cell] == UINT8_MAX || !span.bottom ||
            !span_is_tall(field, span))
            continue;
        const uint32_t old_cell = scene_locate(job->scene, head_height_in(field, i)).cell;
        tries[span.cell] = old_cell == NO_INDEX ? (uint8_t)(tries[span.cell] + 1) : UINT8_MAX;
        added = old_cell == NO_INDEX || add_lamps(job, old_cell, job->cell_nodes[span.cell]);
    }
    free(tries);
    return added;
}

static bool add_viewer(const installer *job)
{
    const enf_camera *viewer = &job->scene->viewer;
    const affine move = affine_translation(viewer->position),
                 turn = affine_rotation(viewer->yaw, viewer->pitch, 0);
    const affine world = affine_compose(&move, &turn);
    job->graph->viewer = job->scene->has_viewer
                             ? add_placed(job->graph, "viewer", NODE_CAMERA, GRAPH_ROOT, &world)
                             : NO_INDEX;
    return !job->scene->has_viewer || job->graph->viewer != NO_INDEX;
}

/* The copy still names the old exit. NO_INDEX if memory ran out. */
static uint32_t copy_link(scene_graph *graph, const placement *place)
{
    graph_portal link = graph->nodes.items[place->node].portal;
    const uint32_t node = add_placed(graph, graph->nodes.items[place->node].name, NODE_PORTAL,
                                     GRAPH_ROOT, &place->world_from_node);
    vec3 *outline = node == NO_INDEX ? NULL : calloc(link.outline_count, sizeof *outline);
    if (!outline)
        return NO_INDEX;
    link.outline = memcpy(outline, link.outline, link.outline_count * sizeof *outline);
    link.options = NULL;
    graph->nodes.items[node].portal = link;
    return node;
}

/* A camera stands in for an exit that is no link. One comes out of a doorway's front. */
static uint32_t add_exit(scene_graph *graph, const placement *place)
{
    const graph_node *exit = &graph->nodes.items[place->node];
    const affine turn = affine_rotation(exit->kind == NODE_PORTAL ? 180 : 0, 0, 0);
    const affine world = affine_compose(&place->world_from_node, &turn);
    return add_placed(graph, exit->name, NODE_CAMERA, GRAPH_ROOT, &world);
}

/* Mirrors, teleports and screens cannot be found from triangles, so the file's own are kept. */
static bool add_links(const enf_scene *scene, scene_graph *graph)
{
    uint32_t *copies = calloc(scene->placed_nodes, sizeof *copies); /* of first placements */
    const uint32_t first = graph->nodes.count;
    bool added = copies != NULL;
    for (uint32_t i = 0; added && i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        const graph_node *node = &graph->nodes.items[place->node];
        if (node->kind != NODE_PORTAL || !kind_is_link(node->portal.kind))
            continue;
        const uint32_t copy = copy_link(graph, place);
        copies[place->node] = copies[place->node] ? copies[place->node] : copy;
        added = copy != NO_INDEX;
    }
    for (uint32_t link = first, end = graph->nodes.count; added && link < end; link++) {
        const uint32_t exit = graph->nodes.items[link].portal.exit;
        if (exit == GRAPH_ROOT || !scene_placement(scene, exit))
            continue;
        copies[exit] = copies[exit] ? copies[exit] : add_exit(graph, scene_placement(scene, exit));
        graph->nodes.items[link].portal.exit = copies[exit];
        added = copies[exit] != NO_INDEX;
    }
    free(copies);
    return added;
}

bool install_partition(enf_scene *scene, const span_field *field, uint32_t cell_count,
                       const portal_list *portals, const door_search *doors)
{
    scene_graph *graph = &scene->graph;
    cell_atlas *old_atlas = graph->atlas, *atlas = graph->atlas = field_to_atlas(field);
    graph->nodes.items[GRAPH_ROOT].children.count = 0;
    graph->nodes.items[GRAPH_ROOT].parent_from_node = affine_identity();
    bool added = atlas && add_cells(graph, cell_count);
    const installer job = {scene, graph, added ? atlas->cell_nodes.items : NULL, graph->nodes.count,
                           graph->nodes.count + portals->count};
    for (uint32_t i = 0; added && i < portals->count; i++)
        added = add_portal(&job, &portals->items[i], i);
    for (uint32_t i = 0; added && i < doors->leaves.count; i++)
        added = add_leaf(&job, &doors->leaves.items[i], i);
    for (uint32_t i = 0; added && i < scene->instances.count; i++)
        added =
            add_instance(&job, &scene->instances.items[i], doors->leaf_of[i], doors->leaves.count);
    for (uint32_t i = 0; added && i < doors->leaves.count; i++)
        added = graph_attach(graph, GRAPH_ROOT, job.first_leaf + i);
    /* The old cells are asked for their lights, by their own means. */
    graph->atlas = old_atlas;
    added =
        added && add_lights(&job, field, cell_count) && add_viewer(&job) && add_links(scene, graph);
    atlas_free(old_atlas);
    graph->atlas = atlas;
    return added;
}
