/* Diffuse light. Each step is taken for a whole batch. */
#include "lighting.h"

#include "color.h"

LANE_FUNCTION floats light_strength(const ras_light *light, const lit_points *points)
{
    const vectors normal = points->normal, direction = from_array(light->direction);
    if (light->kind == RAS_LIGHT_DIRECTIONAL)
        return max_f(-dot(normal, direction), all_f(0));
    const vectors to_light = subtract(from_array(light->position), points->position);
    const floats squared = dot(to_light, to_light), per_distance = reciprocal_length(squared);
    const float range_squared = light->range * light->range;
    const floats strength = max_f(dot(normal, to_light) * per_distance, all_f(0)) * range_squared /
                            (range_squared + squared);
    if (light->kind != RAS_LIGHT_SPOT)
        return strength;
    const floats cosine = -dot(to_light, direction) * per_distance;
    return strength *
           clamp_f((cosine - light->cos_outer) / (light->cos_inner - light->cos_outer), 0, 1);
}

void FOR_ISA(raster_sum_light)(const ras_lighting *lighting, const lit_points *points,
                               uint32_t count, floats (*linear)[3])
{
    const ras_lighting ambient = *lighting;
    for (uint32_t stamp = 0; stamp < count; stamp++) {
        const floats upward = points[stamp].normal.y * 0.5f + 0.5f;
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            linear[stamp][i] = ambient.ground[i] + (ambient.sky[i] - ambient.ground[i]) * upward;
    }
    for (uint32_t number = 0; number < lighting->light_count; number++) {
        const ras_light light = lighting->lights[number];
        for (uint32_t stamp = 0; stamp < count; stamp++) {
            const floats strength = light_strength(&light, &points[stamp]);
#pragma GCC unroll 3
            for (uint32_t i = 0; i < 3; i++)
                linear[stamp][i] += light.color[i] * strength;
        }
    }
}

void FOR_ISA(raster_apply_light)(floats (*linear)[3], bool even, uint32_t count, ints *colors)
{
    floats factor[3] = {0};
    for (uint32_t stamp = 0; stamp < count; stamp++) {
        if (stamp == 0 || !even)
#pragma GCC unroll 3
            for (int32_t channel = 0; channel < 3; channel++)
                factor[channel] = sqrt_f(max_f(linear[stamp][2 - channel], all_f(0)));
        const ints color = colors[stamp];
        ints lit = color & (int32_t)OPAQUE_ALPHA;
#pragma GCC unroll 3
        for (int32_t channel = 0; channel < 3; channel++)
            lit |= to_channel(channel_of(color, channel) * factor[channel], channel);
        colors[stamp] = lit;
    }
}
