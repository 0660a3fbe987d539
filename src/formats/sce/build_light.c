/* What a Scene says about baked light. Light can be made again, so a scene opens without any that
 * cannot be read. */
#include "formats/sce/build.h"

#include "formats/sce/include.h"

#include <errno.h>
#include <stdlib.h>

static bool read_light_file(const builder *build, const sce_value *name, enf_error *cause)
{
    char *path = sce_find_file(build->tree, name, file_resolve_strictly);
    if (!path)
        return errno == ENOMEM ? fail_memory(cause)
                               : FAIL(cause, ENF_ERROR_FILE, "cannot find '%s'", name->text);
    build->graph->light_bytes = file_read(path, &build->graph->light_size, cause);
    free(path);
    return build->graph->light_bytes != NULL;
}

static bool read_light_item(const builder *build, const sce_value *number, enf_error *cause)
{
    const pack_reader *pack = &build->files[number->place.file].pack;
    const uint32_t item = (uint32_t)number->number;
    if (item >= pack->items.count || pack->items.items[item].kind != PACK_LIGHT)
        return FAIL(cause, ENF_ERROR_FORMAT, "item %u of this file's pack is no light", item);
    build->graph->light_bytes = pack_item_bytes(pack, item, cause);
    build->graph->light_size = (size_t)pack->items.items[item].size;
    return build->graph->light_bytes != NULL;
}

bool build_baked_light(const builder *build, const sce_value *scene)
{
    const sce_value *name = sce_find(scene, "light"), *item = sce_find(scene, "packedLight");
    if (build->graph->light_bytes || (!name && !item))
        return true;
    enf_error cause;
    if (name ? read_light_file(build, name, &cause) : read_light_item(build, item, &cause))
        return true;
    sce_warn(build->tree, build->graph, (name ? name : item)->place,
             "the baked light is left out: %s", cause.message);
    return cause.status != ENF_ERROR_MEMORY || build_out_of_memory(build);
}
