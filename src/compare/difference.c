/* The difference picture. One red pixel in a million is easily missed, and is lost when the picture
 * is scaled down. So a coarse grid is laid over it, and the cells near a difference are framed. */
#include "compare/compare.h"

#include "raster/numbers.h"

enum {
    MOST_CELLS = 64, /* along a side */
    LEAST_CELL_PIXELS = 4,
    FRAMES_PER_CELL = 5, /* which gives a frame its thickness */
    PALEST_BLACK = 170,
    HATCH_PIXELS = 8,
};

static const uint32_t RED = 0xffff0000, AMBER = 0xffffb000, MAGENTA = 0xffc000c0;
static const uint32_t LIGHT_BLUE = 0xffc8dcf8, HATCH_BLUE = 0xff88a8e0;

typedef struct {
    int32_t cell_pixels;
    /* Whether a cell, or one beside it, has a difference. There is a spare one at each end. */
    bool near[MOST_CELLS + 2][MOST_CELLS + 2];
} coarse_grid;

static void mark_round(coarse_grid *grid, int32_t column, int32_t row)
{
    for (int32_t down = 0; down <= 2; down++)
        for (int32_t across = 0; across <= 2; across++)
            grid->near[row + down][column + across] = true;
}

static void mark_cells(coarse_grid *grid, const picture_pair *pair)
{
    const int32_t side = max_int(pair->width, pair->height);
    grid->cell_pixels = max_int((side + MOST_CELLS - 1) / MOST_CELLS, LEAST_CELL_PIXELS);
    for (int32_t y = 0; y < pair->height; y++)
        for (int32_t x = 0; x < pair->width; x++)
            if (*pair_state(pair, x, y) == PIXEL_DIFFERENT)
                mark_round(grid, x / grid->cell_pixels, y / grid->cell_pixels);
}

static bool is_near(const coarse_grid *grid, const picture_pair *pair, int32_t x, int32_t y)
{
    return x >= 0 && x < pair->width && y >= 0 && y < pair->height &&
           grid->near[1 + y / grid->cell_pixels][1 + x / grid->cell_pixels];
}

static bool is_on_frame(const coarse_grid *grid, const picture_pair *pair, int32_t x, int32_t y)
{
    const int32_t reach = max_int(grid->cell_pixels / FRAMES_PER_CELL, 1);
    return is_near(grid, pair, x, y) && !(is_near(grid, pair, x - reach, y - reach) &&
                                          is_near(grid, pair, x + reach, y - reach) &&
                                          is_near(grid, pair, x - reach, y + reach) &&
                                          is_near(grid, pair, x + reach, y + reach));
}

static uint32_t pale_grey(uint32_t pixel)
{
    const uint32_t sum = (pixel >> 16 & UINT8_MAX) + (pixel >> 8 & UINT8_MAX) + (pixel & UINT8_MAX);
    const uint32_t grey = PALEST_BLACK + sum * (UINT8_MAX - PALEST_BLACK) / (3 * UINT8_MAX);
    return color_from_bytes(grey, grey, grey, UINT8_MAX);
}

static uint32_t color_at(const coarse_grid *grid, const picture_pair *pair, int32_t x, int32_t y)
{
    const pixel_state state = *pair_state(pair, x, y);
    if (state == PIXEL_DIFFERENT)
        return RED;
    if (is_on_frame(grid, pair, x, y))
        return MAGENTA;
    if (state == PIXEL_IGNORED)
        return (x + y) % HATCH_PIXELS ? LIGHT_BLUE : HATCH_BLUE;
    return state == PIXEL_TOLERATED ? AMBER : pale_grey(compared_pixel(pair->a, x, y));
}

bool difference_draw(const picture_pair *pair, enf_image *difference, enf_error *error)
{
    if (!enf_image_create(difference, pair->width, pair->height, error))
        return false;
    coarse_grid grid = {0};
    mark_cells(&grid, pair);
    for (int32_t y = 0; y < pair->height; y++)
        for (int32_t x = 0; x < pair->width; x++)
            *image_pixel(difference, x, y) = color_at(&grid, pair, x, y);
    return true;
}
