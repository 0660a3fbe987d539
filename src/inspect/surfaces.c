#include "inspect/surfaces.h"

#include "base/color.h"
#include "inspect/edges.h"
#include "inspect/pen.h"
#include "raster/numbers.h"
#include "scene/atlas.h"
#include "scene/view_samples.h"

#include <stdlib.h>

/* Faces that look along the six axes get six different greys. */
static const ras_light CLAY_LIGHTS[] = {
    {RAS_LIGHT_DIRECTIONAL, {0.6f, 0.6f, 0.6f}, .direction = {-0.36f, -0.8f, -0.48f}},
    {RAS_LIGHT_DIRECTIONAL, {0.1f, 0.1f, 0.1f}, .direction = {0.28f, 0, 0.96f}},
};
static const float CLAY_SKY = 0.42f, CLAY_GROUND = 0.2f;
static const double LEAST_RIM_BULGE = 0.01, MOST_FLAT_BULGE = 1e-4;

/* An atlas has no cell right at a surface. It is looked for in so many steps of a voxel:
 * off the surface if that is flat, and then straight toward the eye. */
enum { STEPS_OFF_SURFACE = 3, STEPS_TOWARD_EYE = 20 };

void surfaces_free(surface_image *image)
{
    free(image->colors.items);
    free(image->depths.items);
    free(image->draws.items);
    free(image->cells.items);
}

static ras_lighting clay_lighting(const enf_scene *scene, vec3 eye)
{
    ras_lighting lighting = {{CLAY_SKY, CLAY_SKY, CLAY_SKY},
                             {CLAY_GROUND, CLAY_GROUND, CLAY_GROUND},
                             .lights = CLAY_LIGHTS,
                             .light_count = COUNT_OF(CLAY_LIGHTS)};
    vec3_to_floats(vec3_sub(eye, scene->origin), lighting.eye);
    return lighting;
}

/* Fills the list aside with a draw for each part, lit by `lighting`. False if memory ran out. */
static bool list_in_clay(surface_image *image, draw_list *list, const visibility *seen,
                         enf_frame_options options, const ras_lighting *lighting)
{
    const enf_scene *scene = seen->search.scene;
    options.shading = ENF_SHADING_LIT;
    options.light_maps = ENF_SWITCH_OFF;
    options.lamp = 0;
    if (!draw_list_fill(list, seen, &options) || !ARRAY_RESERVE(&image->cells, seen->parts.count))
        return false;
    draw_list_make_solid(list, seen);
    image->cells.count = seen->parts.count;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        ras_draw *draw = &list->draws.items[i];
        draw->color |= COLOR_RGB_MASK;
        draw->lighting = draw->lighting ? lighting : NULL;
        draw->texture = draw->alpha == RAS_ALPHA_OPAQUE ? NULL : draw->texture;
        const uint32_t instance = scene->parts.items[seen->parts.items[i].part].instance;
        image->cells.items[i] = scene->instances.items[instance].cell;
    }
    return true;
}

static bool draw_aside(surface_image *image, enf_renderer *renderer, const view *eye,
                       uint32_t background, enf_error *error)
{
    const size_t count = (size_t)eye->width * (size_t)eye->height;
    if (!ARRAY_RESERVE(&image->colors, count) || !ARRAY_RESERVE(&image->depths, count) ||
        !ARRAY_RESERVE(&image->draws, count))
        return fail_memory(error);
    image->eye = *eye;
    ras_frame frame = ras_frame_defaults(image->colors.items, eye->width, eye->height);
    frame.depths = image->depths.items;
    frame.draw_numbers = image->draws.items;
    frame.samples = view_samples(eye);
    frame.background = background;
    const draw_list *list = &renderer->aside.list;
    return raster_succeeded(
        ras_render(renderer->context, &frame, list->draws.items, list->draws.count), error);
}

bool surfaces_draw(surface_image *image, enf_renderer *renderer, const visibility *seen,
                   const enf_frame_options *options, bool clay, enf_error *error)
{
    const ras_lighting lighting = clay_lighting(renderer->scene, seen->search.eye.eye);
    draw_list *list = &renderer->aside.list;
    image->cells.count = 0;
    if (!(clay ? list_in_clay(image, list, seen, *options, &lighting)
               : draw_list_fill(list, seen, options)))
        return fail_memory(error);
    return draw_aside(image, renderer, &seen->search.eye, options->background, error);
}

bool surfaces_copy_draws(enf_renderer *renderer, uint32_t first)
{
    const draw_list *drawn = &renderer->frame.list;
    for (uint32_t i = first; i < drawn->draws.count; i++) {
        ras_draw draw = drawn->draws.items[i];
        if (draw.backdrop)
            draw.scissor = rect_intersect(draw.scissor, draw.backdrop->rect);
        draw.backdrop = NULL;
        if (!ARRAY_PUSH(&renderer->aside.list.draws, draw))
            return false;
    }
    return true;
}

bool surfaces_of_frame(surface_image *image, enf_renderer *renderer,
                       const enf_frame_options *options, enf_error *error)
{
    const visibility *seen = &renderer->frame.seen;
    const ras_lighting lighting = clay_lighting(renderer->scene, seen->search.eye.eye);
    if (!list_in_clay(image, &renderer->aside.list, seen, *options, &lighting) ||
        !surfaces_copy_draws(renderer, renderer->frame.list.part_draws))
        return fail_memory(error);
    return draw_aside(image, renderer, &seen->search.eye, options->background, error);
}

