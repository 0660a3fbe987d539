/* Two ways to draw: fast while anything moves, and well once the picture has stood for a moment. */
#ifndef APP_VIEW_STILL_H
#define APP_VIEW_STILL_H

#include "app/view/viewer.h"

/* Draws the scene in the way that suits the moment, and times it. */
bool still_draw(viewer *view, const enf_image *canvas, enf_error *error);

/* Draws it as it looks at rest. */
bool still_draw_at_rest(viewer *view, const enf_image *canvas, enf_error *error);

/* Asks for a frame if the picture has now stood long enough. Returns the time by
 * clock_milliseconds() at which to look again, or INFINITY. */
double still_check(viewer *view);

/* Whether the last frame was a better one than a moving camera gets. */
bool still_is_refined(const viewer *view);

/* For before the scene is freed. */
void still_forget_scene(viewer *view);

#endif
