/* The baked light at a point of a triangle: a weighted sum of four texels, or of three vertices. */
#include "baked.h"

#include "reference.h"

typedef struct {
    uint32_t sample[4];
    int32_t share[4]; /* they add up to LIGHT_SHARE_ONE */
} light_mix;

/* Along x if `shift` is 0, and along y if it is 16. Rounding errors stay below the half that is
 * added, so the place stays between the corners'. */
static int32_t place_in_map(const uint32_t corners[3], uint32_t shift, const float weight[2])
{
    float at[3];
    for (uint32_t i = 0; i < 3; i++)
        at[i] = (float)((corners[i] >> shift & 0xffff) * LIGHT_PLACES_PER_STEP);
    return (int32_t)(at[0] + 0.5f + weight[0] * (at[1] - at[0]) + weight[1] * (at[2] - at[0]));
}

static light_mix mix_texels(int32_t width, const uint32_t corners[3], const float weight[2])
{
    const int32_t x = place_in_map(corners, 0, weight), y = place_in_map(corners, 16, weight);
    const uint32_t upper = (uint32_t)(y / LIGHT_PLACE_ONE * width + x / LIGHT_PLACE_ONE);
    const uint32_t lower = upper + (uint32_t)width;
    const int32_t right = x % LIGHT_PLACE_ONE * (LIGHT_SHARE_ONE / LIGHT_PLACE_ONE);
    const int32_t down = y % LIGHT_PLACE_ONE * (LIGHT_SHARE_ONE / LIGHT_PLACE_ONE);
    const int32_t both = right * down / LIGHT_SHARE_ONE;
    return (light_mix){{upper, upper + 1, lower, lower + 1},
                       {LIGHT_SHARE_ONE - right - down + both, right - both, down - both, both}};
}

static light_mix mix_vertices(const uint32_t corners[3], const float weight[2])
{
    const int32_t second = (int32_t)(weight[0] * LIGHT_SHARE_ONE);
    const int32_t third = (int32_t)(weight[1] * LIGHT_SHARE_ONE);
    return (light_mix){{corners[0], corners[1], corners[2]},
                       {LIGHT_SHARE_ONE - second - third, second, third}};
}

void raster_baked_light_at(const placed_light *light, uint32_t number, winding seen,
                           const float weight[2], float sums[3])
{
    const ras_light_layout *layout = light->layout;
    const light_triangle *shape = &layout->triangles[number];
    /* Beyond the triangle's third side, the map may hold another surface's light. */
    const float inside[2] = {weight[0], min_float(weight[1], 1 - weight[0])};
    const light_mix mix = shape->vertices & IS_MAPPED
                              ? mix_texels(layout->width, shape->corners, inside)
                              : mix_vertices(shape->corners, inside);
    for (uint32_t channel = 0; channel < 3; channel++) {
        int32_t sum = 0;
        for (uint32_t i = 0; i < 4; i++)
            sum += (int32_t)channel_of(light->samples[seen][mix.sample[i]], channel) * mix.share[i];
        sums[channel] = (float)sum;
    }
}
