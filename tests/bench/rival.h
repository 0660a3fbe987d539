/* llvmpipe in a child process, which draws and times the views that it is asked for. Mesa reads
 * LP_NUM_THREADS once, so each count of threads needs a process of its own. */
#ifndef BENCH_RIVAL_H
#define BENCH_RIVAL_H

#include "tests/bench/painter.h"
#include "tests/bench/views.h"

#include <sys/types.h>

/* What rivals draw. It is made once, and each inherits it. */
typedef struct {
    const walkthrough *walk;
    model flat;
    layout per_mesh, merged;
} rival_scene;

/* Leaves the count to Mesa. */
#define ANY_WORKERS UINT32_MAX

typedef struct {
    /* The threads that rasterize, beside the caller's, which transforms and bins. With none, the
     * caller does it all. */
    uint32_t workers;
    bool pinned; /* all of them to one CPU */
} rival_threads;

typedef struct {
    char renderer[128], version[128];
} gl_names;

/* A zeroed one may be stopped. */
typedef struct {
    pid_t process;
    int socket;
    rival_threads threads;
    gl_names names;
} rival;

/* The scene may not be moved once it is made. Free it whatever this returns. */
bool rival_scene_make(rival_scene *scene, const walkthrough *walk, enf_error *error);
void rival_scene_free(rival_scene *scene);

/* Stop it whatever this returns. */
bool rival_start(rival *theirs, const rival_scene *scene, rival_threads threads, enf_error *error);
void rival_stop(rival *theirs);

/* Adds the time of the views to `ms`, and puts the last one's pixels into `picture`, which has the
 * frames' size and no gaps between its rows. Either may be NULL. */
bool rival_draw(const rival *theirs, tactic chosen, stretch part, double *ms,
                const enf_image *picture, enf_error *error);

#endif
