/* The keys that show the inside of a frame. */
#ifndef APP_VIEW_INSIGHT_H
#define APP_VIEW_INSIGHT_H

#include "app/view/viewer.h"

/* What the key with a digit does outside edit mode. */
void insight_press(viewer *view, int digit);

/* The help's page on those keys. */
void insight_describe_keys(const viewer *view, panel *help);

#endif
