/* What the keys do. */
#ifndef APP_VIEW_CONTROLS_H
#define APP_VIEW_CONTROLS_H

#include "app/view/viewer.h"
#include "inspect/panel.h"

#include <SDL.h>

void controls_press(viewer *view, const SDL_KeyboardEvent *event);
void controls_release(viewer *view, SDL_Scancode key);

/* The digit on a key of the top row or the keypad, or -1. */
int controls_digit(SDL_Scancode key);

/* The movement that a key stands for, or 0. */
uint32_t controls_movement(SDL_Scancode key);

/* The set of movements that the keys ask for. A tap is counted once. */
uint32_t controls_take_movements(viewer *view);

/* Lists the keys for walking or for editing, by the names that they have on this keyboard. */
void controls_describe(bool editing, panel *help);

#endif
