/* The places of a node's instances, by EXT_mesh_gpu_instancing. */
#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>

enum { TRANSLATION, ROTATION, SCALE, PARTS };

static const struct {
    const char *name;
    uint32_t width;
    double usual[4];
} KINDS[PARTS] = {
    {"TRANSLATION", 3, {0, 0, 0}}, {"ROTATION", 4, {0, 0, 0, 1}}, {"SCALE", 3, {1, 1, 1}}};

typedef struct {
    gltf_layout layout;
    byte_buffer elements; /* no bytes if the node does not give it */
} instance_part;

const json_value *gltf_instancing(const json_value *node)
{
    const json_value *attributes =
        json_member(gltf_extension(node, "EXT_mesh_gpu_instancing"), "attributes");
    return attributes && attributes->count > 0 && json_member(node, "mesh") ? attributes : NULL;
}

bool gltf_has_instances(const gltf_file *file)
{
    const json_value *nodes = json_member(&file->document, "nodes");
    for (uint32_t i = 0; i < json_length(nodes); i++)
        if (gltf_instancing(&nodes->items[i]))
            return true;
    return false;
}

static double value_of(const instance_part *parts, uint32_t kind, size_t instance, uint32_t axis)
{
    const gltf_layout *layout = &parts[kind].layout;
    if (!parts[kind].elements.bytes)
        return KINDS[kind].usual[axis];
    const size_t at = (instance * layout->width + axis) * layout->component->bytes;
    return gltf_component_value(layout->component, layout->normalized,
                                parts[kind].elements.bytes + at);
}

/* A quantized quaternion is not quite of unit length, which `twice` makes up for. */
static affine place_of(const instance_part *parts, size_t instance)
{
    const double x = value_of(parts, ROTATION, instance, 0),
                 y = value_of(parts, ROTATION, instance, 1),
                 z = value_of(parts, ROTATION, instance, 2),
                 w = value_of(parts, ROTATION, instance, 3);
    const double square = x * x + y * y + z * z + w * w, twice = square > 0 ? 2 / square : 0;
    affine place = {
        {{1 - twice * (y * y + z * z), twice * (x * y - z * w), twice * (x * z + y * w)},
         {twice * (x * y + z * w), 1 - twice * (x * x + z * z), twice * (y * z - x * w)},
         {twice * (x * z - y * w), twice * (y * z + x * w), 1 - twice * (x * x + y * y)}}};
    for (uint32_t row = 0; row < 3; row++) {
        for (uint32_t column = 0; column < 3; column++)
            place.m[row][column] *= value_of(parts, SCALE, instance, column);
        place.m[row][3] = value_of(parts, TRANSLATION, instance, row);
    }
    return place;
}

static bool fail_unlike(const gltf_file *file)
{
    return FAIL(file->error, ENF_ERROR_FORMAT,
                "the accessors of a node's instances have wrong types or counts; export the model "
                "again without EXT_mesh_gpu_instancing");
}

static bool read_parts(gltf_file *file, const json_value *instancing, uint32_t count,
                       instance_part *parts)
{
    for (uint32_t kind = 0; kind < PARTS; kind++) {
        const json_value *number = json_member(instancing, KINDS[kind].name),
                         *accessor = gltf_listed(file, "accessors", number);
        instance_part *part = &parts[kind];
        if (!number)
            continue;
        if (json_index(json_member(accessor, "count")) != count)
            return fail_unlike(file);
        if (!gltf_read_accessor(file, accessor, &part->layout, &part->elements))
            return false;
        if (part->layout.width != KINDS[kind].width)
            return fail_unlike(file);
    }
    return true;
}

uint32_t gltf_count_instances(const gltf_file *file, const json_value *instancing)
{
    return json_index(json_member(gltf_listed(file, "accessors", instancing->items), "count"));
}

bool gltf_read_instances(gltf_file *file, const json_value *instancing, gltf_places *places)
{
    const uint32_t count = gltf_count_instances(file, instancing);
    instance_part parts[PARTS] = {0};
    bool read =
        count <= GLTF_MOST_NODES ? read_parts(file, instancing, count, parts) : fail_unlike(file);
    for (uint32_t i = 0; read && i < count; i++)
        read = ARRAY_PUSH(places, place_of(parts, i)) || fail_memory(file->error);
    for (uint32_t kind = 0; kind < PARTS; kind++)
        free(parts[kind].elements.bytes);
    return read;
}
