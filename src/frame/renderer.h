/* What a renderer holds, for the files that share its work. */
#ifndef FRAME_RENDERER_H
#define FRAME_RENDERER_H

#include "frame/outlines.h"
#include "frame/picture.h"
#include "impostor/album.h"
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
    chooser choice; /* these two are for the method auto */
    album pictures;
    ARRAY(uint32_t) draw_numbers; /* for cutting out a layer */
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

/* A job for one of the renderer's two passes. */
picture_job renderer_job(enf_renderer *renderer, render_pass *pass,
                         const enf_frame_options *options, enf_error *error);

portal_camera renderer_as_camera(enf_renderer *renderer);

/* Every frame calls these: after its search, and once its list has the draws of the parts. Under
 * the method auto they put images in the place of some. The first is false if memory ran out. */
bool automatic_choose(enf_renderer *renderer, const view *eye, bool continued);
bool automatic_add_draws(enf_renderer *renderer, enf_error *error);

#endif
