/* A glTF file's own JSON, for what Assimp 5.2 drops: the strength of emission, the types of
 * accessors, a transform's set of coordinates, and all but one of the nodes that share a light.
 *
 * Assimp numbers things as it meets them, and names need not be unique. But it keeps the order of
 * children and of primitives, so we walk down its tree and the file's together. */
#include "formats/assimp/import.h"

#include "formats/bytes.h"
#include "formats/file.h"

#include <stdlib.h>
#include <string.h>

/* A GLB file starts with its magic, version and length, and the length and type of its JSON. */
enum { GLB_JSON_LENGTH_AT = 12, GLB_JSON_AT = 20 };
static const char GLB_MAGIC[] = "glTF";

/* False if it is no GLB file. Assimp has checked the length against the file's. */
static bool read_glb_text(const char *path, char **text)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    uint8_t head[GLB_JSON_AT];
    const bool is_glb =
        fread(head, sizeof head, 1, stream) == 1 && memcmp(head, GLB_MAGIC, strlen(GLB_MAGIC)) == 0;
    const size_t length = is_glb ? load_word(head + GLB_JSON_LENGTH_AT) : 0;
    *text = is_glb && length < SIZE_MAX ? malloc(length + 1) : NULL;
    if (*text)
        (*text)[fread(*text, 1, length, stream)] = '\0';
    fclose(stream);
    return is_glb;
}

static bool parse_document(model_import *import, enf_error *error)
{
    size_t size;
    if (!read_glb_text(import->path, &import->text))
        import->text = (char *)file_read(import->path, &size, error);
    else if (!import->text)
        return fail_memory(error);
    /* A byte order mark may come first. */
    return import->text &&
           json_parse(import->text + strcspn(import->text, "{"), &import->document, error);
}

const json_value *import_listed(const model_import *import, const char *list,
                                const json_value *index)
{
    return json_item_at(json_member(&import->document, list), index);
}

const json_value *import_extension(const json_value *object, const char *name)
{
    return json_member(json_member(object, "extensions"), name);
}

static void match_primitives(const model_import *import, const imported_node *node)
{
    const json_value *mesh = import_listed(import, "meshes", json_member(node->json, "mesh"));
    for (uint32_t i = 0; i < node->source->mNumMeshes; i++) {
        const uint32_t number = node->source->mMeshes[i];
        if (number >= import->source->mNumMeshes || !import->source->mMeshes[number])
            continue;
        const json_value *primitive = json_item(json_member(mesh, "primitives"), i);
        import->meshes[number].json = primitive;
        import->materials[import_material_of(import, number)].json =
            import_listed(import, "materials", json_member(primitive, "material"));
    }
}

/* Assimp adds a root of its own unless the scene has just one. */
static void match_nodes(const model_import *import)
{
    const json_value *chosen = json_member(&import->document, "scene");
    const json_value *scene =
        json_item(json_member(&import->document, "scenes"), chosen ? json_index(chosen) : 0);
    const json_value *roots = json_member(scene, "nodes");
    imported_node *nodes = import->nodes.items;
    if (roots && roots->count == 1)
        nodes[0].json = import_listed(import, "nodes", json_item(roots, 0));
    match_primitives(import, &nodes[0]);
    for (uint32_t i = 1, child = 0; i < import->nodes.count; i++) {
        const imported_node *parent = &nodes[nodes[i].parent];
        child = nodes[i].parent == nodes[i - 1].parent ? child + 1 : 0;
        const json_value *children =
            parent == nodes && !parent->json ? roots : json_member(parent->json, "children");
        nodes[i].json = import_listed(import, "nodes", json_item(children, child));
        match_primitives(import, &nodes[i]);
    }
}

bool import_document(model_import *import)
{
    enf_error error = {0};
    if (parse_document(import, &error))
        match_nodes(import);
    else
        graph_warn(import->graph, "%s: leaving out its lights, emission and camera: %s",
                   import->path, error.message);
    return error.status != ENF_ERROR_MEMORY;
}
