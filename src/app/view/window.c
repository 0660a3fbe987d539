/* Getting frames onto the display, with as few copies as it allows. */
#include "app/view/window.h"

#include "app/view/display.h"
#include "base/error.h"

static bool fail_window(enf_error *error)
{
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot show a window: %s%s", SDL_GetError(),
                display_driver_is("wayland") ? "; on Wayland SDL needs Mesa's EGL, or else XWayland"
                                             : "");
}

static int32_t side_for(int32_t asked, int32_t usual, int32_t room)
{
    return asked > 0 ? asked : room > 0 && room < usual ? room : usual;
}

pixel_size window_size_for(pixel_size asked)
{
    const pixel_size usual = settings_defaults().size;
    SDL_Rect room;
    if (SDL_GetDisplayUsableBounds(0, &room) != 0)
        room = (SDL_Rect){0};
    return (pixel_size){side_for(asked.width, usual.width, room.w),
                        side_for(asked.height, usual.height, room.h)};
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
    if (shown->handle && display_driver_is("x11"))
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
