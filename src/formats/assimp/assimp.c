/* Having Assimp read a file, and copying its tree of nodes into a scene graph.
 *
 * None of Assimp's post-processing runs. It is slow on large models, and some of it calls libm, so
 * that its triangles could differ between machines. */
#include "formats/assimp/assimp.h"

#include "formats/apart/apart.h"
#include "formats/assimp/import.h"
#include "formats/rooms.h"

#include <assimp/config.h>
#include <stdlib.h>
#include <string.h>

/* One more than a glTF file may have, for the root that Assimp adds. */
enum { IMPORT_MOST_NODES = GLTF_MOST_NODES + 1 };

const void *import_metadata(const struct aiScene *source, const char *key, aiMetadataType type)
{
    const struct aiMetadata *metadata = source->mMetaData;
    for (uint32_t i = 0; metadata && i < metadata->mNumProperties; i++)
        if (metadata->mValues[i].mType == type && strcmp(metadata->mKeys[i].data, key) == 0)
            return metadata->mValues[i].mData;
    return NULL;
}

bool import_is_format(const struct aiScene *source, const char *words)
{
    const struct aiString *importer = import_metadata(source, "SourceAsset_Format", AI_AISTRING);
    return importer && strstr(importer->data, words);
}

static affine affine_of(const struct aiMatrix4x4 *m)
{
    return (affine){
        {{m->a1, m->a2, m->a3, m->a4}, {m->b1, m->b2, m->b3, m->b4}, {m->c1, m->c2, m->c3, m->c4}}};
}

static bool list_node(model_import *import, const struct aiNode *source, uint32_t parent)
{
    const affine local = affine_of(&source->mTransformation);
    const imported_node node = {
        .source = source,
        .parent = parent,
        .root_from_node =
            parent == NO_INDEX
                ? affine_identity()
                : affine_compose(&import->nodes.items[parent].root_from_node, &local)};
    return ARRAY_PUSH(&import->nodes, node);
}

/* Breadth first, so that a deep tree needs no deep stack. A circle of nodes ends at the limit. */
static bool list_nodes(model_import *import, enf_error *error)
{
    if (!list_node(import, import->source->mRootNode, NO_INDEX))
        return fail_memory(error);
    for (uint32_t parent = 0; parent < import->nodes.count; parent++) {
        const struct aiNode *source = import->nodes.items[parent].source;
        if (source->mNumChildren > IMPORT_MOST_NODES - import->nodes.count)
            return FAIL(error, ENF_ERROR_FORMAT,
                        "it comes to more than %d nodes; merge some, or split the model",
                        IMPORT_MOST_NODES - 1);
        for (uint32_t i = 0; i < source->mNumChildren; i++)
            if (source->mChildren[i] && !list_node(import, source->mChildren[i], parent))
                return fail_memory(error);
    }
    return true;
}

/* A model takes the name of its node: that is the one that the author gave. */
static bool add_model(scene_graph *graph, const imported_node *group, graph_model model,
                      const affine *place)
{
    if (model.mesh == NO_INDEX)
        return true;
    const uint32_t node =
        graph_add_node(graph, group->source->mName.data, NODE_MODEL, group->index);
    if (node == NO_INDEX)
        return false;
    graph->nodes.items[node].model = model;
    graph->nodes.items[node].parent_from_node = *place;
    return true;
}

static bool add_models(const model_import *import, const imported_node *node, const affine *place)
{
    const struct aiNode *source = node->source;
    for (uint32_t i = 0; i < source->mNumMeshes; i++) {
        if (source->mMeshes[i] >= import->source->mNumMeshes)
            continue;
        const imported_mesh *mesh = &import->meshes[source->mMeshes[i]];
        if (!add_model(import->graph, node, mesh->model, place) ||
            !add_model(import->graph, node, mesh->glowing, place))
            return false;
    }
    return true;
}

/* A node's instances move its meshes, but not its children. */
static bool add_node(model_import *import, imported_node *node, enf_error *error)
{
    scene_graph *graph = import->graph;
    const uint32_t above =
        node->parent == NO_INDEX ? GRAPH_ROOT : import->nodes.items[node->parent].index;
    node->index = graph_add_node(graph, node->source->mName.data, NODE_GROUP, above);
    if (node->index == NO_INDEX)
        return fail_memory(error);
    graph->nodes.items[node->index].parent_from_node = affine_of(&node->source->mTransformation);
    const json_value *instancing = gltf_instancing(node->json);
    gltf_places places = {0};
    bool added = instancing ? gltf_read_instances(&import->gltf, instancing, &places)
                            : ARRAY_PUSH(&places, affine_identity()) || fail_memory(error);
    for (uint32_t i = 0; added && i < places.count; i++)
        added = add_models(import, node, &places.items[i]) || fail_memory(error);
    free(places.items);
    return added;
}

