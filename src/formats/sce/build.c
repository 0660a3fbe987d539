/* The top level of a file: what is in the scene, and whether the graph as a whole is sound. */
#include "formats/sce/build.h"

#include <stdlib.h>

/* Instances of instances multiply, so a few lines could ask for more than any machine holds. */
enum { MOST_PLACED_NODES = 1 << 22, DEEPEST_NODE = 1000 };

static bool read_settings(builder *build, const sce_value *scene)
{
    if (sce_find(scene, "background"))
        build->graph->background = sce_color(scene, "background", 0) & 0xffffffU;
    const sce_value *pack = sce_find(scene, "pack"), *atlas = sce_link(scene, "atlas");
    if ((pack && !build_open_pack(build, pack)) || (atlas && !build_atlas(build, atlas)))
        return false;
    const sce_value *viewer = sce_link(scene, "viewer");
    if (viewer && sce_class_of(viewer) == CLASS_CELL)
        return SCE_FAIL(build->tree, sce_find(scene, "viewer")->place,
                        "the viewer may be any node but a Cell");
    return !viewer || build_reserve_node(build, viewer, &build->graph->viewer);
}

/* Cells and unnamed nodes are in the scene. Other named nodes wait until something places them. */
static bool read_top_level(builder *build)
{
    const sce_value *scene = NULL;
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        const sce_class_id id = sce_class_of(object);
        if (id == CLASS_SCENE && scene)
            return SCE_FAIL(build->tree, object->place, "there is already a Scene, at line %u",
                            scene->place.line);
        if (id == CLASS_SCENE)
            scene = object;
        if ((id == CLASS_CELL || (!object->name && sce_plays(object->target, ROLE_NODE))) &&
            !build_attach(build, GRAPH_ROOT, object->target))
            return false;
    }
    return !scene || read_settings(build, scene);
}

/* Filling a node reserves its children, so the list grows while it is worked through. */
static bool fill_nodes(builder *build, uint32_t first)
{
    for (uint32_t node = first; node < build->origins.count; node++)
        if (build->records[build->origins.items[node].object->id].index == node &&
            !build_fill_node(build, node))
            return false;
    return true;
}

/* An attached child comes after those that are written in its parent. */
static bool run_attachments(builder *build)
{
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        if (sce_class_of(object) != CLASS_ATTACH)
            continue;
        const uint32_t first_new = build->origins.count;
        uint32_t parent, child;
        if (!build_reserve_node(build, sce_link(object, "parent"), &parent) ||
            !build_reserve_node(build, sce_link(object, "child"), &child) ||
            !fill_nodes(build, first_new) ||
            !build_attach(build, parent, sce_link(object, "child")))
            return false;
    }
    return true;
}

/* ---- The graph as a whole ---- */

typedef struct {
    enum { UNSEEN, ENTERED, MEASURED } state;
    uint32_t placed; /* nodes, from this one down, counting each instance */
    uint32_t height; /* the most of them on one path */
} extent;

static bool measure(const builder *build, extent *extents, uint32_t node, uint32_t depth)
{
    const sce_value *origin = build->origins.items[node].object;
    extent *own = &extents[node];
    if (own->state == ENTERED)
        return SCE_FAIL(build->tree, origin->place, "this %s holds itself", origin->text);
    if (depth + own->height > DEEPEST_NODE)
        return SCE_FAIL(build->tree, origin->place, "nodes may nest at most %d deep", DEEPEST_NODE);
    if (own->state == MEASURED)
        return true;
    *own = (extent){ENTERED, 1, 1};
    const graph_node *holder = &build->graph->nodes.items[node];
    for (uint32_t i = 0; i < holder->children.count; i++) {
        const uint32_t child = holder->children.items[i];
        if (!measure(build, extents, child, depth + 1))
            return false;
        own->placed += extents[child].placed;
        if (own->height <= extents[child].height)
            own->height = extents[child].height + 1;
        if (own->placed > MOST_PLACED_NODES)
            return SCE_FAIL(build->tree, origin->place,
                            "a scene may place at most %d nodes, counting every instance",
                            MOST_PLACED_NODES);
    }
    own->state = MEASURED;
    return true;
}

static void warn_of_unplaced(const builder *build, const extent *extents)
{
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        const build_record *record = &build->records[object->id];
        const bool placed = record->index != NO_INDEX && sce_plays(object, ROLE_NODE) &&
                            extents[record->index].state == MEASURED;
        if (object->name && object->target == object && sce_plays(object, ROLE_NODE) && !placed &&
            record->meshes.count == 0)
            graph_warn(build->graph,
                       "%s:%u:%u: '%s' is not in the scene: list it among some children, or drop "
                       "its name",
                       build->tree->path, object->place.line, object->place.column, object->name);
    }
}

static bool check_atlas_cells(const builder *build, const extent *extents)
{
    const cell_atlas *atlas = build->graph->atlas;
    for (uint32_t i = 0; atlas && i < atlas->cell_nodes.count; i++) {
        const uint32_t cell = atlas->cell_nodes.items[i];
        if (extents[cell].state != MEASURED)
            return SCE_FAIL(build->tree, build->origins.items[cell].object->place,
                            "this Cell is in the Atlas, but not in the scene");
    }
    return true;
}

/* A viewer or an exit that nothing else has placed stands in the world's own coordinates. */
static bool place_if_loose(builder *build, extent *extents, uint32_t node)
{
    return node == NO_INDEX || extents[node].state != UNSEEN ||
           (measure(build, extents, node, 1) &&
            build_attach(build, GRAPH_ROOT, build->origins.items[node].object));
}

static bool finish_graph(builder *build)
{
    const scene_graph *graph = build->graph;
    extent *extents = calloc(graph->nodes.count, sizeof *extents);
    if (!extents)
        return build_out_of_memory(build);
    bool sound =
        measure(build, extents, GRAPH_ROOT, 0) && place_if_loose(build, extents, graph->viewer);
    for (uint32_t i = 0; sound && i < graph->nodes.count; i++)
        if (graph->nodes.items[i].kind == NODE_PORTAL && extents[i].state != UNSEEN)
            sound = place_if_loose(build, extents, graph->nodes.items[i].portal.exit);
    sound = sound && check_atlas_cells(build, extents);
    if (sound)
        warn_of_unplaced(build, extents);
    free(extents);
    return sound;
}

bool sce_build(const sce_tree *tree, ras_pool *pool, scene_graph *graph)
{
    builder build = {.tree = tree,
                     .graph = graph,
                     .records = calloc((size_t)tree->object_count + 1, sizeof *build.records),
                     .plain_material = NO_INDEX};
    if (!build.records)
        return fail_memory(tree->error);
    for (uint32_t i = 0; i < tree->object_count; i++)
        build.records[i].index = NO_INDEX;
    const bool built =
        (ARRAY_PUSH(&build.origins, (node_origin){&tree->objects}) || fail_memory(tree->error)) &&
        read_top_level(&build) && fill_nodes(&build, GRAPH_ROOT + 1) && run_attachments(&build) &&
        finish_graph(&build) && build_unpack_textures(&build, pool);
    for (uint32_t i = 0; i < tree->object_count; i++)
        free(build.records[i].meshes.items);
    free(build.packed_textures.items);
    pack_close(&build.pack);
    free(build.records);
    free(build.origins.items);
    return built;
}
