/* One picture, of the frame or of what lies behind a portal, with the views in its mirrors,
 * teleports and screens. Those are drawn first, the deepest first, each into pixels of its own. */
#ifndef FRAME_PICTURE_H
#define FRAME_PICTURE_H

#include "frame/sheets.h"

/* What one picture is made with. */
typedef struct {
    visibility seen;
    draw_list list;
} render_pass;

/* What links need. A zeroed one is empty, and it follows the scene's edits by itself. */
typedef struct {
    render_pass nested; /* for one view beyond a link at a time */
    sheet_store sheets;
    link_pictures of_frame, of_image; /* an image may be made in the midst of a frame */
} link_memory;

void link_memory_free(link_memory *memory);

typedef struct {
    ras_context *context;
    link_memory *memory;
    link_pictures *pictures; /* one of the memory's two */
    render_pass *pass;       /* its visibility is found already */
    const enf_frame_options *options;
    uint64_t *triangles; /* to add to */
    uint64_t *hash;      /* if not NULL, it absorbs all that is drawn */
    bool only_hashes;    /* nothing is drawn */
    bool keeps_samples;  /* the target takes a colour for each sample, not for each pixel */
    enf_error *error;
} picture_job;

/* Fills the pass's list of draws, and draws the views that those show. */
bool picture_prepare(const picture_job *job);

/* Draws the list. `depths` may be NULL. */
bool picture_finish(const picture_job *job, const enf_image *target, float *depths);

#endif
