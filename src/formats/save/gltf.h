/* Writing a scene as glTF 2.0, for other engines. It is made from the flattened scene: a node for
 * each room, holding a node for each of its instances, portals and lights. Meshes, materials and
 * textures are written when they are first needed. */
#ifndef SAVE_GLTF_H
#define SAVE_GLTF_H

#include "formats/bytes.h"
#include "scene/scene.h"

/* The document's arrays of objects. */
typedef enum {
    GLTF_NODES,
    GLTF_CAMERAS,
    GLTF_MESHES,
    GLTF_MATERIALS,
    GLTF_TEXTURES,
    GLTF_SAMPLERS,
    GLTF_IMAGES,
    GLTF_ACCESSORS,
    GLTF_VIEWS,
    GLTF_LIGHTS,
    GLTF_LIST_COUNT,
} gltf_list_id;

typedef struct {
    byte_buffer text; /* the objects, with commas between them */
    uint32_t count;
} gltf_list;

/* The accessors of one mesh, with NO_INDEX for what it lacks. With no indices it is not drawn. */
typedef struct {
    uint32_t positions, normals, uvs, colors, indices;
} gltf_geometry;

/* A glTF mesh includes its material, so one of ours may become several. */
typedef struct {
    uint32_t material, mesh;
} gltf_variant;

typedef struct {
    gltf_geometry geometry; /* once it has a variant */
    ARRAY(gltf_variant) variants;
} gltf_mesh_record;

/* Running out of memory, anywhere, marks `binary` as failed. */
typedef struct {
    const enf_scene *scene;
    gltf_list lists[GLTF_LIST_COUNT];
    byte_buffer binary;
    gltf_mesh_record *meshes; /* for each of the graph's */
    uint32_t *materials;      /* two for each of the graph's: without its texture, and with it */
    uint32_t *textures;       /* in both, NO_INDEX until it is written */
    bool uses_unlit, uses_emissive_strength;
} gltf_writer;

/* gltf.c. Begins an object in a list, for the caller to write, and gives its number. */
byte_buffer *gltf_begin(gltf_writer *writer, gltf_list_id list, uint32_t *number);
/* Writes "name":"..." as valid UTF-8. */
void gltf_name(byte_buffer *json, const char *name);
/* Writes ,"key":[...]. */
void gltf_numbers(byte_buffer *json, const char *key, const double *numbers, uint32_t count);
/* Makes a view of the binary from `start` to its end. `target` may be 0. */
uint32_t gltf_view(gltf_writer *writer, size_t start, uint32_t target);

/* gltf_nodes.c. Returns the root. */
uint32_t gltf_nodes(gltf_writer *writer);

/* gltf_meshes.c. Each returns a mesh, or NO_INDEX if there is nothing to draw. */
uint32_t gltf_shared_mesh(gltf_writer *writer, const scene_instance *instance);
/* A mesh of the instance's own, with all its transform but the translation applied. */
uint32_t gltf_baked_mesh(gltf_writer *writer, const scene_instance *instance);
/* A portal's outline about `centre`. Its front is seen from the cell `from`, or else from behind.
 * `material` is the document's, or NO_INDEX. */
uint32_t gltf_portal_mesh(gltf_writer *writer, const scene_portal *portal, bool faces_from,
                          vec3 centre, uint32_t material);

/* gltf_materials.c. glTF forbids a texture on a mesh that has no coordinates for it. */
uint32_t gltf_material(gltf_writer *writer, uint32_t index, bool has_uvs);
/* For a portal that stands as a surface: polished metal if it is an open mirror, and else plain. */
uint32_t gltf_sheet_material(gltf_writer *writer, const scene_portal *portal);
/* Red, green, blue and alpha, from 0 to 1. */
void gltf_linear_color(uint32_t color, double linear[4]);

#endif
