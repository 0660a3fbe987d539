#include "scene/baked.h"

#include <stdlib.h>

static double step_of(uint32_t exponent)
{
    return (double)((uint64_t)1 << exponent) / (1 << SAMPLE_EXPONENT_BIAS);
}

static uint32_t mantissa_of(double light, double step)
{
    return light > 0 ? (uint32_t)lesser(light / step + 0.5, SAMPLE_GREATEST_MANTISSA) : 0;
}

light_sample light_sample_pack(vec3 light)
{
    const double brightest = greater(light.x, greater(light.y, light.z));
    uint32_t exponent = 0;
    while (exponent < SAMPLE_GREATEST_EXPONENT &&
           brightest > SAMPLE_GREATEST_MANTISSA * step_of(exponent))
        exponent++;
    const double step = step_of(exponent);
    return mantissa_of(light.x, step) | mantissa_of(light.y, step) << SAMPLE_MANTISSA_BITS |
           mantissa_of(light.z, step) << 2 * SAMPLE_MANTISSA_BITS |
           exponent << 3 * SAMPLE_MANTISSA_BITS;
}

vec3 light_sample_unpack(light_sample sample)
{
    const vec3 mantissas = {sample & SAMPLE_GREATEST_MANTISSA,
                            sample >> SAMPLE_MANTISSA_BITS & SAMPLE_GREATEST_MANTISSA,
                            sample >> 2 * SAMPLE_MANTISSA_BITS & SAMPLE_GREATEST_MANTISSA};
    return vec3_scale(mantissas, step_of(sample >> 3 * SAMPLE_MANTISSA_BITS));
}

bool light_layout_allocate(light_layout *layout)
{
    layout->mapped = calloc((size_t)layout->triangle_count + 1, sizeof *layout->mapped);
    layout->corners = calloc((size_t)layout->triangle_count + 1, 3 * sizeof *layout->corners);
    if (layout->mapped && layout->corners)
        return true;
    light_layout_free(layout);
    return false;
}

void light_layout_free(light_layout *layout)
{
    free(layout->mapped);
    free(layout->corners);
    *layout = (light_layout){0};
}
