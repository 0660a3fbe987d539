/* One frame's search as a list of steps, taken down as the renderer makes it. */
#ifndef APP_EXPLAIN_STEPS_H
#define APP_EXPLAIN_STEPS_H

#include "frame/renderer.h"

/* What a search does after this many is one step, so that the page stays small. */
enum { MOST_SEARCH_STEPS = 3000 };

typedef enum {
    STEP_EYE_CELL, /* these four open one cell to the whole view */
    STEP_NEAR_CELL,
    STEP_LOOSE_CELL,
    STEP_SET_MEMBER, /* of a potentially visible set */
    STEP_TEST,
    STEP_REST,
    STEP_ALL_CELLS,
    STEP_LAYER, /* the method auto puts an image in the place of a clump of things */
    STEP_LINK,  /* a mirror, a teleport or a screen gets a view of its own */
} step_kind;

typedef struct {
    step_kind kind;
    uint32_t cell;   /* that it opens or looks toward, or NO_INDEX */
    uint32_t number; /* of the opening that it makes, the layer's candidate or the link's view */
    portal_test test;
    uint64_t saved, drawn; /* triangles: see savings.h */
} search_step;

/* A test that did not go on into a cell. */
typedef struct {
    uint32_t step, cell;
    bool is_replaced;
} refusal;

typedef struct {
    enf_renderer *renderer;
    ARRAY(search_step) steps; /* at least one */
    ARRAY(uint32_t) step_of_opening;
    ARRAY(refusal) refusals;
    bool out_of_memory;
} step_list;

/* Draws a frame and fills a zeroed list, which is good until the renderer's next frame. Of a frame
 * with two searches, it holds the second, as the statistics do. Free it in any case. */
bool steps_record(step_list *list, enf_renderer *renderer, const enf_camera *camera,
                  const enf_frame_options *options, const enf_image *target, enf_error *error);
void steps_free(step_list *list);

static inline const portal_search *steps_search(const step_list *list)
{
    return &list->renderer->frame.seen.search;
}

/* The portal that a step tests, the face of its link, or NULL. */
const scene_portal *step_portal(const step_list *list, const search_step *step);

/* The part of the picture that a step is about. It is empty for a portal that was out of sight. */
opening step_opening(const step_list *list, const search_step *step);

/* Whether an image stands in a step's portal. It does not if all cells were opened after all. */
static inline bool step_shows_image(const step_list *list, const search_step *step)
{
    return step->kind == STEP_TEST && step->test.verdict == PORTAL_STOPPED &&
           steps_search(list)->all_opened_at == NO_INDEX;
}

#endif
