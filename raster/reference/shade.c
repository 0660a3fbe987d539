/* A triangle's colour at a pixel. The pixel's ray is met with the whole, unclipped triangle, which
 * makes interpolation perspective-correct, and the same wherever a tile or a scissor begins. */
#include "baked.h"
#include "reference.h"

#include <math.h>

typedef struct {
    float x, y, z;
} vector;

/* A point of a triangle: first corner + weight[0] x first side + weight[1] x second side. */
typedef struct {
    const placed_draw *placed;
    const ras_mesh *mesh;
    uint32_t vertex[3];
    coordinate weight[2];
    winding seen;
} surface_point;

static vector subtract(vector a, vector b)
{
    return (vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static vector scale(vector v, float factor)
{
    return (vector){v.x * factor, v.y * factor, v.z * factor};
}

static float dot(vector a, vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static vector from_array(const float *xyz)
{
    return (vector){xyz[0], xyz[1], xyz[2]};
}

static vector apply_rows(const float *x, const float *y, const float *z, vector v)
{
    return (vector){dot(from_array(x), v), dot(from_array(y), v), dot(from_array(z), v)};
}

/* Writes an attribute's first corner and two sides, through three rows of a matrix. Taking the
 * sides first keeps the digits of a small triangle. */
static void corner_and_sides(const surface_point *point, float *const attribute[3], const float *x,
                             const float *y, const float *z, vector result[3])
{
    vector corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t vertex = point->vertex[i];
        corners[i] = (vector){attribute[0][vertex], attribute[1][vertex], attribute[2][vertex]};
        result[i] = apply_rows(x, y, z, i == 0 ? corners[0] : subtract(corners[i], corners[0]));
    }
}

static void place_triangle(const surface_point *point, const float *x, const float *y,
                           const float *z, vector result[3])
{
    corner_and_sides(point, point->mesh->position, x, y, z, result);
    result[0] = (vector){result[0].x + x[3], result[0].y + y[3], result[0].z + z[3]};
}

/* In the space of (x, y, w) a pixel is the ray through (x, y, 1). By Cramer's rule each weight is
 * one plane's value there, divided by another's. */
static void find_weights(surface_point *point, float x, float y)
{
    const projection *view = &point->placed->view;
    vector t[3];
    place_triangle(point, view->matrix[0], view->matrix[1], view->matrix[3], t);
    const vector numerator[2] = {cross(t[2], t[0]), cross(t[0], t[1])};
    const vector denominator = cross(t[1], t[2]);
    point->seen = dot(denominator, t[0]) < 0 ? WINDING_ANTICLOCKWISE : WINDING_CLOCKWISE;
    const vector ray = {x - (float)view->centre_x / SUBPIXELS,
                        y - (float)view->centre_y / SUBPIXELS, 1};
    const float reciprocal = 1 / dot(denominator, ray);
    for (uint32_t i = 0; i < 2; i++) {
        /* Snapping lets a triangle cover centres that lie a hair outside it. */
        const float weight = clamp_float(dot(numerator[i], ray) * reciprocal, 0, 1);
        point->weight[i] =
            (coordinate){weight, (numerator[i].x - weight * denominator.x) * reciprocal,
                         (numerator[i].y - weight * denominator.y) * reciprocal};
    }
}

static float interpolate(const surface_point *point, float corner, float side1, float side2)
{
    return corner + point->weight[0].value * side1 + point->weight[1].value * side2;
}

static vector interpolate_vector(const surface_point *point, const vector t[3])
{
    return (vector){interpolate(point, t[0].x, t[1].x, t[2].x),
                    interpolate(point, t[0].y, t[1].y, t[2].y),
                    interpolate(point, t[0].z, t[1].z, t[2].z)};
}

static coordinate interpolate_coordinate(const surface_point *point, const float *values)
{
    const float corner = values[point->vertex[0]];
    const float side1 = values[point->vertex[1]] - corner,
                side2 = values[point->vertex[2]] - corner;
    return (coordinate){interpolate(point, corner, side1, side2),
                        point->weight[0].along_x * side1 + point->weight[1].along_x * side2,
                        point->weight[0].along_y * side1 + point->weight[1].along_y * side2};
}

static uint32_t sample(const surface_point *point, const ras_texture *texture, float *const uv[2])
{
    return raster_sample_texture(texture, interpolate_coordinate(point, uv[0]),
                                 interpolate_coordinate(point, uv[1]));
}

static uint32_t to_channel(float value, uint32_t channel)
{
    return (uint32_t)round_float(clamp_float(value, 0, 255)) << 8 * channel;
}

static uint32_t vertex_color(const surface_point *point)
{
    uint32_t color = 0;
    for (uint32_t channel = 0; channel < 4; channel++) {
        float at[3];
        for (uint32_t i = 0; i < 3; i++)
            at[i] = (float)channel_of(point->mesh->color[point->vertex[i]], channel);
        color |= to_channel(interpolate(point, at[0], at[1] - at[0], at[2] - at[0]), channel);
    }
    return color;
}

static uint32_t modulate(uint32_t a, uint32_t b)
{
    uint32_t product = 0;
    for (uint32_t channel = 0; channel < 4; channel++)
        product |= divide_by_255(channel_of(a, channel) * channel_of(b, channel)) << 8 * channel;
    return product;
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
static uint32_t apply_lighting(const surface_point *point, uint32_t color, const float baked[3])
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

static uint32_t apply_baked(const placed_light *light, uint32_t color, const float baked[3])
{
    uint32_t lit = color & OPAQUE_ALPHA;
    for (uint32_t channel = 0; channel < 3; channel++)
        lit |=
            to_channel((float)channel_of(color, channel) * light->unit * baked[channel], channel);
    return lit;
}

uint32_t raster_shade_pixel(const draw_item *item, int32_t id, float x, float y)
{
    const placed_draw *placed = item->placed;
    const ras_draw *draw = placed->draw;
    const ras_backdrop *backdrop = draw->backdrop;
    if (placed->flat)
        return draw->color;
    if (backdrop)
        return backdrop->pixels[(size_t)(round_float(y) - backdrop->rect.y0) * backdrop->stride +
                                (size_t)(round_float(x) - backdrop->rect.x0)];

    surface_point point = {.placed = placed, .mesh = draw->mesh};
    const uint32_t number = item->cluster->first_triangle + (uint32_t)(id - item->first_id);
    const uint32_t packed = point.mesh->triangles[number];
    for (uint32_t i = 0; i < 3; i++)
        point.vertex[i] = item->cluster->first_vertex + triangle_corner(packed, i);
    find_weights(&point, x, y);

    uint32_t color = draw->color;
    if (placed->texture)
        color = modulate(color, sample(&point, placed->texture, point.mesh->uv));
    if (placed->light_map)
        color = modulate(color, sample(&point, placed->light_map, point.mesh->light_uv));
    if (point.mesh->color)
        color = modulate(color, vertex_color(&point));

    float baked[3] = {0};
    const float weight[2] = {point.weight[0].value, point.weight[1].value};
    if (draw->baked)
        raster_baked_light_at(&placed->baked, number, point.seen, weight, baked);
    if (draw->lighting)
        return apply_lighting(&point, color, baked);
    return draw->baked ? apply_baked(&placed->baked, color, baked) : color;
}
