/* What a view is, and what it has to work with. */
#ifndef INSPECT_VIEWS_H
#define INSPECT_VIEWS_H

#include "frame/renderer.h"
#include "inspect/inspect.h"
#include "inspect/pen.h"

/* One frame under inspection. */
typedef struct {
    inspector *memory;
    enf_renderer *renderer;
    const inspect_options *views;
    enf_camera camera;         /* that the renderer draws for: the frozen one, if there is one */
    enf_camera onlooker;       /* that the caller gave */
    enf_frame_options options; /* checked, and with the scene's choices filled in */
    pen pen;                   /* the picture, and the view that it is seen with */
    panel *legend;
    bool is_faded; /* all but the images at portals */
    enf_error *error;
} inspection;

/* False after it has filled in the error. */
typedef bool inspect_step(inspection *frame);

/* Any of the steps may be NULL. */
typedef struct {
    uint32_t bits;         /* it is on if any of these is */
    inspect_step *prepare; /* before the renderer draws or skips; it may change the options */
    void (*restore)(enf_renderer *renderer); /* right after, even if that or `prepare` failed */
    inspect_step *paint;                     /* over the finished frame; it adds to the legend */
} inspect_view;

#endif
