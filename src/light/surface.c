/* What there is to know of a point on the stage: its colour, its holes and its room. */
#include "light/stage.h"

#include <string.h>

/* A furnished room gives back no more. Between truly white walls light would never fade, nor
 * corners darken.
 */
static const float GREATEST_REFLECTANCE = 0.7f;
/* How far before a surface its room is looked for: in an atlas, and among the rooms' boxes. */
static const float ROOM_VOXELS = 2, ROOM_METRES = 0.05f;
/* Along each side of one of a swatch's squares. */
enum { SWATCH_SAMPLES = 8 };

void mesh_corners(const graph_mesh *mesh, uint32_t triangle, const affine *map, triple corners[3])
{
    for (size_t i = 0; i < 3; i++) {
        const size_t vertex = mesh->indices[3 * (size_t)triangle + i];
        corners[i] = triple_from(affine_point(map, vec3_from_floats(&mesh->positions[3 * vertex])));
    }
}

triple prop_normal(const stage_prop *prop, triple normal)
{
    const plane level = {triple_widened(normal), 0};
    return triple_from(vec3_normalize(plane_before_map(level, &prop->inverse).normal));
}

static void mix_swatch(const bake_stage *stage, stage_texture *texture)
{
    enum { STEPS = SWATCH_SIZE * SWATCH_SAMPLES };
    float weights[SWATCH_SIZE][SWATCH_SIZE] = {{0}};
    memset(texture->swatch, 0, sizeof texture->swatch);
    for (int32_t y = 0; y < STEPS; y++) {
        const uint32_t *row = ras_texture_row(texture->texels, y * texture->shape.height / STEPS);
        for (int32_t x = 0; x < STEPS; x++) {
            const uint32_t texel = row[x * texture->shape.width / STEPS];
            const float weight = (float)(texel >> 24) + 1;
            triple *mean = &texture->swatch[y / SWATCH_SAMPLES][x / SWATCH_SAMPLES];
            float *total = &weights[y / SWATCH_SAMPLES][x / SWATCH_SAMPLES];
            *total += weight;
            *mean = triple_lerp(*mean, stage_linear(stage, texel), weight / *total);
        }
    }
}

void stage_mix_swatches(bake_stage *stage)
{
    for (uint32_t i = 0; i < stage->textures.count; i++)
        if (stage->textures.items[i].texels)
            mix_swatch(stage, &stage->textures.items[i]);
}

/* Which of `count` texels a texture's coordinate falls in. */
static int32_t texel_at(const graph_mesh *mesh, prop_point point, uint32_t axis, ras_wrap wrap,
                        int32_t count)
{
    const uint32_t *corners = &mesh->indices[3 * (size_t)point.triangle];
    const float *values = mesh->uvs + axis;
    const float first = values[2 * (size_t)corners[0]];
    float place = first + point.u * (values[2 * (size_t)corners[1]] - first) +
                  point.v * (values[2 * (size_t)corners[2]] - first);
    if (wrap == RAS_WRAP_REPEAT)
        place -= floorf(place);
    else if (wrap == RAS_WRAP_MIRROR)
        place = 1 - fabsf(place - 2 * floorf(place / 2) - 1);
    return (int32_t)clamped(place * (float)count, 0, count - 1);
}

static uint32_t nearest_vertex_color(const graph_mesh *mesh, prop_point point)
{
    const float first = 1 - point.u - point.v;
    const size_t corner = first >= max_float(point.u, point.v) ? 0 : point.u >= point.v ? 1 : 2;
    return mesh->colors[mesh->indices[3 * (size_t)point.triangle + corner]];
}

surface_finish stage_finish(const bake_stage *stage, prop_point point)
{
    const stage_prop *prop = &stage->props.items[point.prop];
    const graph_mesh *mesh = &stage->meshes.items[prop->mesh];
    const stage_texture *texture = prop->texture;
    triple color = prop->color;
    if (texture)
        color = triple_times(
            color, texture->swatch[texel_at(mesh, point, 1, texture->shape.wrap_v, SWATCH_SIZE)]
                                  [texel_at(mesh, point, 0, texture->shape.wrap_u, SWATCH_SIZE)]);
    if (mesh->colors)
        color = triple_times(color, stage_linear(stage, nearest_vertex_color(mesh, point)));
    if (prop->is_emissive)
        return (surface_finish){.emission = triple_scale(color, prop->glow)};
    const float grey = luminance(color);
    color = triple_lerp((triple){grey, grey, grey}, color, (float)stage->options.bleeding);
    const float strongest = max_float(color.x, max_float(color.y, color.z));
    return (surface_finish){.reflectance =
                                strongest > GREATEST_REFLECTANCE
                                    ? triple_scale(color, GREATEST_REFLECTANCE / strongest)
                                    : color};
}

bool stage_has_hole(const bake_stage *stage, prop_point point)
{
    const stage_prop *prop = &stage->props.items[point.prop];
    const graph_mesh *mesh = &stage->meshes.items[prop->mesh];
    float alpha = prop->alpha;
    if (prop->texture) {
        const graph_texture *shape = &prop->texture->shape;
        const uint32_t *row = ras_texture_row(
            prop->texture->texels, texel_at(mesh, point, 1, shape->wrap_v, shape->height));
        alpha *= (float)(row[texel_at(mesh, point, 0, shape->wrap_u, shape->width)] >> 24) / 255;
    }
    if (mesh->colors)
        alpha *= (float)(nearest_vertex_color(mesh, point) >> 24) / 255;
    return alpha < prop->least_alpha;
}

uint32_t stage_room_at(const bake_stage *stage, triple point)
{
    const uint32_t cell =
        stage->atlas_rooms ? atlas_cell_at(&stage->atlas, triple_widened(point)) : NO_INDEX;
    return cell == NO_INDEX ? NO_INDEX : stage->atlas_rooms[cell];
}

/* With no atlas it is the prop's own, unless this is the far side of a wall. */
uint32_t stage_room_before(const bake_stage *stage, uint32_t prop, triple point, triple normal)
{
    if (stage->atlas_rooms)
        return stage_room_at(stage,
                             triple_step(point, normal, ROOM_VOXELS * (float)stage->atlas.voxel));
    const vec3 before = triple_widened(triple_step(point, normal, ROOM_METRES));
    uint32_t room = stage->props.items[prop].room;
    if (room != stage->outside && box_contains(stage->rooms.items[room].box, before))
        return room;
    double smallest = INFINITY;
    for (uint32_t i = 0; i < stage->rooms.count; i++) {
        const box3 *box = &stage->rooms.items[i].box;
        if (box_contains(*box, before) && vec3_length(box_size(*box)) < smallest) {
            smallest = vec3_length(box_size(*box));
            room = i;
        }
    }
    return room;
}
