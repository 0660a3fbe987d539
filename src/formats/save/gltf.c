/* A glTF document as a whole, and the two ways to store one. */
#include "formats/save/gltf.h"

#include "formats/save/pair.h"
#include "formats/save/save.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

enum { GLB_VERSION = 2, GLB_HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8, ALIGNMENT_BYTES = 4 };

/* ---- Pieces ---- */

byte_buffer *gltf_begin(gltf_writer *writer, gltf_list_id list, uint32_t *number)
{
    gltf_list *objects = &writer->lists[list];
    put_text(&objects->text, objects->count ? ",\n{" : "\n{");
    *number = objects->count++;
    return &objects->text;
}

void gltf_name(byte_buffer *json, const char *name)
{
    char *text = text_decode((const uint8_t *)name, strlen(name), "", NULL);
    json->failed |= !text;
    put_text(json, "\"name\":\"");
    for (const uint8_t *at = (const uint8_t *)text; at && *at; at++) {
        if (*at < ' ' || *at == '"' || *at == '\\')
            put_text(json, "\\u%04x", *at);
        else
            put_bytes(json, at, 1);
    }
    put_text(json, "\"");
    free(text);
}

void gltf_numbers(byte_buffer *json, const char *key, const double *numbers, uint32_t count)
{
    put_text(json, ",\"%s\":", key);
    for (uint32_t i = 0; i < count; i++) {
        put_text(json, i == 0 ? "[" : ",");
        put_decimal(json, numbers[i]);
    }
    put_text(json, "]");
}

static void align(byte_buffer *buffer, char padding)
{
    while (!buffer->failed && buffer->size % ALIGNMENT_BYTES != 0)
        put_bytes(buffer, &padding, 1);
}

uint32_t gltf_view(gltf_writer *writer, size_t start, uint32_t target)
{
    uint32_t view;
    byte_buffer *json = gltf_begin(writer, GLTF_VIEWS, &view);
    put_text(json, "\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu", start,
             writer->binary.size - start);
    if (target)
        put_text(json, ",\"target\":%u", target);
    put_text(json, "}");
    align(&writer->binary, '\0');
    return view;
}

/* ---- The document ---- */

static uint32_t *unwritten_numbers(size_t count)
{
    uint32_t *numbers = calloc(count + 1, sizeof *numbers);
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] = NO_INDEX;
    return numbers;
}

/* Fills the lists and the binary, and gives the root node. */
static bool describe_scene(gltf_writer *writer, const char *path, uint32_t *root, enf_error *error)
{
    const scene_graph *graph = &writer->scene->graph;
    writer->meshes = calloc((size_t)graph->meshes.count + 1, sizeof *writer->meshes);
    writer->materials = unwritten_numbers((size_t)graph->materials.count * 2);
    writer->textures = unwritten_numbers(graph->textures.count);
    if (!writer->meshes || !writer->materials || !writer->textures)
        return fail_memory(error);
    *root = gltf_nodes(writer);
    bool failed = writer->binary.failed;
    for (uint32_t list = 0; list < GLTF_LIST_COUNT; list++)
        failed = failed || writer->lists[list].text.failed;
    if (failed)
        return fail_memory(error);
    return writer->binary.size > 0 ||
           FAIL(error, ENF_ERROR_FORMAT, "%s: the scene has no triangles to save", path);
}

static void write_extensions(const gltf_writer *writer, byte_buffer *json)
{
    const gltf_list *lights = &writer->lists[GLTF_LIGHTS];
    const char *const used[] = {lights->count ? "KHR_lights_punctual" : NULL,
                                writer->uses_unlit ? "KHR_materials_unlit" : NULL,
                                writer->uses_emissive_strength ? "KHR_materials_emissive_strength"
                                                               : NULL};
    uint32_t listed = 0;
    for (size_t i = 0; i < COUNT_OF(used); i++)
        if (used[i])
            put_text(json, "%s\"%s\"", listed++ ? "," : ",\n\"extensionsUsed\":[", used[i]);
    if (listed)
        put_text(json, "]");
    if (lights->count)
        put_text(json, ",\n\"extensions\":{\"KHR_lights_punctual\":{\"lights\":[%s]}}",
                 (const char *)lights->text.bytes);
}

