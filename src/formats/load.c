/* Loading a scene: choosing its reader, and flattening what that read. */
#include "config.h"

#include "formats/load.h"

#include "formats/apart/apart.h"
#include "formats/assimp/assimp.h"
#include "formats/file.h"
#include "formats/obj/obj.h"
#include "formats/save/save.h"
#include "formats/sce/light/light.h"
#include "formats/sce/sce.h"
#include "partition/partition.h"

#include <sys/stat.h>

enf_load_options enf_load_defaults(void)
{
    return (enf_load_options){
        .units = ENF_UNITS_AUTO, .up = ENF_UP_AUTO, .threads = 0, .smallest_hole = 0.15};
}

static bool check_options(const enf_load_options *options, enf_error *error)
{
    if ((uint32_t)options->units > ENF_UNITS_FEET)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_units", (int)options->units);
    if ((uint32_t)options->up > ENF_UP_Z)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_up", (int)options->up);
    if (options->threads > RAS_MAX_THREADS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "at most %d threads may be used, not %u",
                    RAS_MAX_THREADS, options->threads);
    if ((uint32_t)options->rooms > ENF_ROOMS_FOUND)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_rooms", (int)options->rooms);
    if ((uint32_t)options->tree > ENF_TREE_BSP)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_tree", (int)options->tree);
    if ((uint32_t)options->filter > ENF_FILTER_NEAREST)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_filter", (int)options->filter);
    if (!(options->smallest_hole >= 0.01 && options->smallest_hole <= 1))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the smallest hole must be from 0.01 to 1 metre");
    return true;
}

bool load_begin(const enf_load_options *options, read_context *context, enf_error *error)
{
    *context = (read_context){.options = options ? *options : enf_load_defaults()};
    const bool begun =
        check_options(&context->options, error) &&
        apart_create(&context->options.isolation, &context->apart, error) &&
        raster_succeeded(ras_pool_create(context->options.threads, &context->pool), error);
    if (!begun)
        load_end(context);
    return begun;
}

void load_end(const read_context *context)
{
    apart_destroy(context->apart);
    ras_pool_destroy(context->pool);
}

static bool check_not_empty(const char *path, enf_error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 0)
        return FAIL(error, ENF_ERROR_FORMAT, "%s: the file is empty", path);
    return true;
}

static bool check_has_triangles(const char *path, const scene_graph *graph, enf_error *error)
{
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        const graph_node *node = &graph->nodes.items[i];
        if (node->kind == NODE_MODEL && node->model.mesh < graph->meshes.count &&
            graph->meshes.items[node->model.mesh].triangle_count > 0)
            return true;
    }
    /* Whatever was saved must open, even if its editor had removed everything. */
    return sce_is_as_saved(path) || FAIL(error, ENF_ERROR_FORMAT,
                                         "%s: the model has no triangles to draw; lines and points "
                                         "are not drawn, so export it with faces",
                                         path);
}

static bool other_read(const char *path, const read_context *context, scene_graph *graph,
                       enf_error *error)
{
#ifdef HAVE_ASSIMP
    return apart_read_model(assimp_read, "Assimp", path, context, graph, error);
#else
    return assimp_read(path, context, graph, error);
#endif
}

static scene_reader *reader_for(const char *path)
{
    if (file_has_extension(path, ".sce"))
        return sce_read;
    return file_has_extension(path, ".obj") ? obj_read : other_read;
}

bool load_graph(const char *path, const read_context *context, scene_graph *graph, enf_error *error)
{
    if (!path)
        return sce_read_house(context, graph, error);
    const bool read = file_check(path, error) && check_not_empty(path, error) &&
                      (graph_add_source(graph, path) || fail_memory(error)) &&
                      reader_for(path)(path, context, graph, error);
    return apart_check(context->apart, error) && read && check_has_triangles(path, graph, error);
}

static bool wants_partition(const char *path, const enf_scene *scene, enf_rooms rooms)
{
    if (rooms != ENF_ROOMS_AUTO)
        return rooms == ENF_ROOMS_FOUND;
    return path && reader_for(path) != sce_read && scene->cells.count == 1 &&
           scene->loose_cell != NO_INDEX;
}

static bool finish_scene(const char *path, enf_scene *scene, const read_context *context,
                         enf_error *error)
{
    return scene_check_in_range(scene, error) &&
           (!wants_partition(path, scene, context->options.rooms) ||
            partition_scene(scene, &context->options, context->pool, error)) &&
           light_read(scene, context->pool, error);
}

static enf_scene *load_scene(const char *path, const read_context *context, enf_error *error)
{
    scene_graph graph;
    if (!(graph_init(&graph) ? load_graph(path, context, &graph, error) : fail_memory(error))) {
        graph_free(&graph);
        return NULL;
    }
    apart_end_decoders(context->apart);
    graph.tree = context->options.tree;
    graph.filter = context->options.filter;
    enf_error cause;
    enf_scene *scene = scene_create(&graph, context->pool, &cause);
    if (scene && !finish_scene(path, scene, context, &cause)) {
        enf_scene_free(scene);
        scene = NULL;
    }
    if (!scene)
        error_fill(error, cause.status, "%s: %s", path ? path : "the built-in house",
                   cause.message);
    return scene;
}

enf_scene *enf_scene_load(const char *path, const enf_load_options *options, enf_error *error)
{
    read_context context;
    if (!load_begin(options, &context, error))
        return NULL;
    enf_scene *scene = load_scene(path, &context, error);
    load_end(&context);
    return scene;
}
