/* A window on a texture or a map of light: a square between four texels for each lane. */
#ifndef RASTER_VECTOR_WINDOW_H
#define RASTER_VECTOR_WINDOW_H

#include "vector.h"

enum { WINDOW_WIDTH = STRIP_WIDTH, WINDOW_HEIGHT = STAMP_ROWS };

/* The first texel of a window that is centred between two places, but stays within the `texels`
 * that there are along its axis. Places have `bits` below the texel. */
LANE_FUNCTION int32_t centre_window(int32_t first, int32_t last, int32_t bits, int32_t size,
                                    int32_t texels)
{
    const int32_t begin = first / 2 + last / 2 - ((size - 1) << bits) / 2;
    return min_int(max_int(begin, 0) >> bits, texels - 1 - size);
}

#ifdef HAS_WINDOWS
/* Whether any of these places, counted from the window's first texel, lies outside it. */
LANE_FUNCTION bool leaves_window(ints x, ints y, int32_t bits)
{
    return any_bits(x | y * (WINDOW_WIDTH / WINDOW_HEIGHT), -(WINDOW_WIDTH << bits));
}
#endif

#endif