static bool add_nodes(model_import *import, enf_error *error)
{
    for (uint32_t i = 0; i < import->nodes.count; i++)
        if (!add_node(import, &import->nodes.items[i], error))
            return false;
    return true;
}

static bool add_meshes(model_import *import)
{
    const struct aiScene *source = import->source;
    import->materials = calloc(source->mNumMaterials, sizeof *import->materials);
    import->meshes = calloc(source->mNumMeshes, sizeof *import->meshes);
    if (!import->materials || !import->meshes)
        return false;
    for (uint32_t i = 0; i < source->mNumMaterials; i++)
        import->materials[i] =
            (imported_material){.index = NO_INDEX, .glow_texture = NO_INDEX, .glowing = NO_INDEX};
    if (import->is_gltf)
        import_document(import);
    for (uint32_t i = 0; i < source->mNumMeshes; i++)
        if (!import_mesh(import, i))
            return false;
    import_count_products(import);
    return textures_decode(&import->textures, import->context) && import_emission(import);
}

/* Other formats' lights have no agreed unit, and they and the cameras are mostly a modelling
 * program's own, which stand outside the building. */
static bool finish_graph(model_import *import)
{
    if (!import_coordinates(import, &import->context->options) ||
        !rooms_from_names(import->graph, import->path))
        return false;
    if (import_is_format(import->source, "(IFC)") && !import_glazing(import))
        return false;
    if (import->is_gltf)
        return import_lights(import) && import_camera(import);
    textures_infer_alpha(import->graph);
    return true;
}

static bool build_graph(model_import *import, enf_error *error)
{
    return list_nodes(import, error) && (add_meshes(import) || fail_memory(error)) &&
           add_nodes(import, error) && (finish_graph(import) || fail_memory(error));
}

static bool fail_import(const enf_error *doubt, enf_error *error)
{
    enum { MOST_QUOTED_BYTES = 300 };
    if (doubt->status != ENF_OK)
        return FAIL(error, doubt->status, "%s; export it again as glTF 2", doubt->message);
    const char *cause = aiGetErrorString();
    if (!cause || !*cause)
        cause = "it gives no cause";
    if (strstr(cause, "No suitable reader"))
        return FAIL(error, ENF_ERROR_FORMAT,
                    "not a kind of model that can be read; try glTF, OBJ, IFC, Collada or FBX");
    const char *way_out = strstr(cause, "open referenced file") ? "put that file beside it"
                          : strstr(cause, "Draco") ? "export it without Draco compression"
                                                   : "export it again, as glTF 2 or OBJ if you can";
    int length = (int)strnlen(cause, MOST_QUOTED_BYTES);
    length -= cause[length - 1] == '.';
    return FAIL(error, ENF_ERROR_FORMAT, "Assimp cannot read it: %.*s; %s", length, cause, way_out);
}

static bool read_source(model_import *import, enf_error *error)
{
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_IFC_SKIP_SPACE_REPRESENTATIONS, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    /* Otherwise a node goes by its id, which cannot hold the * of a portal's name. */
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
    const bool logged = import_files(import, settings);
    aiReleasePropertyStore(settings);
    free(import->stand_in.bytes);
    import->stand_in = (byte_buffer){0};
    if (!logged)
        return fail_memory(error);
    if (!import->source)
        return fail_import(&import->doubt, error);
    import->is_gltf = import_is_format(import->source, "glTF2");
    return true;
}

static bool is_empty(const struct aiScene *source)
{
    return !source->mRootNode || !source->mNumMeshes || !source->mNumMaterials;
}

bool assimp_read(const char *path, const read_context *context, scene_graph *graph,
                 enf_error *error)
{
    model_import import = {.path = path,
                           .context = context,
                           .graph = graph,
                           .stand_in_name = path,
                           .unit_scale = 1,
                           .textures = {.graph = graph}};
    enf_error cause = {0};
    const bool read = import_prepare(&import, &cause) && read_source(&import, &cause) &&
                      (is_empty(import.source) || build_graph(&import, &cause));
    /* While the decoders live they share every page, and freeing would copy each that it wrote to.
     */
    apart_end_decoders(context->apart);
    textures_free(&import.textures);
    gltf_close(&import.gltf);
    free(import.content.bytes);
    free(import.decoded.bytes);
    free(import.stand_in.bytes);
    free(import.materials);
    free(import.meshes);
    free(import.nodes.items);
    aiReleaseImport(import.source);
    return read || FAIL(error, cause.status, "%s: %s", path, cause.message);
}
