/* From SDL's events to what they mean for the viewer. */
#ifndef APP_VIEW_INPUT_H
#define APP_VIEW_INPUT_H

#include "app/view/viewer.h"

#include <SDL.h>

void input_handle(viewer *view, const SDL_Event *event);

#endif