/* `uri` is NULL if the binary follows in the same file. glTF allows no empty array. */
static void write_json(const gltf_writer *writer, uint32_t root, const char *uri, byte_buffer *json)
{
    static const char *const KEYS[] = {[GLTF_NODES] = "nodes",       [GLTF_CAMERAS] = "cameras",
                                       [GLTF_MESHES] = "meshes",     [GLTF_MATERIALS] = "materials",
                                       [GLTF_TEXTURES] = "textures", [GLTF_SAMPLERS] = "samplers",
                                       [GLTF_IMAGES] = "images",     [GLTF_ACCESSORS] = "accessors",
                                       [GLTF_VIEWS] = "bufferViews"};
    put_text(json, "{\"asset\":{\"version\":\"2.0\",\"generator\":\"Enfilade\"}");
    write_extensions(writer, json);
    put_text(json, ",\n\"scene\":0,\"scenes\":[{\"nodes\":[%u]}]", root);
    for (uint32_t list = 0; list < COUNT_OF(KEYS); list++)
        if (writer->lists[list].count)
            put_text(json, ",\n\"%s\":[%s]", KEYS[list],
                     (const char *)writer->lists[list].text.bytes);
    put_text(json, ",\n\"buffers\":[{\"byteLength\":%zu", writer->binary.size);
    if (uri)
        put_text(json, ",\"uri\":\"%s\"", uri);
    put_text(json, "}]}\n");
}

static void free_writer(const gltf_writer *writer)
{
    for (uint32_t list = 0; list < GLTF_LIST_COUNT; list++)
        free(writer->lists[list].text.bytes);
    for (uint32_t i = 0; writer->meshes && i < writer->scene->graph.meshes.count; i++)
        free(writer->meshes[i].variants.items);
    free(writer->binary.bytes);
    free(writer->meshes);
    free(writer->materials);
    free(writer->textures);
}

/* ---- Files ---- */

static void put_chunk(byte_buffer *file, const char type[4], const byte_buffer *content)
{
    put_word(file, (uint32_t)content->size);
    put_bytes(file, type, 4);
    put_bytes(file, content->bytes, content->size);
}

static bool store_as_one(const gltf_writer *writer, uint32_t root, const char *path,
                         enf_error *error)
{
    byte_buffer json = {0}, file = {0};
    write_json(writer, root, NULL, &json);
    align(&json, ' ');
    const uint64_t size = (uint64_t)json.size + writer->binary.size + GLB_HEADER_BYTES +
                          CHUNK_HEADER_BYTES + CHUNK_HEADER_BYTES;
    bool stored = size <= UINT32_MAX || FAIL(error, ENF_ERROR_FORMAT,
                                             "%s: a .glb file holds at most 4 GB; try .gltf", path);
    if (stored) {
        file.failed = json.failed;
        put_text(&file, "glTF");
        put_word(&file, GLB_VERSION);
        put_word(&file, (uint32_t)size);
        put_chunk(&file, "JSON", &json);
        put_chunk(&file, "BIN", &writer->binary);
        stored = buffer_save(&file, path, error);
    }
    free(json.bytes);
    free(file.bytes);
    return stored;
}

static bool store_as_pair(const gltf_writer *writer, uint32_t root, const char *path,
                          enf_error *error)
{
    byte_buffer json = {0};
    file_pair pair = {
        .path = path, .text = &json, .binary = &writer->binary, .binary_extension = ".bin"};
    pair_name_binary(&pair);
    write_json(writer, root, pair.binary_name, &json);
    const bool stored = pair_write(&pair, error);
    free(json.bytes);
    return stored;
}

bool save_glb(const enf_scene *scene, const char *path, enf_error *error)
{
    gltf_writer writer = {.scene = scene};
    uint32_t root;
    const bool saved =
        describe_scene(&writer, path, &root, error) && store_as_one(&writer, root, path, error);
    free_writer(&writer);
    return saved;
}

bool save_gltf(const enf_scene *scene, const char *path, enf_error *error)
{
    gltf_writer writer = {.scene = scene};
    uint32_t root;
    const bool saved =
        describe_scene(&writer, path, &root, error) && store_as_pair(&writer, root, path, error);
    free_writer(&writer);
    return saved;
}
