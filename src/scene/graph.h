/* The scene graph, as a file describes it (Tschirren, 1999). Cells, portals, models, lights and
 * cameras are all nodes; meshes, materials and textures are shared between them. A reader fills a
 * graph, and scene_create() then flattens it for drawing.
 *
 * Things refer to each other by index, with NO_INDEX for none. The graph owns every pointer in it.
 * Each graph_add function copies the name, which may be NULL, and takes over the arrays that it is
 * given, also when it fails. It returns the new index, or NO_INDEX if memory ran out.
 */
#ifndef SCENE_GRAPH_H
#define SCENE_GRAPH_H

#include "base/array.h"
#include "base/error.h"
#include "base/geometry.h"
#include "scene/atlas.h"

/* Node 0: a group that is always there. Only what can be reached from it is in the scene. */
enum { GRAPH_ROOT = 0 };

typedef struct {
    char *name;
    int32_t width, height;
    uint32_t *pixels; /* 0xAARRGGBB, top row first; NULL if it could not be read: not drawn */
    ras_filter filter;
    ras_wrap wrap_u, wrap_v;
} graph_texture;

typedef struct {
    char *name;
    uint32_t color;              /* 0xAARRGGBB, sRGB */
    uint32_t texture, light_map; /* each is used only on a mesh that has its coordinates */
    ras_alpha alpha;
    uint8_t alpha_cutoff;
    bool two_sided;
    bool emissive; /* shown in its own colour whatever the light */
    double glow;   /* if emissive: the light that it gives off in a bake, in multiples of that */
    bool
        is_painted_light; /* a picture of light or shadow: never baked, and hidden in baked cells */
    bool keeps_light_map; /* under baked light, which otherwise takes the light map's place */
} graph_material;

/* Indexed triangles, anticlockwise from the front. All but positions and indices may be NULL.
 * Floats are precise only near 0: a far-off model keeps its offset in a node's transform. */
typedef struct {
    char *name;
    uint32_t vertex_count, triangle_count;
    float *positions, *normals; /* x, y, z */
    float *uvs, *light_uvs;     /* u, v, with (0, 0) at the image's top left corner */
    uint32_t *colors;
    uint32_t *indices;
} graph_mesh;

typedef enum {
    NODE_GROUP,
    NODE_CELL,
    NODE_MODEL,
    NODE_PORTAL,
    NODE_LIGHT,
    NODE_CAMERA,
    NODE_LEAF
} node_kind;

typedef struct {
    uint32_t mesh, material; /* both are needed */
} graph_model;

typedef struct {
    enf_tree tree;
} graph_cell;

/* An opening from the cell that holds the node. The outline is any simple flat polygon. A doorway's
 * winding is worked out from the rooms; if they do not tell, it is clockwise seen from its cell.
 * A mirror, a teleport or a screen has no target, and is seen from the side of its node's +z. */
typedef struct {
    uint32_t target; /* a cell's node; NO_INDEX for whichever cell lies behind the outline */
    vec3 *outline;
    uint32_t outline_count;
    enf_portal_options *options; /* or NULL */
    double thickness; /* the true opening lies within half of this to either side of the outline */
    bool is_gap;      /* no doorway, but a wall that can be seen through, from its own cell only */
    enf_portal_kind kind;
    enf_switch open; /* AUTO is open, or with a leaf as the frame's options say */
    uint32_t exit;   /* of a teleport or a screen: a node; GRAPH_ROOT for none */
    uint32_t color;  /* 0xAARRGGBB of the sheet that it is where it shows nothing; 0 for a grey */
    uint32_t depth;  /* the most such portals in a line of sight that ends with it; 0 for a few */
    double fov;      /* of a screen, vertically; 0 for the usual one */
} graph_portal;

/* A door's leaf, as it stands when shut: the models below it. They swing about the upright line
 * through `hinge`. Its portal is closed while they are shut. */
typedef struct {
    uint32_t portal; /* a node */
    vec3 hinge;
    double swing; /* degrees, to the left, when it is wide open */
} graph_leaf;

typedef enum { LIGHT_AMBIENT, LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT } light_kind;

