/* The bytes of a glTF file's buffers, views and accessors. Each is loaded when first wanted. */
#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>
#include <string.h>

static const gltf_component COMPONENTS[] = {
    {5120, 1, INT8_MAX},   {5121, 1, UINT8_MAX},  {5122, 2, INT16_MAX},
    {5123, 2, UINT16_MAX}, {5125, 4, UINT32_MAX}, {5126, 4, 0},
};

const gltf_component *gltf_component_of(const json_value *type)
{
    const uint32_t number = json_index(type);
    for (size_t i = 0; i < COUNT_OF(COMPONENTS); i++)
        if (COMPONENTS[i].type == number)
            return &COMPONENTS[i];
    return NULL;
}

double gltf_component_value(const gltf_component *component, bool normalized, const uint8_t *bytes)
{
    if (component->greatest == 0) {
        float real;
        load_words(&real, bytes, 1);
        return real;
    }
    int64_t value = 0;
    for (uint32_t i = component->bytes; i-- > 0;)
        value = value << 8 | bytes[i];
    if (value > component->greatest)
        value -= 2 * (component->greatest + 1);
    return normalized ? greater((double)value / (double)component->greatest, -1) : (double)value;
}

static bool fail_damaged(const gltf_file *file, const char *what)
{
    return FAIL(file->error, ENF_ERROR_FORMAT, "%s; export the model again", what);
}

uint8_t *gltf_make_room(gltf_file *file, byte_buffer *buffer, uint64_t size)
{
    if (size > GLTF_MOST_DECODED_BYTES - file->decoded_bytes) {
        error_fill(
            file->error, ENF_ERROR_FORMAT,
            "its compressed and sparse data come to more than %d MiB; export it without them",
            GLTF_MOST_DECODED_BYTES >> 20);
        return NULL;
    }
    file->decoded_bytes += (size_t)size;
    uint8_t *room = buffer_extend(buffer, (size_t)size);
    if (!room)
        fail_memory(file->error);
    return room ? memset(room, 0, (size_t)size) : NULL;
}

/* In place. It ends at the first character that is no digit of base 64. */
static void decode_base64(const char *digits, byte_buffer *buffer)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t *out = buffer->bytes;
    uint32_t bits = 0, bit_count = 0;
    for (const char *digit; *digits && (digit = strchr(DIGITS, *digits)); digits++) {
        bits = (bits & UINT8_MAX) << 6 | (uint32_t)(digit - DIGITS);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            *out++ = (uint8_t)(bits >> bit_count);
        }
    }
    buffer_end_at(buffer, out);
}

static bool load_buffer(const gltf_file *file, const json_value *uri, byte_buffer *buffer)
{
    if (!json_put_string(buffer, uri))
        return fail_damaged(file, "a buffer has no data");
    if (buffer->failed)
        return fail_memory(file->error);
    char *name = (char *)buffer->bytes;
    if (json_starts_with(uri, "data:")) {
        const char *comma = strchr(name, ',');
        decode_base64(comma ? comma + 1 : "", buffer);
        return true;
    }
    *buffer = (byte_buffer){0};
    if (file->fetch)
        buffer->bytes = file->fetch(file->fetch_data, name, &buffer->size, file->error);
    else
        fail_damaged(file, "a buffer lies in another file");
    free(name);
    return buffer->bytes != NULL;
}

static uint32_t offset_of(const json_value *object)
{
    const json_value *offset = json_member(object, "byteOffset");
    return offset ? json_index(offset) : 0;
}

/* `range` is a view, or what one says of its compression. */
static bool read_range(const gltf_file *file, const json_value *range, byte_span *span)
{
    const json_value *number = json_member(range, "buffer"),
                     *source = gltf_listed(file, "buffers", number),
                     *uri = json_member(source, "uri");
    if (!source)
        return fail_damaged(file, "a view or its buffer is missing");
    byte_span whole = file->chunk;
    if (uri || json_index(number) != 0 || !whole.bytes) {
        byte_buffer *buffer = &file->buffers[json_index(number)];
        if (!buffer->bytes && !load_buffer(file, uri, buffer))
            return false;
        whole = (byte_span){buffer->bytes, buffer->size};
    }
    const uint32_t offset = offset_of(range), size = json_index(json_member(range, "byteLength"));
    if ((uint64_t)offset + size > whole.size)
        return fail_damaged(file, "a view reaches beyond its buffer");
    *span = (byte_span){whole.bytes + offset, size};
    return true;
}

