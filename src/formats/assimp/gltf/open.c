/* Opening a glTF file: its JSON, and a GLB file's binary chunk. */
#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>
#include <string.h>

static const char GLB_MAGIC[] = "glTF";

uint64_t gltf_binary_head_size(byte_span start)
{
    if (start.size < GLB_JSON_AT || memcmp(start.bytes, GLB_MAGIC, strlen(GLB_MAGIC)) != 0)
        return 0;
    return (uint64_t)GLB_JSON_AT + load_word(start.bytes + GLB_JSON_LENGTH_AT);
}

void gltf_find_chunk(gltf_file *file, byte_span content)
{
    const uint64_t start = (gltf_binary_head_size(content) + 3) / 4 * 4 + GLB_CHUNK_HEAD_BYTES;
    if (!file->is_binary || start > content.size)
        return;
    const size_t stated = load_word(content.bytes + start - GLB_CHUNK_HEAD_BYTES),
                 left = content.size - (size_t)start;
    file->chunk = (byte_span){content.bytes + start, stated < left ? stated : left};
}

static uint32_t count_of(const gltf_file *file, const char *list)
{
    return json_length(json_member(&file->document, list));
}

bool gltf_open(gltf_file *file, byte_span content)
{
    const uint64_t head = gltf_binary_head_size(content);
    if (head > content.size)
        return FAIL(file->error, ENF_ERROR_FORMAT, "the file is cut short");
    file->is_binary = head > 0;
    gltf_find_chunk(file, content);
    file->text = file->is_binary ? strndup((const char *)content.bytes + GLB_JSON_AT,
                                           (size_t)head - GLB_JSON_AT)
                                 : strndup((const char *)content.bytes, content.size);
    if (!file->text)
        return fail_memory(file->error);
    /* A byte order mark may come first. */
    if (!json_parse(file->text + strcspn(file->text, "{"), &file->document, file->error))
        return false;
    file->buffers = calloc((size_t)count_of(file, "buffers") + 1, sizeof *file->buffers);
    file->views = calloc((size_t)count_of(file, "bufferViews") + 1, sizeof *file->views);
    return (file->buffers && file->views) || fail_memory(file->error);
}

static void free_all(byte_buffer *buffers, uint32_t count)
{
    for (uint32_t i = 0; buffers && i < count; i++)
        free(buffers[i].bytes);
    free(buffers);
}

void gltf_close(gltf_file *file)
{
    free_all(file->buffers, count_of(file, "buffers"));
    free_all(file->views, count_of(file, "bufferViews"));
    json_free(&file->document);
    free(file->text);
    *file = (gltf_file){0};
}

const json_value *gltf_listed(const gltf_file *file, const char *list, const json_value *index)
{
    return json_item_at(json_member(&file->document, list), index);
}

const json_value *gltf_extension(const json_value *object, const char *name)
{
    return json_member(json_member(object, "extensions"), name);
}

bool gltf_names(const gltf_file *file, const char *list, const char *extension)
{
    const json_value *names = json_member(&file->document, list);
    for (uint32_t i = 0; i < json_length(names); i++)
        if (json_is_string(&names->items[i], extension))
            return true;
    return false;
}
