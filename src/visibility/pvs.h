/* Potentially visible sets (Airey, Rohlf and Brooks, 1990; Teller and Sequin, 1991): the cells that
 * may be seen from anywhere in one cell. A set follows from the portals of its members, and from
 * nothing else: walls and furniture play no part. */
#ifndef VISIBILITY_PVS_H
#define VISIBILITY_PVS_H

#include "visibility/extent.h"

/* Paths through a grid of open rooms are exponentially many. So all that come to one side of a
 * portal share one extent, which may grow this often before it takes in both its portals whole.
 * After so many steps from portal to portal, the set is every cell that is connected at all. */
enum { PVS_MOST_GROWTHS = 6, PVS_MOST_STEPS = 20000 };

typedef ARRAY(uint32_t) cell_list;

/* A side of a portal that lines through the first portal reach. */
typedef struct {
    viewing_extent extent;
    uint32_t side, growths;
    bool is_queued;
} pvs_front;

/* Working memory, which is kept from set to set. A zeroed one is ready for use. */
typedef struct {
    const enf_scene *scene;
    cell_list found; /* the result, in rising order */
    uint32_t steps;  /* that it took; over PVS_MOST_STEPS if it was cut short */
    ARRAY(pvs_front) fronts;
    ARRAY(uint32_t) queue; /* of fronts */
    /* In `found` and in `fronts`, if the entry there agrees. So these need never be cleared. */
    ARRAY(uint32_t) place_of_cell, place_of_side;
} pvs_finder;

/* Whether sight can leave a cell by one of its portals. A door that may open counts as open. */
bool pvs_may_pass(const scene_portal *portal, uint32_t cell);

/* Fills `found`. False if memory ran out. */
bool pvs_find(pvs_finder *finder, const enf_scene *scene, uint32_t cell);
void pvs_finder_free(pvs_finder *finder);

#endif
