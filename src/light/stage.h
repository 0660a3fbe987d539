/* The stage is a bake's own copy of a scene: what light meets, and the rooms that it crosses. It
 * shares the scene's vertices, texels and atlas, which no edit alters. All is placed relative to
 * the scene's origin. */
#ifndef LIGHT_STAGE_H
#define LIGHT_STAGE_H

#include "light/bake.h"
#include "light/triple.h"

enum { SWATCH_SIZE = 16 };

/* A texture, and a small linear copy of it from which light takes its colour. */
typedef struct {
    graph_texture shape; /* with no pixels */
    const ras_texture *texels;
    triple swatch[SWATCH_SIZE][SWATCH_SIZE];
} stage_texture;

/* An instance, or after all of those, a portal that is a solid sheet. */
typedef struct {
    uint32_t mesh, room;
    uint32_t leaf;                /* that it is part of, if `is_leaf` */
    const stage_texture *texture; /* or NULL */
    affine place, inverse;
    box3 box;
    triple color;
    float alpha, least_alpha; /* where it is less opaque than the second, light passes */
    float glow;
    bool takes_light, stops_light;
    bool has_holes; /* whether it stops light differs from point to point */
    bool is_one_way, is_two_sided, is_emissive, is_mirrored, is_leaf;
} stage_prop;

/* A door's leaf. Only one that stands shut has a size. */
typedef struct {
    triple centre, normal; /* of its largest part */
    double size;
} stage_leaf;

/* An opening between two rooms, with a rectangle round it. */
typedef struct {
    uint32_t from, to;
    box3 box;
    triple corner, sides[2], normal; /* which points into `to` */
    bool is_shut;
} stage_portal;

typedef struct {
    ras_light light;
    uint32_t room; /* NO_INDEX for all */
} stage_light;

typedef struct {
    box3 box;
    triple sky, ground; /* the ambient light that the file gives it */
    bool is_lit;        /* by the file */
} stage_room;

typedef struct {
    bake_options options;
    vec3 origin;
    ARRAY(graph_mesh) meshes;
    uint32_t borrowed_meshes; /* the rest, those of sheets, are its own */
    ARRAY(stage_texture) textures;
    ARRAY(stage_prop) props;
    ARRAY(stage_leaf) leaves;
    ARRAY(stage_portal) portals;
    ARRAY(stage_light) lights;
    ARRAY(stage_room) rooms; /* one for each cell */
    uint32_t outside;        /* the room of whatever lies in no other, or NO_INDEX */
    cell_atlas atlas;        /* with no `cell_nodes`; all 0 if there is none */
    uint32_t *atlas_rooms;
    float linear[256]; /* of each sRGB value */
} bake_stage;

/* A point of a prop: first corner + u x first side + v x second side of one of its triangles. */
typedef struct {
    uint32_t prop, triangle;
    float u, v;
} prop_point;

/* What a surface does to light. */
typedef struct {
    triple reflectance, emission;
} surface_finish;

static inline triple stage_linear(const bake_stage *stage, uint32_t color)
{
    return (triple){stage->linear[color >> 16 & 255], stage->linear[color >> 8 & 255],
                    stage->linear[color & 255]};
}

/* False if memory ran out; free it either way. */
bool stage_copy(bake_stage *stage, const enf_scene *scene, const bake_options *options);
void stage_free(bake_stage *stage);

/* A triangle's corners, through a map. */
void mesh_corners(const graph_mesh *mesh, uint32_t triangle, const affine *map, triple corners[3]);

/* Takes a normal from a prop's mesh to the stage, at unit length. */
triple prop_normal(const stage_prop *prop, triple normal);

/* Fills the swatches, which stage_finish() needs. */
void stage_mix_swatches(bake_stage *stage);
surface_finish stage_finish(const bake_stage *stage, prop_point point);
bool stage_has_hole(const bake_stage *stage, prop_point point);

/* The atlas's room at a point, or NO_INDEX. */
uint32_t stage_room_at(const bake_stage *stage, triple point);

/* The room that a prop's surface faces near a point. NO_INDEX if the atlas does not tell. */
uint32_t stage_room_before(const bake_stage *stage, uint32_t prop, triple point, triple normal);

#endif
