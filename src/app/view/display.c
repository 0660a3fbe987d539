#include "app/view/display.h"

#include "app/view/keyboard.h"
#include "base/error.h"

#include <SDL.h>
#include <stdlib.h>
#include <string.h>

bool display_driver_is(const char *name)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return driver && strcmp(driver, name) == 0;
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
    if (display_driver_is("x11"))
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
    if (display_driver_is("x11"))
        return;
    SDL_VideoQuit();
    SDL_Quit();
}
