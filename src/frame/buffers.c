/* Depth and object images. They are a pass of their own, so a frame in colour pays nothing. */
#include "base/buffers.h"

#include "base/color.h"
#include "base/image.h"
#include "frame/follow.h"
#include "scene/edit/edit.h"
#include "scene/view_depth.h"

/* A zeroed one is empty. */
typedef struct {
    ARRAY(uint32_t) nodes; /* by the number of a draw, which counts from 1 */
    float *depths;
    uint32_t *draw_numbers, *colors;
} surface_buffers;

static void surface_buffers_free(const surface_buffers *buffers)
{
    free(buffers->nodes.items);
    free(buffers->depths);
    free(buffers->draw_numbers);
    free(buffers->colors);
}

/* ---- Pixels ---- */

/* No node is black, since its number, one more than itself, is 0. */
uint32_t enf_object_color(uint32_t node)
{
    return (node + 1) * COLOR_PER_NUMBER & COLOR_RGB_MASK;
}

static uint32_t bits_at(const enf_image *image, int32_t x, int32_t y)
{
    return image_holds(image, x, y) ? *image_pixel(image, x, y) & COLOR_RGB_MASK : 0;
}

uint32_t enf_object_at(const enf_image *objects, int32_t x, int32_t y)
{
    return (bits_at(objects, x, y) * NUMBER_PER_COLOR & COLOR_RGB_MASK) - 1;
}

double enf_depth_at(const enf_image *depths, int32_t x, int32_t y)
{
    const uint32_t steps = bits_at(depths, x, y);
    return steps == NO_DEPTH ? (double)INFINITY : (double)steps / DEPTH_STEPS_PER_METRE;
}

static uint32_t depth_steps(const view *eye, float depth)
{
    const double metres = view_metres_ahead(eye, depth);
    const double rounded_up = clamped(metres * DEPTH_STEPS_PER_METRE, 1, COLOR_RGB_MASK) + 0.5;
    return (uint32_t)rounded_up;
}

/* ---- The pass ---- */

/* Only the shape of things counts, and only geometry has one. */
static enf_frame_options options_of_surfaces(enf_frame_options options)
{
    if (enf_method_uses_images(options.method))
        options.method = ENF_METHOD_PORTALS;
    options.shading = ENF_SHADING_UNLIT;
    options.wireframe = false;
    options.lamp = 0;
    options.samples = 1;
    return options;
}

/* The placement of each instance, to be freed. NULL if memory ran out. */
static uint32_t *find_placements(const enf_scene *scene)
{
    uint32_t *placements = calloc((size_t)scene->instances.count + 1, sizeof *placements);
    for (uint32_t i = 0; placements && i < scene->placements.count; i++)
        if (scene->placements.items[i].instance != NO_INDEX)
            placements[scene->placements.items[i].instance] = i;
    return placements;
}

/* An unlit view with no cut has one draw for each visible part. */
static bool name_parts(surface_buffers *buffers, const render_pass *pass, enf_buffer buffer)
{
    const enf_scene *scene = pass->seen.search.scene;
    uint32_t *placements = find_placements(scene);
    bool named = placements && ARRAY_PUSH(&buffers->nodes, ENF_NO_NODE);
    for (uint32_t i = 0, last_instance = NO_INDEX, node = NO_INDEX;
         named && i < pass->seen.parts.count; i++) {
        const uint32_t instance = scene->parts.items[pass->seen.parts.items[i].part].instance;
        if (buffer == ENF_BUFFER_OBJECTS && instance != last_instance)
            node = thing_round(scene, &scene->placements.items[placements[instance]]);
        last_instance = instance;
        named = ARRAY_PUSH(&buffers->nodes, node);
    }
    free(placements);
    return named;
}

