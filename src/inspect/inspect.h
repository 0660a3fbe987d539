/* Seeing inside a frame: the renderer's own frame, with views of its work painted over it. */
#ifndef INSPECT_INSPECT_H
#define INSPECT_INSPECT_H

#include "inspect/panel.h"

/* One bit for each view. The last three are on when their options have a value. */
typedef enum {
    SHOW_WIREFRAME = 1 << 0, /* only a name for the option of the frame */
    SHOW_CELLS = 1 << 1,
    SHOW_BOXES = 1 << 2,
    SHOW_PORTALS = 1 << 3,
    SHOW_DEPTH = 1 << 4,
    SHOW_OVERDRAW = 1 << 5,
    SHOW_TOP = 1 << 6,
    SHOW_HOLES = 1 << 7,
    SHOW_SHEETS = 1 << 8,
    SHOW_ERROR = 1 << 9,
    SHOW_FROZEN = 1 << 10,
    SHOW_SLOW_MORPH = 1 << 11,
    SHOW_LAYER = 1 << 12,
} inspect_bit;

#define MOST_MORPH_SLOWING 100
/* A room under the method auto may have far more than a layered depth image. */
#define MOST_LAYERS_SHOWN 999

/* All 0 shows nothing. */
typedef struct {
    uint32_t shown; /* bits up to SHOW_ERROR */
    bool is_frozen;
    enf_camera frozen;   /* what is drawn is then chosen for this camera */
    uint32_t slow_morph; /* morphs take this many times as long; 0 is 1 */
    uint32_t layer;      /* the only one drawn of each layered depth image, from 1; 0 is all */
    bool hides_legend;
    /* With slow_morph: every portal texture is drawn as a morph, wherever the camera stands. */
    bool replays;
    double replay_share; /* 1 is the texture, and 0 the geometry */
} inspect_options;

/* The bits of all the views that are on. */
static inline uint32_t inspect_views_on(const inspect_options *options)
{
    return options->shown | (options->is_frozen ? SHOW_FROZEN : 0) |
           (options->slow_morph > 1 ? SHOW_SLOW_MORPH : 0) | (options->layer ? SHOW_LAYER : 0);
}

/* A good place from which to look at a frozen camera: behind it and high above. */
enf_camera inspect_vantage(enf_camera frozen);

/* The frames of a replay, from the texture to the geometry. */
uint32_t inspect_replay_frames(const inspect_options *views, const enf_frame_options *frame);

/* What the views keep between the frames of one scene. None of it changes a pixel. */
typedef struct inspector inspector;

/* NULL if memory ran out. */
inspector *inspector_create(void);
void inspector_free(inspector *memory);
/* For before it serves another scene. */
void inspector_forget_scene(inspector *memory);

/* Of the last frame that had a view on, whether or not it was drawn. */
const panel *inspector_legend(const inspector *memory);

/* The layers that the view of one last had to choose from. */
uint32_t inspector_layers(const inspector *memory);

/* What a frame is made with. */
typedef struct {
    inspector *memory;
    enf_renderer *renderer;
    const enf_frame_options *frame;
    const inspect_options *views;
} inspect_request;

/* enf_render(), with the views that are on. With none it is just that. */
bool inspect_render(inspect_request request, const enf_camera *camera, const enf_image *target,
                    enf_error *error);

/* enf_renderer_skip(), likewise. */
bool inspect_skip(inspect_request request, const enf_camera *camera, int32_t width, int32_t height,
                  enf_error *error);

#endif
