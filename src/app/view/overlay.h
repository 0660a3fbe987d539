/* What the viewer writes over a frame: the keys, the statistics, a legend and the last notice. */
#ifndef APP_VIEW_OVERLAY_H
#define APP_VIEW_OVERLAY_H

#include "app/view/viewer.h"

void overlay_draw(const viewer *view, const enf_image *canvas);

#endif
