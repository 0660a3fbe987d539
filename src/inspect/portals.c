/* The view `portals`: what the search made of each portal that it could see through. The same
 * record gives the frusta in the views that look on from outside. */
#include "inspect/geometry.h"

#include "inspect/edges.h"

static const uint32_t OUTLINE_COLOR = 0xffffffff, SCISSOR_COLOR = 0xffff4fd8;
static const uint32_t SHADOW_COLOR = 0x90000000, RAY_COLOR = 0x68ffd27f;
static const double CLIPPED_WIDTH = 1.6, SHADOW_WIDTH = 2.8, THIN_WIDTH = 0.7;
enum { FILL_ALPHA = 0x18 };

/* ---- The record ---- */

static void note_test(void *data, const portal_test *test)
{
    inspector *memory = data;
    if (!test) {
        memory->tests.count = 0;
        memory->has_lost_tests = false;
    } else if (test->verdict >= PORTAL_STOPPED && !ARRAY_PUSH(&memory->tests, *test)) {
        memory->has_lost_tests = true;
    }
}

bool portals_listen(inspection *frame)
{
    frame->renderer->frame.seen.search.tracer = (search_tracer){note_test, frame->memory};
    return true;
}

void portals_stop_listening(enf_renderer *renderer)
{
    renderer->frame.seen.search.tracer = (search_tracer){0};
}

static const scene_portal *portal_of(const inspection *frame, const portal_test *test)
{
    return &frame->renderer->scene->portals.items[test->portal];
}

static enf_portal_state state_of(const inspection *frame, const portal_test *test)
{
    return enf_renderer_portal_state(frame->renderer, test->portal);
}

/* One row for each state that a clipped outline has. */
static void explain_states(const inspection *frame)
{
    static const char *const MEANINGS[] = {[ENF_PORTAL_GEOMETRY] = "to geometry",
                                           [ENF_PORTAL_MORPHING] = "morphing",
                                           [ENF_PORTAL_IMAGE] = "to an image"};
    const inspector *memory = frame->memory;
    for (enf_portal_state state = ENF_PORTAL_GEOMETRY; state <= ENF_PORTAL_IMAGE; state++) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < memory->tests.count; i++)
            count += state_of(frame, &memory->tests.items[i]) == state;
        if (count)
            panel_add_key(frame->legend, enf_portal_state_color(state), "%u opening%s %s", count,
                          count == 1 ? "" : "s", MEANINGS[state]);
    }
}

/* ---- From the camera ---- */

static const char *why_no_portals(const inspection *frame)
{
    const enf_method method = frame->options.method;
    if (!frame->renderer->scene->portals.count)
        return "the scene has none";
    if (method != ENF_METHOD_PORTALS && !enf_method_uses_images(method))
        return "this method looks through none";
    return frame->renderer->frame.seen.viewer_cell == NO_INDEX ? "the eye is in no cell"
                                                               : "none is open and in sight";
}

static void draw_opening(const inspection *frame, const portal_test *test)
{
    const screen_outline *outline = &test->outline;
    const uint32_t color = enf_portal_state_color(state_of(frame, test));
    const pen shadow = pen_widened(&frame->pen, SHADOW_WIDTH);
    const pen bold = pen_widened(&frame->pen, CLIPPED_WIDTH);
    pen_fill(&frame->pen, outline->corners, outline->count, with_alpha(color, FILL_ALPHA));
    pen_outline(&shadow, outline->corners, outline->count, SHADOW_COLOR);
    pen_outline(&bold, outline->corners, outline->count, color);
}

bool portals_paint(inspection *frame)
{
    const inspector *memory = frame->memory;
    const portal_test *tests = memory->tests.items;
    if (memory->has_lost_tests)
        return fail_memory(frame->error);
    if (!memory->tests.count) {
        panel_add(frame->legend, "portals", "%s", why_no_portals(frame));
        return true;
    }
    pen thin = pen_widened(&frame->pen, THIN_WIDTH);
    thin.depths = NULL;
    for (uint32_t i = 0; i < memory->tests.count; i++) {
        const scene_portal *portal = portal_of(frame, &tests[i]);
        pen_world_outline(&thin, portal->outline, portal->outline_count, OUTLINE_COLOR);
    }
    for (uint32_t i = 0; i < memory->tests.count; i++)
        draw_opening(frame, &tests[i]);
    for (uint32_t i = 0; i < memory->tests.count; i++)
        pen_rect(&thin, tests[i].narrowed.rect, SCISSOR_COLOR);
    panel_add(frame->legend, "portals", "%u tested", frame->renderer->statistics.portals_tested);
    panel_add_key(frame->legend, OUTLINE_COLOR, "whole outline");
    explain_states(frame);
    panel_add_key(frame->legend, SCISSOR_COLOR, "scissor rectangle");
    return true;
}

/* ---- From outside ---- */

/* Where the ray through a place meets a portal's plane, or else the portal's bounds. */
static vec3 point_in_portal(const view *eye, pixel_point place, const scene_portal *portal)
{
    const vec3 ray = view_ray(eye, place);
    const double ahead =
        -plane_distance(portal->surface, eye->eye) / vec3_dot(portal->surface.normal, ray);
    const double nearest = -plane_box_reach(plane_flipped(eye->w), portal->box);
    return vec3_step(eye->eye, ray,
                     clamped(ahead, greater(nearest, 0), plane_box_reach(eye->w, portal->box)));
}

static void draw_frustum(const inspection *frame, const portal_test *test)
{
    const view *eye = &frame->renderer->frame.seen.search.eye;
    const pen thin = pen_widened(&frame->pen, THIN_WIDTH);
    const pen bold = pen_widened(&frame->pen, CLIPPED_WIDTH);
    vec3 corners[OPENING_CORNERS];
    for (uint32_t i = 0; i < test->outline.count; i++) {
        corners[i] = point_in_portal(eye, test->outline.corners[i], portal_of(frame, test));
        pen_world_line(&thin, eye->eye, corners[i], RAY_COLOR);
    }
    pen_world_outline(&bold, corners, test->outline.count,
                      enf_portal_state_color(state_of(frame, test)));
}

/* The method auto also hangs images within rooms. */
static void draw_layers(const inspection *frame)
{
    const chooser *choice = &frame->renderer->choice;
    const uint32_t color = enf_portal_state_color(ENF_PORTAL_IMAGE);
    uint32_t count = 0;
    for (uint32_t i = 0; i < choice->candidates.count; i++) {
        const candidate *image = &choice->candidates.items[i];
        if (image->state != CANDIDATE_TAKEN || image->clump == NO_INDEX)
            continue;
        vec3 corners[WINDOW_CORNERS];
        for (uint32_t corner = 0; corner < WINDOW_CORNERS; corner++)
            corners[corner] = window_corner(&image->terms.taken.window, corner);
        pen_world_outline(&frame->pen, corners, WINDOW_CORNERS, color);
        count++;
    }
    if (count)
        panel_add_key(frame->legend, color, "%u image%s of furniture", count,
                      count == 1 ? "" : "s");
}

bool portals_draw_frusta(inspection *frame)
{
    const inspector *memory = frame->memory;
    for (uint32_t i = 0; i < memory->tests.count; i++)
        draw_frustum(frame, &memory->tests.items[i]);
    if (!inspection_shows(frame, SHOW_PORTALS))
        explain_states(frame);
    draw_layers(frame);
    return !memory->has_lost_tests || fail_memory(frame->error);
}
