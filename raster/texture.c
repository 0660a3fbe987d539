/* Making a texture: its mipmaps (Williams, 1983) and their borders. */
#include "texture.h"

#include "numbers.h"

#include <stdlib.h>

/* Shrinking weighs texels in sixteenths along each axis, so that a channel's sum fits 16 bits. */
enum { SHRINK_ONE = 16 };

static uint32_t *level_row(ras_texture *texture, int32_t level, int32_t y)
{
    return texture->texels + texture->start[level] +
           (ptrdiff_t)(y + 1) * (texture->width[level] + 2) + 1;
}

static void fill_border(ras_texture *texture, int32_t level)
{
    const int32_t width = texture->width[level], height = texture->height[level];
    const bool repeat_u = texture->wrap_u == RAS_WRAP_REPEAT;
    const bool repeat_v = texture->wrap_v == RAS_WRAP_REPEAT;
    for (int32_t y = 0; y < height; y++) {
        uint32_t *row = level_row(texture, level, y);
        row[-1] = row[repeat_u ? width - 1 : 0];
        row[width] = row[repeat_u ? 0 : width - 1];
    }
    const size_t bytes = (size_t)(width + 2) * sizeof(uint32_t);
    memcpy(level_row(texture, level, -1) - 1,
           level_row(texture, level, repeat_v ? height - 1 : 0) - 1, bytes);
    memcpy(level_row(texture, level, height) - 1,
           level_row(texture, level, repeat_v ? 0 : height - 1) - 1, bytes);
}

/* Gives each channel 16 bits, so that all four are weighted by one multiplication. */
static uint64_t widen(uint32_t texel)
{
    return (texel | (uint64_t)texel << 24) & 0x00ff00ff00ff00ffU;
}

static uint64_t mix_pair(const uint32_t *pair, uint32_t weight)
{
    return widen(pair[0]) * (SHRINK_ONE - weight) + widen(pair[1]) * weight;
}

/* Where the centre of texel `index` of the smaller level lies among the larger level's centres. */
static uint32_t centre_in_larger(int32_t index, int32_t smaller, int32_t larger)
{
    if (larger == 2 * smaller)
        return (uint32_t)(2 * index * SHRINK_ONE + SHRINK_ONE / 2);
    return (uint32_t)((int64_t)(2 * index + 1) * larger * (SHRINK_ONE / 2) / smaller) -
           SHRINK_ONE / 2;
}

/* Samples the level above bilinearly. Where its sides are even, that is the mean of four texels. */
static void shrink_into(ras_texture *texture, int32_t level)
{
    for (int32_t y = 0; y < texture->height[level]; y++) {
        const uint32_t v = centre_in_larger(y, texture->height[level], texture->height[level - 1]);
        const uint32_t *upper = level_row(texture, level - 1, (int32_t)(v / SHRINK_ONE));
        const uint32_t *lower = level_row(texture, level - 1, (int32_t)(v / SHRINK_ONE) + 1);
        uint32_t *row = level_row(texture, level, y);
        for (int32_t x = 0; x < texture->width[level]; x++) {
            const uint32_t u =
                centre_in_larger(x, texture->width[level], texture->width[level - 1]);
            const uint64_t sum =
                mix_pair(upper + u / SHRINK_ONE, u % SHRINK_ONE) * (SHRINK_ONE - v % SHRINK_ONE) +
                mix_pair(lower + u / SHRINK_ONE, u % SHRINK_ONE) * (v % SHRINK_ONE);
            const uint64_t mean = (sum + 0x0080008000800080U) >> 8 & 0x00ff00ff00ff00ffU;
            row[x] = (uint32_t)(mean | mean >> 24);
        }
    }
}

/* Works out the levels' sizes and places. At the largest size there are under 2^29 texels. */
static ras_texture lay_out(const ras_texture_options *options)
{
    ras_texture layout = {
        .filter = options->filter, .wrap_u = options->wrap_u, .wrap_v = options->wrap_v};
    const bool mipmapped =
        options->filter == RAS_FILTER_TRILINEAR || options->filter == RAS_FILTER_MIPMAP;
    while (mipmapped && max_int(options->width, options->height) >> layout.last_level > 1)
        layout.last_level++;
    int32_t texels = 0;
    for (int32_t level = 0; level < TEXTURE_LEVELS; level++) {
        const int32_t stored = min_int(level, layout.last_level);
        layout.width[level] = max_int(options->width >> stored, 1);
        layout.height[level] = max_int(options->height >> stored, 1);
        layout.start[level] = level == stored ? texels : layout.start[stored];
        if (level == stored)
            texels += (layout.width[level] + 2) * (layout.height[level] + 2);
    }
    /* A nearest sample in the far border still reads its neighbours, with no weight. */
    texels += layout.width[layout.last_level] + 3;
    layout.bytes = sizeof layout + (size_t)texels * sizeof(uint32_t);
    return layout;
}

ras_texture_options ras_texture_defaults(void)
{
    return (ras_texture_options){.filter = RAS_FILTER_TRILINEAR};
}

ras_status ras_texture_create(const ras_texture_options *options, ras_texture **texture)
{
    *texture = NULL;
    if (!is_image_size(options->width, options->height))
        return RAS_ERROR_SIZE;
    if (!options->pixels || options->filter > RAS_FILTER_NEAREST ||
        options->wrap_u > RAS_WRAP_MIRROR || options->wrap_v > RAS_WRAP_MIRROR)
        return RAS_ERROR_ARGUMENT;
    const ras_texture layout = lay_out(options);
    ras_texture *made = calloc(1, layout.bytes);
    if (!made)
        return RAS_ERROR_MEMORY;
    *made = layout;
    for (int32_t y = 0; y < options->height; y++)
        memcpy(level_row(made, 0, y), options->pixels + (ptrdiff_t)y * options->width,
               (size_t)options->width * sizeof(uint32_t));
    fill_border(made, 0);
    for (int32_t level = 1; level <= made->last_level; level++) {
        shrink_into(made, level);
        fill_border(made, level);
    }
    *texture = made;
    return RAS_OK;
}

void ras_texture_destroy(ras_texture *texture)
{
    free(texture);
}

size_t ras_texture_bytes(const ras_texture *texture)
{
    return texture->bytes;
}

const uint32_t *ras_texture_row(const ras_texture *texture, int32_t y)
{
    return texture->texels + (ptrdiff_t)(y + 1) * (texture->width[0] + 2) + 1;
}
