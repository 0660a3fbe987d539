/* What edit mode draws into a frame: a box round the selection, the markers, and a cross. */
#ifndef APP_VIEW_MARKS_H
#define APP_VIEW_MARKS_H

#include "app/view/screen.h"
#include "app/view/viewer.h"

void marks_draw(viewer *shown, screen *over);

#endif
