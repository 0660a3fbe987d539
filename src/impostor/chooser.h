/* The method auto's choice for each portal: geometry, one texture for all that lies behind it, or
 * layers, each at its own depth, for the clumps of the room behind it. It is told what the exact
 * search saw, and never asks the clock or the cache. */
#ifndef IMPOSTOR_CHOOSER_H
#define IMPOSTOR_CHOOSER_H

#include "impostor/clumps.h"
#include "impostor/offer.h"
#include "impostor/store.h"

/* A side or a clump. All but its memory is of the frame that last saw it. */
typedef struct {
    shot_memory memory;
    uint64_t frame;
    ras_rect seen;
    double triangles;
    uint32_t candidate; /* its place among them, or NO_INDEX */
} subject_record;

/* A room in the last frame that saw it through a portal. */
typedef struct {
    uint64_t frame;
    ras_rect seen;
    double portal_pixels;
    double triangles, gain; /* of the room, and of those beyond it */
    bool is_exact;          /* by the choice of one of those portals */
    bool has_layers;
} room_tally;

typedef struct {
    room_clumps things;
    ARRAY(subject_record) records; /* one for each clump */
    uint64_t gathered;             /* the scene's revision then, plus 1 */
    room_tally tally;
} room_record;

typedef enum { CANDIDATE_OPEN, CANDIDATE_TAKEN, CANDIDATE_REFUSED } candidate_state;

/* An image that would gain something. */
typedef struct {
    offer terms;
    subject_record *record;
    uint32_t cell, clump; /* NO_INDEX for a texture */
    candidate_state state;
} candidate;

/* A zeroed one is empty. It follows the scene's edits by itself. */
typedef struct {
    const image_store *store;
    offer_terms terms;
    uint64_t frame, revision, layout_revision;
    room_record *rooms;
    subject_record *sides;
    uint32_t room_count;
    ARRAY(uint32_t) clump_of; /* for each instance, or NO_INDEX; emptied by an edit */
    ARRAY(uint32_t) seen_sides, seen_rooms;
    ARRAY(candidate) candidates;
    double triangles; /* all that the exact search saw */
    double credit;    /* what may be spent on making images */
} chooser;

void chooser_free(chooser *choice);

/* Begins any frame, under the store's options. False if it can have no image; then call no more. */
bool chooser_begin(chooser *choice, const image_store *store, const view *eye, bool continued);

/* Tell it of all the sides seen, in the search's order, then of the instances' triangles, and
 * then have it weigh them. False means that memory ran out. */
bool chooser_see_side(chooser *choice, uint32_t side, ras_rect rect, uint32_t viewer_cell);
void chooser_see_instance(chooser *choice, uint32_t instance, uint32_t triangles, ras_rect scissor);
bool chooser_weigh(chooser *choice, bool *any_texture);

/* These two take an image if it is a candidate and there is credit for it, and tell whether one is
 * taken. The first is a portal_gate's function, whose data is the chooser. */
bool chooser_replaces_side(void *data, uint32_t side, const view *eye);
bool chooser_replaces_instance(chooser *choice, uint32_t instance);

/* Whether the room behind a side has layers in this frame. */
bool chooser_has_layers(const chooser *choice, uint32_t side);

/* Whether an instance is one of those that a candidate's layer shows. */
static inline bool candidate_shows(const chooser *choice, const candidate *layer, uint32_t instance)
{
    return choice->terms.scene->instances.items[instance].cell == layer->cell &&
           choice->clump_of.items[instance] == layer->clump;
}

#endif
