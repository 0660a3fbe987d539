#include "formats/sce/paint/canvas.h"

#include "base/vector.h"

#include <stdlib.h>

static float channel_of(uint32_t color, uint32_t shift)
{
    return (float)(color >> shift & UINT8_MAX) / UINT8_MAX;
}

tint tint_from_color(uint32_t color)
{
    return (tint){channel_of(color, 16), channel_of(color, 8), channel_of(color, 0),
                  channel_of(color, 24)};
}

bool canvas_create(canvas *picture, uint32_t width, uint32_t height, tint ground)
{
    const size_t count = (size_t)width * height;
    *picture = (canvas){width, height, malloc(count * sizeof(tint))};
    for (size_t i = 0; picture->texels && i < count; i++)
        picture->texels[i] = ground;
    return picture->texels != NULL;
}

static uint32_t level_of(float channel)
{
    return (uint32_t)(clamped(channel, 0, 1) * (2 * UINT8_MAX) + 1) / 2;
}

uint32_t *canvas_to_pixels(const canvas *picture)
{
    uint32_t *pixels = malloc((size_t)picture->width * picture->height * sizeof *pixels);
    for (size_t y = 0; pixels && y < picture->height; y++) {
        const tint *row = picture->texels + (picture->height - 1 - y) * picture->width;
        for (size_t x = 0; x < picture->width; x++)
            pixels[y * picture->width + x] = level_of(row[x].alpha) << 24 |
                                             level_of(row[x].red) << 16 |
                                             level_of(row[x].green) << 8 | level_of(row[x].blue);
    }
    return pixels;
}
