/* A window that shows pixels made by the CPU. It is SDL's window surface, with no renderer. */
#ifndef APP_VIEW_WINDOW_H
#define APP_VIEW_WINDOW_H

#include "app/settings.h"
#include "raster/raster.h"

#include <SDL.h>

typedef struct {
    SDL_Window *handle;
    SDL_Surface *surface; /* of the frame being drawn */
    enf_image spare;      /* drawn into when the surface's pixels are not laid out as ours */
} window;

/* A side of 0 becomes the usual one, or the screen's if that is less. Needs the display. */
pixel_size window_size_for(pixel_size asked);

/* Close it whatever this returns. */
bool window_open(window *shown, const char *title, pixel_size size, enf_error *error);
void window_close(window *shown);

/* Gives the canvas to draw on, at the window's present size. It keeps its pixels from frame to
 * frame until the window is resized. No events may be read between this and the calls below. */
bool window_begin_frame(window *shown, enf_image *canvas, enf_error *error);

/* Whether the canvas is the surface itself. If not, what is drawn must be put there. */
bool window_is_direct(const window *shown);

/* Converts a part of the canvas into the surface. It does nothing if they are one. */
void window_put(window *shown, ras_rect area);

/* Converts pixels of the caller's into one whole row of the surface. */
void window_put_row(window *shown, int32_t y, const uint32_t *pixels);

/* Shows these parts of the surface, and sends the display nothing else. */
bool window_send(window *shown, const ras_rect *areas, size_t count, enf_error *error);

#endif
