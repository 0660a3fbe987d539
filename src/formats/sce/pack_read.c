/* Reading a pack's items. The checksum finds accidents; every count and index is still checked,
 * since a faulty program could have written them. */
#include "formats/sce/pack.h"

#include "formats/sce/cursor.h"
#include "formats/sce/texels.h"

#include <stdlib.h>
#include <string.h>

/* An array of uint32_t or of float, to be freed. NULL if memory ran out, or the bytes did. */
static void *take_array(cursor *in, uint64_t count)
{
    const uint8_t *bytes = take_bytes(in, count * sizeof(uint32_t));
    void *words = bytes ? malloc((size_t)count * sizeof(uint32_t) + 1) : NULL;
    if (words)
        load_words(words, bytes, (size_t)count);
    return words;
}

/* ---- Items. Counts are held against the item's size before anything is allocated. ---- */

static bool fail_item(const pack_reader *pack, uint32_t item, const char *fault, enf_error *error)
{
    return FAIL(error, ENF_ERROR_FORMAT, "%s: the pack is damaged: item %u %s", pack->path, item,
                fault);
}

static bool fail_size(const pack_reader *pack, uint32_t item, enf_error *error)
{
    return fail_item(pack, item, "does not have the size that it states", error);
}

static bool holds_exactly(const cursor *in, uint64_t count, uint32_t bytes_each)
{
    return !in->overran && in->left == count * bytes_each;
}

static bool take_mesh(const pack_reader *pack, uint32_t item, cursor in, graph_mesh *mesh,
                      enf_error *error)
{
    const uint64_t vertices = mesh->vertex_count = take_word(&in);
    const uint64_t corners = (uint64_t)(mesh->triangle_count = take_word(&in)) * 3;
    const uint32_t arrays = take_word(&in);
    const uint64_t normals = arrays & PACK_NORMALS ? vertices * 3 : 0,
                   uvs = arrays & PACK_UVS ? vertices * 2 : 0,
                   light_uvs = arrays & PACK_LIGHT_UVS ? vertices * 2 : 0,
                   colors = arrays & PACK_COLORS ? vertices : 0;
    const uint64_t words = vertices * 3 + normals + uvs + light_uvs + colors + corners;
    if (arrays > PACK_ALL_ARRAYS || !holds_exactly(&in, words, sizeof(uint32_t)))
        return fail_size(pack, item, error);
    mesh->positions = take_array(&in, vertices * 3);
    mesh->normals = normals ? take_array(&in, normals) : NULL;
    mesh->uvs = uvs ? take_array(&in, uvs) : NULL;
    mesh->light_uvs = light_uvs ? take_array(&in, light_uvs) : NULL;
    mesh->colors = colors ? take_array(&in, colors) : NULL;
    mesh->indices = take_array(&in, corners);
    if (!mesh->positions || (normals && !mesh->normals) || (uvs && !mesh->uvs) ||
        (light_uvs && !mesh->light_uvs) || (colors && !mesh->colors) || !mesh->indices)
        return fail_memory(error);
    for (size_t i = 0; i < corners; i++)
        if (mesh->indices[i] >= vertices)
            return fail_item(pack, item, "uses a vertex that it does not have", error);
    return true;
}

static bool take_texture(const pack_reader *pack, uint32_t item, cursor in, graph_texture *texture,
                         enf_error *error)
{
    const uint32_t width = take_word(&in);
    const uint32_t height = take_word(&in);
    const size_t texels = (size_t)width * height;
    if (width - 1 >= ENF_MAX_IMAGE_SIZE || height - 1 >= ENF_MAX_IMAGE_SIZE ||
        texels / TEXELS_LONGEST_RUN > in.left)
        return fail_size(pack, item, error);
    const enf_image image = {(int32_t)width, (int32_t)height, width,
                             malloc(texels * sizeof(uint32_t))};
    texture->width = image.width;
    texture->height = image.height;
    texture->pixels = image.pixels;
    if (!image.pixels)
        return fail_memory(error);
    return texels_unpack(in.at, in.left, &image) ||
           fail_item(pack, item, "does not unpack to a whole texture", error);
}

static bool take_atlas_arrays(cursor *in, uint32_t runs, uint32_t spans, cell_atlas *atlas)
{
    if (!ARRAY_RESERVE(&atlas->row_ends, atlas->rows) || !ARRAY_RESERVE(&atlas->runs, runs) ||
        !ARRAY_RESERVE(&atlas->spans, spans))
        return false;
    while (atlas->row_ends.count < atlas->rows)
        atlas->row_ends.items[atlas->row_ends.count++] = take_word(in);
    while (atlas->runs.count < runs) {
        const uint64_t ends = take_long(in);
        atlas->runs.items[atlas->runs.count++] =
            (atlas_run){(uint32_t)ends, (uint32_t)(ends >> 32)};
    }
    while (atlas->spans.count < spans) {
        const uint64_t span = take_long(in);
        atlas->spans.items[atlas->spans.count++] =
            (atlas_span){(uint16_t)span, (uint16_t)(span >> 16), (uint32_t)(span >> 32)};
    }
    return true;
}

static bool take_atlas(const pack_reader *pack, uint32_t item, cursor in, cell_atlas *atlas,
                       uint32_t *cell_count, enf_error *error)
{
    atlas->origin.x = take_double(&in);
    atlas->origin.y = take_double(&in);
    atlas->origin.z = take_double(&in);
    atlas->voxel = take_double(&in);
    atlas->columns = take_word(&in);
    atlas->layers = take_word(&in);
    atlas->rows = take_word(&in);
    const uint32_t runs = take_word(&in);
    const uint32_t spans = take_word(&in);
    *cell_count = take_word(&in);
    if (!holds_exactly(&in, atlas->rows + ((uint64_t)runs + spans) * 2, sizeof(uint32_t)))
        return fail_size(pack, item, error);
    if (!take_atlas_arrays(&in, runs, spans, atlas))
        return fail_memory(error);
    cell_atlas counted = *atlas;
    counted.cell_nodes.count = *cell_count;
    return atlas_is_sound(&counted) ||
           fail_item(pack, item, "is an atlas that does not hold together", error);
}

/* ---- The same, from the file ---- */

static cursor over_item(const pack_reader *pack, uint32_t item, const uint8_t *bytes)
{
    return (cursor){bytes, (size_t)pack->items.items[item].size, false};
}

bool pack_read_mesh(const pack_reader *pack, uint32_t item, graph_mesh *mesh, enf_error *error)
{
    uint8_t *bytes = pack_item_bytes(pack, item, error);
    const bool read = bytes && take_mesh(pack, item, over_item(pack, item, bytes), mesh, error);
    free(bytes);
    return read;
}

bool pack_read_texture(const pack_reader *pack, uint32_t item, graph_texture *texture,
                       enf_error *error)
{
    uint8_t *bytes = pack_item_bytes(pack, item, error);
    const bool read =
        bytes && take_texture(pack, item, over_item(pack, item, bytes), texture, error);
    free(bytes);
    return read;
}

bool pack_read_atlas(const pack_reader *pack, uint32_t item, cell_atlas *atlas,
                     uint32_t *cell_count, enf_error *error)
{
    uint8_t *bytes = pack_item_bytes(pack, item, error);
    const bool read =
        bytes && take_atlas(pack, item, over_item(pack, item, bytes), atlas, cell_count, error);
    free(bytes);
    return read;
}
