/* Looking at a model before Assimp does. Where Assimp would refuse an ordinary file or drop part of
 * it, it gets a stand-in that says the same in a way that it reads. */
#include "formats/assimp/import.h"

#include "base/prefix.h"
#include "formats/apart/apart.h"
#include "formats/assimp/collada.h"
#include "formats/assimp/ifc/ifc.h"
#include "formats/assimp/ifc/step.h"
#include "formats/file.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

/* Enough to tell a file's kind by. */
enum { HEAD_BYTES = 1024 };

/* Replaces what a buffer holds by the first bytes of a file: `most` or a few more. */
static bool read_start(const char *path, uint64_t most, byte_buffer *start, enf_error *error)
{
    if (start->bytes)
        buffer_end_at(start, start->bytes);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(error, ENF_ERROR_FILE, "cannot open it");
    for (size_t count = 1; count > 0 && start->size < most;) {
        uint8_t *room = buffer_extend(start, BUFSIZ);
        count = room ? fread(room, 1, BUFSIZ, stream) : 0;
        if (room)
            buffer_end_at(start, room + count);
    }
    fclose(stream);
    return (start->bytes && !start->failed) || fail_memory(error);
}

static bool read_whole(const model_import *import, byte_buffer *content, enf_error *error)
{
    return read_start(import->path, UINT64_MAX, content, error);
}

static byte_span span_of(const byte_buffer *buffer)
{
    return (byte_span){buffer->bytes, buffer->size};
}

/* In place, to UTF-8. */
static bool decode(byte_buffer *content, enf_error *error)
{
    char *text = text_decode(content->bytes, content->size, "its text", error);
    if (!text)
        return false;
    free(content->bytes);
    *content = (byte_buffer){.bytes = (uint8_t *)text, .size = strlen(text)};
    return true;
}

/* ---- glTF ---- */

static uint8_t *fetch_buffer(void *data, const char *uri, size_t *size, enf_error *error)
{
    const model_import *import = data;
    byte_buffer given = {0};
    put_text(&given, "%.*s%s", (int)(file_name_of(import->path) - import->path), import->path, uri);
    char *path = given.failed ? NULL : import_path_meant(import->path, (const char *)given.bytes);
    uint8_t *bytes = NULL;
    if (path && !file_is_regular(path))
        error_fill(error, ENF_ERROR_FILE, "its buffer '%s' is missing; put that beside it", uri);
    else if (path && import_note_file(import, path))
        bytes = file_read(path, size, error);
    else
        fail_memory(error);
    free(given.bytes);
    free(path);
    return bytes;
}

/* Assimp has the last word on a file that is not glTF 2 as we can parse it. */
static bool prepare_gltf(model_import *import, byte_buffer *content, enf_error *error)
{
    gltf_file *file = &import->gltf;
    *file = (gltf_file){.fetch = fetch_buffer, .fetch_data = import, .error = &import->doubt};
    const bool opened = gltf_open(file, span_of(content));
    const json_value *version = json_member(json_member(&file->document, "asset"), "version");
    if (!opened || !json_starts_with(version, "2")) {
        if (opened && version)
            error_fill(&import->doubt, ENF_ERROR_UNSUPPORTED, "it is not glTF 2");
        gltf_close(file);
        return import->doubt.status != ENF_ERROR_MEMORY || fail_memory(error);
    }
    file->error = error;
    if (!gltf_check(file, import->path, import->graph))
        return false;
    const bool is_rewritten = gltf_needs_rewriting(file);
    if (file->is_binary && (is_rewritten || gltf_has_instances(file))) {
        if (!read_whole(import, content, error))
            return false;
        gltf_find_chunk(file, span_of(content));
    }
    if (is_rewritten && !gltf_rewrite(file, &import->stand_in, &import->decoded))
        return false;
    apart_allow_bytes(import->context->apart, import->decoded.size);
    return true;
}

/* Only its JSON is read, unless more proves to be needed. */
static bool prepare_glb(model_import *import, byte_buffer *content, enf_error *error)
{
    const uint64_t head = gltf_binary_head_size(span_of(content));
    return read_start(import->path, head, content, error) && prepare_gltf(import, content, error);
}

/* ---- IFC ---- */

static bool prepare_ifc(model_import *import, byte_buffer *content, enf_error *error)
{
    ifc_translation translation = {0};
    const bool translated =
        ifc_translate((char *)content->bytes, import->path, import->graph, &translation, error);
    import->stand_in = translation.text;
    import->stand_in_name = "model.ifc"; /* Assimp goes by the extension */
    import->products = translation.products;
    import->unit_scale = translation.unit_scale;
    free(content->bytes);
    *content = (byte_buffer){0};
    return translated;
}

static bool prepare_zipped_ifc(model_import *import, byte_buffer *content, enf_error *error)
{
    buffer_end_at(content, content->bytes);
    if (!ifc_unzip(import->path, content, error))
        return false;
    apart_allow_bytes(import->context->apart, content->size);
    return prepare_ifc(import, content, error);
}

/* ---- Choosing ---- */

static void adopt(model_import *import, byte_buffer *content)
{
    import->stand_in = *content;
    *content = (byte_buffer){0};
}

/* `content` is the head of the file, or all of it if that had to be decoded. */
static bool prepare_text(model_import *import, byte_buffer *content, bool is_decoded,
                         enf_error *error)
{
    const char *text = (const char *)content->bytes;
    const char *start = text + strspn(text, "\xef\xbb\xbf \t\r\n");
    const bool is_json = *start == '{', is_step = step_starts_with(start, "ISO-10303-21;"),
               is_collada = *start == '<' &&
                            (file_has_extension(import->path, ".dae") || strstr(start, "<COLLADA"));
    if (!is_decoded && (is_json || is_step || is_collada) && !read_whole(import, content, error))
        return false;
    if (is_step)
        return prepare_ifc(import, content, error);
    if (is_json && !prepare_gltf(import, content, error))
        return false;
    if (is_collada)
        collada_trim(content);
    if (is_collada || (is_decoded && !import->stand_in.bytes))
        adopt(import, content);
    return true;
}

bool import_prepare(model_import *import, enf_error *error)
{
    byte_buffer *content = &import->content;
    if (!file_is_regular(import->path))
        return FAIL(error, ENF_ERROR_FILE, "Assimp cannot read from a pipe; save it as a file");
    if (!read_start(import->path, HEAD_BYTES, content, error))
        return false;
    if (gltf_binary_head_size(span_of(content)) > 0)
        return prepare_glb(import, content, error);
    if (starts_with((const char *)content->bytes, "PK") &&
        (file_has_extension(import->path, ".ifczip") || file_has_extension(import->path, ".ifc")))
        return prepare_zipped_ifc(import, content, error);
    /* Few of Assimp's readers know UTF-16. */
    const bool is_wide = starts_with((const char *)content->bytes, "\xff\xfe") ||
                         starts_with((const char *)content->bytes, "\xfe\xff");
    if (is_wide && !(read_whole(import, content, error) && decode(content, error)))
        return false;
    return prepare_text(import, content, is_wide, error);
}
