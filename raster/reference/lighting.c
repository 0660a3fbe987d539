/* The light that falls on a point of a triangle, from the sky and from lamps. */
#include "surface.h"

#include <math.h>

static vector interpolate_vector(const surface_point *point, const vector t[3])
{
    return (vector){interpolate(point, t[0].x, t[1].x, t[2].x),
                    interpolate(point, t[0].y, t[1].y, t[2].y),
                    interpolate(point, t[0].z, t[1].z, t[2].z)};
}

static float reciprocal_length(float squared)
{
    return 1 / sqrtf(max_float(squared, LEAST_SQUARED_LENGTH));
}

/* The unit normal, turned to the side of the triangle that is seen. */
static vector find_normal(const surface_point *point, const vector world[3])
{
    const vector eye = from_array(point->placed->draw->lighting->eye);
    vector normal = cross(world[1], world[2]);
    normal = scale(normal, dot(normal, subtract(eye, world[0])) < 0 ? -1.0f : 1.0f);
    if (point->mesh->normal[0]) {
        const float(*rows)[3] = point->placed->normal_matrix;
        vector t[3];
        corner_and_sides(point, point->mesh->normal, rows[0], rows[1], rows[2], t);
        const float agreement = 3 * dot(t[0], normal) + dot(t[1], normal) + dot(t[2], normal);
        normal = scale(interpolate_vector(point, t), agreement < 0 ? -1.0f : 1.0f);
    }
    return scale(normal, reciprocal_length(dot(normal, normal)));
}

/* Lambert's law, with a lamp's fall-off and a spot's cone. */
static float light_strength(const ras_light *light, vector position, vector normal)
{
    const vector direction = from_array(light->direction);
    if (light->kind == RAS_LIGHT_DIRECTIONAL)
        return max_float(-dot(normal, direction), 0);
    const vector to_light = subtract(from_array(light->position), position);
    const float squared = dot(to_light, to_light), per_distance = reciprocal_length(squared);
    const float range_squared = light->range * light->range;
    const float strength = max_float(dot(normal, to_light) * per_distance, 0) * range_squared /
                           (range_squared + squared);
    if (light->kind != RAS_LIGHT_SPOT)
        return strength;
    const float cosine = -dot(to_light, direction) * per_distance;
    return strength *
           clamp_float((cosine - light->cos_outer) / (light->cos_inner - light->cos_outer), 0, 1);
}

/* Light adds up linearly. Its square root is close enough to sRGB to multiply the colour by. */
uint32_t raster_apply_lighting(const surface_point *point, uint32_t color, const float baked[3])
{
    const ras_lighting *lighting = point->placed->draw->lighting;
    const float *rows = point->placed->draw->world_from_model;
    vector world[3];
    place_triangle(point, rows, rows + 4, rows + 8, world);
    const vector position = interpolate_vector(point, world), normal = find_normal(point, world);

    float sum[3];
    for (uint32_t i = 0; i < 3; i++)
        sum[i] = lighting->ground[i] +
                 (lighting->sky[i] - lighting->ground[i]) * (normal.y * 0.5f + 0.5f);
    for (uint32_t light = 0; light < lighting->light_count; light++) {
        const float strength = light_strength(&lighting->lights[light], position, normal);
        for (uint32_t i = 0; i < 3; i++)
            sum[i] += lighting->lights[light].color[i] * strength;
    }
    uint32_t lit = color & OPAQUE_ALPHA;
    for (uint32_t channel = 0; channel < 3; channel++) {
        const float factor = baked[channel] * point->placed->baked.unit;
        lit |= to_channel((float)channel_of(color, channel) *
                              sqrtf(max_float(sum[2 - channel] + factor * factor, 0)),
                          channel);
    }
    return lit;
}
