/* Which mirrors, teleports and screens get a view of their own in one picture. Mirrors that see
 * each other have exponentially many views, so the largest are taken first, up to a count of views
 * and of pixels. The portal search makes the choice under every method, so that all draw the same
 * ones. */
#ifndef VISIBILITY_LINK_PLAN_H
#define VISIBILITY_LINK_PLAN_H

#include "visibility/visibility.h"

enum {
    USUAL_LINK_DEPTH = 4,
    MOST_LINK_VIEWS = 64,
    /* All views together have at most this many times the picture's pixels. */
    MOST_LINK_PICTURES = ENF_MAX_MIRROR_DEPTH,
};

/* A link as one view sees it. */
typedef struct {
    uint32_t link;
    uint32_t parent; /* that view's number, or NO_INDEX for the picture's own */
    uint32_t depth;  /* the links in the line of sight, with this one */
    ras_rect rect;   /* in that view's pixels */
} link_sighting;

typedef struct {
    link_sighting sighting;
    view eye;             /* of just the sighting's rectangle */
    bool is_on_screen;    /* it is a screen's, or lies within one */
    uint64_t first_pixel; /* if the views' pixels are stored one after another */
} link_view;

/* A zeroed one is empty. Its arrays are kept from picture to picture. */
typedef struct {
    ARRAY(link_view) views; /* each after its parent */
    ARRAY(link_sighting) waiting;
    uint64_t pixel_count;
} link_plan;

void link_plan_free(link_plan *plan);

/* Begins anew with the links that a picture's search sees. These are false if memory ran out. */
bool link_plan_begin(link_plan *plan, const portal_search *search,
                     const enf_frame_options *options);

/* Gives views to those, and to the links that the views see. `eye` is the picture's. */
bool link_plan_finish(link_plan *plan, const view *eye, visibility *scratch,
                      const enf_frame_options *options);

/* The view of a link within another view, or NULL if it got none. */
const link_view *link_plan_find(const link_plan *plan, uint32_t parent, uint32_t link);

#endif
