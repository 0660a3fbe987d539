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

enum { DEFAULT_TRANSITION_FRAMES = 5 };

/* For watching morphs. A zeroed one changes nothing. */
typedef struct {
    uint32_t slowness; /* each step of a morph takes this many frames, and none hurries */
    bool replays;      /* every portal that is a texture is drawn as a morph, at this share: */
    double replay_share;
} morph_pace;

/* What stands in for a side in this frame, as impostors_draw() draws it. */
typedef struct {
    const side_store *stored; /* with the plan, and its window */
    enf_replacement kind;
    ras_rect rect;
    view eye;       /* cropped to that */
    vec3 viewpoint; /* of the nearest image */
    bool is_morphing;
    double share; /* of a morph: 0 is the geometry, and 1 the texture */
    /* In the order of drawing, so the nearest is last. A morph has none. */
    const portal_image *images[2];
    uint32_t image_count;
    footprint stamp; /* these two are for images with depth */
    bool clipping;
} stand_in;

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
    bool holds_images; /* none leaves the cache when a frame ends, so its draws can be read */
    morph_pace pace;
    uint32_t last_slowness; /* steps that were counted at another pace mean nothing */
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

/* For a side that was replaced in this frame, or in the last if no other has begun. It makes the
 * images that the cache lacks, and they last until impostors_end_frame(). The walk is not moved. */
bool impostors_describe(impostors *all, uint32_t side, const view *eye, ras_rect rect,
                        stand_in *found, enf_error *error);

/* The point from which a morph projects the geometry onto its portal. */
static inline vec3 stand_in_between(const stand_in *image, double share)
{
    return vec3_lerp(image->eye.eye, image->viewpoint, share);
}

/* Makes the draw for a replaced side that is seen within `rect`, and adds to the counts. */
bool impostors_draw(impostors *all, uint32_t side, const view *eye, ras_rect rect, ras_draw *draw,
                    enf_frame_statistics *counts, enf_error *error);

/* Once the draws are drawn, no image is in use, and the cache goes back within its budget. */
void impostors_end_frame(impostors *all);

/* Whether any portal's holes show the last frame. */
bool impostors_keep_holes(const impostors *all);

#endif
