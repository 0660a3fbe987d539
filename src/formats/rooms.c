/* Turning the groups that are named as rooms and portals into cells and portals. */
#include "formats/rooms.h"

#include "formats/outline.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

static const char ROOM_SUFFIX[] = "-room", PORTAL_SUFFIX[] = "-portal";

typedef struct {
    const char *name;
    uint32_t node;
} named_cell;

typedef struct {
    scene_graph *graph;
    const char *path;
    ARRAY(named_cell) cells; /* by name, and then by node */
} room_finder;

static bool is_group_named(const graph_node *node, const char *suffix)
{
    const size_t length = strlen(node->name);
    return node->kind == NODE_GROUP && length >= strlen(suffix) &&
           text_equals_caseless(node->name + length - strlen(suffix), suffix);
}

static int compare_cells(const void *first, const void *second)
{
    const named_cell *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->node > b->node) - (a->node < b->node);
}

/* Of the names that start alike the shortest sorts first, so the search ends on it. */
static uint32_t cell_named(const room_finder *finder, const char *name, size_t length)
{
    const named_cell *cells = finder->cells.items;
    uint32_t low = 0, high = finder->cells.count - 1;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (strncmp(cells[middle].name, name, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return strncmp(cells[low].name, name, length) == 0 && cells[low].name[length] == '\0'
               ? cells[low].node
               : NO_INDEX;
}

static void sort_cells(const room_finder *finder)
{
    named_cell *cells = finder->cells.items;
    qsort(cells, finder->cells.count, sizeof *cells, compare_cells);
    for (uint32_t i = 1; i < finder->cells.count; i++)
        if (strcmp(cells[i - 1].name, cells[i].name) == 0)
            graph_warn(finder->graph, "%s: two rooms are named '%s'; portals lead to the first",
                       finder->path, cells[i].name);
}

static bool make_cells(room_finder *finder)
{
    for (uint32_t i = 0; i < finder->graph->nodes.count; i++) {
        graph_node *node = &finder->graph->nodes.items[i];
        if (!is_group_named(node, ROOM_SUFFIX))
            continue;
        const size_t length = strlen(node->name) - strlen(ROOM_SUFFIX);
        node->kind = NODE_CELL;
        node->name[length] = '\0';
        if (!ARRAY_PUSH(&finder->cells, (named_cell){node->name, i}))
            return false;
    }
    return true;
}

static uint32_t target_of(const room_finder *finder, const char *portal)
{
    const char *star = strchr(portal, '*');
    const size_t length = star ? (size_t)(star - portal) : strlen(portal) - strlen(PORTAL_SUFFIX);
    const uint32_t target = length > 0 ? cell_named(finder, portal, length) : NO_INDEX;
    if (length > 0 && target == NO_INDEX)
        graph_warn(finder->graph, "%s: portal '%s' names no room; linking it to the room behind it",
                   finder->path, portal);
    return target;
}

static bool add_corners(const scene_graph *graph, const graph_node *model, point_list *corners)
{
    const graph_mesh *mesh = &graph->meshes.items[model->model.mesh];
    for (size_t i = 0; i < (size_t)mesh->triangle_count * 3; i++) {
        const vec3 point = vec3_from_floats(mesh->positions + (size_t)mesh->indices[i] * 3);
        if (!ARRAY_PUSH(corners, affine_point(&model->parent_from_node, point)))
            return false;
    }
    return true;
}

/* Detaches a group's own models, and collects the corners of their triangles. */
static bool take_models(const scene_graph *graph, graph_node *group, point_list *corners)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < group->children.count; i++) {
        const uint32_t child = group->children.items[i];
        if (graph->nodes.items[child].kind != NODE_MODEL)
            group->children.items[kept++] = child;
        else if (!add_corners(graph, &graph->nodes.items[child], corners))
            return false;
    }
    group->children.count = kept;
    return true;
}

/* A mesh in several pieces, such as a row of windows, gives a portal for each. */
static bool make_portals(const room_finder *finder, uint32_t group)
{
    scene_graph *graph = finder->graph;
    const char *name = graph->nodes.items[group].name;
    const uint32_t target = target_of(finder, name);
    point_list corners = {0};
    outline_list outlines = {0};
    bool made = take_models(graph, &graph->nodes.items[group], &corners) &&
                outlines_trace(corners.items, corners.count, &outlines);
    if (made && outlines.count == 0)
        graph_warn(graph, "%s: portal '%s' is left out: it needs a flat mesh", finder->path, name);
    for (uint32_t i = 0; made && i < outlines.count; i++) {
        const uint32_t node = graph_add_node(graph, name, NODE_PORTAL, group);
        made = node != NO_INDEX;
        if (made) {
            point_list *outline = &outlines.items[i];
            graph->nodes.items[node].portal = (graph_portal){
                .target = target, .outline = outline->items, .outline_count = outline->count};
            *outline = (point_list){0};
        }
    }
    free(corners.items);
    outlines_free(&outlines);
    return made;
}

static bool make_all_portals(const room_finder *finder)
{
    scene_graph *graph = finder->graph;
    const uint32_t count = graph->nodes.count;
    bool *in_room = calloc(count, sizeof *in_room);
    bool made = in_room != NULL;
    for (uint32_t i = 0; made && i < count; i++) {
        const graph_node *node = &graph->nodes.items[i];
        for (uint32_t child = 0; child < node->children.count; child++)
            in_room[node->children.items[child]] = in_room[i] || node->kind == NODE_CELL;
        if (!is_group_named(node, PORTAL_SUFFIX))
            continue;
        if (in_room[i])
            made = make_portals(finder, i);
        else
            graph_warn(graph, "%s: '%s' lies in no room, so it is drawn and is no portal",
                       finder->path, node->name);
    }
    free(in_room);
    return made;
}

bool rooms_from_names(scene_graph *graph, const char *path)
{
    room_finder finder = {.graph = graph, .path = path};
    bool made = make_cells(&finder);
    if (made && finder.cells.count > 0) {
        sort_cells(&finder);
        made = make_all_portals(&finder);
    }
    free(finder.cells.items);
    return made;
}
