/* The frozen camera: its frame as another camera sees it. What it kept shows through all that it
 * culled, and is bright where it reached a pixel. For one who looks from above, the building is cut
 * open. */
#include "inspect/geometry.h"

#include "base/color.h"
#include "base/exact.h"
#include "base/image.h"
#include "inspect/edges.h"

#include <inttypes.h>

/* Above the frozen eye: over most doors, and under most ceilings. */
static const double CUT_ABOVE_EYE_METRES = 0.6;
static const double VANTAGE_BEHIND_METRES = 4, VANTAGE_ABOVE_METRES = 10, VANTAGE_PITCH = -55;
/* The frustum is drawn boldly so far, and then thinly for as far as anything was seen. */
static const double PYRAMID_METRES = 0.8, THIN_WIDTH = 0.5;
static const double SEEN_DEPTH_SLACK = 0.005;
static const uint32_t CULLED_COLOR = 0xff565c64, SEEN_KEY_COLOR = 0xffffffff;
static const uint32_t UNSEEN_TINT = 0xff3c64dc, UNSEEN_KEY_COLOR = 0xff5c74b8;
static const double UNSEEN_SHARE = 0.45, VEIL_OVER_SEEN = 0.25, VEIL_OVER_UNSEEN = 0.8;
enum { UNSEEN_BRIGHTNESS = 190, FRUSTUM_CORNERS = 4, CAMERA_RADIUS = 3 };

enf_camera inspect_vantage(enf_camera frozen)
{
    const vec3 back = {exact_sin(frozen.yaw), 0, exact_cos(frozen.yaw)};
    vec3 place = vec3_step(frozen.position, back, VANTAGE_BEHIND_METRES);
    place.y += VANTAGE_ABOVE_METRES;
    return (enf_camera){place, frozen.yaw, VANTAGE_PITCH};
}

/* Doors stand as they do for the frozen camera. */
static view onlooker_view(const inspection *frame)
{
    const enf_image *picture = &frame->pen.image;
    const vec3 frozen = frame->camera.position;
    view eye = view_from_camera(&frame->onlooker, &frame->options, picture->width, picture->height);
    eye.viewer = frozen;
    if (eye.eye.y > frozen.y + CUT_ABOVE_EYE_METRES)
        eye.cut = (plane){{0, -1, 0}, frozen.y + CUT_ABOVE_EYE_METRES};
    return eye;
}

/* Draws, of all that is in the onlooker's view, either what the frame kept or the rest. */
static bool draw_layer(const inspection *frame, const view *eye, bool kept)
{
    enf_renderer *renderer = frame->renderer;
    const visibility *frozen = &renderer->frame.seen;
    visibility *seen = &renderer->aside.seen;
    if (!visibility_find(seen, eye, ENF_METHOD_FRUSTUM, (portal_gate){0}))
        return fail_memory(frame->error);
    uint32_t count = 0, next = 0; /* both lists are in the scene's order */
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const uint32_t part = seen->parts.items[i].part;
        while (next < frozen->parts.count && frozen->parts.items[next].part < part)
            next++;
        const bool was_kept = next < frozen->parts.count && frozen->parts.items[next].part == part;
        if (was_kept == kept &&
            planes_admit_box(&eye->cut, 1, renderer->scene->parts.items[part].box))
            seen->parts.items[count++] = seen->parts.items[i];
    }
    seen->parts.count = count;
    enf_frame_options options = frame->options;
    options.background = NOTHING_COLOR & COLOR_RGB_MASK;
    options.wireframe &= kept;
    return surfaces_draw(kept ? &frame->memory->kept : &frame->memory->culled, renderer, seen,
                         &options, !kept || inspection_shows(frame, SHOW_CELLS), frame->error);
}

static uint32_t kept_color(const inspection *frame, int32_t x, int32_t y)
{
    const inspector *memory = frame->memory;
    const size_t index = surfaces_index(&memory->kept, x, y);
    const uint32_t cell = surfaces_cell(&memory->kept, frame->renderer->scene, x, y);
    return cell == NO_INDEX ? memory->kept.colors.items[index]
                            : surfaces_shade(&memory->kept, x, y, memory->cell_colors.items[cell]);
}

