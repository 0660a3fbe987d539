/* Mends the key events of remote desktops, before the viewer reads them. */
#ifndef APP_VIEW_KEYBOARD_H
#define APP_VIEW_KEYBOARD_H

/* For X11 alone, once SDL has connected. It takes SDL's one event filter. */
void keyboard_watch_x11(void);

#endif
