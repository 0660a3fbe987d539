/* Finding out what Assimp has left out in silence, by counting what the file holds. */
#include "formats/assimp/import.h"

#include "formats/assimp/ifc/ifc.h"

#include <string.h>

enum { GLTF_TRIANGLES = 4 };

/* Assimp drops a glTF triangle that has an index beyond the vertices. */
bool import_lost_faces(const model_import *import, uint32_t mesh)
{
    const json_value *primitive = import->meshes[mesh].json,
                     *indices =
                         gltf_listed(&import->gltf, "accessors", json_member(primitive, "indices"));
    const uint32_t count = json_index(json_member(indices, "count"));
    return count != NO_INDEX &&
           json_real_or(GLTF_TRIANGLES, json_member(primitive, "mode")) == GLTF_TRIANGLES &&
           import->source->mMeshes[mesh]->mNumFaces < count / 3;
}

static bool is_mapped_item(const struct aiNode *node)
{
    return strcmp(node->mName.data, "IfcMappedItem") == 0;
}

static bool has_triangles(const model_import *import, const struct aiNode *node)
{
    for (uint32_t i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] < import->source->mNumMeshes &&
            import->meshes[node->mMeshes[i]].model.mesh != NO_INDEX)
            return true;
    return false;
}

static bool is_drawn_product(const model_import *import, const struct aiNode *node)
{
    for (uint32_t i = 0; i < node->mNumChildren; i++)
        if (node->mChildren[i] && is_mapped_item(node->mChildren[i]) &&
            has_triangles(import, node->mChildren[i]))
            return true;
    return !is_mapped_item(node) && has_triangles(import, node);
}

void import_count_products(const model_import *import)
{
    uint32_t missing = import->products;
    for (uint32_t i = 0; missing > 0 && i < import->nodes.count; i++)
        missing -= is_drawn_product(import, import->nodes.items[i].source);
    if (missing > 0)
        graph_warn(
            import->graph,
            "%s: leaving out %u product%s of whose shape Assimp made no triangles; " IFC_WAY_OUT,
            import->path, missing, missing == 1 ? "" : "s");
}