static uint32_t color_at(const inspection *frame, int32_t x, int32_t y)
{
    const surface_image *kept = &frame->memory->kept, *culled = &frame->memory->culled;
    const size_t index = surfaces_index(kept, x, y);
    const uint32_t ghost =
        culled->draws.items[index] ? surfaces_shade(culled, x, y, CULLED_COLOR) : NOTHING_COLOR;
    if (!kept->draws.items[index])
        return ghost;
    const bool is_seen =
        surfaces_show_point(&frame->memory->seen, surfaces_point(kept, x, y), SEEN_DEPTH_SLACK);
    uint32_t color = kept_color(frame, x, y);
    if (!is_seen)
        color = paint_scaled(paint_blend(color, UNSEEN_TINT, UNSEEN_SHARE), UNSEEN_BRIGHTNESS);
    if (culled->depths.items[index] <= kept->depths.items[index])
        return color;
    return paint_blend(color, ghost, is_seen ? VEIL_OVER_SEEN : VEIL_OVER_UNSEEN);
}

static void paint_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const inspection *frame = data;
    for (int32_t x = 0, y = (int32_t)row; x < frame->pen.image.width; x++)
        *image_pixel(&frame->pen.image, x, y) = with_alpha(color_at(frame, x, y), UINT8_MAX);
}

static double farthest_seen(const surface_image *seen)
{
    float depth = 1;
    for (size_t i = 0; i < surfaces_index(seen, 0, seen->eye.height); i++)
        depth =
            seen->draws.items[i] && seen->depths.items[i] < depth ? seen->depths.items[i] : depth;
    return view_metres_ahead(&seen->eye, depth);
}

static void draw_pyramid(const pen *tool, const view *eye, double metres)
{
    vec3 corners[FRUSTUM_CORNERS];
    for (uint32_t i = 0; i < FRUSTUM_CORNERS; i++) {
        const pixel_point corner = {i == 1 || i == 2 ? eye->width : 0, i >= 2 ? eye->height : 0};
        corners[i] = vec3_step(eye->eye, view_ray(eye, corner), metres);
        pen_world_line(tool, eye->eye, corners[i], CAMERA_COLOR);
    }
    pen_world_outline(tool, corners, FRUSTUM_CORNERS, CAMERA_COLOR);
}

static void draw_camera(const inspection *frame)
{
    const surface_image *seen = &frame->memory->seen;
    const pen thin = pen_widened(&frame->pen, THIN_WIDTH);
    pen over_all = frame->pen;
    over_all.depths = NULL;
    draw_pyramid(&thin, &seen->eye, farthest_seen(seen));
    draw_pyramid(&over_all, &seen->eye, PYRAMID_METRES);
    pen_world_dot(&over_all, seen->eye.eye, CAMERA_RADIUS, CAMERA_COLOR);
}

static void explain(const inspection *frame)
{
    const enf_scene *scene = frame->renderer->scene;
    const visibility *frozen = &frame->renderer->frame.seen;
    uint64_t kept = 0;
    for (uint32_t i = 0; i < frozen->parts.count; i++)
        kept += scene->parts.items[frozen->parts.items[i].part].triangle_count;
    panel_add(frame->legend, "frozen", "%" PRIu64 " of %" PRIu64 " triangles", kept,
              enf_scene_describe(scene).triangles);
    panel_add_key(frame->legend, SEEN_KEY_COLOR, "kept and seen");
    panel_add_key(frame->legend, UNSEEN_KEY_COLOR, "kept, but not seen");
    panel_add_key(frame->legend, CULLED_COLOR,
                  frozen->parts.count < scene->parts.count ? "culled" : "nothing is culled");
}

bool frozen_paint(inspection *frame)
{
    if (inspection_shows(frame, SHOW_TOP))
        return true; /* which is of the frozen camera, and would cover this */
    const view eye = onlooker_view(frame);
    if (!inspection_find_surfaces(frame) || !draw_layer(frame, &eye, true) ||
        !draw_layer(frame, &eye, false))
        return false;
    ras_pool_run(frame->renderer->pool, (uint32_t)eye.height, paint_row, frame);
    frame->pen.eye = eye;
    frame->pen.depths = frame->options.wireframe ? NULL : frame->memory->kept.depths.items;
    explain(frame);
    if (inspection_shows(frame, SHOW_BOXES))
        boxes_draw(frame);
    if (!portals_draw_frusta(frame))
        return false;
    draw_camera(frame);
    return true;
}
