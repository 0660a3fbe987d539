/* Two ways to draw: fast while anything moves, and well once the picture has stood for a moment. */
#ifndef APP_VIEW_STILL_H
#define APP_VIEW_STILL_H

#include "app/view/screen.h"
#include "app/view/viewer.h"

/* Gives the screen a new picture, in the way that suits the moment, unless it has the right one. */
bool still_draw(viewer *view, screen *shown, enf_error *error);

/* Draws the scene as it looks at rest, with the views that are on. */
bool still_draw_at_rest(viewer *view, bool with_legend, const enf_image *canvas, enf_error *error);

/* Asks for a frame if the picture has now stood long enough. Returns the time by
 * clock_milliseconds() at which to look again, or INFINITY. */
double still_check(viewer *view);

/* Whether the same camera would give a new picture. */
bool still_is_morphing(const viewer *view);

/* The one that drew the picture on show. */
const enf_renderer *still_renderer(const viewer *view);

/* For before the scene is freed. */
void still_forget_scene(viewer *view);

#endif
