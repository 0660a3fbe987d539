#include "formats/sce/paint/paving.h"

#include "base/vector.h"
#include "formats/sce/paint/noise.h"

enum { GRAIN_BLOTS_ALONG = 2, GRAIN_BLOTS_ACROSS = 7, GRAIN_OCTAVES = 2 };

/* Where a texel lies in its piece. */
typedef struct {
    uint32_t column, row; /* they tell the piece from the others */
    point2 inside;        /* from 0 to 1, along the grain and across it */
    point2 size;          /* of the piece, in texels */
} piece_place;

static float joint_coverage(const canvas *picture, const paving *pieces, const piece_place *at)
{
    const double to_end = lesser(at->inside.x, 1 - at->inside.x) * at->size.x;
    const double to_side = lesser(at->inside.y, 1 - at->inside.y) * at->size.y;
    const double texels = lesser(to_end, to_side), half = pieces->joint_width * picture->width / 2;
    /* The overlap of the texel with the joint, both measured from the joint's middle. */
    return (float)clamped(lesser(texels + 0.5, half) - greater(texels - 0.5, -half), 0, 1);
}

static void paint_piece(const canvas *picture, uint32_t x, uint32_t y, const paving *pieces,
                        const piece_place *at)
{
    const float chance = noise_hash(at->column, at->row, pieces->seed);
    float brightness = 1 + pieces->variation * (2 * chance - 1);
    if (pieces->grain > 0) {
        const noise streaks = {GRAIN_BLOTS_ALONG, GRAIN_BLOTS_ACROSS, GRAIN_OCTAVES,
                               (uint32_t)(chance * UINT16_MAX)};
        brightness += pieces->grain * (2 * noise_at(&streaks, at->inside) - 1);
    }
    const tint own = pieces->colors[(at->column + at->row) % pieces->color_count];
    const tint paint = {own.red * brightness, own.green * brightness, own.blue * brightness,
                        own.alpha};
    canvas_cover(picture, x, y, paint, 1);
    canvas_cover(picture, x, y, pieces->joint_color, joint_coverage(picture, pieces, at));
}

void paint_tiles(const canvas *picture, const paving *pieces, uint32_t columns, uint32_t rows,
                 double stagger)
{
    const point2 size = {(double)picture->width / columns, (double)picture->height / rows};
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++) {
            const double up = (y + 0.5) / size.y;
            const uint32_t row = (uint32_t)up;
            const double along = (x + 0.5) / size.x + stagger * row;
            const uint32_t column = (uint32_t)along;
            const piece_place at = {column % columns, row, {along - column, up - row}, size};
            paint_piece(picture, x, y, pieces, &at);
        }
}

/* On a grid of squares as wide as a block, each row holds a lying block and then one square of each
 * of `length` standing ones, and starts one square to the right of the row below. */
static piece_place herringbone_place(point2 squares, uint32_t length, point2 square_size)
{
    const uint32_t period = 2 * length, column = (uint32_t)squares.x, row = (uint32_t)squares.y;
    const uint32_t phase = (column + period - row) % period;
    const point2 inside = {squares.x - column, squares.y - row};
    if (phase < length)
        return (piece_place){0,
                             2 * row,
                             {(phase + inside.x) / length, inside.y},
                             {square_size.x * length, square_size.y}};
    return (piece_place){1,
                         2 * column,
                         {(period - 1 - phase + inside.y) / length, inside.x},
                         {square_size.y * length, square_size.x}};
}

void paint_herringbone(const canvas *picture, const paving *pieces, uint32_t length)
{
    const point2 size = {picture->width / (2.0 * length), picture->height / (2.0 * length)};
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++) {
            const point2 squares = {(x + 0.5) / size.x, (y + 0.5) / size.y};
            const piece_place at = herringbone_place(squares, length, size);
            paint_piece(picture, x, y, pieces, &at);
        }
}
