/* Having Assimp read a file, and copying its tree of nodes into a scene graph.
 *
 * None of Assimp's post-processing runs. It is slow on large models, and some of it calls libm, so
 * that its triangles could differ between machines. */
#include "formats/assimp/assimp.h"

#include "formats/assimp/import.h"
#include "formats/rooms.h"

#include <assimp/config.h>
#include <stdlib.h>
#include <string.h>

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

/* Breadth first, so that a deep tree needs no deep stack. */
static bool list_nodes(model_import *import)
{
    if (!list_node(import, import->source->mRootNode, NO_INDEX))
        return false;
    for (uint32_t parent = 0; parent < import->nodes.count; parent++) {
        const struct aiNode *source = import->nodes.items[parent].source;
        for (uint32_t i = 0; i < source->mNumChildren; i++)
            if (source->mChildren[i] && !list_node(import, source->mChildren[i], parent))
                return false;
    }
    return true;
}

/* A model takes the name of its node: that is the one that the author gave. */
static bool add_model(scene_graph *graph, const imported_node *group, graph_model model)
{
    if (model.mesh == NO_INDEX)
        return true;
    const uint32_t node =
        graph_add_node(graph, group->source->mName.data, NODE_MODEL, group->index);
    if (node != NO_INDEX)
        graph->nodes.items[node].model = model;
    return node != NO_INDEX;
}

static bool add_node(const model_import *import, imported_node *node)
{
    scene_graph *graph = import->graph;
    const struct aiNode *source = node->source;
    const uint32_t above =
        node->parent == NO_INDEX ? GRAPH_ROOT : import->nodes.items[node->parent].index;
    node->index = graph_add_node(graph, source->mName.data, NODE_GROUP, above);
    if (node->index == NO_INDEX)
        return false;
    graph->nodes.items[node->index].parent_from_node = affine_of(&source->mTransformation);
    for (uint32_t i = 0; i < source->mNumMeshes; i++) {
        if (source->mMeshes[i] >= import->source->mNumMeshes)
            continue;
        const imported_mesh *mesh = &import->meshes[source->mMeshes[i]];
        if (!add_model(graph, node, mesh->model) || !add_model(graph, node, mesh->glowing))
            return false;
    }
    return true;
}

static bool add_nodes(const model_import *import)
{
    for (uint32_t i = 0; i < import->nodes.count; i++)
        if (!add_node(import, &import->nodes.items[i]))
            return false;
    return true;
}

static bool list_contents(model_import *import)
{
    const struct aiScene *source = import->source;
    import->materials = calloc(source->mNumMaterials, sizeof *import->materials);
    import->meshes = calloc(source->mNumMeshes, sizeof *import->meshes);
    if (!import->materials || !import->meshes)
        return false;
    for (uint32_t i = 0; i < source->mNumMaterials; i++)
        import->materials[i] =
            (imported_material){.index = NO_INDEX, .glow_texture = NO_INDEX, .glowing = NO_INDEX};
    return list_nodes(import) && (!import->is_gltf || import_document(import));
}

static bool add_meshes(model_import *import)
{
    for (uint32_t i = 0; i < import->source->mNumMeshes; i++)
        if (!import_mesh(import, i))
            return false;
    return textures_decode(&import->textures, import->context) && import_emission(import);
}

/* Other formats' lights have no agreed unit, and they and the cameras are mostly a modelling
 * program's own, which stand outside the building. */
static bool build_graph(model_import *import)
{
    if (!list_contents(import) || !add_meshes(import) || !add_nodes(import) ||
        !import_coordinates(import, &import->context->options) ||
        !rooms_from_names(import->graph, import->path))
        return false;
    if (import_is_format(import->source, "(IFC)") && !import_glazing(import))
        return false;
    if (import->is_gltf)
        return import_lights(import) && import_camera(import);
    textures_infer_alpha(import->graph);
    return true;
}

static bool fail_import(const char *path, enf_error *error)
{
    const char *cause = aiGetErrorString();
    if (cause && strstr(cause, "No suitable reader"))
        return FAIL(error, ENF_ERROR_FORMAT,
                    "%s: not a kind of model that can be read; try glTF, OBJ, IFC, Collada or FBX",
                    path);
    return FAIL(error, ENF_ERROR_FORMAT, "%s: Assimp cannot read it: %s", path,
                cause && *cause ? cause : "it gives no cause");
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
    if (!logged)
        return fail_memory(error);
    if (!import->source)
        return fail_import(import->path, error);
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
    model_import import = {
        .path = path, .context = context, .graph = graph, .textures = {.graph = graph}};
    const bool read = read_source(&import, error) &&
                      (is_empty(import.source) || build_graph(&import) || fail_memory(error));
    textures_free(&import.textures);
    json_free(&import.document);
    free(import.text);
    free(import.materials);
    free(import.meshes);
    free(import.nodes.items);
    aiReleaseImport(import.source);
    return read;
}
