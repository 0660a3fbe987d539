/* A triangle's colour at a pixel. The pixel's ray is met with the whole, unclipped triangle, which
 * makes interpolation perspective-correct, and the same wherever a tile or a scissor begins. */
#include "baked.h"
#include "surface.h"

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
        return raster_apply_lighting(&point, color, baked);
    return draw->baked ? apply_baked(&placed->baked, color, baked) : color;
}
