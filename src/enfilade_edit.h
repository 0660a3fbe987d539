/* Enfilade: changing a scene between frames. enfilade.h includes this.
 *
 * A scene is a graph of nodes. Each call below that changes it takes effect at once, needs no
 * preprocessing, and can be undone. One that fails leaves the scene as it was. Renderers and
 * walkers notice by themselves; none of them may be at work on another thread during an edit.
 * An edit may renumber cells and portals, and ends the life of an outline from enf_scene_portal().
 */
#ifndef ENFILADE_EDIT_H
#define ENFILADE_EDIT_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Nodes ---- */

/* Names a node for the life of its scene. It is never given to another, so the use of one that was
 * removed is an error, not a change to something else. */
typedef uint32_t enf_node;

/* The group that holds all else. */
#define ENF_ROOT_NODE 0
/* Stands for no node. */
#define ENF_NO_NODE UINT32_MAX

/* What a node is. */
typedef enum enf_node_kind {
    ENF_NODE_GROUP,
    ENF_NODE_CELL,
    ENF_NODE_MODEL,
    ENF_NODE_PORTAL,
    ENF_NODE_LIGHT,
    ENF_NODE_CAMERA,
    ENF_NODE_LEAF, /* of a door */
} enf_node_kind;

/* An affine map, as three rows whose last column is the translation. */
typedef struct enf_transform {
    double m[3][4];
} enf_transform;

/* A node, at the first of its places. */
typedef struct enf_node_info {
    const char *name; /* it lives as long as the scene */
    enf_node_kind kind;
    enf_node parent;         /* ENF_NO_NODE for the root */
    uint32_t children;       /* how many */
    uint32_t places;         /* how often it stands in the scene */
    uint32_t cell;           /* the number of its cell, or ENF_NO_CELL */
    enf_transform transform; /* from the node to the world */
    enf_vec3 min, max;       /* the bounds of all below it, or else its origin */
    uint64_t triangles;      /* below it */
    uint32_t color;          /* 0xAARRGGBB of a light, or of the first model below it; else 0 */
    double strength;         /* of a light, or of the first one below it; else 0 */
    enf_node portal;         /* that it is, or whose leaf it is part of; else ENF_NO_NODE */
    enf_switch open;         /* that portal's state */
} enf_node_info;

/* What a ray met first. */
typedef struct enf_pick {
    enf_node node;   /* the smallest whole thing that can be edited alone; ENF_NO_NODE for none */
    enf_node model;  /* the model that was met, which other things may share */
    enf_vec3 point;  /* on its surface */
    double distance; /* to there */
} enf_pick;

/* Scales, then turns about z, x and y by these degrees, then moves. */
enf_transform enf_transform_make(enf_vec3 translation, enf_vec3 rotation, enf_vec3 scale);

/* One more than the greatest node that a scene has ever had. */
uint32_t enf_scene_node_count(const enf_scene *scene);
/* The first node in the scene with this name, or ENF_NO_NODE. */
enf_node enf_scene_find(const enf_scene *scene, const char *name);
/* The node of a cell; ENF_NO_NODE for the one that holds what lies in no room. */
enf_node enf_scene_cell_node(const enf_scene *scene, uint32_t cell);
/* The node of a portal. */
enf_node enf_scene_portal_node(const enf_scene *scene, uint32_t portal);
/* Describes a node. False if it is not in the scene. */
bool enf_node_describe(const enf_scene *scene, enf_node node, enf_node_info *info);
/* One of a node's children, or ENF_NO_NODE past the last. */
enf_node enf_node_child(const enf_scene *scene, enf_node node, uint32_t child);
/* The view from any node but a cell, along its -z. */
bool enf_node_camera(const enf_scene *scene, enf_node node, enf_camera *camera, enf_error *error);

/* The direction in which a camera sees a point of a frame, in pixels from its top left corner. */
enf_vec3 enf_camera_ray(const enf_camera *camera, const enf_frame_options *options, int32_t width,
                        int32_t height, double x, double y);
/* Finds the first surface along a ray that faces it, with doors as `doors` leaves them. */
enf_pick enf_scene_pick(const enf_scene *scene, enf_vec3 origin, enf_vec3 direction,
                        enf_doors doors);

/* ---- Adding ---- */

/* Triangles of one colour, anticlockwise from the front. All is copied. */
typedef struct enf_model_options {
    uint32_t vertex_count, triangle_count;
    const float *positions;  /* x, y, z */
    const float *normals;    /* x, y, z; or NULL for flat faces */
    const uint32_t *indices; /* three for each triangle */
    uint32_t color;          /* 0xAARRGGBB, sRGB; blended unless it is opaque */
    bool two_sided;
} enf_model_options;

/* The shape of a light. */
typedef enum enf_light_kind {
    ENF_LIGHT_AMBIENT,
    ENF_LIGHT_DIRECTIONAL,
    ENF_LIGHT_POINT,
    ENF_LIGHT_SPOT,
} enf_light_kind;

