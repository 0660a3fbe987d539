#include "formats/sce/texels.h"

#include "base/color.h"

/* The first byte of each code. Runs end with their row. */
enum {
    RUN_OF_LAST = 0x00,  /* 000nnnnn: n + 1 copies of the last texel */
    RUN_OF_ABOVE = 0x20, /* 001nnnnn: n + 1 texels of the row above */
    SMALL_STEP = 0x40,   /* 01rrggbb: each channel changes by -2 to 1 */
    GREEN_STEP = 0x80,   /* 10gggggg rrrrbbbb: all by -32 to 31; red and blue by -8 to 7 more */
    NEW_COLOR = 0xc0,    /* then blue, green and red */
    NEW_TEXEL = 0xc1,    /* then blue, green, red and alpha */
};

enum { SMALL_BIAS = 2, GREEN_BIAS = 32, EXTRA_BIAS = 8, LONGEST_CODE = 5 };

static const uint32_t OPAQUE_BLACK = 0xff000000U;

/* ---- Packing ---- */

/* A difference of channels, which wrap round, as a number from 0 with `bias` standing for none. */
static uint32_t biased(uint32_t difference, uint32_t bias)
{
    return (difference + bias) & UINT8_MAX;
}

static uint8_t *pack_texel(uint8_t *out, uint32_t texel, uint32_t last)
{
    const uint32_t red = (texel >> 16) - (last >> 16), green = (texel >> 8) - (last >> 8),
                   blue = texel - last;
    const uint32_t more_red = biased(red - green, EXTRA_BIAS),
                   more_blue = biased(blue - green, EXTRA_BIAS);
    const bool same_alpha = color_alpha(texel) == color_alpha(last);
    if (same_alpha && (biased(red, SMALL_BIAS) | biased(green, SMALL_BIAS) |
                       biased(blue, SMALL_BIAS)) < 2 * SMALL_BIAS) {
        *out++ = (uint8_t)(SMALL_STEP | biased(red, SMALL_BIAS) << 4 |
                           biased(green, SMALL_BIAS) << 2 | biased(blue, SMALL_BIAS));
    } else if (same_alpha && biased(green, GREEN_BIAS) < 2 * GREEN_BIAS &&
               (more_red | more_blue) < 2 * EXTRA_BIAS) {
        *out++ = (uint8_t)(GREEN_STEP | biased(green, GREEN_BIAS));
        *out++ = (uint8_t)(more_red << 4 | more_blue);
    } else {
        *out++ = same_alpha ? NEW_COLOR : NEW_TEXEL;
        store_word(out, texel);
        out += same_alpha ? 3 : 4;
    }
    return out;
}

/* `above` is NULL for the first row. */
static uint8_t *pack_row(uint8_t *out, const uint32_t *row, const uint32_t *above, int32_t width)
{
    uint32_t last = above ? above[width - 1] : OPAQUE_BLACK;
    for (int32_t x = 0; x < width; last = row[x - 1]) {
        const int32_t most = width - x < TEXELS_LONGEST_RUN ? width - x : TEXELS_LONGEST_RUN;
        int32_t like_last = 0, like_above = 0;
        while (like_last < most && row[x + like_last] == last)
            like_last++;
        while (above && like_above < most && row[x + like_above] == above[x + like_above])
            like_above++;
        const int32_t run = like_above > like_last ? like_above : like_last;
        if (run > 0)
            *out++ = (uint8_t)((run == like_last ? RUN_OF_LAST : RUN_OF_ABOVE) | (run - 1));
        else
            out = pack_texel(out, row[x], last);
        x += run > 0 ? run : 1;
    }
    return out;
}

void texels_pack(byte_buffer *out, const ras_texture *texture, int32_t width, int32_t height)
{
    for (int32_t y = 0; y < height; y++) {
        uint8_t *room = buffer_extend(out, (size_t)width * LONGEST_CODE);
        if (!room)
            return;
        const uint32_t *above = y > 0 ? ras_texture_row(texture, y - 1) : NULL;
        buffer_end_at(out, pack_row(room, ras_texture_row(texture, y), above, width));
    }
}

/* ---- Unpacking ---- */

static inline uint32_t stepped(uint32_t texel, uint32_t red, uint32_t green, uint32_t blue)
{
    return color_from_bytes(((texel >> 16) + red) & UINT8_MAX, ((texel >> 8) + green) & UINT8_MAX,
                            (texel + blue) & UINT8_MAX, color_alpha(texel));
}

/* Reads a code that is no run. NULL if it is unknown or cut short. */
static inline const uint8_t *unpack_texel(const uint8_t *at, const uint8_t *end, uint32_t *texel)
{
    const uint32_t code = *at++;
    if (code < GREEN_STEP) {
        *texel = stepped(*texel, (code >> 4 & 3) - SMALL_BIAS, (code >> 2 & 3) - SMALL_BIAS,
                         (code & 3) - SMALL_BIAS);
        return at;
    }
    if (code < NEW_COLOR && at < end) {
        const uint32_t green = code - GREEN_STEP - GREEN_BIAS, more = *at;
        *texel = stepped(*texel, green + (more >> 4) - EXTRA_BIAS, green,
                         green + (more & 0xf) - EXTRA_BIAS);
        return at + 1;
    }
    const int length = code == NEW_COLOR ? 3 : 4;
    if ((code != NEW_COLOR && code != NEW_TEXEL) || end - at < length)
        return NULL;
    *texel = color_from_bytes(at[2], at[1], at[0], code == NEW_TEXEL ? at[3] : color_alpha(*texel));
    return at + length;
}

static const uint8_t *unpack_row(const uint8_t *at, const uint8_t *end, uint32_t *row,
                                 const uint32_t *above, int32_t width)
{
    uint32_t last = above ? above[width - 1] : OPAQUE_BLACK;
    for (int32_t x = 0; at && x < width;) {
        if (at == end)
            return NULL;
        if (*at >= SMALL_STEP) {
            at = unpack_texel(at, end, &last);
            row[x++] = last;
            continue;
        }
        const bool from_above = *at >= RUN_OF_ABOVE;
        const int32_t run_end = x + *at++ % TEXELS_LONGEST_RUN + 1;
        if (run_end > width || (from_above && !above))
            return NULL;
        for (; x < run_end; x++)
            row[x] = last = from_above ? above[x] : last;
    }
    return at;
}

bool texels_unpack(const uint8_t *bytes, size_t size, const enf_image *image)
{
    const uint8_t *at = bytes, *end = bytes + size;
    for (int32_t y = 0; at && y < image->height; y++) {
        uint32_t *row = image->pixels + (size_t)y * image->stride;
        at = unpack_row(at, end, row, y > 0 ? row - image->stride : NULL, image->width);
    }
    return at == end;
}
