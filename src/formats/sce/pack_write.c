/* Putting meshes, textures, an atlas and baked light into a pack. */
#include "formats/sce/pack.h"

#include "formats/sce/light/light.h"
#include "formats/sce/texels.h"

#include <stdlib.h>
#include <string.h>

/* Returns where the next item starts. */
static size_t begin_item(pack_writer *pack)
{
    if (pack->out.size == 0)
        buffer_extend(&pack->out, PACK_HEADER_BYTES);
    return pack->out.size;
}

static uint32_t end_item(pack_writer *pack, pack_kind kind, size_t start)
{
    const uint32_t item = (uint32_t)(pack->list.size / PACK_ENTRY_BYTES);
    const size_t size = pack->out.size - start;
    put_word(&pack->list, kind);
    put_long(&pack->list, size);
    put_long(&pack->list, pack->out.failed ? 0 : bytes_checksum(pack->out.bytes + start, size));
    return item;
}

uint32_t pack_add_mesh(pack_writer *pack, const graph_mesh *mesh)
{
    const size_t start = begin_item(pack), vertices = mesh->vertex_count;
    byte_buffer *out = &pack->out;
    put_word(out, mesh->vertex_count);
    put_word(out, mesh->triangle_count);
    put_word(out, (mesh->normals ? PACK_NORMALS : 0U) | (mesh->uvs ? PACK_UVS : 0U) |
                      (mesh->light_uvs ? PACK_LIGHT_UVS : 0U) | (mesh->colors ? PACK_COLORS : 0U));
    put_words(out, mesh->positions, vertices * 3);
    put_words(out, mesh->normals, mesh->normals ? vertices * 3 : 0);
    put_words(out, mesh->uvs, mesh->uvs ? vertices * 2 : 0);
    put_words(out, mesh->light_uvs, mesh->light_uvs ? vertices * 2 : 0);
    put_words(out, mesh->colors, mesh->colors ? vertices : 0);
    put_words(out, mesh->indices, (size_t)mesh->triangle_count * 3);
    return end_item(pack, PACK_MESH, start);
}

uint32_t pack_add_texture(pack_writer *pack, const ras_texture *texture, int32_t width,
                          int32_t height)
{
    const size_t start = begin_item(pack);
    put_word(&pack->out, (uint32_t)width);
    put_word(&pack->out, (uint32_t)height);
    texels_pack(&pack->out, texture, width, height);
    return end_item(pack, PACK_TEXTURE, start);
}

uint32_t pack_add_atlas(pack_writer *pack, const cell_atlas *atlas)
{
    const size_t start = begin_item(pack);
    byte_buffer *out = &pack->out;
    for (uint32_t axis = 0; axis < 3; axis++)
        put_double(out, vec3_axis(atlas->origin, axis));
    put_double(out, atlas->voxel);
    const uint32_t counts[] = {atlas->columns,    atlas->layers,      atlas->rows,
                               atlas->runs.count, atlas->spans.count, atlas->cell_nodes.count};
    put_words(out, counts, COUNT_OF(counts));
    put_words(out, atlas->row_ends.items, atlas->row_ends.count);
    for (uint32_t i = 0; i < atlas->runs.count; i++) {
        put_word(out, atlas->runs.items[i].end_column);
        put_word(out, atlas->runs.items[i].end_span);
    }
    for (uint32_t i = 0; i < atlas->spans.count; i++) {
        const atlas_span span = atlas->spans.items[i];
        put_word(out, span.bottom | (uint32_t)span.top << 16);
        put_word(out, span.cell);
    }
    return end_item(pack, PACK_ATLAS, start);
}

uint32_t pack_add_light(pack_writer *pack, const enf_scene *scene)
{
    const size_t start = begin_item(pack);
    light_write(&pack->out, scene, false);
    return end_item(pack, PACK_LIGHT, start);
}

void pack_finish(pack_writer *pack)
{
    byte_buffer *out = &pack->out, *list = &pack->list;
    begin_item(pack);
    put_bytes(out, list->bytes, list->size);
    out->failed = out->failed || list->failed;
    if (!out->failed) {
        memcpy(out->bytes, PACK_SIGNATURE, PACK_VERSION_AT);
        store_word(out->bytes + PACK_VERSION_AT, PACK_VERSION);
        store_word(out->bytes + PACK_COUNT_AT, (uint32_t)(list->size / PACK_ENTRY_BYTES));
        store_long(out->bytes + PACK_SIZE_AT, out->size);
        store_long(out->bytes + PACK_CHECKSUM_AT, bytes_checksum(list->bytes, list->size));
    }
    free(list->bytes);
    *list = (byte_buffer){0};
}
