/* One frame's impostors: which portals they replace, and the draws that stand in for those. Each
 * draw is the portal's own outline, at its own depth, so that whatever lies in front of the portal
 * covers it or blends over it as usual. */
#ifndef IMPOSTOR_IMPOSTORS_H
#define IMPOSTOR_IMPOSTORS_H

#include "impostor/splat.h"
#include "impostor/store.h"
#include "impostor/transition.h"

typedef struct {
    transition state;
    uint64_t last_seen; /* a frame's number */
    /* What it shows in this frame, unless that is a texture. Its pixels last for one frame. */
    ras_backdrop backdrop;
} side_history;

/* Room for one portal's pixels. */
typedef ARRAY(uint32_t) pixel_buffer;

typedef struct {
    image_store store;
    side_history *sides;
    bool continued;     /* this frame follows on from the last */
    bool morph_ended;   /* in this frame, on geometry, and begins a cascade */
    uint32_t unsettled; /* sides that are geometry in this frame, and will morph in the next */
    splatter painter;
    run_list runs;
    ARRAY(row_span) spans;
    ARRAY(pixel_buffer) buffers;
    uint32_t buffers_used;
    const enf_image *last_frame; /* for holes that are kept; NULL if there is none */
} impostors;

bool impostors_init(impostors *all, const enf_scene *scene, portal_camera camera, size_t budget,
                    splatter painter);
void impostors_free(impostors *all);

void impostors_begin_frame(impostors *all, const enf_frame_options *options, bool continued,
                           const enf_image *last_frame);

/* A portal_gate's function, whose data is the impostors. It moves the side's transition on. */
bool impostors_replace(void *data, uint32_t side, const view *eye);
/* Another, which changes nothing: whether the side would be an image for an eye that stood there.
 */
bool impostors_would_replace(void *data, uint32_t side, const view *eye);

/* For a side that was replaced in this frame. */
bool impostors_is_morphing(const impostors *all, uint32_t side);

/* Makes the draw for a replaced side that is seen within `rect`, and adds to the counts. */
bool impostors_draw(impostors *all, uint32_t side, const view *eye, ras_rect rect, ras_draw *draw,
                    enf_frame_statistics *counts, enf_error *error);

/* Once the draws are drawn, no image is in use, and the cache goes back within its budget. */
void impostors_end_frame(impostors *all);

/* Whether any portal's holes show the last frame. */
bool impostors_keep_holes(const impostors *all);

#endif
