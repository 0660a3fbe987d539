/* From a checked tree to the scene graph. Each build_*.c makes one family of things. A thing is
 * made when it is first needed, and shared after that. */
#ifndef SCE_BUILD_H
#define SCE_BUILD_H

#include "formats/furniture.h"
#include "formats/sce/expenses.h"
#include "formats/sce/pack.h"
#include "formats/sce/schema.h"
#include "formats/sce/solid/room.h"

bool sce_build(const sce_tree *tree, const read_context *context, scene_graph *graph);

/* ---- Between the builders ---- */

/* A solid's mesh holds coordinates for certain textures, so it may have several. */
typedef struct {
    const sce_value *texture, *light_map;
    uint32_t mesh;
} mesh_variant;

/* The object that a node comes from. */
typedef struct {
    const sce_value *object;
} node_origin;

/* A texture of the graph that waits for its pixels. */
typedef struct {
    const pack_reader *pack;
    uint32_t item, texture;
    enf_error failure;
} packed_texture;

/* What has been made of one object. */
typedef struct {
    uint32_t index;         /* of its node, material or texture; or NO_INDEX */
    bool has_several_cells; /* among a Portal's children */
    ARRAY(mesh_variant) meshes;
} build_record;

/* What each file of the tree has for itself. */
typedef struct {
    const sce_value *scene; /* or NULL */
    pack_reader pack;       /* all zero if its Scene names none */
} file_record;

/* A model that has been read, and how. */
typedef struct {
    file_identity file;
    enf_units units;
    enf_up up;
    furniture piece;
} import_record;

typedef struct {
    const sce_tree *tree;
    scene_graph *graph;
    ras_pool *pool;
    struct apart *apart;
    file_record *files;
    build_record *records;      /* by object id */
    ARRAY(node_origin) origins; /* by node */
    uint32_t plain_material;    /* or NO_INDEX */
    ARRAY(import_record) imports;
    ARRAY(packed_texture) packed_textures;
} builder;

static inline bool build_out_of_memory(const builder *build)
{
    return fail_memory(build->tree->error);
}

static inline const char *label_of(const sce_value *object)
{
    const char *file = sce_class_of(object) == CLASS_MODEL ? sce_string(object, "file", "") : "";
    return sce_string(object, "label", object->name ? object->name : file_name_of(file));
}

/* build_node.c. An object's node is first only reserved, so that links may point anywhere. */
bool build_reserve_node(builder *build, const sce_value *object, uint32_t *node);
/* The same for the node that a property names. Without the property, `node` stays as it is. */
bool build_reserve_link(builder *build, const sce_value *object, const char *key, uint32_t *node);
bool build_fill_node(builder *build, uint32_t node);
bool build_attach(builder *build, uint32_t parent, const sce_value *child);
/* The same for a value among a node's `children`, or in an Attach. */
bool build_add_child(builder *build, uint32_t parent, const sce_value *link);
/* Notes that the graph's newest nodes, which have no origin yet, come from `object`. */
bool build_claim_nodes(builder *build, const sce_value *object);
/* A child that `object` brings with it, and that has no object of its own. */
bool build_part(builder *build, const sce_value *object, node_kind kind, uint32_t *node);
affine placement_of(const sce_value *object);

/* build_portal.c. Appends a portal's corners, in its own coordinates; `is_cut` if it is an
 * opening in a Room. */
bool build_portal_corners(const builder *build, const sce_value *portal, bool is_cut,
                          corner_list *corners);
/* Reads all of it. The caller frees its arrays, also after a failure. */
bool build_portal(builder *build, const sce_value *object, graph_portal *portal);

/* build_whole.c. Places what must be in the scene, and checks the graph as a whole. */
bool build_finish(builder *build);

/* build_import.c. The first checks that a Model's properties agree; the second fills one that has a
 * `file`. */
bool build_check_model(const builder *build, const sce_value *object);
bool build_import(builder *build, const sce_value *object);

/* build_room.c */
bool build_room(builder *build, const sce_value *object);

/* build_solid.c. `material` may be NULL, here and below. */
bool build_geometry(builder *build, const sce_value *geometry, const sce_value *material,
                    uint32_t *mesh);
/* An empty surface, with room for the triangles that the scene has left. */
surface build_begin_surface(const builder *build);
/* Adds a finished surface to the graph, or reports its problem at `object`. */
bool build_surface(builder *build, const sce_value *object, const surface *skin,
                   const sce_value *material, uint32_t *mesh);

/* build_mesh.c */
bool build_raw_mesh(builder *build, const sce_value *object, uint32_t *mesh);

/* build_packed.c. The first takes the string that names the pack, and the others its items. */
bool build_open_pack(builder *build, const sce_value *name);
bool build_packed_mesh(builder *build, const sce_value *object, uint32_t *mesh);
bool build_atlas(builder *build, const sce_value *object);
/* Textures are first only noted, and then all unpacked at once. */
bool build_packed_texture(builder *build, const sce_value *object, uint32_t texture);
bool build_unpack_textures(builder *build);

/* build_light.c. Fetches the light that a Scene names, unless the graph has some already. */
bool build_baked_light(const builder *build, const sce_value *scene);

/* build_outline.c. Fills an empty outline, which the caller frees, also after a failure. */
bool build_outline(const builder *build, const sce_value *link, bool closed, outline *shape);
/* The same for a closed outline that must be simple. It comes out anticlockwise. */
bool build_loop(const builder *build, const sce_value *link, outline *shape);
/* Reads `size`, or `min` and `max`, in two dimensions or three. */
bool build_bounds(const builder *build, const sce_value *object, uint32_t dimensions, box3 *bounds);

/* build_material.c */
bool build_material(builder *build, const sce_value *material, uint32_t *index);
/* The material of an object, or else of the nearest one that it is written in; or NULL. */
const sce_value *material_around(const sce_value *object);

/* build_paint.c. Gives a Texture's size and pixels from its layers. */
bool build_painting(builder *build, const sce_value *object, graph_texture *texture);

#endif
