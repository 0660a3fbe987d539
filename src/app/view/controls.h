/* What the keys and the mouse do. */
#ifndef APP_VIEW_CONTROLS_H
#define APP_VIEW_CONTROLS_H

#include "app/view/panel.h"
#include "app/view/viewer.h"

#include <SDL.h>

void controls_handle(viewer *view, const SDL_Event *event);

/* The set of movements that the keys ask for. A tap is counted once. */
uint32_t controls_take_movements(viewer *view);

/* Lists the keys, by the names that they have on this keyboard. */
void controls_describe(panel *help);

#endif
