/* The state of the viewer, which the controls change and the overlay shows. */
#ifndef APP_VIEW_VIEWER_H
#define APP_VIEW_VIEWER_H

#include "app/walkthrough.h"

typedef struct {
    const walkthrough *walk;
    enf_camera camera;
    enf_frame_options frame;
    size_t tour_frame; /* the next frame of the path to play; its end once the walker takes over */

    uint32_t held_keys;    /* a bit for each row of the table of movement keys */
    uint32_t pressed_keys; /* since the last frame, so that a tap between two frames counts */

    pixel_size size; /* of the last frame */
    double frame_ms;
    uint64_t images_made; /* in all, up to the last frame */
    bool help_shown, statistics_shown;
    char notice[256]; /* what the last key did */

    double prefetch_share; /* of each frame's time */
    bool prefetching;      /* images that may soon be needed are left to make */

    bool stale; /* the window does not show this state yet */
    bool quit;
} viewer;

#endif
