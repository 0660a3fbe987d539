/* What must be known of a glTF file before Assimp has it: which extensions it cannot do without,
 * and how many nodes it comes to. Assimp 5.2 looks at neither. */
#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>

enum { MOST_QUOTED_BYTES = 80 };

static const char *const OBEYED[] = {"EXT_mesh_gpu_instancing",
                                     "EXT_meshopt_compression",
                                     "KHR_draco_mesh_compression",
                                     "KHR_lights_punctual",
                                     "KHR_materials_emissive_strength",
                                     "KHR_materials_pbrSpecularGlossiness",
                                     "KHR_materials_transmission",
                                     "KHR_materials_unlit",
                                     "KHR_mesh_quantization",
                                     "KHR_meshopt_compression",
                                     "KHR_texture_transform"};

/* How the names begin of extensions that leave every shape as it is. */
static const char *const OF_LOOKS_ONLY[] = {"ADOBE_materials_", "EXT_lights_",    "EXT_materials_",
                                            "KHR_animation_",   "KHR_materials_", "KHR_technique",
                                            "MSFT_packing_"};

static const struct {
    const char *extension, *format;
} IMAGE_FORMATS[] = {{"KHR_texture_basisu", "KTX2"},
                     {"EXT_texture_webp", "WebP"},
                     {"EXT_texture_avif", "AVIF"},
                     {"MSFT_texture_dds", "DDS"}};

/* An image's extension is answered for texture by texture. */
static bool is_known(const json_value *extension)
{
    for (size_t i = 0; i < COUNT_OF(IMAGE_FORMATS); i++)
        if (json_is_string(extension, IMAGE_FORMATS[i].extension))
            return true;
    for (size_t i = 0; i < COUNT_OF(OBEYED); i++)
        if (json_is_string(extension, OBEYED[i]))
            return true;
    return false;
}

static bool is_of_looks_only(const json_value *extension)
{
    for (size_t i = 0; i < COUNT_OF(OF_LOOKS_ONLY); i++)
        if (json_starts_with(extension, OF_LOOKS_ONLY[i]))
            return true;
    return false;
}

static bool check_extensions(const gltf_file *file, const char *name, scene_graph *graph)
{
    const json_value *required = json_member(&file->document, "extensionsRequired");
    for (uint32_t i = 0; i < json_length(required); i++) {
        const json_value *extension = &required->items[i];
        const int length =
            (int)lesser((double)(extension->end - extension->text), MOST_QUOTED_BYTES);
        if (is_known(extension))
            continue;
        if (!is_of_looks_only(extension))
            return FAIL(file->error, ENF_ERROR_UNSUPPORTED,
                        "it requires the glTF extension %.*s, which cannot be read; export the "
                        "model without it",
                        length, extension->text);
        graph_warn(graph,
                   "%s: ignoring the required extension %.*s, so surfaces may look otherwise than "
                   "was meant; put their look in the base colour",
                   name, length, extension->text);
    }
    return true;
}

/* Assimp takes a texture's plain source, and without one says nothing. */
static void check_textures(const gltf_file *file, const char *name, scene_graph *graph)
{
    const json_value *textures = json_member(&file->document, "textures");
    for (size_t kind = 0; kind < COUNT_OF(IMAGE_FORMATS); kind++) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < json_length(textures); i++)
            count += gltf_extension(&textures->items[i], IMAGE_FORMATS[kind].extension) &&
                     !json_member(&textures->items[i], "source");
        if (count > 0)
            graph_warn(graph,
                       "%s: plain colours stand for %u %s texture%s, which cannot be decoded; "
                       "export the model with PNG or JPEG textures",
                       name, count, IMAGE_FORMATS[kind].format, count == 1 ? "" : "s");
    }
}

/* Morph targets are ignored, which shows only if one has some weight at rest. */
static void check_weights(const gltf_file *file, const char *list, const char *name,
                          scene_graph *graph)
{
    const json_value *owners = json_member(&file->document, list);
    for (uint32_t i = 0; i < json_length(owners); i++) {
        const json_value *weights = json_member(&owners->items[i], "weights");
        for (uint32_t target = 0; target < json_length(weights); target++)
            if (json_real_or(0, &weights->items[target]) != 0) {
                graph_warn(graph,
                           "%s: drawing meshes without their morph targets; apply those (shape "
                           "keys) before exporting",
                           name);
                return;
            }
    }
}

typedef struct {
    uint32_t size;   /* the nodes and instances from here down; 0 until they are counted */
    uint32_t height; /* the most nodes on a way down */
    bool is_entered;
} subtree;

static uint64_t own_size(const gltf_file *file, const json_value *node)
{
    const json_value *instancing = gltf_instancing(node),
                     *mesh = gltf_listed(file, "meshes", json_member(node, "mesh"));
    const uint32_t instances = instancing ? gltf_count_instances(file, instancing) : 0;
    if (instances == NO_INDEX)
        return 1;
    return 1 + instances * (uint64_t)greater(json_length(json_member(mesh, "primitives")), 1);
}

static bool fail_deep(const gltf_file *file)
{
    return FAIL(file->error, ENF_ERROR_FORMAT,
                "its nodes are nested more than %d deep; flatten the hierarchy", GLTF_MOST_DEPTH);
}

/* Measures a node, or a scene, from the list of its children. Each node is visited once. */
static bool measure(const gltf_file *file, const json_value *children, uint64_t size,
                    uint32_t depth, subtree *subtrees, subtree *whole)
{
    for (uint32_t i = 0; i < json_length(children) && size <= GLTF_MOST_NODES; i++) {
        const json_value *node = gltf_listed(file, "nodes", &children->items[i]);
        if (!node)
            continue;
        const uint32_t number = json_index(&children->items[i]);
        subtree *child = &subtrees[number];
        if (child->is_entered && child->size == 0)
            return FAIL(file->error, ENF_ERROR_FORMAT,
                        "node %u is its own descendant; export the model again", number);
        if (depth + child->height > GLTF_MOST_DEPTH || depth == GLTF_MOST_DEPTH)
            return fail_deep(file);
        child->is_entered = true;
        if (child->size == 0 && !measure(file, json_member(node, "children"), own_size(file, node),
                                         depth + 1, subtrees, child))
            return false;
        size += child->size;
        whole->height = child->height > whole->height ? child->height : whole->height;
    }
    whole->height++;
    whole->size = (uint32_t)size;
    return size <= GLTF_MOST_NODES ||
           FAIL(file->error, ENF_ERROR_FORMAT,
                "it comes to more than %d nodes and instances; merge some, or split the model",
                GLTF_MOST_NODES);
}

const json_value *gltf_roots(const gltf_file *file)
{
    const json_value *chosen = json_member(&file->document, "scene");
    return json_member(
        json_item(json_member(&file->document, "scenes"), chosen ? json_index(chosen) : 0),
        "nodes");
}

static bool check_nodes(const gltf_file *file)
{
    const size_t count = json_length(json_member(&file->document, "nodes"));
    subtree *subtrees = calloc(count + 1, sizeof *subtrees);
    const bool fits = subtrees ? measure(file, gltf_roots(file), 0, 0, subtrees, &subtrees[count])
                               : fail_memory(file->error);
    free(subtrees);
    return fits;
}

bool gltf_check(const gltf_file *file, const char *name, scene_graph *graph)
{
    check_textures(file, name, graph);
    check_weights(file, "meshes", name, graph);
    check_weights(file, "nodes", name, graph);
    return check_extensions(file, name, graph) && check_nodes(file);
}
