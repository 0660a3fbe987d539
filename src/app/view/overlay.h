/* What the viewer writes over a frame: keys, statistics, the selection, news and questions. */
#ifndef APP_VIEW_OVERLAY_H
#define APP_VIEW_OVERLAY_H

#include "app/view/viewer.h"

void overlay_draw(const viewer *view, const enf_image *canvas);

#endif
