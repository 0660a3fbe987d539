/* Turning a tile's strips of colours into the frame's rows. */
#include "stamps.h"

/* The frame is far larger than a core's cache, so its rows are asked for this far ahead. */
enum { ROWS_AHEAD = 8, LINE_PIXELS = CACHE_LINE / sizeof(uint32_t) };

LANE_FUNCTION void write_block_row(const uint32_t *first, uint32_t plain_color, uint32_t *to)
{
#pragma GCC unroll 4
    for (ptrdiff_t x = 0; x < BLOCK_SIZE; x += LANES)
        store_i(to + x, plain_color ? all_i((int32_t)plain_color)
                                    : load_window(first + x * TILE_SIZE,
                                                  (ptrdiff_t)STRIP_WIDTH * TILE_SIZE));
}

LANE_FUNCTION void write_row(const tile_buffer *tile, int32_t x0, int32_t x1, int32_t y,
                             uint32_t *row)
{
    const uint32_t *plain_colors = tile->plain_color + (ptrdiff_t)(y / BLOCK_SIZE) * GRID;
#pragma GCC unroll 4
    for (int32_t left = 0; left < TILE_SIZE; left += BLOCK_SIZE) {
        const uint32_t plain = plain_colors[left / BLOCK_SIZE];
        if (x0 <= left && left + BLOCK_SIZE <= x1) {
            write_block_row(tile->settled.color + tile_offset(left, y), plain, row + left);
            continue;
        }
        for (int32_t x = max_int(left, x0); x < min_int(left + BLOCK_SIZE, x1); x++)
            row[x] = plain ? plain : tile->settled.color[tile_offset(x, y)];
    }
}

void FOR_ISA(raster_write)(const tile_buffer *tile, ras_rect area, uint32_t *pixels, size_t stride)
{
    uint32_t *row = pixels + (size_t)(tile->y + area.y0) * stride + tile->x;
    for (int32_t y = area.y0; y < area.y1; y++, row += stride) {
        if (area.x1 - area.x0 < TILE_SIZE) {
            write_row(tile, area.x0, area.x1, y, row);
            continue;
        }
        if (y + ROWS_AHEAD < area.y1)
#pragma GCC unroll 5
            for (int32_t x = 0; x <= TILE_SIZE; x += LINE_PIXELS)
                __builtin_prefetch(row + ROWS_AHEAD * stride + min_int(x, TILE_SIZE - 1));
        write_row(tile, 0, TILE_SIZE, y, row);
    }
}
