/* What to draw, and within which rectangle. Nothing is drawn here. */
#ifndef VISIBILITY_VISIBILITY_H
#define VISIBILITY_VISIBILITY_H

#include "visibility/search.h"

typedef struct {
    uint32_t part;
    ras_rect scissor; /* round all the openings that reveal it */
} visible_part;

typedef struct {
    portal_search search;
    ARRAY(visible_part) parts; /* the result: each part once, in the scene's order */
    uint32_t viewer_cell;      /* NO_INDEX if outside, or not looked for */
    uint64_t *marked;          /* a bit for each part of the scene; all clear between frames */
    ras_rect *scissors;        /* of the marked parts */
} visibility;

bool visibility_init(visibility *seen, const enf_scene *scene);
void visibility_free(visibility *seen);

/* Fills the list of parts, and the search's list of portals. These are false if memory ran out. */
bool visibility_find(visibility *seen, const view *eye, enf_method method, portal_gate gate);

/* The same for a view through one side of a portal, whose near plane is that portal. */
bool visibility_find_behind(visibility *seen, const view *eye, uint32_t side);

#endif
