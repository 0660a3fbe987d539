/* Enfilade: walking through a scene, recording the walk, and finding a tour. enfilade.h includes
 * this. The same calls give the same cameras on every machine. */
#ifndef ENFILADE_WALK_H
#define ENFILADE_WALK_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Recording ---- */

/* Makes a path with no cameras. */
enf_path *enf_path_create(enf_error *error);
/* Adds a camera, whose numbers must be finite, at the end. */
bool enf_path_append(enf_path *path, const enf_camera *camera, enf_error *error);
/* Writes a file, whole or not at all, from which enf_path_load() gets the very same numbers. The
 * path must hold a camera. */
bool enf_path_save(const enf_path *path, const char *file, enf_error *error);

/* ---- Walkers ---- */

/* A body with an eye, in one scene. One caller at a time may use a walker. */
typedef struct enf_walker enf_walker;

/* A walker moves in steps of fixed length in time, this many to the second. */
#define ENF_WALK_STEPS_PER_SECOND 240

/* What holds a walker back. */
typedef enum enf_walk_mode {
    ENF_WALK_ON_FOOT, /* walls, furniture and gravity */
    ENF_WALK_FLYING,  /* walls and furniture */
    ENF_WALK_GHOST,   /* nothing */
} enf_walk_mode;

/* A walker's build and pace. */
typedef struct enf_walk_options {
    enf_walk_mode mode;
    enf_doors doors;          /* as the frames have them. Only a leaf that stays shut is solid */
    double radius;            /* of the body: 0.02 to 2 */
    double eye_height;        /* above the feet: from twice the radius to 20 */
    double step_height;       /* the most that it climbs at once: 0.01 to half the eye height */
    double speed, fast_speed; /* metres a second, at most 1000 */
    double turn_speed;        /* degrees a second, at most 3600 */
    double gravity;           /* metres a second squared: 0.1 to 1000 */
} enf_walk_options;

/* What a walker is asked to do, each as a share of its speed from -1 to 1. */
typedef struct enf_walk_input {
    double forward, right; /* level, wherever it looks */
    double up;             /* has no effect on foot */
    double turn_left, look_up;
    bool fast;
} enf_walk_input;

/* On foot, 25 cm wide with the eye at 1.6 m, at 2 or 7 m/s, and with doors that open for it. */
enf_walk_options enf_walk_defaults(void);
/* Asks for nothing. */
enf_walk_input enf_walk_input_defaults(void);

/* Makes a walker, as if by a jump to `camera`; NULL is enf_scene_start(). Options may be NULL. The
 * scene must outlive it, and may be edited between any two of its calls. */
enf_walker *enf_walker_create(const enf_scene *scene, const enf_camera *camera,
                              const enf_walk_options *options, enf_error *error);
/* Frees a walker. */
void enf_walker_free(enf_walker *walker);
/* Changes the options. One that comes down from flying begins to fall. */
bool enf_walker_set_options(enf_walker *walker, const enf_walk_options *options, enf_error *error);
/* The options in use. */
enf_walk_options enf_walker_options(const enf_walker *walker);

/* Puts the eye at a camera. It stays just there, even in mid-air or in a cupboard, until it is
 * asked to move; then it finds its feet, and the nearest place with room for it. */
bool enf_walker_jump(enf_walker *walker, const enf_camera *camera, enf_error *error);
/* Turns at once, as a mouse does. The pitch stops at straight up and down. */
void enf_walker_turn(enf_walker *walker, double degrees_left, double degrees_up);
/* Lets up to an hour pass under one input; NULL asks for nothing. Time short of a whole step is
 * kept for the next call, so it does not matter how the time is cut into frames. */
bool enf_walker_advance(enf_walker *walker, const enf_walk_input *input, double seconds,
                        enf_error *error);

/* What it sees. */
enf_camera enf_walker_camera(const enf_walker *walker);
/* The cell of its eye, or ENF_NO_CELL. */
uint32_t enf_walker_cell(const enf_walker *walker);
/* Whether time would change nothing, if it is asked for nothing. An edit may end its rest. */
bool enf_walker_is_at_rest(const enf_walker *walker);
/* How many teleports it has gone through. The camera jumps whenever this grows. */
uint64_t enf_walker_teleports(const enf_walker *walker);

/* ---- Tours ---- */

/* How to find a tour. */
typedef struct enf_tour_options {
    enf_walk_options walk;    /* who walks, and how fast it goes and turns; always on foot */
    const enf_camera *start;  /* or NULL for enf_scene_start() */
    double frames_per_second; /* 1 to 1000 */
    enf_progress *progress;   /* or NULL */
    void *progress_data;
} enf_tour_options;

/* What a tour made of a cell. */
typedef enum enf_visit {
    ENF_VISIT_MADE,
    ENF_VISIT_NO_WAY,   /* the walker cannot get there */
    ENF_VISIT_NOT_ROOM, /* the outside, or a cell that is too small for the walker */
} enf_visit;

/* The default walker at a stroll of 1.2 m/s and 60 degrees a second, 30 frames to the second. */
enf_tour_options enf_tour_defaults(void);
/* Finds a walk through every room that can be reached. Draw it with the doors of its options, which
 * may be NULL. `visits` is NULL, or has room for one answer for each cell. */
enf_path *enf_scene_tour(const enf_scene *scene, const enf_tour_options *options, enf_visit *visits,
                         enf_error *error);

#ifdef __cplusplus
}
#endif

#endif