/* Each sheet has a mesh of its own, and one or more draws in a row. */
static bool name_sheets(surface_buffers *buffers, const render_pass *pass,
                        const sheet_store *sheets)
{
    const uint32_t *sheet = sheets->seen.items;
    for (uint32_t i = pass->seen.parts.count; i < pass->list.draws.count; i++) {
        sheet += pass->list.draws.items[i].mesh != sheets->meshes[*sheet];
        if (!ARRAY_PUSH(&buffers->nodes, sheet_portal(pass->seen.search.scene, *sheet)->node))
            return false;
    }
    return true;
}

/* False if memory ran out. With no views planned, every link is a plain sheet. */
static bool list_surfaces(enf_renderer *renderer, const view *eye, const enf_frame_options *options,
                          enf_buffer buffer, surface_buffers *buffers)
{
    static const link_pictures NO_VIEWS;
    render_pass *pass = &renderer->aside;
    sheet_store *sheets = &renderer->links.sheets;
    pass->seen.search.doors = options->doors;
    if (!visibility_find(&pass->seen, eye, options->method, (portal_gate){0}) ||
        !draw_list_fill(&pass->list, &pass->seen, options))
        return false;
    draw_list_make_solid(&pass->list, &pass->seen);
    return name_parts(buffers, pass, buffer) &&
           sheets_draw(sheets, &pass->seen.search, &NO_VIEWS, NO_INDEX, options, &pass->list) &&
           name_sheets(buffers, pass, sheets);
}

static bool draw_surfaces(enf_renderer *renderer, const view *eye, bool occlusion,
                          surface_buffers *buffers, enf_error *error)
{
    const size_t count = (size_t)eye->width * (size_t)eye->height;
    buffers->depths = calloc(count, sizeof *buffers->depths);
    buffers->draw_numbers = calloc(count, sizeof *buffers->draw_numbers);
    buffers->colors = calloc(count, sizeof *buffers->colors);
    if (!buffers->depths || !buffers->draw_numbers || !buffers->colors)
        return fail_memory(error);
    ras_frame frame = ras_frame_defaults(buffers->colors, eye->width, eye->height);
    frame.depths = buffers->depths;
    frame.draw_numbers = buffers->draw_numbers;
    frame.occlusion = occlusion;
    const draw_list *list = &renderer->aside.list;
    return raster_succeeded(
        ras_render(renderer->context, &frame, list->draws.items, list->draws.count), error);
}

static void write_pixels(const surface_buffers *buffers, const view *eye, enf_buffer buffer,
                         const enf_image *target)
{
    size_t at = 0;
    for (int32_t y = 0; y < target->height; y++)
        for (int32_t x = 0; x < target->width; x++, at++) {
            const uint32_t draw = buffers->draw_numbers[at];
            uint32_t bits = enf_object_color(buffers->nodes.items[draw]);
            if (buffer == ENF_BUFFER_DEPTH)
                bits = draw ? depth_steps(eye, buffers->depths[at]) : NO_DEPTH;
            *image_pixel(target, x, y) = color_from_bytes(0, 0, 0, UINT8_MAX) | bits;
        }
}

bool enf_render_buffer(enf_renderer *renderer, const enf_camera *camera,
                       const enf_frame_options *options, enf_buffer buffer, const enf_image *target,
                       enf_error *error)
{
    if (buffer == ENF_BUFFER_COLOR)
        return enf_render(renderer, camera, options, target, error);
    enf_frame_options chosen;
    if (!buffer_check(buffer, error) || !image_check(target, error) ||
        !renderer_make_ready(renderer, camera, options, &chosen, error))
        return false;
    if (enf_scene_node_count(renderer->scene) > COLOR_RGB_MASK)
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "the scene has more nodes than there are colours");
    chosen = options_of_surfaces(chosen);
    const view eye = view_from_camera(camera, &chosen, target->width, target->height);
    surface_buffers buffers = {0};
    const bool drawn =
        (list_surfaces(renderer, &eye, &chosen, buffer, &buffers) || fail_memory(error)) &&
        draw_surfaces(renderer, &eye, chosen.occlusion, &buffers, error);
    if (drawn)
        write_pixels(&buffers, &eye, buffer, target);
    surface_buffers_free(&buffers);
    return drawn;
}
