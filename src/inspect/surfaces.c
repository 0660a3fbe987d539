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
static const double RIM_DEPTH_SHARE = 0.02;

/* An atlas has no cell right at a surface. It is looked for in so many steps of half a voxel:
 * off the surface, and then straight toward the eye. */
enum { STEPS_OFF_SURFACE = 6, STEPS_TOWARD_EYE = 40 };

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

static double depth_at(const surface_image *image, int32_t x, int32_t y)
{
    const bool is_within = x >= 0 && y >= 0 && x < image->eye.width && y < image->eye.height;
    return is_within ? image->depths.items[surfaces_index(image, x, y)] : -1;
}

/* Depth runs evenly across a flat surface, and drops where a pixel lies on a rim before another. */
static bool is_on_rim(const surface_image *image, int32_t x, int32_t y)
{
    if (x == 0 || y == 0 || x + 1 == image->eye.width || y + 1 == image->eye.height)
        return false;
    const double least = depth_at(image, x, y) * (2 - RIM_DEPTH_SHARE);
    return depth_at(image, x - 1, y) + depth_at(image, x + 1, y) < least ||
           depth_at(image, x, y - 1) + depth_at(image, x, y + 1) < least;
}

uint32_t surfaces_shade(const surface_image *image, int32_t x, int32_t y, uint32_t color)
{
    const uint32_t grey = image->colors.items[surfaces_index(image, x, y)] >> 8 & UINT8_MAX;
    return with_alpha(paint_scaled(color, is_on_rim(image, x, y) ? grey * 2 / 3 : grey + 1),
                      UINT8_MAX);
}

/* The change of depth over a step. Of the two ways, the gentler is the less likely to cross an
 * edge. */
static double depth_slope(const surface_image *image, int32_t x, int32_t y, int32_t across,
                          int32_t down)
{
    const double here = depth_at(image, x, y);
    const double after = depth_at(image, x + across, y + down) - here;
    const double before = here - depth_at(image, x - across, y - down);
    return fabs(after) < fabs(before) ? after : before;
}

/* On a flat surface z = a x + b y + c w, which is a plane of the world. Its normal is turned toward
 * the eye, where z alone is not 0. */
static vec3 facing_at(const surface_image *image, int32_t x, int32_t y)
{
    const view *eye = &image->eye;
    const double a = depth_slope(image, x, y, 1, 0), b = depth_slope(image, x, y, 0, 1);
    const double c = depth_at(image, x, y) - a * (x + 0.5) - b * (y + 0.5);
    return vec3_normalize(
        plane_sum(plane_sum(eye->x, -a, eye->y, -b), 1, plane_sum(eye->z, 1, eye->w, -c), 1)
            .normal);
}

/* Near a crease, the way off one surface may lead along the other, within it. */
static vec3 way_off(const surface_image *image, int32_t x, int32_t y, vec3 toward_eye)
{
    return vec3_normalize(vec3_add(facing_at(image, x, y), toward_eye));
}

static uint32_t first_cell_along(const cell_atlas *atlas, vec3 point, vec3 way, uint32_t steps)
{
    uint32_t cell = NO_INDEX;
    for (uint32_t step = 1; step <= steps && cell == NO_INDEX; step++)
        cell = atlas_cell_at(atlas, vec3_step(point, way, step * atlas->voxel / 2));
    return cell;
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
    const vec3 toward_eye = vec3_normalize(vec3_sub(image->eye.eye, point));
    uint32_t cell =
        first_cell_along(atlas, point, way_off(image, x, y, toward_eye), STEPS_OFF_SURFACE);
    if (cell == NO_INDEX)
        cell = first_cell_along(atlas, point, toward_eye, STEPS_TOWARD_EYE);
    return cell == NO_INDEX ? NO_INDEX : scene->atlas_cells[cell];
}
