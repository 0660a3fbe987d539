/* What to draw, and within which rectangle. Nothing is drawn here. */
#ifndef VISIBILITY_VISIBILITY_H
#define VISIBILITY_VISIBILITY_H

#include "visibility/pvs_cache.h"
#include "visibility/search.h"

typedef struct {
    uint32_t part;
    ras_rect scissor; /* round all the openings that reveal it */
} visible_part;

typedef struct {
    portal_search search;
    ARRAY(visible_part) parts;    /* the result: each part once, in the scene's order */
    uint32_t viewer_cell;         /* NO_INDEX if outside, or not looked for */
    ARRAY(uint64_t) marked;       /* a bit for each part of the scene; all clear between frames */
    ARRAY(uint32_t) marked_words; /* those that are not 0, so that no frame reads them all */
    ARRAY(ras_rect) scissors;     /* of the marked parts */
    uint32_t cell_count, portal_count; /* that the search has room for */
    pvs_cache sets;
    cell_list sources; /* whose sets a frame draws */
} visibility;

bool visibility_init(visibility *seen, const enf_scene *scene);
void visibility_free(visibility *seen);

/* Call this after the scene was edited. It forgets the last result. If memory runs out it is false,
 * and must be called again before any other use. */
bool visibility_follow_scene(visibility *seen);

/* Fills the list of parts, and the search's list of portals. These are false if memory ran out. */
bool visibility_find(visibility *seen, const view *eye, enf_method method, portal_gate gate);

/* The same for the view in a mirror, a teleport or a screen, whose rays begin in `cell` though the
 * eye is elsewhere. Every method but NONE and FRUSTUM follows the portals from there. */
bool visibility_find_from(visibility *seen, const view *eye, enf_method method, uint32_t cell);

/* The same for a view through one side of a portal, whose near plane is that portal. */
bool visibility_find_behind(visibility *seen, const view *eye, uint32_t side);

typedef void node_listener(void *data, const tree_node *node, region_side side);

/* Repeats the tests by which the last search culled the tree of a cell that it reached, and tells
 * of each. It changes nothing. */
void visibility_retrace_tree(visibility *seen, uint32_t cell, node_listener *tell, void *data);

#endif
