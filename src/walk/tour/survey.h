/* What a tour makes of the walkways: where there is elbow room, and where it should stop. */
#ifndef WALK_TOUR_SURVEY_H
#define WALK_TOUR_SURVEY_H

#include "walk/tour/walkways.h"

/* Spots of one cell, joined without a step: a room's floor, a gallery, or a single tread. */
typedef struct {
    uint32_t cell, spot_count;
    double best_merit; /* of its spots, as places to stop */
    bool wants_visit;
} terrace;

/* The arrays have an item for each spot. */
typedef struct {
    const walkways *map;
    double *clearance; /* the metres to the nearest spot that is hemmed in, up to a limit */
    double *depth;     /* likewise to the nearest way off its terrace */
    bool *is_at_leaf;  /* an open door stands there */
    uint32_t *terrace_of;
    ARRAY(terrace) terraces;
} survey;

/* False if memory ran out. Free it in either case. */
bool survey_make(survey *land, const walkways *map);
void survey_free(survey *land);

/* Whether a spot is a good one from which to see a terrace that still wants a visit. */
bool survey_is_stop(const survey *land, uint32_t number);

/* The length of a way, made longer by all that is unpleasant about it. */
double survey_cost(const survey *land, uint32_t from, uint32_t way);

#endif
