/* A frame's time: drawing and presenting, working ahead in what is left, and waiting. */
#ifndef APP_VIEW_PACE_H
#define APP_VIEW_PACE_H

#include "app/view/viewer.h"

void pace_start(viewer *view);

/* Brings the window up to date. In motion, it returns when the next frame is due. */
bool pace_frame(viewer *view, bool moving, enf_error *error);

/* While nothing moves: makes portal images for a moment, if `prefetching` says that any are left.
 */
bool pace_idle(viewer *view, enf_error *error);

#endif
