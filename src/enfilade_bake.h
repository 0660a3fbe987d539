/* Enfilade: baked light. It is part of a scene, is saved with it, and is what ENF_SHADING_BAKED
 * draws. It is worked out a cell at a time, and is the same on any machine and number of threads.
 *
 * An edit makes the cells that it touches stale, and the neighbours that they light. They keep
 * their old light until they are baked again. Baking changes a scene as an edit does, so nobody may
 * draw it meanwhile; but it is no step to undo, and leaves the scene as saved or unsaved as it was.
 */
#ifndef ENFILADE_BAKE_H
#define ENFILADE_BAKE_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How finely light is worked out. */
typedef enum enf_quality {
    ENF_QUALITY_NONE, /* not baked; never an option */
    ENF_QUALITY_DRAFT,
    ENF_QUALITY_NORMAL,
    ENF_QUALITY_HIGH,
} enf_quality;

/* Told, on the caller's thread, how much of a bake's work is done, from 0 to 1. False stops it. */
typedef bool enf_bake_progress(void *data, double done);

/* Called on a baker's own thread when enf_baker_poll() has something to do. It must only wake the
 * thread that polls. */
typedef void enf_bake_wake(void *data);

/* How to bake. */
typedef struct enf_bake_options {
    enf_quality quality;
    uint32_t threads;            /* 0 is one for each CPU that the process may use */
    enf_doors doors;             /* OPEN lets light through the doors that are modelled shut */
    enf_bake_progress *progress; /* for enf_scene_bake(), or NULL */
    enf_bake_wake *wake;         /* for a baker, or NULL */
    void *data;                  /* for both */
} enf_bake_options;

/* A scene's baked light in figures. Cells that hold nothing are not counted. */
typedef struct enf_bake_info {
    uint32_t cells;
    uint32_t baked_cells;    /* that have light, stale or not */
    uint32_t stale_cells;    /* of those */
    enf_quality quality;     /* the lowest of any baked cell; NONE if there is none */
    enf_doors doors;         /* as they were for the last bake */
    uint64_t samples, bytes; /* of light, and of the memory that keeps them */
    uint64_t cells_baked;    /* how many times a cell has been baked since the scene was loaded */
    bool exposure_is_set;    /* or else it is automatic */
    double exposure;         /* in stops, either way */
} enf_bake_info;

/* One cell's baked light. */
typedef struct enf_cell_light {
    enf_quality quality;
    bool is_stale;
} enf_cell_light;

/* The most stops of exposure, up or down. */
#define ENF_MAX_EXPOSURE 16

/* Normal quality, on all CPUs, with doors as modelled. */
enf_bake_options enf_bake_defaults(void);
/* Bakes the cells that have no light, stale light, light of a lower quality or light for other
 * doors. Options may be NULL. If it fails or is stopped, which is ENF_ERROR_STOPPED, the cells that
 * were finished keep their new light and the rest their old. */
bool enf_scene_bake(enf_scene *scene, const enf_bake_options *options, enf_error *error);
/* Drops all baked light. */
void enf_scene_unbake(enf_scene *scene);
/* Describes the baked light. */
enf_bake_info enf_scene_describe_bake(const enf_scene *scene);
/* Describes a cell's; `cell` is below the count of cells. */
enf_cell_light enf_scene_cell_light(const enf_scene *scene, uint32_t cell);
/* Sets the exposure of baked light, without baking again. Each stop doubles the light. NULL makes
 * it automatic, as it is at first. */
bool enf_scene_set_exposure(enf_scene *scene, const double *stops, enf_error *error);

/* ---- Baking in the background ---- */

/* Threads that bake a copy of a scene, while the scene itself is drawn and edited. Cells without
 * good light get a draft first, and then all get the quality asked for. Once it has nothing left to
 * do, the light is what enf_scene_bake() gives. Call it on the thread that edits the scene. */
typedef struct enf_baker enf_baker;

/* What a poll found. */
typedef struct enf_baker_status {
    bool changed;        /* new light has entered the scene: draw again */
    bool is_busy;        /* there is more to come */
    enf_quality quality; /* of the cells now being baked */
    uint32_t cells_left; /* to bring to that quality */
} enf_baker_status;

/* Makes a baker, which starts at its first poll. Options may be NULL. Free it before the scene. */
enf_baker *enf_baker_create(enf_scene *scene, const enf_bake_options *options, enf_error *error);
/* Stops a baker promptly and frees it. The scene keeps the light that has entered it. */
void enf_baker_free(enf_baker *baker);
/* Says where the viewer is, so that the nearest rooms come first. It never changes the result. */
void enf_baker_set_viewer(enf_baker *baker, enf_vec3 position);
/* Puts finished light into the scene, notices edits, and hands out more work. Call it between
 * frames, after edits and when woken; it never waits for a cell. `status` may be NULL. After a
 * failure the baker rests until the next edit. */
bool enf_baker_poll(enf_baker *baker, enf_baker_status *status, enf_error *error);

#ifdef __cplusplus
}
#endif

#endif
