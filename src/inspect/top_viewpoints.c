/* The viewpoints of the frame's images in the top view, on their semicircles. */
#include "inspect/geometry.h"

static const uint32_t ARC_COLOR = 0xa08cc4ff, VIEWPOINT_COLOR = 0xff8cc4ff, USED_COLOR = 0xffff5c8a;
static const double VIEWPOINT_RADIUS = 1.6, USED_RADIUS = 2.4, THIN_WIDTH = 0.6;
enum { ARC_STEPS = 60, HALF_TURN_DEGREES = 180, MOST_LARGE_VIEWPOINTS = 24 };

static void draw_used_viewpoint(const pen *tool, const portal_window *window, vec3 viewpoint)
{
    const pen thin = pen_widened(tool, THIN_WIDTH);
    pen_world_line(&thin, viewpoint, window_point(window, 0, 0.5), USED_COLOR);
    pen_world_line(&thin, viewpoint, window_point(window, 1, 0.5), USED_COLOR);
    pen_world_dot(tool, viewpoint, USED_RADIUS, USED_COLOR);
}

static void draw_semicircle(const inspection *frame, const side_store *side)
{
    const sampling_plan *plan = &side->plan;
    const pen thin = pen_widened(&frame->pen, THIN_WIDTH);
    const double step = (double)HALF_TURN_DEGREES / ARC_STEPS;
    for (uint32_t i = 0; i < ARC_STEPS; i++)
        pen_world_line(&thin, plan_viewpoint(plan, i * step), plan_viewpoint(plan, (i + 1) * step),
                       ARC_COLOR);
    const bool is_crowded = plan->angles.count > MOST_LARGE_VIEWPOINTS;
    for (uint32_t i = 0; i < plan->angles.count; i++)
        pen_world_dot(is_crowded ? &thin : &frame->pen, plan_viewpoint(plan, plan->angles.items[i]),
                      VIEWPOINT_RADIUS, VIEWPOINT_COLOR);
    uint32_t numbers[2];
    const uint32_t used =
        store_choose(&frame->renderer->images.store, side, frame->camera.position, numbers);
    for (uint32_t i = 0; i < used; i++)
        draw_used_viewpoint(&frame->pen, &plan->window, plan_image_viewpoint(plan, numbers[i]));
}

bool top_draw_viewpoints(inspection *frame)
{
    enf_renderer *renderer = frame->renderer;
    const portal_search *search = &renderer->frame.seen.search;
    const bool are_planned = method_plans_images(frame->options.method);
    for (uint32_t i = 0; are_planned && i < search->portals.count; i++) {
        if (!search->portals.items[i].stopped)
            continue;
        const side_store *side =
            store_side(&renderer->images.store, search->portals.items[i].side, frame->error);
        if (!side)
            return false;
        draw_semicircle(frame, side);
    }
    for (uint32_t i = 0; i < renderer->choice.candidates.count; i++) {
        const candidate *image = &renderer->choice.candidates.items[i];
        if (image->state == CANDIDATE_TAKEN)
            draw_used_viewpoint(&frame->pen, &image->terms.taken.window,
                                image->terms.taken.viewpoint);
    }
    if (renderer->statistics.portals_replaced && are_planned)
        panel_add_key(frame->legend, VIEWPOINT_COLOR, "viewpoint of an image");
    if (renderer->statistics.portals_replaced)
        panel_add_key(frame->legend, USED_COLOR, "viewpoint in use");
    else if (enf_method_uses_images(frame->options.method))
        panel_add(frame->legend, "", "no portal is an image");
    return true;
}