/* A light at its node's origin. It shines along its -z, on its own cell. */
typedef struct enf_light_options {
    enf_light_kind kind;
    uint32_t color;                  /* 0xRRGGBB, sRGB */
    double strength;                 /* 1 shows a surface in its own colour */
    double range;                    /* the distance at which half is left */
    double inner_angle, outer_angle; /* a spot fades between these angles off its axis */
} enf_light_options;

/* A portal of any kind. */
typedef struct enf_opening_options {
    enf_portal_kind kind;
    const enf_vec3 *outline; /* a flat polygon in the node's space; it is copied */
    uint32_t outline_count;
    /* The cell behind a doorway, or ENF_NO_NODE to look for it; a teleport's or a screen's exit. */
    enf_node target;
} enf_opening_options;

/* Where a new node goes. */
typedef struct enf_place {
    const char *name;        /* or NULL */
    enf_node parent;         /* ENF_NO_NODE for whichever cell it comes to stand in */
    enf_transform transform; /* from the node to the world */
} enf_place;

/* Unnamed and unturned, at a point, in the cell that is there. */
enf_place enf_place_at(enf_vec3 position);
/* White and one-sided, with no triangles. */
enf_model_options enf_model_defaults(void);
/* A white point light of strength 1 and range 3. */
enf_light_options enf_light_defaults(void);
/* A two-way doorway, with no outline. */
enf_opening_options enf_opening_defaults(void);

/* These add a node and return it, or ENF_NO_NODE. This one adds a group, a cell or a camera. */
enf_node enf_scene_add(enf_scene *scene, const enf_place *place, enf_node_kind kind,
                       enf_error *error);
/* Adds triangles. */
enf_node enf_scene_add_model(enf_scene *scene, const enf_place *place,
                             const enf_model_options *model, enf_error *error);
/* Adds a model or a .sce file as furniture, with the middle of its underside at the place. Its
 * cells, doorways and cameras are left out. Of the options, which may be NULL, only the units, the
 * upward axis and the threads count; guessed units suit a thing of 5 cm to 5 m. */
enf_node enf_scene_add_file(enf_scene *scene, const enf_place *place, const char *path,
                            const enf_load_options *options, enf_error *error);
/* Adds a light. */
enf_node enf_scene_add_light(enf_scene *scene, const enf_place *place,
                             const enf_light_options *light, enf_error *error);
/* Adds a portal. It cuts no hole: the walls round it must leave one. */
enf_node enf_scene_add_portal(enf_scene *scene, const enf_place *place,
                              const enf_opening_options *opening, enf_error *error);
/* Adds a copy of a node and all below it, moved by `offset`. They share meshes and textures. */
enf_node enf_node_copy(enf_scene *scene, enf_node node, enf_vec3 offset, enf_error *error);

/* ---- Changing ---- */

/* Gives a node a new transform to the world. It then belongs to the cell in which it ends. A node
 * that has several places changes in all. */
bool enf_node_place(enf_scene *scene, enf_node node, const enf_transform *transform,
                    enf_error *error);
/* Likewise moves it in a straight line, along which it is followed through any number of portals.
 * Through a teleport, it comes out at the exit. */
bool enf_node_move(enf_scene *scene, enf_node node, enf_vec3 offset, enf_error *error);
/* Likewise turns it to the left, about the upright line through the middle of its bounds. */
bool enf_node_turn(enf_scene *scene, enf_node node, double degrees, enf_error *error);
/* Takes a node out of the scene, with all below it. A cell takes the portals to it along. */
bool enf_node_remove(enf_scene *scene, enf_node node, enf_error *error);
/* Gives the models at and below a node this 0xRRGGBB, or a light or a portal's sheet. Whatever else
 * shares their materials or models keeps its own. */
bool enf_node_set_color(enf_scene *scene, enf_node node, uint32_t color, enf_error *error);
/* Sets the strength of the lights at and below a node. */
bool enf_node_set_strength(enf_scene *scene, enf_node node, double strength, enf_error *error);
/* Opens or closes a portal, or the door that a node is part of. AUTO leaves a leaf to the frame's
 * options. */
bool enf_node_set_open(enf_scene *scene, enf_node node, enf_switch open, enf_error *error);

/* ---- History ---- */

/* Makes the next edit a part of the last step, as the many moves of one drag should be. */
void enf_scene_continue_step(enf_scene *scene);
/* Takes back the last step. It fails if there is none. */
bool enf_scene_undo(enf_scene *scene, enf_error *error);
/* Takes again the last step that was taken back, unless an edit came since. */
bool enf_scene_redo(enf_scene *scene, enf_error *error);
/* Frees the steps so far, which a program that moves things in every frame should do at times. */
void enf_scene_forget_steps(enf_scene *scene);
/* Names the scene's state: 0 as loaded. Undoing an edit brings back the number from before it, so
 * a scene has unsaved edits just when this differs from what it was at the last save. */
uint64_t enf_scene_state(const enf_scene *scene);

#ifdef __cplusplus
}
#endif

#endif
