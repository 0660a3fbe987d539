/* A study of one portal: frames of the real renderer in which it alone is an image, of one kind
 * after another. */
#ifndef APP_EXPLAIN_STUDY_H
#define APP_EXPLAIN_STUDY_H

#include "app/json.h"
#include "app/walkthrough.h"
#include "inspect/stand_ins.h"

/* In the page's pictures this colour means no sample. */
enum { STUDY_NOTHING = 0xff00ff };

/* Images are no larger than this, whatever was asked for: the page holds every sample. */
enum { STUDY_LARGEST_IMAGE = 384 };

/* The size, as for images, of the views that have the portal for their image plane. */
enum { STUDY_WINDOW_SIZE = 176 };

typedef struct {
    enf_renderer *renderer;
    uint32_t side;
    enf_camera camera;
    enf_frame_options options;
    enf_portal_options choices; /* of the flags, and else of the portal */
    portal_window window;       /* with the size of its images, after study_replace() */
    enf_image frame;
    ras_rect crop; /* the part of the frame that the page shows */
    stand_in_list stand_ins;
    ARRAY(row_span) spans; /* the portal's pixels in each row of the last study_splat() */
    enf_error *error;
} portal_study;

/* Takes the walk's renderer over, for a side that is a candidate at this size. End the study
 * whatever this returns. */
bool study_begin(portal_study *study, const walkthrough *walk, uint32_t side, pixel_size size,
                 ras_rect crop, enf_error *error);
void study_end(portal_study *study);

/* Starts a new walk, in which the portal is an image of this kind for the study's camera, even if
 * that is too near. A texture morphs, in `morph_frames`, once the camera comes any nearer. */
bool study_replace(portal_study *study, enf_replacement kind, uint32_t morph_frames);

/* Draws the walk's next frame. `image` lasts until the next, and is NULL if the portal was none. */
bool study_draw(portal_study *study, const enf_camera *camera, const stand_in **image);

/* The only frame of a walk in which the portal is an image with depth. NULL on failure. */
const stand_in *study_draw_warp(portal_study *study, enf_replacement kind);

/* stand_in_splat(), but with 0 in all pixels outside the portal too. */
bool study_splat(portal_study *study, const stand_in *image, sample_dye dye, enf_image *picture);

/* These write a member of the page's data. The first is the crop of the last frame. */
bool study_write_frame(const portal_study *study, json_writer *json, const char *key);
/* Pixels that are 0 mean no sample. It changes them. */
bool study_write_samples(const portal_study *study, json_writer *json, const char *key,
                         const enf_image *picture);
void study_write_rect(json_writer *json, const char *key, ras_rect rect);

#endif
