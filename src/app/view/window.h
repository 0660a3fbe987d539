/* A window that shows pixels made by the CPU. It is SDL's window surface, with no renderer. */
#ifndef APP_VIEW_WINDOW_H
#define APP_VIEW_WINDOW_H

#include "app/settings.h"

#include <SDL.h>

typedef struct {
    SDL_Window *handle;
    SDL_Surface *surface; /* of the frame being drawn */
    enf_image spare;      /* drawn into when the surface's pixels are not laid out as ours */
} window;

/* Connects to the display, or says that there is none. Disconnect whatever it returns. */
bool display_connect(enf_error *error);
void display_disconnect(void);

/* Close it whatever this returns. */
bool window_open(window *shown, const char *title, pixel_size size, enf_error *error);
void window_close(window *shown);

/* Gives the pixels to draw, at the window's present size. They are valid until window_present(),
 * and no events may be read in between. */
bool window_begin_frame(window *shown, enf_image *canvas, enf_error *error);
bool window_present(window *shown, enf_error *error);

#endif
