/* Making a glTF file that Assimp 5.2 reads rightly from one that it does not. It cannot decompress
 * views, misreads a sparse accessor whose view has a stride, and needs a view for every accessor.
 *
 * The plain data go into one more buffer. Nothing is renumbered: accessors and views are replaced
 * where they stand, and new views come last. */
#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>
#include <string.h>

enum { GLB_VERSION = 2, GLB_LENGTH_AT = 8, ALIGNMENT = 4 };

typedef struct {
    gltf_file *file;
    byte_buffer *decoded;
    uint32_t buffer;              /* the number of `decoded` */
    byte_buffer accessors, views; /* the new lists, with a comma after each item */
    uint32_t view_count;
} rewriter;

static const json_value *list_of(const gltf_file *file, const char *name)
{
    return json_member(&file->document, name);
}

/* Draco's accessors have no view either, but Assimp fills those. */
static bool has_draco(const gltf_file *file)
{
    return gltf_names(file, "extensionsUsed", "KHR_draco_mesh_compression");
}

static bool needs_filling(const json_value *accessor, bool with_draco)
{
    return json_member(accessor, "sparse") || (!with_draco && !json_member(accessor, "bufferView"));
}

bool gltf_needs_rewriting(const gltf_file *file)
{
    const json_value *views = list_of(file, "bufferViews"), *accessors = list_of(file, "accessors");
    const bool with_draco = has_draco(file);
    bool needs = false;
    for (uint32_t i = 0; i < json_length(views); i++)
        needs |= gltf_compression(file, &views->items[i]) != NULL;
    for (uint32_t i = 0; i < json_length(accessors); i++)
        needs |= needs_filling(&accessors->items[i], with_draco);
    return needs;
}

static void put_between(byte_buffer *out, const char *start, const char *end)
{
    put_bytes(out, start, (size_t)(end - start));
}

static void put_item(byte_buffer *out, const json_value *item)
{
    put_between(out, item->key ? item->key : item->text, item->end);
    put_text(out, ",");
}

static void put_member(byte_buffer *out, const json_value *object, const char *key)
{
    if (json_member(object, key))
        put_item(out, json_member(object, key));
}

static void pad(byte_buffer *out, char filler)
{
    while (out->size % ALIGNMENT != 0 && !out->failed)
        put_bytes(out, &filler, 1);
}

/* A view of what has been decoded since `start`. It takes the stride of the `old` one, if any. */
static void put_view(rewriter *work, const json_value *old, size_t start)
{
    put_text(&work->views, "{");
    put_member(&work->views, old, "byteStride");
    put_text(&work->views, "\"buffer\":%u,\"byteOffset\":%zu,\"byteLength\":%zu},", work->buffer,
             start, work->decoded->size - start);
    pad(work->decoded, '\0');
}

static bool rewrite_views(rewriter *work)
{
    const json_value *views = list_of(work->file, "bufferViews");
    work->view_count = json_length(views);
    for (uint32_t i = 0; i < work->view_count; i++) {
        if (!gltf_compression(work->file, &views->items[i])) {
            put_item(&work->views, &views->items[i]);
            continue;
        }
        const size_t start = work->decoded->size;
        byte_span view;
        if (!gltf_read_view(work->file, i, &view))
            return false;
        put_bytes(work->decoded, view.bytes, view.size);
        put_view(work, &views->items[i], start);
    }
    return true;
}

static bool rewrite_accessors(rewriter *work)
{
    static const char *const KEPT[] = {"componentType", "type", "count", "normalized"};
    const json_value *accessors = list_of(work->file, "accessors");
    const bool with_draco = has_draco(work->file);
    for (uint32_t i = 0; i < json_length(accessors); i++) {
        const json_value *accessor = &accessors->items[i];
        if (!needs_filling(accessor, with_draco)) {
            put_item(&work->accessors, accessor);
            continue;
        }
        const size_t start = work->decoded->size;
        gltf_layout layout;
        if (!gltf_read_accessor(work->file, accessor, &layout, work->decoded))
            return false;
        put_view(work, NULL, start);
        put_text(&work->accessors, "{");
        for (size_t key = 0; key < COUNT_OF(KEPT); key++)
            put_member(&work->accessors, accessor, KEPT[key]);
        put_text(&work->accessors, "\"bufferView\":%u},", work->view_count++);
    }
    return true;
}

static void put_list(byte_buffer *out, const char *name, const byte_buffer *items)
{
    put_text(out, "\"%s\":[", name);
    put_bytes(out, items->bytes, items->size > 0 ? items->size - 1 : 0);
    put_text(out, "],");
    out->failed |= items->failed;
}

static void put_document(const rewriter *work, byte_buffer *out)
{
    const gltf_file *file = work->file;
    const json_value *buffers = list_of(file, "buffers"), *views = list_of(file, "bufferViews"),
                     *accessors = list_of(file, "accessors");
    put_text(out, "{");
    for (uint32_t i = 0; i < file->document.count; i++) {
        const json_value *member = &file->document.items[i];
        if (member != buffers && member != views && member != accessors)
            put_item(out, member);
    }
    put_list(out, "accessors", &work->accessors);
    put_list(out, "bufferViews", &work->views);
    put_text(out, "\"buffers\":[");
    for (uint32_t i = 0; i < work->buffer; i++)
        put_item(out, &buffers->items[i]);
    put_text(out, "{\"uri\":\"" GLTF_DECODED_URI "\",\"byteLength\":%zu}]}", work->decoded->size);
}

static void put_binary_file(const rewriter *work, byte_buffer *out)
{
    const byte_span chunk = work->file->chunk;
    put_text(out, "glTF");
    put_words(out, (const uint32_t[]){GLB_VERSION, 0, 0}, 3);
    put_text(out, "JSON");
    put_document(work, out);
    pad(out, ' ');
    const size_t json_size = out->size - GLB_JSON_AT;
    if (chunk.size > 0) {
        put_word(out, (uint32_t)chunk.size);
        put_bytes(out, "BIN", sizeof "BIN");
        put_bytes(out, chunk.bytes, chunk.size);
    }
    if (!out->failed) {
        store_word(out->bytes + GLB_LENGTH_AT, (uint32_t)out->size);
        store_word(out->bytes + GLB_JSON_LENGTH_AT, (uint32_t)json_size);
    }
}

bool gltf_rewrite(gltf_file *file, byte_buffer *rewritten, byte_buffer *decoded)
{
    rewriter work = {
        .file = file, .decoded = decoded, .buffer = json_length(list_of(file, "buffers"))};
    const bool done = rewrite_views(&work) && rewrite_accessors(&work);
    if (done && file->is_binary)
        put_binary_file(&work, rewritten);
    else if (done)
        put_document(&work, rewritten);
    free(work.accessors.bytes);
    free(work.views.bytes);
    return done && (!(rewritten->failed || decoded->failed) || fail_memory(file->error));
}
