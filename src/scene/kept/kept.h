/* The baked light that a scene keeps.
 *
 * Nothing here refers to an instance or a cell by its number, which an edit, a save or a change to
 * the text may alter. Light is filed under hashes of what it was baked for: an instance's key
 * stands for its mesh and its place, and a cell's signature for all that it holds. After any change
 * the hashes are worked out again and looked up. What finds its light keeps it, and a cell is stale
 * when a signature that its light depended on is gone. So undoing an edit also undoes that. */
#ifndef SCENE_KEPT_KEPT_H
#define SCENE_KEPT_KEPT_H

#include "scene/baked.h"
#include "scene/scene.h"

typedef ARRAY(uint64_t) key_list;

/* ---- What was baked ---- */

typedef struct {
    uint32_t mesh;
    ras_light_layout *layout;
} mesh_layout;

/* It is freed with its last user. */
typedef struct {
    light_layout layout;
    uint64_t hash;
    uint32_t users;
    ARRAY(mesh_layout) made; /* the rasterizer's, for each of the equal meshes that have used it */
} kept_layout;

typedef struct {
    uint64_t key;
    kept_layout *layout;
    instance_light light;
    bool is_used;       /* by an instance that is in the scene now */
    uint32_t *shown;    /* the samples of each side that it has, exposed for drawing; or NULL */
    float scale;        /* of those */
    uint64_t shown_for; /* a hash of the exposure and colour that they were made for */
} kept_instance;

/* One bake of one cell. */
typedef struct {
    uint64_t signature;
    enf_quality quality;
    enf_doors doors;
    key_list sources; /* the signatures of the cells that lit it */
    key_list lamps;   /* the keys of its own lamps */
    bool is_spoilt;   /* it is stale whatever those say, as when another cell begins to light it */
    ARRAY(kept_instance) instances;
    uint64_t serial; /* the scene's revision when it came */
    bool is_used;
} kept_batch;

/* ---- How that fits the scene as it is now ---- */

/* A draw points to `light`. */
typedef struct {
    ras_baked_light light; /* with no layout if the instance has none */
    uint64_t stamp;        /* changes whenever the samples do */
} shown_light;

typedef struct {
    bool takes_light; /* some instance of its own does */
    uint32_t batch;   /* that was baked for its signature, or else the latest that it shows */
    enf_cell_light state;
    light_set added; /* the lamps that are not in its baked light */
} kept_cell;

/* What is worth knowing of a texture, from a few of its texels. */
typedef struct {
    uint64_t hash;
    vec3 bright; /* a colour among its brighter ones, from 0 to 1 */
} texture_summary;

struct kept_light {
    ARRAY(kept_batch) batches; /* oldest first */
    double automatic_exposure;

    key_list mesh_hashes;
    ARRAY(texture_summary) textures;
    key_list instance_keys, signatures, lamp_keys;
    uint64_t content; /* of all those, in order: while it stays, a bake in progress is of use */
    /* These two are empty if memory ran out. */
    ARRAY(shown_light) instances;
    ARRAY(kept_cell) cells;
};

/* store.c. Gives a scene an empty store unless it has one. False if memory ran out. */
bool kept_begin(enf_scene *scene);
void kept_free(kept_light *kept);
void kept_batch_free(kept_batch *batch);
/* Takes over a layout's arrays, also when it fails. The caller is the one user. */
kept_layout *kept_layout_create(light_layout *layout);
void kept_layout_release(kept_layout *layout);
/* Takes over a batch, also when it fails. Call kept_renew() before the scene is used again. */
bool kept_add(enf_scene *scene, kept_batch *batch);
/* Shows new batches or a new exposure, and frees the batches that they have made useless. */
bool kept_renew(enf_scene *scene, ras_pool *pool);

/* follow.c. Fits the light, if there is a store, to a scene that has changed. If memory runs out
 * this is false, and the scene is drawn as if it had none until the next call. */
bool kept_follow(enf_scene *scene, ras_pool *pool);
void kept_forget_fit(kept_light *kept);

/* keys.c. Works out the keys, the signatures and `content`. False if memory ran out. */
bool kept_survey(const enf_scene *scene, kept_light *kept);
/* For each wanted key, the place of the last that equals it among the known, or NO_INDEX. Returns
 * an array to be freed, or NULL if memory ran out. */
uint32_t *match_keys(const key_list *known, const key_list *wanted);
bool has_key(const key_list *list, uint64_t key);

/* expose.c. The stops in force. */
double kept_exposure(const enf_scene *scene);
/* Brings `shown` up to date for a surface of about this colour, in linear light. If memory runs out
 * it is NULL. */
void kept_expose(kept_instance *instance, double stops, vec3 color);

/* The red, green and blue of 0xAARRGGBB, from 0 to 1. */
static inline vec3 color_shares(uint32_t color)
{
    return vec3_scale((vec3){color >> 16 & UINT8_MAX, color >> 8 & UINT8_MAX, color & UINT8_MAX},
                      1.0 / UINT8_MAX);
}

static inline bool instance_takes_light(const enf_scene *scene, const scene_instance *instance)
{
    const graph_material *material = &scene->graph.materials.items[instance->material];
    return !material->emissive && !material->is_painted_light && instance->part_count > 0;
}

static inline bool lamp_is_dynamic(const enf_scene *scene, uint32_t lamp)
{
    return scene->graph.nodes.items[scene->lamps.items[lamp].node].light.is_dynamic;
}

static inline bool scene_has_baked_light(const enf_scene *scene)
{
    return scene->kept && scene->kept->batches.count > 0;
}

/* NULL for a cell that shows no baked light. */
static inline const kept_cell *scene_baked_cell(const enf_scene *scene, uint32_t cell)
{
    const kept_light *kept = scene->kept;
    return kept && cell < kept->cells.count && kept->cells.items[cell].batch != NO_INDEX
               ? &kept->cells.items[cell]
               : NULL;
}

/* Likewise for an instance. */
static inline const ras_baked_light *scene_baked_light(const enf_scene *scene, uint32_t instance)
{
    const kept_light *kept = scene->kept;
    return kept && instance < kept->instances.count && kept->instances.items[instance].light.layout
               ? &kept->instances.items[instance].light
               : NULL;
}

#endif
