#include "impostor/plan.h"

#include "base/exact.h"
#include "scene/query.h"

#include <stdlib.h>

enum {
    DEFAULT_IMAGE_SIZE = 256,
    REFERENCE_IMAGES = 6, /* these two as in Rafferty, Aliaga, Popescu and Lastra (1998) */
    LDI_VIEWS = 13,
    SECTORS = 32, /* in which the semicircle is searched for angles that see the portal */
    MOST_SPANS = SECTORS / 2,
};

static const double TEXTURE_SPACING_DEGREES = 2;
/* From nearer the wall than this, a portal is a sliver, and its image mostly door frame. */
static const double LEAST_ANGLE = 10;
static const double EYE_METRES = 1.6;
static const double NEAREST_SAMPLING_METRES = 0.1;
/* A portal is geometry until it is small on the screen: as far away as it is across, at least. */
static const double LEAST_TRANSITION_METRES = 2;

typedef struct {
    enf_span items[MOST_SPANS];
    uint32_t count;
} span_list;

double transition_distance(const portal_window *window, const enf_portal_options *options)
{
    if (options->transition_distance > 0)
        return options->transition_distance;
    return greater(sqrt(window->width * window->height), LEAST_TRANSITION_METRES);
}

vec3 plan_viewpoint(const sampling_plan *plan, double angle)
{
    const double radius = plan->options.sampling_distance;
    /* Even at the very ends, a viewpoint stays clear of the cut. */
    const double ahead = greater(radius * exact_sin(angle), 10 * CUT_METRES);
    return vec3_step(vec3_step(plan->pivot, plan->window.right, -radius * exact_cos(angle)),
                     plan->window.normal, ahead);
}

/* The lowest of three soundings, so that a table before a window is not taken for the floor. */
static vec3 find_pivot(const enf_scene *scene, const portal_window *window, double viewing_height)
{
    const vec3 centre = window_point(window, 0.5, 0.5);
    if (window->down.y > -0.5)
        return centre;
    double drop = 0;
    for (uint32_t i = 1; i <= 3; i++) {
        const double found =
            cell_cast_ray(scene, side_cell(scene, window->side),
                          vec3_step(centre, window->normal, 0.4 * i), (vec3){0, -1, 0}, INFINITY);
        drop = isinf(found) ? drop : greater(found, drop);
    }
    drop = drop > 0 ? drop : window->height / 2;
    return vec3_step(centre, window->down, (viewing_height - drop) / window->down.y);
}

/* An image is right from one distance only. Take the middle of those from which it will be seen:
 * from the transition to the room's far side, and weighted to the near ones, where it is large. */
static double default_sampling_distance(const enf_scene *scene, const sampling_plan *plan)
{
    const box3 room = scene->cells.items[side_cell(scene, plan->window.side)].box;
    const double depth = plane_box_reach(plane_through(plan->pivot, plan->window.normal), room);
    const double nearest = plan->options.transition_distance;
    return sqrt(nearest * clamped(depth, nearest, greater(4 * nearest, 6)));
}

/* A fraction of the room behind: about four of its samples, seen from the room's own middle. */
static double default_depth_threshold(const enf_scene *scene, const sampling_plan *plan)
{
    const portal_window *window = &plan->window;
    const uint32_t behind = portal_neighbour(window->portal, side_cell(scene, window->side));
    const double depth = plane_box_reach(plane_through(plan->pivot, vec3_scale(window->normal, -1)),
                                         scene->cells.items[behind].box);
    const double magnification = 1 + clamped(depth / 2 / plan->options.sampling_distance, 0, 4);
    return 4 * window->width / window->columns * magnification;
}

/* Whether, in this direction, the room has a place that sees the portal from where it is an image.
 */
static bool is_seen_from(const enf_scene *scene, const sampling_plan *plan, double angle)
{
    const portal_window *window = &plan->window;
    for (uint32_t i = 0; i < 3; i++) {
        const vec3 start =
            vec3_step(window_point(window, 0.1 + 0.4 * i, 0.5), window->normal, CUT_METRES * 2);
        const vec3 toward = vec3_sub(plan_viewpoint(plan, angle), window_point(window, 0.5, 0.5));
        const double reach =
            cell_cast_ray(scene, side_cell(scene, window->side), start, toward, INFINITY);
        if (isinf(reach) || window_distance(window, vec3_step(start, toward, reach)) >=
                                plan->options.transition_distance)
            return true;
    }
    return false;
}

static span_list visible_spans(const enf_scene *scene, const sampling_plan *plan)
{
    const double sector = (180 - 2 * LEAST_ANGLE) / SECTORS;
    span_list spans = {0};
    bool seen_before = is_seen_from(scene, plan, LEAST_ANGLE), open = false;
    for (uint32_t i = 0; i < SECTORS; i++) {
        const double from = LEAST_ANGLE + i * sector;
        const bool seen_after = is_seen_from(scene, plan, from + sector);
        if ((seen_before || seen_after) && !open)
            spans.items[spans.count++].from = from;
        open = seen_before || seen_after;
        if (open)
            spans.items[spans.count - 1].to = from + sector;
        seen_before = seen_after;
    }
    return spans;
}