vec3 surfaces_point(const surface_image *image, int32_t x, int32_t y)
{
    const view *eye = &image->eye;
    return vec3_step(eye->eye, view_ray(eye, (pixel_point){x + 0.5, y + 0.5}),
                     view_metres_ahead(eye, image->depths.items[surfaces_index(image, x, y)]));
}

/* Beyond the edges, it is that of the nearest pixel. */
static double depth_at(const surface_image *image, int32_t x, int32_t y)
{
    return image->depths.items[surfaces_index(image, max_int(min_int(x, image->eye.width - 1), 0),
                                              max_int(min_int(y, image->eye.height - 1), 0))];
}

/* Depth runs evenly across a flat surface. This is the share by which a pixel stands out from its
 * neighbours along one axis. */
static double bulge_at(const surface_image *image, int32_t x, int32_t y, int32_t across,
                       int32_t down)
{
    return 1 - (depth_at(image, x - across, y - down) + depth_at(image, x + across, y + down)) /
                   (2 * depth_at(image, x, y));
}

static bool is_on_rim(const surface_image *image, int32_t x, int32_t y)
{
    return bulge_at(image, x, y, 1, 0) > LEAST_RIM_BULGE ||
           bulge_at(image, x, y, 0, 1) > LEAST_RIM_BULGE;
}

static bool is_flat(const surface_image *image, int32_t x, int32_t y)
{
    return fabs(bulge_at(image, x, y, 1, 0)) + fabs(bulge_at(image, x, y, 0, 1)) < MOST_FLAT_BULGE;
}

uint32_t surfaces_shade(const surface_image *image, int32_t x, int32_t y, uint32_t color)
{
    const uint32_t grey = image->colors.items[surfaces_index(image, x, y)] >> 8 & UINT8_MAX;
    return with_alpha(paint_scaled(color, is_on_rim(image, x, y) ? grey * 2 / 3 : grey + 1),
                      UINT8_MAX);
}

/* On a flat surface z = a x + b y + c w, which is a plane of the world. Its normal is turned toward
 * the eye, where z alone is not 0. */
static vec3 facing_at(const surface_image *image, int32_t x, int32_t y)
{
    const view *eye = &image->eye;
    const double a = (depth_at(image, x + 1, y) - depth_at(image, x - 1, y)) / 2;
    const double b = (depth_at(image, x, y + 1) - depth_at(image, x, y - 1)) / 2;
    const double c = depth_at(image, x, y) - a * (x + 0.5) - b * (y + 0.5);
    return vec3_normalize(
        plane_sum(plane_sum(eye->x, -a, eye->y, -b), 1, plane_sum(eye->z, 1, eye->w, -c), 1)
            .normal);
}

/* As in a shadow map (Williams, 1978). The farthest of four depths keeps a slanting surface from
 * hiding itself. */
bool surfaces_show_point(const surface_image *image, vec3 point, double slack)
{
    const view *eye = &image->eye;
    const pixel_point at = view_project(eye, point);
    if (!(plane_distance(view_near_plane(eye), point) > 0 && plane_distance(eye->z, point) > 0 &&
          at.x >= 0 && at.y >= 0 && at.x < eye->width && at.y < eye->height))
        return false;
    const int32_t x = (int32_t)floor(at.x - 0.5), y = (int32_t)floor(at.y - 0.5);
    const double farthest =
        lesser(lesser(depth_at(image, x, y), depth_at(image, x + 1, y)),
               lesser(depth_at(image, x, y + 1), depth_at(image, x + 1, y + 1)));
    return plane_distance(eye->z, point) * (1 + slack) >= farthest * plane_distance(eye->w, point);
}

/* Near a crease a way may lead through the other surface, and so out of sight. */
static uint32_t first_cell_along(const surface_image *image, const cell_atlas *atlas, vec3 point,
                                 vec3 way, uint32_t steps)
{
    for (uint32_t step = 1; step <= steps; step++) {
        const vec3 probe = vec3_step(point, way, step * atlas->voxel);
        const uint32_t cell = atlas_cell_at(atlas, probe);
        if (cell != NO_INDEX && surfaces_show_point(image, probe, 0))
            return cell;
    }
    return NO_INDEX;
}

uint32_t surfaces_cell(const surface_image *image, const enf_scene *scene, int32_t x, int32_t y)
{
    const size_t index = surfaces_index(image, x, y);
    const cell_atlas *atlas = scene->graph.atlas;
    if (!surfaces_is_part(image, index))
        return NO_INDEX;
    if (!atlas)
        return image->cells.items[image->draws.items[index] - 1];
    const vec3 point = surfaces_point(image, x, y);
    uint32_t cell = NO_INDEX;
    if (is_flat(image, x, y))
        cell = first_cell_along(image, atlas, point, facing_at(image, x, y), STEPS_OFF_SURFACE);
    if (cell == NO_INDEX)
        cell = first_cell_along(image, atlas, point,
                                vec3_normalize(vec3_sub(image->eye.eye, point)), STEPS_TOWARD_EYE);
    return cell == NO_INDEX ? NO_INDEX : scene->atlas_cells[cell];
}
