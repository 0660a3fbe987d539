/* Baking a scene's light, a cell at a time. A job copies what an edit could change, so the scene
 * may be drawn and edited while it runs on another thread; it must only outlive the job. One thread
 * at a time may use a job. Cells and instances keep the numbers that they had when it was made.
 *
 * A cell's light is a pure function of the scene and the options: it depends on no other call, on
 * no pool and on no instruction set. */
#ifndef LIGHT_BAKE_H
#define LIGHT_BAKE_H

#include "scene/baked.h"
#include "scene/scene.h"

typedef enum { BAKE_DRAFT, BAKE_NORMAL, BAKE_HIGH } bake_quality;

typedef struct {
    bake_quality quality;
    enf_doors doors;      /* NEAR bakes them shut */
    double sky, sun;      /* 1 is the usual strength, and 0 is none */
    double sun_azimuth;   /* degrees from -z toward +x, of the sun; NaN has it face the windows */
    double sun_elevation; /* degrees above the horizon */
    double lamps;         /* likewise the strength of the lamps that rooms are given */
    double detail;        /* texels to the metre, as a share of what the quality has */
    uint32_t bounces;     /* 0 is direct light alone; over 64 is 64 */
    double bleeding;      /* from 0 to 1: how much of a surface's hue its bounced light takes */
} bake_options;

bake_options bake_defaults(void);

typedef struct bake_job bake_job;

/* Told, on the caller's thread and several times a second, what share of the present call is done.
 * Returning false cancels the call. */
typedef struct {
    bool (*report)(void *data, double share); /* or NULL */
    void *data;
} bake_progress;

/* After either failure, the same call may be made again. */
typedef enum { BAKE_DONE, BAKE_CANCELLED, BAKE_OUT_OF_MEMORY } bake_status;

typedef struct {
    uint32_t instance;
    /* The job's, and freed with it. Like instances share one, also between cells. */
    const light_layout *layout;
    instance_light light; /* the caller's: take a side by setting it to NULL here */
} baked_instance;

/* The instances whose `cell` it is, in order, less the emissive ones, which take no light. */
typedef struct {
    baked_instance *items;
    uint32_t count;
} baked_cell;

void baked_cell_free(baked_cell *cell);

/* Quick: it traces nothing. NULL if memory ran out. */
bake_job *bake_job_create(const enf_scene *scene, const bake_options *options);
void bake_job_destroy(bake_job *job);

/* Works out, coarsely, how light flows through the whole scene. All below need it done. */
bake_status bake_prepare(bake_job *job, ras_pool *pool, bake_progress progress);

/* The result is empty unless it is done. */
bake_status bake_cell(bake_job *job, uint32_t cell, ras_pool *pool, bake_progress progress,
                      baked_cell *result);

/* What bake_cell() will take, in no particular unit. Preparing is about a tenth of all cells'. */
double bake_cell_work(const bake_job *job, uint32_t cell);

/* The stops by which to brighten the light: multiply it by 2 to this power. */
double bake_exposure(const bake_job *job);

/* Sets the flag of each cell whose instances would look different after a change within `cell`,
 * itself included, and clears none. */
void bake_reach(const bake_job *job, uint32_t cell, bool *cells);

#endif
