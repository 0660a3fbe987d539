/* What every command starts from: the scene, the cameras and the renderer that were asked for. */
#ifndef APP_WALKTHROUGH_H
#define APP_WALKTHROUGH_H

#include "app/progress.h"
#include "app/settings.h"

typedef struct {
    const settings *asked;
    enf_path *path;     /* NULL for a single view */
    frame_range frames; /* within the path, and never empty */
    enf_scene *scene;
    enf_renderer *renderer;
    inspector *inspector;
    double tour_ms;             /* of the load, spent on finding a tour */
    progress_listener listener; /* of loading, in place of the terminal */
} walkthrough;

/* Opening has two steps, so that a command can refuse its frames before the slow one. Close the
 * walkthrough whatever they return. Loading includes --precompute and --tour, until
 * which a tour counts as one frame. */
bool walkthrough_plan(walkthrough *walk, const settings *asked, enf_error *error);
bool walkthrough_load(walkthrough *walk, enf_error *error);
void walkthrough_close(walkthrough *walk);

/* Puts the scene of a file, and a renderer for it, in place of the present ones. If that fails they
 * stay. A NULL file is the built-in house. */
bool walkthrough_replace(walkthrough *walk, const char *file, enf_load_options load,
                         enf_error *error);

/* Frees the present scene and renderer, and takes over these. */
void walkthrough_adopt(walkthrough *walk, enf_scene *scene, enf_renderer *renderer);

/* Tells, on standard error, what was guessed about the model and what is wrong with it. */
void walkthrough_report(const walkthrough *walk);

/* Likewise, and if the frames will lack baked light that they count on. */
void walkthrough_report_for_drawing(const walkthrough *walk);

/* Only what is wrong with it. Returns the number of warnings. */
uint32_t walkthrough_warn(const walkthrough *walk);

const char *walkthrough_name(const walkthrough *walk);
size_t walkthrough_length(const walkthrough *walk);

/* Frames keep the numbers that they have in the whole path. */
enf_camera walkthrough_camera(const walkthrough *walk, size_t frame);

/* Makes ready for the first frame, so that it gets the pixels that a whole run gives it. */
bool walkthrough_rewind(const walkthrough *walk, enf_error *error);

/* Draws a frame, and then prefetches for the share of its time that was asked for. */
bool walkthrough_draw(const walkthrough *walk, size_t frame, const enf_image *target,
                      enf_error *error);

#endif
