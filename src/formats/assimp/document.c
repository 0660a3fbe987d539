/* A glTF file's own JSON, for what Assimp 5.2 drops: the strength of emission, the types of
 * accessors, a transform's set of coordinates, and all but one of the nodes that share a light.
 *
 * Assimp numbers things as it meets them, and names need not be unique. But it keeps the order of
 * children and of primitives, so we walk down its tree and the file's together. */
#include "formats/assimp/import.h"

static void match_primitives(const model_import *import, const imported_node *node)
{
    const json_value *mesh = gltf_listed(&import->gltf, "meshes", json_member(node->json, "mesh"));
    for (uint32_t i = 0; i < node->source->mNumMeshes; i++) {
        const uint32_t number = node->source->mMeshes[i];
        if (number >= import->source->mNumMeshes || !import->source->mMeshes[number])
            continue;
        const json_value *primitive = json_item(json_member(mesh, "primitives"), i);
        import->meshes[number].json = primitive;
        import->materials[import_material_of(import, number)].json =
            gltf_listed(&import->gltf, "materials", json_member(primitive, "material"));
    }
}

/* Assimp adds a root of its own unless the scene has just one. */
void import_document(const model_import *import)
{
    if (!import->gltf.text)
        graph_warn(import->graph,
                   "%s: leaving out any instances, lights, emission and camera: its JSON is "
                   "unusual; export the model again",
                   import->path);
    const json_value *roots = gltf_roots(&import->gltf);
    imported_node *nodes = import->nodes.items;
    if (roots && roots->count == 1)
        nodes[0].json = gltf_listed(&import->gltf, "nodes", json_item(roots, 0));
    match_primitives(import, &nodes[0]);
    for (uint32_t i = 1, child = 0; i < import->nodes.count; i++) {
        const imported_node *parent = &nodes[nodes[i].parent];
        child = nodes[i].parent == nodes[i - 1].parent ? child + 1 : 0;
        const json_value *children =
            parent == nodes && !parent->json ? roots : json_member(parent->json, "children");
        nodes[i].json = gltf_listed(&import->gltf, "nodes", json_item(children, child));
        match_primitives(import, &nodes[i]);
    }
}
