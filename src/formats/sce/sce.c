#include "formats/sce/sce.h"

#include "formats/sce/build.h"
#include "formats/sce/check.h"
#include "formats/sce/expenses.h"
#include "formats/sce/house.h"
#include "formats/sce/include.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

const char *const LIGHT_SETTING_KEYS[LIGHT_SETTINGS] = {[SETTING_EXPOSURE] = "exposure",
                                                        [SETTING_SKY] = "sky",
                                                        [SETTING_SUN] = "sun",
                                                        [SETTING_SUN_AZIMUTH] = "sunAzimuth",
                                                        [SETTING_SUN_ELEVATION] = "sunElevation",
                                                        [SETTING_LAMPS] = "lamps",
                                                        [SETTING_DETAIL] = "lightDetail"};

static bool version_is_known(const sce_tree *tree)
{
    for (uint32_t i = 0; i < tree->objects.items.count; i++) {
        const sce_value *object = &tree->objects.items.items[i];
        if (object->kind != SCE_OBJECT || !object->text || strcmp(object->text, "Scene") != 0)
            continue;
        const sce_value *version = sce_find(object, "version");
        if (version && version->kind == SCE_NUMBER && version->number > SCE_VERSION)
            return SCE_FAIL(tree, version->place,
                            "this scene needs a newer Enfilade: it is in version %g of the "
                            "language, and this release reads up to version %d",
                            version->number, SCE_VERSION);
    }
    return true;
}

static bool note_sources(const sce_tree *tree, scene_graph *graph)
{
    for (uint32_t i = 1; i < tree->files.count; i++)
        if (!graph_add_source(graph, tree->files.items[i].chain->path))
            return fail_memory(tree->error);
    return true;
}

static bool read_scene(const char *text, const char *path, const read_context *context,
                       scene_graph *graph, enf_error *error)
{
    sce_expenses own = {{0}};
    sce_tree tree = {.error = error,
                     .expenses = context->outer ? context->outer->expenses : &own,
                     .objects = {.kind = SCE_ARRAY, .place = {0, 1, 1}}};
    const bool parsed = sce_parse_with_includes(text, path, context->outer, &tree);
    /* A newer version explains whatever else is wrong, even with the syntax, so it speaks last. */
    const bool built = version_is_known(&tree) && parsed && note_sources(&tree, graph) &&
                       sce_check(&tree) && sce_build(&tree, context, graph);
    sce_tree_free(&tree);
    return built;
}

bool sce_read_text(const char *text, const char *path, scene_graph *graph, enf_error *error)
{
    return read_scene(text, path, &(read_context){.pool = NULL}, graph, error);
}

/* A scene is always in metres, with y up, whatever the options say. */
bool sce_read(const char *path, const read_context *context, scene_graph *graph, enf_error *error)
{
    char *text = text_read(path, error);
    const bool built = text && read_scene(text, path, context, graph, error);
    free(text);
    return built;
}

bool sce_read_house(const read_context *context, scene_graph *graph, enf_error *error)
{
    (void)context;
    graph->light_bytes = malloc(SCE_HOUSE_LIGHT_SIZE);
    if (!graph->light_bytes)
        return fail_memory(error);
    graph->light_size = SCE_HOUSE_LIGHT_SIZE;
    memcpy(graph->light_bytes, SCE_HOUSE_LIGHT, SCE_HOUSE_LIGHT_SIZE);
    return sce_read_text((const char *)SCE_HOUSE_TEXT, "the built-in house", graph, error);
}