/* It stands at the node's origin and shines along its -z. It lights the cell that holds it, or all
 * cells if none does. A cell that no light reaches gets the default light. */
typedef struct {
    light_kind kind;
    vec3 color;                      /* linear; 1 shows a surface in its own colour */
    vec3 ground_color;               /* ambient: on what faces down; `color` is on what faces up */
    double range;                    /* point and spot: the metres at which half is left */
    double inner_angle, outer_angle; /* spot: it fades between these degrees off its axis */
    bool is_dynamic;                 /* it is never baked, but adds to baked light */
} graph_light;

/* A node that is reached along several paths is in the scene once for each place that they give
 * it. It belongs to the nearest cell above it on each path, unless it or a node between names a
 * `home`. Cameras look along their -z. */
typedef struct {
    node_kind kind;
    char *name;
    affine parent_from_node;
    ARRAY(uint32_t) children;
    uint32_t home; /* a cell's node, for one that has moved there; GRAPH_ROOT for none */
    union {
        graph_cell cell;
        graph_model model;
        graph_portal portal;
        graph_light light;
        graph_leaf leaf;
    };
} graph_node;

/* What a scene may say about its baked light. */
enum {
    SETTING_EXPOSURE,
    SETTING_SKY,
    SETTING_SUN,
    SETTING_SUN_AZIMUTH,
    SETTING_SUN_ELEVATION,
    SETTING_LAMPS,
    SETTING_DETAIL,
    LIGHT_SETTINGS
};

typedef struct {
    bool is_set;
    double value;
} light_setting;

typedef struct {
    ARRAY(graph_node) nodes;
    ARRAY(graph_mesh) meshes;
    ARRAY(graph_material) materials;
    ARRAY(graph_texture) textures;
    ARRAY(char *) warnings;
    bool lost_warning;     /* for want of memory: graph_check_warnings() tells */
    ARRAY(char *) sources; /* the paths of the files that were read */
    cell_atlas *atlas;     /* or NULL. With one, portals keep their winding and need a target */
    uint32_t viewer;       /* the node to start from, or NO_INDEX */
    uint32_t background;   /* 0xRRGGBB, or ENF_BACKGROUND_AUTO */
    light_setting settings[LIGHT_SETTINGS];
    /* Baked light as a file holds it, until the scene that it is for has been made; or NULL. */
    uint8_t *light_bytes;
    size_t light_size;
    bool fine_depths; /* as in ras_draw */
    /* How the file was read. These only report: the reader puts the conversion in the nodes. */
    enf_units units;
    enf_up up;
    bool units_guessed, up_guessed;
    /* What the load's options overrule. These are not saved. */
    enf_tree tree;
    enf_filter filter;
} scene_graph;

/* Makes a graph that holds only the root. False if memory ran out. */
bool graph_init(scene_graph *graph);
void graph_free(scene_graph *graph);

/* White, opaque, one-sided and untextured. */
graph_material graph_plain_material(void);

uint32_t graph_add_texture(scene_graph *graph, const char *name, graph_texture texture);
uint32_t graph_add_material(scene_graph *graph, const char *name, graph_material material);
uint32_t graph_add_mesh(scene_graph *graph, const char *name, graph_mesh mesh);

/* Adds a node with no transform, under `parent` unless that is NO_INDEX. The caller fills it in. */
uint32_t graph_add_node(scene_graph *graph, const char *name, node_kind kind, uint32_t parent);
bool graph_attach(scene_graph *graph, uint32_t parent, uint32_t child);

/* Frees the arrays of a mesh that was never added. */
void graph_mesh_free(graph_mesh *mesh);

/* Notes, once, a file that the scene is read from. False if memory ran out. */
bool graph_add_source(scene_graph *graph, const char *path);

/* Notes a problem that does not stop the load. The same words are noted once. */
void graph_warn(scene_graph *graph, const char *format, ...) PRINTF_LIKE(2, 3);
/* Fails if memory ran out for a warning since the last call. */
bool graph_check_warnings(scene_graph *graph, enf_error *error);

/* Keeps only the first warnings. */
void graph_forget_warnings(scene_graph *graph, uint32_t kept);

#endif
