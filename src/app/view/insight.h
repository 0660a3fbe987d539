/* The keys that show the inside of a frame. */
#ifndef APP_VIEW_INSIGHT_H
#define APP_VIEW_INSIGHT_H

#include "app/view/viewer.h"

/* What the key with a digit does outside edit mode. */
void insight_press(viewer *view, int digit);

/* After each frame: moves a replay of morphs on. */
void insight_advance(viewer *view);

/* How many times as slowly the walker moves now. Else it would pass a door before its morph ends.
 */
uint32_t insight_slowing(const viewer *view);

/* The help's page on those keys. */
void insight_describe_keys(const viewer *view, panel *help);

#endif
