/* Adding a file to a live scene, as furniture. */
#include "scene/edit/edit.h"

#include "formats/furniture.h"
#include "formats/load.h"

static bool graft_file(enf_scene *scene, const char *path, const enf_load_options *options,
                       furniture *piece, enf_error *error)
{
    read_context context;
    if (!path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "furniture needs the path of a file");
    if (!load_begin(options, &context, error))
        return false;
    const bool grafted = furniture_graft(path, &context, scene, &scene->graph, piece, error);
    load_end(&context);
    return grafted;
}

enf_node enf_scene_add_file(enf_scene *scene, const enf_place *place, const char *path,
                            const enf_load_options *options, enf_error *error)
{
    furniture piece;
    if (!graft_file(scene, path, options, &piece, error)) {
        edit_finish(scene, false, error);
        return ENF_NO_NODE;
    }
    scene_graph *graph = &scene->graph;
    graph->nodes.items[piece.node].parent_from_node = furniture_standing(&piece);
    const uint32_t group =
        graph_add_node(graph, place->name ? place->name : file_name_of(path), NODE_GROUP, NO_INDEX);
    const bool is_whole = group != NO_INDEX && graph_attach(graph, group, piece.node);
    return edit_adopt(scene, place, is_whole ? group : NO_INDEX, error);
}