bool gltf_read_view(gltf_file *file, uint32_t index, byte_span *view)
{
    const json_value *source = json_item(json_member(&file->document, "bufferViews"), index),
                     *compression = gltf_compression(file, source);
    if (!compression)
        return read_range(file, source, view);
    byte_buffer *decoded = &file->views[index];
    byte_span packed;
    if (!decoded->bytes && !(read_range(file, compression, &packed) &&
                             gltf_decompress(file, compression, packed, decoded)))
        return false;
    *view = (byte_span){decoded->bytes, decoded->size};
    return true;
}

typedef struct {
    const uint8_t *first;
    size_t stride;
} element_run;

/* `user` is an accessor, or the indices or values of a sparse one. */
static bool find_run(gltf_file *file, const json_value *user, uint32_t count, uint32_t size,
                     element_run *run)
{
    const json_value *number = json_member(user, "bufferView");
    byte_span view;
    if (!gltf_read_view(file, json_index(number), &view))
        return false;
    const uint32_t stated =
        json_index(json_member(gltf_listed(file, "bufferViews", number), "byteStride"));
    const uint64_t stride = stated != NO_INDEX && stated > size ? stated : size;
    if (count == 0 || offset_of(user) + stride * (count - 1) + size > view.size)
        return fail_damaged(file, "an accessor reaches beyond its view");
    *run = (element_run){view.bytes + offset_of(user), (size_t)stride};
    return true;
}

static bool apply_sparse(gltf_file *file, const json_value *sparse, uint32_t count, uint32_t size,
                         uint8_t *elements)
{
    const json_value *indices = json_member(sparse, "indices");
    const gltf_component *type = gltf_component_of(json_member(indices, "componentType"));
    const uint32_t changes = json_index(json_member(sparse, "count"));
    if (!type || changes > count)
        return fail_damaged(file, "a sparse accessor is damaged");
    element_run places, values;
    if (!find_run(file, indices, changes, type->bytes, &places) ||
        !find_run(file, json_member(sparse, "values"), changes, size, &values))
        return false;
    for (size_t i = 0; i < changes; i++) {
        const double place = gltf_component_value(type, false, places.first + i * places.stride);
        if (!(place >= 0 && place < count))
            return fail_damaged(file, "a sparse accessor has an index beyond its end");
        memcpy(elements + (size_t)place * size, values.first + i * values.stride, size);
    }
    return true;
}

/* 0 for what is neither a vector nor a skin's matrix. */
static uint32_t width_of(const json_value *type)
{
    static const char *const TYPES[] = {"SCALAR", "VEC2", "VEC3", "VEC4"};
    for (uint32_t i = 0; i < COUNT_OF(TYPES); i++)
        if (json_is_string(type, TYPES[i]))
            return i + 1;
    return json_is_string(type, "MAT4") ? 4 * 4 : 0;
}

bool gltf_read_accessor(gltf_file *file, const json_value *accessor, gltf_layout *layout,
                        byte_buffer *elements)
{
    *layout = (gltf_layout){gltf_component_of(json_member(accessor, "componentType")),
                            width_of(json_member(accessor, "type")),
                            json_index(json_member(accessor, "count")),
                            json_is_true(json_member(accessor, "normalized"))};
    if (!layout->component || layout->width == 0 || layout->count == NO_INDEX)
        return fail_damaged(file, "an accessor lacks its type or count");
    const uint32_t size = layout->component->bytes * layout->width;
    element_run run = {0};
    if (json_member(accessor, "bufferView") && !find_run(file, accessor, layout->count, size, &run))
        return false;
    uint8_t *room = gltf_make_room(file, elements, (uint64_t)layout->count * size);
    if (!room)
        return false;
    for (size_t i = 0; run.first && i < layout->count; i++)
        memcpy(room + i * size, run.first + i * run.stride, size);
    const json_value *sparse = json_member(accessor, "sparse");
    return !sparse || apply_sparse(file, sparse, layout->count, size, room);
}
