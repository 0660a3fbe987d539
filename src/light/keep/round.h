/* A round of baking: one job, at one quality, on a scene as it stood when the round began. The slow
 * steps touch only the round, and may run on another thread. The others are for the scene's own
 * thread, and only while round_is_current(). */
#ifndef LIGHT_KEEP_ROUND_H
#define LIGHT_KEEP_ROUND_H

#include "light/bake.h"
#include "scene/kept/kept.h"

typedef struct {
    ARRAY(uint32_t) sources; /* the cells that light it */
    bool is_due;
    box3 box;
} round_cell;

typedef struct {
    bake_job *job;
    enf_quality quality;
    enf_doors doors;
    uint64_t content; /* the store's */
    double exposure;
    round_cell *cells;
    uint32_t cell_count;
} bake_round;

/* Checks a user's options, which may be NULL. */
bool resolve_bake_options(const enf_bake_options *options, enf_bake_options *chosen,
                          enf_error *error);

/* How many cells lack light as good as this. The scene must have a store. */
uint32_t count_due_cells(const enf_scene *scene, enf_quality quality, enf_doors doors);

/* False if memory ran out. End the round either way. */
bool round_begin(bake_round *round, const enf_scene *scene, enf_quality quality, enf_doors doors);
void round_end(bake_round *round);

static inline bool round_is_current(const bake_round *round, const enf_scene *scene)
{
    return scene->kept && scene->kept->content == round->content;
}

/* Slow. Finds how light flows between the cells. */
bake_status round_prepare(bake_round *round, ras_pool *pool, bake_progress progress);

/* Marks the cells that are due, among them those that a changed cell has begun to light. */
void round_plan(bake_round *round, enf_scene *scene);

/* Puts what bake_cell() gave into the scene, and frees it. False if memory ran out. */
bool round_keep(const bake_round *round, enf_scene *scene, uint32_t cell, baked_cell *baked,
                ras_pool *pool);

#endif
