/* Having Assimp read a file, and copying its tree of nodes into a scene graph.
 *
 * None of Assimp's post-processing runs. It is slow on large models, and some of it calls libm, so
 * that its triangles could differ between machines. */
#include "formats/assimp/assimp.h"

#include "formats/assimp/import.h"
#include "formats/rooms.h"

#include <assimp/cimport.h>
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

const imported_node *import_find_node(const model_import *import, const struct aiString *name)
{
    for (uint32_t i = 0; i < import->nodes.count; i++)
        if (strcmp(import->nodes.items[i].source->mName.data, name->data) == 0)
            return &import->nodes.items[i];
    return NULL;
}

static affine affine_of(const struct aiMatrix4x4 *m)
{
    return (affine){
        {{m->a1, m->a2, m->a3, m->a4}, {m->b1, m->b2, m->b3, m->b4}, {m->c1, m->c2, m->c3, m->c4}}};
}

/* A model takes the name of its node: that is the one that the author gave. */
static bool add_models(const model_import *import, const struct aiNode *source, uint32_t group)
{
    for (uint32_t i = 0; i < source->mNumMeshes; i++) {
        const uint32_t mesh = source->mMeshes[i];
        if (mesh >= import->source->mNumMeshes || import->models[mesh].mesh == NO_INDEX)
            continue;
        const uint32_t node = graph_add_node(import->graph, source->mName.data, NODE_MODEL, group);
        if (node == NO_INDEX)
            return false;
        import->graph->nodes.items[node].model = import->models[mesh];
    }
    return true;
}

static bool add_node(model_import *import, const struct aiNode *source, uint32_t parent)
{
    const imported_node *above = parent == NO_INDEX ? NULL : &import->nodes.items[parent];
    const affine local = affine_of(&source->mTransformation);
    const imported_node node = {
        .source = source,
        .index = graph_add_node(import->graph, source->mName.data, NODE_GROUP,
                                above ? above->index : GRAPH_ROOT),
        .parent = parent,
        .root_from_node =
            above ? affine_compose(&above->root_from_node, &local) : affine_identity()};
    if (node.index == NO_INDEX)
        return false;
    import->graph->nodes.items[node.index].parent_from_node = local;
    return ARRAY_PUSH(&import->nodes, node) && add_models(import, source, node.index);
}

/* Breadth first, so that a deep tree needs no deep stack. */
static bool add_nodes(model_import *import)
{
    if (!add_node(import, import->source->mRootNode, NO_INDEX))
        return false;
    for (uint32_t parent = 0; parent < import->nodes.count; parent++) {
        const struct aiNode *source = import->nodes.items[parent].source;
        for (uint32_t i = 0; i < source->mNumChildren; i++)
            if (source->mChildren[i] && !add_node(import, source->mChildren[i], parent))
                return false;
    }
    return true;
}

static bool add_meshes(model_import *import)
{
    const struct aiScene *source = import->source;
    import->materials = calloc(source->mNumMaterials, sizeof *import->materials);
    import->models = calloc(source->mNumMeshes, sizeof *import->models);
    if (!import->materials || !import->models)
        return false;
    for (uint32_t i = 0; i < source->mNumMaterials; i++)
        import->materials[i].index = NO_INDEX;
    for (uint32_t i = 0; i < source->mNumMeshes; i++)
        if (!import_mesh(import, i))
            return false;
    return true;
}

/* Other formats' lights have no agreed unit, and they and the cameras are mostly a modelling
 * program's own, which stand outside the building. */
static bool build_graph(model_import *import, const read_context *context)
{
    if (!add_meshes(import) || !textures_decode(&import->textures, context->pool) ||
        !add_nodes(import) || !import_coordinates(import, &context->options) ||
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

static const struct aiScene *read_source(const char *path)
{
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_IFC_SKIP_SPACE_REPRESENTATIONS, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    /* Otherwise a node goes by its id, which cannot hold the * of a portal's name. */
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
    const struct aiScene *source = aiImportFileExWithProperties(path, 0, NULL, settings);
    aiReleasePropertyStore(settings);
    return source;
}

bool assimp_read(const char *path, const read_context *context, scene_graph *graph,
                 enf_error *error)
{
    const struct aiScene *source = read_source(path);
    if (!source)
        return fail_import(path, error);
    model_import import = {.source = source,
                           .path = path,
                           .graph = graph,
                           .is_gltf = import_is_format(source, "glTF2"),
                           .textures = {.graph = graph}};
    const bool is_empty = !source->mRootNode || !source->mNumMeshes || !source->mNumMaterials;
    const bool read = is_empty || build_graph(&import, context) || fail_memory(error);
    textures_free(&import.textures);
    free(import.materials);
    free(import.models);
    free(import.nodes.items);
    aiReleaseImport(source);
    return read;
}
