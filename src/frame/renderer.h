/* What a renderer holds, for the files that share its work. */
#ifndef FRAME_RENDERER_H
#define FRAME_RENDERER_H

#include "frame/outlines.h"
#include "frame/picture.h"
#include "impostor/impostors.h"

/* The frames so far. */
typedef struct {
    uint32_t frames; /* counted only up to 2 */
    enf_camera camera, camera_before;
    int32_t width, height;
    enf_image last_frame; /* only where holes are kept */
} walk_history;

struct enf_renderer {
    const enf_scene *scene;
    ras_pool *pool;
    ras_context *context;
    render_pass frame,
        aside; /* the second is for what lies behind portals, and for looking ahead */
    link_memory links;
    impostors images;
    portal_outlines outlines;
    walk_history walk;
    double prefetch_credit; /* seconds; negative after an image that overran */
    uint64_t triangles;     /* since the frame began */
    enf_frame_statistics statistics;
    uint64_t revision, layout_revision; /* of the scene, when it was last followed */
};

/* Checks a caller's options, which may be NULL, and fills in what the scene decides. */
bool resolve_options(const enf_scene *scene, const enf_frame_options *options,
                     enf_frame_options *chosen, enf_error *error);

/* A portal_camera's function, whose data is the renderer. */
bool shoot_behind_portal(void *data, uint32_t side, const view *eye, uint32_t *pixels,
                         float *depths, enf_error *error);

/* Another, which draws nothing. Its hash changes if anything that the first would draw does. */
bool fingerprint_behind_portal(void *data, uint32_t side, const view *eye, uint64_t *hash,
                               enf_error *error);

#endif
