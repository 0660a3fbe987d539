/* The frame's parts and sheets are drawn once more, for the number of the draw at each pixel. */
#include "app/explain/reveal.h"

#include "frame/follow.h"

#include <stdlib.h>

/* An opening is a little wider than its edges. */
static const double SLACK_PIXELS = 1;

/* One of the openings whose cell holds a part. */
typedef struct {
    uint32_t opening, next;
} holder;

typedef struct {
    const step_list *list;
    float *depths;
    uint32_t *draw_numbers; /* from 1: first the visible parts, then the sheets */
    uint32_t *steps;
    uint32_t *first_holder; /* for each part of the scene */
    ARRAY(holder) holders;  /* the first is none, and ends every list */
} revealer;

static bool draw_surfaces(const revealer *job, enf_error *error)
{
    static const link_pictures NO_VIEWS;
    enf_renderer *renderer = job->list->renderer;
    const visibility *seen = &renderer->frame.seen;
    draw_list *list = &renderer->aside.list;
    enf_frame_options options = renderer->images.store.options;
    options.shading = ENF_SHADING_UNLIT; /* which gives each part one draw */
    if (!draw_list_fill(list, seen, &options) ||
        !sheets_draw(&renderer->links.sheets, &seen->search, &NO_VIEWS, NO_INDEX, &options, list))
        return fail_memory(error);
    /* The colours are not wanted, and the steps will overwrite them. */
    ras_frame frame =
        ras_frame_defaults(job->steps, seen->search.eye.width, seen->search.eye.height);
    frame.depths = job->depths;
    frame.draw_numbers = job->draw_numbers;
    return raster_succeeded(
        ras_render(renderer->context, &frame, list->draws.items, list->draws.count), error);
}

/* Backwards, so that each part's list begins with its earliest opening. */
static bool list_holders(revealer *job)
{
    const portal_search *search = steps_search(job->list);
    if (!ARRAY_PUSH(&job->holders, (holder){0}))
        return false;
    for (uint32_t i = search->openings.count; i-- > 0;) {
        const scene_cell *cell = &search->scene->cells.items[search->openings.items[i].cell];
        for (uint32_t j = 0; j < cell->parts.count; j++) {
            uint32_t *first = &job->first_holder[cell->parts.items[j]];
            if (!ARRAY_PUSH(&job->holders, (holder){i, *first}))
                return false;
            *first = job->holders.count - 1;
        }
    }
    return true;
}

static bool holds_pixel(const opening *through, int32_t x, int32_t y)
{
    const ras_rect rect = through->rect;
    bool holds = x >= rect.x0 && x < rect.x1 && y >= rect.y0 && y < rect.y1;
    for (uint32_t i = 0; holds && i < through->edge_count; i++) {
        const opening_edge edge = through->edges[i];
        holds = edge.a * (x + 0.5) + edge.b * (y + 0.5) + edge.c >= -SLACK_PIXELS;
    }
    return holds;
}

/* A part's scissor may show it where none of its openings does: then the last will do. */
static uint32_t step_of_surface(const revealer *job, uint32_t part, int32_t x, int32_t y)
{
    uint32_t step = 0;
    for (uint32_t i = job->first_holder[part]; i > 0; i = job->holders.items[i].next) {
        const uint32_t number = job->holders.items[i].opening;
        step = job->list->step_of_opening.items[number];
        if (holds_pixel(&steps_search(job->list)->openings.items[number].through, x, y))
            break;
    }
    return step;
}

/* The part that a pixel shows, or NO_INDEX for a sheet or the background. */
static uint32_t part_at(const revealer *job, size_t pixel)
{
    const visibility *seen = &job->list->renderer->frame.seen;
    const uint32_t draw = job->draw_numbers[pixel];
    return draw > 0 && draw <= seen->parts.count ? seen->parts.items[draw - 1].part : NO_INDEX;
}

/* The depth of a plane at a pixel. Depths grow toward the eye. */
static double depth_of_plane(const view *eye, plane surface, int32_t x, int32_t y)
{
    const vec3 ray = vec3_cross(vec3_step(eye->x.normal, eye->w.normal, -(x + 0.5)),
                                vec3_step(eye->y.normal, eye->w.normal, -(y + 0.5)));
    const vec3 hit = vec3_step(eye->eye, ray,
                               -plane_distance(surface, eye->eye) / vec3_dot(surface.normal, ray));
    return plane_distance(eye->z, hit) / plane_distance(eye->w, hit);
}

/* Whether a step takes a pixel of its opening from the earlier ones. */
static bool takes_pixel(const revealer *job, const search_step *step, int32_t x, int32_t y)
{
    const view *eye = &steps_search(job->list)->eye;
    const size_t pixel = (size_t)y * (size_t)eye->width + (size_t)x;
    const bool shows_part = part_at(job, pixel) != NO_INDEX;
    if (step->kind == STEP_LINK)
        return !shows_part && job->draw_numbers[pixel] > 0;
    return (!shows_part || step_shows_image(job->list, step)) &&
           job->depths[pixel] < depth_of_plane(eye, step_portal(job->list, step)->surface, x, y);
}

static void reveal_in_portal(const revealer *job, uint32_t number)
{
    const search_step *step = &job->list->steps.items[number];
    if (!step_portal(job->list, step) ||
        (step->number == NO_INDEX && !step_shows_image(job->list, step)))
        return;
    const opening through = step_opening(job->list, step);
    const size_t width = (size_t)steps_search(job->list)->eye.width;
    for (int32_t y = through.rect.y0; y < through.rect.y1; y++)
        for (int32_t x = through.rect.x0; x < through.rect.x1; x++)
            if (holds_pixel(&through, x, y) && takes_pixel(job, step, x, y))
                job->steps[(size_t)y * width + (size_t)x] = number;
}

static void assign_steps(const revealer *job)
{
    const view *eye = &steps_search(job->list)->eye;
    size_t pixel = 0;
    for (int32_t y = 0; y < eye->height; y++)
        for (int32_t x = 0; x < eye->width; x++, pixel++) {
            const uint32_t part = part_at(job, pixel);
            job->steps[pixel] = part == NO_INDEX ? 0 : step_of_surface(job, part, x, y);
        }
    for (uint32_t i = 0; i < job->list->steps.count; i++)
        reveal_in_portal(job, i);
}

uint32_t *reveal_pixels(const step_list *list, enf_error *error)
{
    const portal_search *search = steps_search(list);
    const size_t count = (size_t)search->eye.width * (size_t)search->eye.height;
    revealer job = {.list = list,
                    .depths = calloc(count, sizeof *job.depths),
                    .draw_numbers = calloc(count, sizeof *job.draw_numbers),
                    .steps = calloc(count, sizeof *job.steps),
                    .first_holder =
                        calloc((size_t)search->scene->parts.count + 1, sizeof *job.first_holder)};
    const bool ready =
        job.depths && job.draw_numbers && job.steps && job.first_holder && list_holders(&job);
    const bool drawn = ready ? draw_surfaces(&job, error) : fail_memory(error);
    if (drawn)
        assign_steps(&job);
    else
        free(job.steps);
    free(job.depths);
    free(job.draw_numbers);
    free(job.first_holder);
    free(job.holders.items);
    return drawn ? job.steps : NULL;
}
