/* Which step saved which triangles.
 *
 * A triangle is saved if the method frustum would hand it to the rasterizer and this frame does
 * not. Each is credited once: to the layer that stands for it; or else to the step that first
 * opened its cell, since it lay outside all the openings; or else to the refused portal that is the
 * fewest cells away from it. A triangle that is drawn goes to the step that first opened its cell,
 * and that of a link's view to the link. */
#ifndef APP_EXPLAIN_SAVINGS_H
#define APP_EXPLAIN_SAVINGS_H

#include "app/explain/steps.h"

/* frustum - (all that the steps saved) - unreached + beyond_frustum = listed */
typedef struct {
    uint64_t frustum;
    uint64_t unreached; /* saved, in cells to which no tested portal leads */
    uint64_t beyond_frustum;
    uint64_t listed; /* for the frame's own view */
} triangle_totals;

/* Fills in the steps' counts too. False if memory ran out. */
bool savings_count(step_list *list, triangle_totals *totals);

#endif
