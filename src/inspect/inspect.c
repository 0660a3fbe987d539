/* The table of views, and the order of a frame's steps. */
#include "base/camera.h"
#include "inspect/geometry.h"
#include "inspect/image_views.h"

enum { OUTSIDE_VIEWS = SHOW_FROZEN | SHOW_TOP, LEGENDS_IN_PICTURE = 4 };

/* In the order of painting: what colours the pixels, what draws lines over them, and what puts
 * another picture in their place. */
static const inspect_view VIEWS[] = {
    {SHOW_ERROR, .prepare = error_prepare, .paint = error_paint}, /* it reads the pixels */
    {SHOW_CELLS, .paint = cells_paint},
    {SHOW_DEPTH, .paint = depth_paint},
    {SHOW_OVERDRAW, .paint = overdraw_paint},
    {SHOW_HOLES, .paint = holes_paint},
    {SHOW_LAYER, .paint = layer_paint},
    {SHOW_SHEETS, .paint = sheets_paint},
    {SHOW_SLOW_MORPH, .paint = morph_paint},
    {SHOW_BOXES, .paint = boxes_paint},
    {SHOW_PORTALS | OUTSIDE_VIEWS, .prepare = portals_listen, .restore = portals_stop_listening},
    {SHOW_PORTALS, .paint = portals_paint},
    {OUTSIDE_VIEWS, .paint = thumbnail_take},
    {SHOW_FROZEN, .paint = frozen_paint},
    {SHOW_TOP, .paint = top_paint},
    {OUTSIDE_VIEWS, .paint = thumbnail_paint},
};

/* The renderer's own step. A target with no pixels is skipped. */
static bool take_step(inspection *frame, inspect_request request, const enf_camera *camera,
                      const enf_image *target, enf_error *error)
{
    *frame = (inspection){.memory = request.memory,
                          .renderer = request.renderer,
                          .views = request.views,
                          .camera = request.views->is_frozen ? request.views->frozen : *camera,
                          .onlooker = *camera,
                          .legend = &request.memory->legend,
                          .error = error};
    bool done = camera_check(camera, error) &&
                resolve_options(frame->renderer->scene, request.frame, &frame->options, error);
    for (size_t i = 0; done && i < COUNT_OF(VIEWS); i++)
        done =
            !inspection_shows(frame, VIEWS[i].bits) || !VIEWS[i].prepare || VIEWS[i].prepare(frame);
    if (done && target->pixels)
        done = enf_render(frame->renderer, &frame->camera, &frame->options, target, error);
    else if (done)
        done = enf_renderer_skip(frame->renderer, &frame->camera, &frame->options, target->width,
                                 target->height, error);
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++)
        if (inspection_shows(frame, VIEWS[i].bits) && VIEWS[i].restore)
            VIEWS[i].restore(frame->renderer);
    return done;
}

static bool leaves_room(const panel *legend, const enf_image *picture)
{
    const ras_rect area = panel_area(legend, CORNER_BOTTOM_RIGHT, picture);
    return area.x0 > 0 && area.y0 > 0 &&
           rect_area(area) * LEGENDS_IN_PICTURE <= (double)picture->width * picture->height;
}

static bool draw_and_paint(inspect_request request, const enf_camera *camera,
                           const enf_image *target, enf_error *error)
{
    inspection frame;
    if (!take_step(&frame, request, camera, target, error))
        return false;
    *frame.legend = (panel){0};
    frame.memory->has_seen = false;
    frame.pen = pen_for(target, &frame.renderer->frame.seen.search.eye);
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++)
        if (inspection_shows(&frame, VIEWS[i].bits) && VIEWS[i].paint && !VIEWS[i].paint(&frame))
            return false;
    if (!frame.views->hides_legend && leaves_room(frame.legend, target))
        panel_draw(frame.legend, CORNER_BOTTOM_RIGHT, target);
    return true;
}

static void set_pace(inspect_request request)
{
    const inspect_options *views = request.views;
    request.renderer->images.pace =
        views->slow_morph > 1 ? (morph_pace){views->slow_morph, views->replays, views->replay_share}
                              : (morph_pace){0};
}

bool inspect_render(inspect_request request, const enf_camera *camera, const enf_image *target,
                    enf_error *error)
{
    set_pace(request);
    if (!inspect_views_on(request.views))
        return enf_render(request.renderer, camera, request.frame, target, error);
    /* Views read the frame's draws, whose images a small cache would drop. */
    impostors *images = &request.renderer->images;
    images->holds_images = true;
    const bool done = draw_and_paint(request, camera, target, error);
    images->holds_images = false;
    impostors_end_frame(images);
    return done;
}

uint32_t inspect_replay_frames(const inspect_options *views, const enf_frame_options *frame)
{
    const uint32_t frames = frame->portals.transition_frames;
    return transition_slowed(frames > 1 ? frames : DEFAULT_TRANSITION_FRAMES, views->slow_morph);
}

bool inspect_skip(inspect_request request, const enf_camera *camera, int32_t width, int32_t height,
                  enf_error *error)
{
    set_pace(request);
    if (!inspect_views_on(request.views))
        return enf_renderer_skip(request.renderer, camera, request.frame, width, height, error);
    inspection frame;
    return take_step(&frame, request, camera, &(enf_image){.width = width, .height = height},
                     error);
}
