/* Moving the selection with the pointer. Points are in pixels from the window's top left corner. */
#ifndef APP_VIEW_DRAG_H
#define APP_VIEW_DRAG_H

#include "app/view/viewer.h"

/* Takes hold if the selection is there. Anywhere else a drag turns the view, so that looking round
 * never moves a wall. */
void drag_begin(viewer *view, double x, double y);

/* The pointer has come to x, y by dx, dy. The selection follows on its level, or else upright. */
void drag_follow(viewer *view, double x, double y, double dx, double dy, bool upright);

#endif
