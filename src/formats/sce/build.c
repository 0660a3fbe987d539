/* The top level of a scene's files: its settings, and what is in it. */
#include "formats/sce/build.h"

#include "formats/sce/sce.h"

#include <stdlib.h>

static bool note_scene(const builder *build, const sce_value *scene)
{
    const sce_value **known = &build->files[scene->place.file].scene;
    if (*known)
        return SCE_FAIL(build->tree, scene->place,
                        "there is already a Scene, at line %u; join the two", (*known)->place.line);
    *known = scene;
    return true;
}

/* The Scene whose setting holds: that of the first file which has one. NULL if none has. */
static const sce_value *scene_with(const builder *build, const char *key)
{
    for (uint32_t i = 0; i < build->tree->files.count; i++)
        if (build->files[i].scene && sce_find(build->files[i].scene, key))
            return build->files[i].scene;
    return NULL;
}

static bool read_pack_and_atlas(builder *build, const sce_value *scene)
{
    const sce_value *pack = sce_find(scene, "pack"), *atlas = sce_link(scene, "atlas");
    const sce_value *first = atlas ? scene_with(build, "atlas") : scene;
    if (first && first != scene)
        return SCE_FAIL(build->tree, atlas->place,
                        "the Scene at %s has an Atlas already; place this file with a Model, not "
                        "an Include",
                        sce_line_of(build->tree, first->place, atlas->place).text);
    return (!pack || build_open_pack(build, pack)) && (!atlas || build_atlas(build, atlas));
}

static void read_light_settings(const builder *build)
{
    for (uint32_t i = 0; i < LIGHT_SETTINGS; i++) {
        const sce_value *scene = scene_with(build, LIGHT_SETTING_KEYS[i]);
        if (scene)
            build->graph->settings[i] =
                (light_setting){true, sce_number(scene, LIGHT_SETTING_KEYS[i], 0)};
    }
}

static bool read_settings(builder *build)
{
    for (uint32_t i = 0; i < build->tree->files.count; i++)
        if (build->files[i].scene && !(read_pack_and_atlas(build, build->files[i].scene) &&
                                       build_baked_light(build, build->files[i].scene)))
            return false;
    read_light_settings(build);
    const sce_value *scene = scene_with(build, "background");
    if (scene)
        build->graph->background = sce_color(scene, "background", 0) & 0xffffffU;
    scene = scene_with(build, "fineDepths");
    build->graph->fine_depths = scene && sce_boolean(scene, "fineDepths", false);
    scene = scene_with(build, "viewer");
    if (scene && sce_class_of(sce_link(scene, "viewer")) == CLASS_CELL)
        return SCE_FAIL(build->tree, sce_find(scene, "viewer")->place,
                        "the viewer may be any node but a Cell; put a Camera in it");
    return !scene || build_reserve_link(build, scene, "viewer", &build->graph->viewer);
}

/* Cells and unnamed nodes are in the scene. Other named nodes wait until something places them. */
static bool read_top_level(builder *build)
{
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        const sce_class_id id = sce_class_of(object);
        if (id == CLASS_SCENE && !note_scene(build, object))
            return false;
        if ((id == CLASS_CELL || (!object->name && sce_plays(object->target, ROLE_NODE))) &&
            !build_attach(build, GRAPH_ROOT, object->target))
            return false;
    }
    return read_settings(build);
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
            !build_add_child(build, parent, sce_find(object, "child")))
            return false;
    }
    return true;
}

/* A named camera is a stored view, and of use though nothing lists it. */
static bool place_cameras(builder *build)
{
    const uint32_t first_new = build->origins.count;
    for (uint32_t i = 0; i < build->tree->objects.items.count; i++) {
        const sce_value *object = &build->tree->objects.items.items[i];
        if (sce_class_of(object) == CLASS_CAMERA && object->target == object &&
            build->records[object->id].index == NO_INDEX && !sce_find(object, "children") &&
            !build_attach(build, GRAPH_ROOT, object))
            return false;
    }
    return fill_nodes(build, first_new);
}

static void free_builder(const builder *build)
{
    for (uint32_t i = 0; build->records && i < build->tree->object_count; i++)
        free(build->records[i].meshes.items);
    for (uint32_t i = 0; build->files && i < build->tree->files.count; i++)
        pack_close(&build->files[i].pack);
    free(build->files);
    free(build->records);
    free(build->origins.items);
    free(build->imports.items);
    free(build->packed_textures.items);
}

bool sce_build(const sce_tree *tree, const read_context *context, scene_graph *graph)
{
    builder build = {.tree = tree,
                     .graph = graph,
                     .pool = context->pool,
                     .apart = context->apart,
                     .files = calloc(tree->files.count, sizeof *build.files),
                     .records = calloc((size_t)tree->object_count + 1, sizeof *build.records),
                     .plain_material = NO_INDEX};
    for (uint32_t i = 0; build.records && i < tree->object_count; i++)
        build.records[i].index = NO_INDEX;
    const bool built = build.files && build.records
                           ? build_claim_nodes(&build, &tree->objects) && read_top_level(&build) &&
                                 fill_nodes(&build, GRAPH_ROOT + 1) && run_attachments(&build) &&
                                 place_cameras(&build) && build_finish(&build) &&
                                 build_unpack_textures(&build)
                           : fail_memory(tree->error);
    free_builder(&build);
    return built;
}
