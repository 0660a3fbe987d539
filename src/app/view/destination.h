/* Going to a place on the minimap, which a click or the keys choose. */
#ifndef APP_VIEW_DESTINATION_H
#define APP_VIEW_DESTINATION_H

#include "app/view/viewer.h"
#include "inspect/panel.h"

/* False if this pixel of the window is not on the minimap. */
bool destination_click(viewer *view, int32_t x, int32_t y);

/* Shows the minimap, and puts its cursor on the walker. False, with a notice, if it has no room. */
bool destination_begin(viewer *view);

/* Moves the cursor by a set of movements: up the plan for forward, and up a storey for upward. */
void destination_move(viewer *view, uint32_t movements);

/* Goes to the cursor. False, with a notice, if nobody can stand near it. */
bool destination_go(viewer *view);

void destination_describe(const viewer *view, panel *table);

#endif
