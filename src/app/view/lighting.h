/* Baking the scene's light while it is walked, and exposing it. */
#ifndef APP_VIEW_LIGHTING_H
#define APP_VIEW_LIGHTING_H

#include "app/view/viewer.h"
#include "inspect/panel.h"

void lighting_start(viewer *view);

/* Between frames: starts or stops the baker, and takes its new light. The alarms must be running.
 * Returns the time by clock_milliseconds() at which to call again unasked, or INFINITY. */
double lighting_tend(viewer *view);

/* Ends the baker's threads, until the next tending. For before the scene is freed. */
void lighting_stop(viewer *view);

/* For when another scene has taken the place of the last. It gets the exposure that keys chose. */
void lighting_follow_scene(viewer *view);

/* Turns baking off; or on, whatever it costs, if it was off or has stopped short for the cost. */
void lighting_toggle(viewer *view);

/* These step the exposure; with Shift, they make it automatic. */
void lighting_darken(viewer *view);
void lighting_brighten(viewer *view);

/* Adds a row while a bake is under way. */
void lighting_describe_progress(const viewer *view, panel *table);

#endif
