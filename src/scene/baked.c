#include "scene/baked.h"

#include "base/color.h"

#include <stdlib.h>

static uint32_t mantissa_of(double light, double step)
{
    return light > 0 ? (uint32_t)lesser(light / step + 0.5, SAMPLE_GREATEST_MANTISSA) : 0;
}

light_sample light_sample_pack(vec3 light)
{
    const double brightest = color_strength(light);
    uint32_t exponent = 0;
    while (exponent < SAMPLE_GREATEST_EXPONENT &&
           brightest > SAMPLE_GREATEST_MANTISSA * light_sample_step(exponent))
        exponent++;
    const double step = light_sample_step(exponent);
    return mantissa_of(light.x, step) | mantissa_of(light.y, step) << SAMPLE_MANTISSA_BITS |
           mantissa_of(light.z, step) << 2 * SAMPLE_MANTISSA_BITS |
           exponent << 3 * SAMPLE_MANTISSA_BITS;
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
