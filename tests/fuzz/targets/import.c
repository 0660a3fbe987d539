/* What we read of glTF, IFC and Collada files ourselves. Assimp never sees the input. For the steps
 * that come after it, it is made to answer every glTF file with one small model. */
#include "formats/assimp/import.h"
#include "formats/assimp/ifc/step.h"
#include "tests/fuzz/sandbox.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The seeds have this tree, or a part of it. Its corners make a triangle both as floats and as
 * shorts. */
static const char MODEL[] =
    "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],"
    "\"nodes\":[{\"children\":[1,2,3]},{\"mesh\":0},{\"children\":[4]},{\"camera\":0},"
    "{\"mesh\":0}],"
    "\"cameras\":[{\"type\":\"perspective\",\"perspective\":{\"yfov\":1,\"znear\":0.1}}],"
    "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0,\"NORMAL\":0},\"material\":0}]}],"
    "\"materials\":[{\"emissiveFactor\":[1,1,0]}],"
    "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"}],"
    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],\"buffers\":[{\"byteLength\":36,\"uri\":"
    "\"data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAECAPwAAAAAAAAAAAAAAAABAgD8AAAAA\"}]}";

static const struct aiScene *lasting_model(void)
{
    static const struct aiScene *model;
    if (!model)
        model = aiImportFileFromMemory(MODEL, sizeof MODEL - 1, 0, "gltf");
    EXPECT(model, "Assimp refuses the model: %s", aiGetErrorString());
    return model;
}

/* Names make rooms and portals, so the model takes the input's, as they are spelt. */
static void take_names(struct aiNode *node, const gltf_file *file, const json_value *index)
{
    const json_value *json = gltf_listed(file, "nodes", index), *name = json_member(json, "name");
    const int length = name && *name->text == '"' ? (int)(name->end - name->text) - 2 : 0;
    snprintf(node->mName.data, sizeof node->mName.data, "%.*s", length,
             length ? name->text + 1 : "");
    node->mName.length = (uint32_t)strlen(node->mName.data);
    for (uint32_t i = 0; i < node->mNumChildren; i++)
        take_names(node->mChildren[i], file, json_item(json_member(json, "children"), i));
}

static void expect_plain_gltf(const byte_buffer *stand_in)
{
    enf_error error = {0};
    gltf_file file = {.error = &error};
    const bool opened = gltf_open(&file, (byte_span){stand_in->bytes, stand_in->size});
    expect_success(opened, &error, "reading the rewritten glTF");
    gltf_close(&file);
}

static void expect_whole_ifc(const byte_buffer *stand_in)
{
    enf_error error = {0};
    step_file file = {0};
    if (expect_success(step_parse((char *)stand_in->bytes, &file, &error), &error,
                       "reading the translated IFC"))
        EXPECT(file.damaged_count == 0, "line %u of the translated IFC is damaged",
               file.first_damaged_line);
    step_free(&file);
}

/* What Assimp would get must be well formed. */
static bool expect_prepared(model_import *import)
{
    enf_error error = {0};
    if (!import_prepare(import, &error)) {
        expect_one_line(error.message);
        return false;
    }
    if (import->gltf.text && import->stand_in.bytes)
        expect_plain_gltf(&import->stand_in);
    else if (import->stand_in_name != import->path)
        expect_whole_ifc(&import->stand_in);
    return true;
}

/* The input is a model of any of those formats, and then model.bin. */
bool fuzz_import(fuzz_input input)
{
    fuzz_input rest = input;
    const char *path = sandbox_write("model.ifc", take_part(&rest));
    if (rest.size > 0)
        sandbox_write("model.bin", rest);
    scene_graph graph;
    EXPECT(graph_init(&graph), "out of memory");
    const read_context context = {.options = enf_load_defaults()};
    model_import import = {
        .path = path, .context = &context, .graph = &graph, .stand_in_name = path};
    const bool prepared = expect_prepared(&import), is_gltf = import.gltf.text != NULL;
    if (is_gltf)
        take_names(lasting_model()->mRootNode, &import.gltf,
                   json_item(gltf_roots(&import.gltf), 0));
    gltf_close(&import.gltf);
    free(import.content.bytes);
    free(import.decoded.bytes);
    free(import.stand_in.bytes);
    graph_free(&graph);
    if (!prepared || !is_gltf)
        return prepared;
    sandbox_have_assimp_give(lasting_model());
    return expect_scene(path, input);
}