static span_list choose_spans(const enf_scene *scene, const sampling_plan *plan)
{
    const enf_portal_options *options = &plan->options;
    span_list spans = {0};
    if (options->strategy == ENF_STRATEGY_EVEN)
        return (span_list){{{LEAST_ANGLE, 180 - LEAST_ANGLE}}, 1};
    if (options->strategy == ENF_STRATEGY_VISIBLE)
        spans = visible_spans(scene, plan);
    for (; options->strategy == ENF_STRATEGY_CHOSEN && spans.count < options->span_count;
         spans.count++)
        spans.items[spans.count] = options->spans[spans.count];
    return spans.count ? spans : (span_list){{{90, 90}}, 1};
}

static uint32_t count_viewpoints(const enf_portal_options *options, double degrees)
{
    const uint32_t central = options->replacement == ENF_REPLACEMENT_LDI;
    if (options->images)
        return options->images - central;
    if (options->spacing > 0 || options->replacement == ENF_REPLACEMENT_TEXTURE)
        return (uint32_t)ceil(degrees /
                              (options->spacing > 0 ? options->spacing : TEXTURE_SPACING_DEGREES));
    return central ? LDI_VIEWS - central : REFERENCE_IMAGES;
}

/* The spans, laid end to end, are cut into equal shares, and each is sampled at its middle. A span
 * that is a single angle is sampled there. */
static bool spread_angles(sampling_plan *plan, const span_list *spans)
{
    double degrees = 0, before = 0;
    for (uint32_t i = 0; i < spans->count; i++)
        degrees += spans->items[i].to - spans->items[i].from;
    const uint32_t count = degrees > 0 ? count_viewpoints(&plan->options, degrees) : 0;
    uint32_t next = 0;
    for (const enf_span *span = spans->items; span < spans->items + spans->count; span++) {
        if (span->from == span->to && !ARRAY_PUSH(&plan->angles, span->from))
            return false;
        const double after = before + (span->to - span->from);
        for (; next < count && (next + 0.5) * degrees / count < after; next++)
            if (!ARRAY_PUSH(&plan->angles, span->from + (next + 0.5) * degrees / count - before))
                return false;
        before = after;
    }
    return plan->angles.count || plan->options.replacement == ENF_REPLACEMENT_LDI ||
           ARRAY_PUSH(&plan->angles, spans->items[0].from);
}

bool plan_make(sampling_plan *plan, const enf_scene *scene, uint32_t side,
               const enf_portal_options *options)
{
    *plan = (sampling_plan){.options = *options};
    enf_portal_options *chosen = &plan->options;
    plan->window =
        window_of_side(scene, side, options->image_size ? options->image_size : DEFAULT_IMAGE_SIZE);
    chosen->transition_distance = transition_distance(&plan->window, options);
    chosen->viewing_height = options->viewing_height > 0 ? options->viewing_height : EYE_METRES;
    plan->pivot = find_pivot(scene, &plan->window, chosen->viewing_height);
    if (options->sampling_distance == 0)
        chosen->sampling_distance = default_sampling_distance(scene, plan);
    chosen->sampling_distance = greater(chosen->sampling_distance, NEAREST_SAMPLING_METRES);
    if (options->depth_threshold == 0)
        chosen->depth_threshold = default_depth_threshold(scene, plan);
    if (options->strategy == ENF_STRATEGY_AUTO || options->strategy == ENF_STRATEGY_CHOSEN)
        chosen->strategy = options->span_count    ? ENF_STRATEGY_CHOSEN
                           : options->images == 1 ? ENF_STRATEGY_SINGLE
                                                  : ENF_STRATEGY_VISIBLE;
    if (chosen->strategy == ENF_STRATEGY_SINGLE && options->replacement == ENF_REPLACEMENT_LDI)
        return true;
    const span_list spans = choose_spans(scene, plan);
    return spread_angles(plan, &spans);
}

void plan_free(sampling_plan *plan)
{
    free(plan->angles.items);
}

uint32_t plan_nearest(const sampling_plan *plan, vec3 eye, uint32_t *second)
{
    const vec3 offset = vec3_sub(eye, plan->pivot);
    const double angle = exact_atan2(fabs(vec3_dot(offset, plan->window.normal)),
                                     -vec3_dot(offset, plan->window.right));
    const double *angles = plan->angles.items;
    const uint32_t last = plan->angles.count - 1;
    uint32_t best = 0;
    while (best < last && angles[best + 1] - angle < angle - angles[best])
        best++;
    const bool upward =
        best == 0 || (best < last && angles[best + 1] - angle < angle - angles[best - 1]);
    *second = last == 0 ? best : upward ? best + 1 : best - 1;
    return best;
}
