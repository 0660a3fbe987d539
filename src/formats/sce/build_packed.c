/* What a scene takes from its pack: meshes, textures and the atlas. */
#include "formats/sce/build.h"

#include "formats/sce/expenses.h"
#include "formats/sce/include.h"

#include <errno.h>
#include <stdlib.h>

/* Each file has a pack of its own. */
static pack_reader *pack_of(const builder *build, const sce_value *value)
{
    return &build->files[value->place.file].pack;
}

bool build_open_pack(builder *build, const sce_value *name)
{
    char *path = sce_find_file(build->tree, name, file_resolve);
    if (!path && errno == ENOMEM)
        return build_out_of_memory(build);
    if (!path)
        return SCE_FAIL(build->tree, name->place,
                        "cannot find the pack '%s', which belongs beside this file", name->text);
    const bool opened = graph_add_source(build->graph, path)
                            ? pack_open(pack_of(build, name), path, build->tree->error)
                            : build_out_of_memory(build);
    free(path);
    return opened;
}

static bool find_item(const builder *build, const sce_value *object, pack_kind kind, uint32_t *item)
{
    const sce_place place = sce_find(object, "packed")->place;
    const pack_reader *pack = pack_of(build, object);
    *item = sce_integer(object, "packed", 0);
    if (!pack->path)
        return SCE_FAIL(build->tree, place,
                        "'packed' needs a Scene that names a 'pack', in this same file");
    if (*item >= pack->items.count)
        return SCE_FAIL(build->tree, place, "there is no item %u: the pack has %u, counted from 0",
                        *item, pack->items.count);
    return pack->items.items[*item].kind == kind ||
           SCE_FAIL(build->tree, place, "item %u of the pack is no %s", *item, object->text);
}

bool build_packed_mesh(builder *build, const sce_value *object, uint32_t *mesh)
{
    uint32_t item;
    if (!find_item(build, object, PACK_MESH, &item))
        return false;
    uint32_t *made = &pack_of(build, object)->items.items[item].made;
    if (*made == NO_INDEX) {
        graph_mesh read = {0};
        if (!pack_read_mesh(pack_of(build, object), item, &read, build->tree->error)) {
            graph_mesh_free(&read);
            return false;
        }
        *made = graph_add_mesh(build->graph, label_of(object), read);
    }
    *mesh = *made;
    return *made != NO_INDEX || build_out_of_memory(build);
}

/* A pack's size bounds what its items take, but not what an item takes that is used again. */
bool build_packed_texture(builder *build, const sce_value *object, uint32_t texture)
{
    uint32_t item;
    if (!find_item(build, object, PACK_TEXTURE, &item))
        return false;
    const pack_reader *pack = pack_of(build, object);
    uint32_t *made = &pack->items.items[item].made;
    if (*made != NO_INDEX &&
        !sce_spend(build->tree, object->place, EXPENSE_IMAGES, pack_count_texels(pack, item)))
        return false;
    *made = texture;
    return ARRAY_PUSH(&build->packed_textures,
                      (packed_texture){.pack = pack, .item = item, .texture = texture}) ||
           build_out_of_memory(build);
}

static void unpack_texture(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const builder *build = data;
    packed_texture *job = &build->packed_textures.items[index];
    pack_read_texture(job->pack, job->item, &build->graph->textures.items[job->texture],
                      &job->failure);
}

bool build_unpack_textures(builder *build)
{
    ras_pool_run(build->pool, build->packed_textures.count, unpack_texture, build);
    for (uint32_t i = 0; i < build->packed_textures.count; i++) {
        const enf_error *failure = &build->packed_textures.items[i].failure;
        if (failure->status != ENF_OK)
            return FAIL(build->tree->error, failure->status, "%s", failure->message);
    }
    return true;
}

bool build_atlas(builder *build, const sce_value *object)
{
    cell_atlas *atlas = build->graph->atlas = calloc(1, sizeof *atlas);
    if (!atlas)
        return build_out_of_memory(build);
    uint32_t item, cell_count;
    if (!find_item(build, object, PACK_ATLAS, &item) ||
        !pack_read_atlas(pack_of(build, object), item, atlas, &cell_count, build->tree->error))
        return false;
    const sce_list cells = sce_list_of(object, "cells");
    if (cells.count != cell_count)
        return SCE_FAIL(build->tree, sce_find(object, "cells")->place,
                        "this Atlas has %u cells, but 'cells' lists %u", cell_count, cells.count);
    for (uint32_t i = 0; i < cells.count; i++) {
        uint32_t node;
        if (!build_reserve_node(build, cells.items[i].target, &node))
            return false;
        if (!ARRAY_PUSH(&atlas->cell_nodes, node))
            return build_out_of_memory(build);
    }
    return true;
}
