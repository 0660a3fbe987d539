/* What the viewer writes over a frame: keys, statistics, the selection, news and questions. */
#ifndef APP_VIEW_OVERLAY_H
#define APP_VIEW_OVERLAY_H

#include "app/view/screen.h"
#include "app/view/viewer.h"

void overlay_draw(viewer *view, screen *shown);

#endif
