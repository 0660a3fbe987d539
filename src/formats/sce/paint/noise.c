#include "formats/sce/paint/noise.h"

#include "base/vector.h"

/* The two lattice lines around a coordinate, and the weight of the second. */
typedef struct {
    uint32_t low, high;
    float weight;
} lattice_span;

static lattice_span span_around(double coordinate, uint32_t lines)
{
    const double scaled = (coordinate - (uint32_t)coordinate) * lines;
    const uint32_t low = (uint32_t)scaled;
    const float share = (float)(scaled - low);
    return (lattice_span){low, low + 1 < lines ? low + 1 : 0, share * share * (3 - 2 * share)};
}

static float along_row(lattice_span x, uint32_t row, uint32_t seed)
{
    const float low = noise_hash(x.low, row, seed);
    return low + (noise_hash(x.high, row, seed) - low) * x.weight;
}

float noise_at(const noise *field, point2 place)
{
    float sum = 0, total = 0, strength = 1;
    for (uint32_t octave = 0; octave < field->octaves; octave++) {
        const uint32_t seed = field->seed << 4 | octave;
        const lattice_span x = span_around(place.x, field->columns << octave);
        const lattice_span y = span_around(place.y, field->rows << octave);
        const float low = along_row(x, y.low, seed);
        sum += (low + (along_row(x, y.high, seed) - low) * y.weight) * strength;
        total += strength;
        strength /= 2;
    }
    return sum / total;
}

void paint_noise(const canvas *picture, const noise *field, tint paint, float low, float high)
{
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++) {
            const float level = noise_at(field, canvas_place(picture, x, y));
            canvas_cover(picture, x, y, paint, (float)clamped((level - low) / (high - low), 0, 1));
        }
}

void paint_veins(const canvas *picture, const noise *field, tint paint, float width)
{
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++) {
            const float level = noise_at(field, canvas_place(picture, x, y));
            const float nearness = (float)clamped(1 - fabsf(level - 0.5F) / width, 0, 1);
            canvas_cover(picture, x, y, paint, nearness * nearness);
        }
}
