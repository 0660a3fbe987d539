/* Finding a display, and getting frames onto it with as few copies as it allows. */
#include "app/view/window.h"

#include "app/view/keyboard.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static bool driver_is(const char *name)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return driver && strcmp(driver, name) == 0;
}

static bool fail_window(enf_error *error)
{
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot show a window: %s%s", SDL_GetError(),
                driver_is("wayland") ? "; on Wayland SDL needs Mesa's EGL, or else XWayland" : "");
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Left to itself, SDL ends up with a driver that starts anywhere and shows nothing. */
static bool driver_shows_pixels(const char *driver)
{
    return strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0 &&
           strcmp(driver, "evdev") != 0;
}

static bool driver_is_worth_trying(const char *driver)
{
    /* With nowhere to look for its socket, libwayland prints a complaint of its own. */
    if (strcmp(driver, "wayland") == 0)
        return is_set("XDG_RUNTIME_DIR") || is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    return driver_shows_pixels(driver);
}

static bool start_driver(void)
{
    if (is_set("SDL_VIDEODRIVER"))
        return SDL_VideoInit(NULL) == 0 && driver_shows_pixels(SDL_GetCurrentVideoDriver());
    for (int index = 0; index < SDL_GetNumVideoDrivers(); index++) {
        const char *driver = SDL_GetVideoDriver(index);
        if (driver_is_worth_trying(driver) && SDL_VideoInit(driver) == 0)
            return true;
    }
    return false;
}

static bool is_x11(void)
{
    return driver_is("x11");
}

static void suit_x11(void)
{
    /* Unless told not to, SDL backs a window surface with an OpenGL texture. X11 has a plain frame
     * buffer. Under SDL2 Wayland and KMS have none, and the same hint would leave them no window.
     */
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    /* Since 2.0.22 it also grabs the pointer during a drag. Older headers lack the hint's name. */
    SDL_SetHint("SDL_MOUSE_AUTO_CAPTURE", "0");
    keyboard_watch_x11();
}

bool display_connect(enf_error *error)
{
    /* SDL's defaults suit a full-screen game: Ctrl-C would wait for a long load to end, the screen
     * would never lock, and the desktop would lose its compositor. */
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (!start_driver())
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "no display to open a window on; 'enfilade render -o out.png' needs none");
    if (is_x11())
        suit_x11();
    /* Keys are controls here: no input method should take them for text. */
    SDL_StopTextInput();
    return true;
}

/* On X11, SDL wakes itself by sending its window an event over a second connection. A busy server
 * may come to that only after the window is destroyed, and then Xlib ends us with an error. So
 * there the window is only hidden, and goes with the process. */
void display_disconnect(void)
{
    if (is_x11())
        return;
    SDL_VideoQuit();
    SDL_Quit();
}

bool window_open(window *shown, const char *title, pixel_size size, enf_error *error)
{
    *shown = (window){
        .handle = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                   size.width, size.height, SDL_WINDOW_RESIZABLE),
    };
    return shown->handle || fail_window(error);
}

void window_close(window *shown)
{
    enf_image_free(&shown->spare);
    if (shown->handle && is_x11())
        SDL_HideWindow(shown->handle);
    else if (shown->handle)
        SDL_DestroyWindow(shown->handle);
    *shown = (window){0};
}

static bool has_our_layout(const SDL_Surface *surface)
{
    /* SDL's "RGB888" is 32 bits, with the top eight unused. */
    const uint32_t format = surface->format->format;
    return (format == SDL_PIXELFORMAT_RGB888 || format == SDL_PIXELFORMAT_ARGB8888) &&
           (size_t)surface->pitch % sizeof(uint32_t) == 0;
}

bool window_begin_frame(window *shown, enf_image *canvas, enf_error *error)
{
    /* Asked for each frame, since a resize replaces it. */
    const SDL_Surface *surface = shown->surface = SDL_GetWindowSurface(shown->handle);
    if (!surface)
        return fail_window(error);
    if (SDL_ISPIXELFORMAT_INDEXED(surface->format->format))
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "this display has only a palette of colours; 16 or 24 bits are needed");
    if (has_our_layout(surface)) {
        *canvas = (enf_image){surface->w, surface->h, (size_t)surface->pitch / sizeof(uint32_t),
                              surface->pixels};
        return true;
    }
    if (shown->spare.width != surface->w || shown->spare.height != surface->h) {
        enf_image_free(&shown->spare);
        if (!enf_image_create(&shown->spare, surface->w, surface->h, error))
            return false;
    }
    *canvas = shown->spare;
    return true;
}

bool window_is_direct(const window *shown)
{
    return has_our_layout(shown->surface);
}

static uint16_t to_565(uint32_t pixel)
{
    return (uint16_t)((pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f));
}

/* It does not dither: flat walls must stay flat, for a remote display to compress them. */
static void convert_to_565(const uint32_t *restrict from, uint16_t *restrict to, int32_t count)
{
    /* Compilers make vector code of a loop with a fixed count, even at -O2. */
    enum { BATCH = 16 };
    for (; count >= BATCH; count -= BATCH, from += BATCH, to += BATCH)
        for (int32_t i = 0; i < BATCH; i++)
            to[i] = to_565(from[i]);
    for (int32_t i = 0; i < count; i++)
        to[i] = to_565(from[i]);
}

/* `from` begins with the pixel for the area's top left corner. */
static void convert(const SDL_Surface *surface, ras_rect area, const uint32_t *from, size_t stride)
{
    const size_t pitch = (size_t)surface->pitch;
    uint8_t *to = (uint8_t *)surface->pixels + (size_t)area.y0 * pitch +
                  (size_t)area.x0 * surface->format->BytesPerPixel;
    const int32_t width = area.x1 - area.x0, height = area.y1 - area.y0;
    if (surface->format->format == SDL_PIXELFORMAT_RGB565)
        for (size_t row = 0; row < (size_t)height; row++)
            convert_to_565(from + row * stride, (uint16_t *)(to + row * pitch), width);
    else /* It fails only for a palette, which window_begin_frame() refuses. */
        SDL_ConvertPixels(width, height, SDL_PIXELFORMAT_ARGB8888, from,
                          (int)(stride * sizeof *from), surface->format->format, to,
                          surface->pitch);
}

void window_put(window *shown, ras_rect area)
{
    const enf_image *spare = &shown->spare;
    if (!window_is_direct(shown) && area.x0 < area.x1 && area.y0 < area.y1)
        convert(shown->surface, area,
                spare->pixels + (size_t)area.y0 * spare->stride + (size_t)area.x0, spare->stride);
}

void window_put_row(window *shown, int32_t y, const uint32_t *pixels)
{
    const int32_t width = shown->surface->w;
    convert(shown->surface, (ras_rect){0, y, width, y + 1}, pixels, (size_t)width);
}

/* On X11, SDL hands each rectangle of the surface to the server as it is, and waits until the
 * server has taken the last. So frames never queue up on a slow link. */
bool window_send(window *shown, const ras_rect *areas, size_t count, enf_error *error)
{
    enum { BATCH = 64 };
    while (count > 0) {
        SDL_Rect batch[BATCH];
        int filled = 0;
        for (; filled < BATCH && count > 0; areas++, count--)
            batch[filled++] =
                (SDL_Rect){areas->x0, areas->y0, areas->x1 - areas->x0, areas->y1 - areas->y0};
        if (SDL_UpdateWindowSurfaceRects(shown->handle, batch, filled) != 0)
            return fail_window(error);
    }
    return true;
}
