#include "walk/body.h"

/* Enough to settle in any corner that is not very sharp. In one that is, the move is refused. */
enum { MOST_PUSHES = 16 };
/* An arrival is tried at this many places, half a stride apart. */
enum { ARRIVAL_TRIES = 7 };

/* As shares of the radius. The foot is narrow enough to miss a skirting board, and to leave the
 * body room before the step after next. No move goes further than the head is wide. */
static const double FOOT_SHARE = 0.5, HEAD_SHARE = 0.75, STRIDE_SHARE = 0.6;
/* The top of a stooped head, as a share of the eye height. */
static const double STOOP_SHARE = 0.8;
/* On the way down stairs, the eye may lag this many steps above its usual height. */
static const double EYE_LAG_STEPS = 2.5;
/* A push leaves this gap, so that rounding cannot make the body touch again. */
static const double SKIN_METRES = 1e-5;

/* A move that makes less than this share of its way is refused. As each gains ground, none can undo
 * another, and nothing trembles in a corner. */
static const double LEAST_PROGRESS_SHARE = 0.005;
/* Heights that differ by less are one. */
static const double LEVEL_METRES = 1e-6;

static bool is_within(double value, double least, double most, const char *name, enf_error *error)
{
    return (value >= least && value <= most) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "a walker's %s must be from %g to %g, not %g", name,
                least, most, value);
}

bool walk_options_check(const enf_walk_options *options, enf_error *error)
{
    return is_within(options->mode, ENF_WALK_ON_FOOT, ENF_WALK_GHOST, "mode", error) &&
           is_within(options->doors, ENF_DOORS_AS_MODELLED, ENF_DOORS_NEAR, "doors", error) &&
           is_within(options->radius, 0.02, 2, "radius", error) &&
           is_within(options->eye_height, 2 * options->radius, 20, "eye height", error) &&
           is_within(options->step_height, 0.01, options->eye_height / 2, "step height", error) &&
           is_within(options->speed, 0, 1000, "speed", error) &&
           is_within(options->fast_speed, 0, 1000, "fast speed", error) &&
           is_within(options->turn_speed, 0, 3600, "turning speed", error) &&
           is_within(options->gravity, 0.1, 1000, "gravity", error);
}

walk_body body_make(const enf_scene *scene, const enf_walk_options *options)
{
    return (walk_body){*options, surroundings_make(scene, options->doors, options->radius)};
}

void body_free(walk_body *body)
{
    surroundings_free(&body->around);
}

double body_stride_length(const walk_body *body)
{
    return STRIDE_SHARE * body->options.radius;
}

static bool is_on_foot(const walk_body *body)
{
    return body->options.mode == ENF_WALK_ON_FOOT;
}

static double head_radius(const walk_body *body)
{
    return HEAD_SHARE * body->options.radius;
}

static double highest_eye(const walk_body *body, const stance *at)
{
    return at->feet + body->options.eye_height + EYE_LAG_STEPS * body->options.step_height;
}

static box3 column(vec3 axis, double radius, height_range heights)
{
    return (box3){{axis.x - radius, heights.low, axis.z - radius},
                  {axis.x + radius, heights.high, axis.z + radius}};
}

void body_expect(walk_body *body, const stance *at, double distance)
{
    const enf_walk_options *size = &body->options;
    const double reach = size->radius + head_radius(body) + distance;
    const height_range on_foot = {at->feet - 2 * size->step_height,
                                  highest_eye(body, at) + size->radius};
    const height_range in_flight = {at->eye.y - reach, at->eye.y + reach};
    surroundings_cover(&body->around,
                       column(at->eye, reach, is_on_foot(body) ? on_foot : in_flight), at->eye);
}

/* ---- Feeling the way ---- */

/* The shortest way to the body's middle from anything that it touches; infinite if it is clear. */
static vec3 deepest_contact(const walk_body *body, const stance *at)
{
    const enf_walk_options *size = &body->options;
    const height_range trunk = {at->feet + size->step_height + LEVEL_METRES,
                                at->feet + STOOP_SHARE * size->eye_height};
    const box3 box = is_on_foot(body) ? column(at->eye, size->radius, trunk)
                                      : box_grown((box3){at->eye, at->eye}, size->radius);
    vec3 deepest = {INFINITY, 0, 0};
    double least_square = size->radius * size->radius;
    for (const solid *met = NULL; (met = surroundings_next(&body->around, &box, met));) {
        const vec3 way =
            is_on_foot(body) ? solid_to_axis(met, at->eye, trunk) : solid_to_point(met, at->eye);
        if (vec3_dot(way, way) < least_square) {
            least_square = vec3_dot(way, way);
            deepest = way;
        }
    }
    return deepest;
}

/* The top of the highest floor under a disc, of those whose top lies between two heights. */
static double highest_floor(const walk_body *body, vec3 axis, double radius, height_range between)
{
    const box3 box = column(
        axis, radius, (height_range){between.low - LEVEL_METRES, between.high + LEVEL_METRES});
    double highest = -INFINITY;
    for (const solid *met = NULL; (met = surroundings_next(&body->around, &box, met));) {
        if (met->box.max.y <= highest || !met->is_floor)
            continue;
        const double top = solid_heights(met, axis, radius).high;
        if (top >= box.min.y && top <= box.max.y)
            highest = greater(top, highest);
    }
    return highest;
}

/* Where the foot finds nothing, the whole body is borne: it bridges the gaps that models have under
 * their doors, and falls from a ledge only once it is clear of it. */
static double ground_at(const walk_body *body, vec3 axis, double feet)
{
    const double radius = body->options.radius, step = body->options.step_height;
    const double underfoot =
        highest_floor(body, axis, FOOT_SHARE * radius, (height_range){feet - step, feet + step});
    return isfinite(underfoot)
               ? underfoot
               : highest_floor(body, axis, radius, (height_range){feet - step, feet});
}

bool body_is_clear(walk_body *body, const stance *at)
{
    body_expect(body, at, 0);
    return isinf(deepest_contact(body, at).x);
}

double body_ground(walk_body *body, const stance *at)
{
    body_expect(body, at, 0);
    return ground_at(body, at->eye, at->feet);
}

bool body_has_ground_below(const walk_body *body, const stance *at)
{
    const vec3 feet = {at->eye.x, at->feet, at->eye.z};
    const double depth = at->feet - body->around.scene->box.min.y + LEVEL_METRES;
    return depth > 0 && surface_is_within(body->around.scene, feet, (vec3){0, -1, 0}, depth);
}

double body_eye_limit(walk_body *body, const stance *at)
{
    const enf_walk_options *size = &body->options;
    const double head = head_radius(body), knee = at->feet + size->step_height + LEVEL_METRES;
    double ceiling = highest_eye(body, at) + head;
    const box3 box = column(at->eye, head, (height_range){knee, ceiling});
    body_expect(body, at, 0);
    for (const solid *met = NULL; (met = surroundings_next(&body->around, &box, met));) {
        if (met->box.min.y >= ceiling)
            continue;
        const height_range heights = solid_heights(met, at->eye, head);
        if (heights.high > knee)
            ceiling = lesser(heights.low, ceiling);
    }
    return ceiling < at->feet + STOOP_SHARE * size->eye_height - LEVEL_METRES ? INFINITY
                                                                              : ceiling - head;
}

/* ---- Moving ---- */

static bool push_clear(const walk_body *body, vec3 start, stance *at)
{
    for (uint32_t push = 0; push < MOST_PUSHES; push++) {
        const vec3 way = deepest_contact(body, at);
        if (isinf(way.x))
            return true;
        const double distance = vec3_length(way);
        at->eye = vec3_step(at->eye, way, (body->options.radius + SKIN_METRES) / distance - 1);
        if (!(vec3_distance(at->eye, start) < head_radius(body)))
            return false;
    }
    return false;
}

static bool gains_ground(const stance *from, vec3 offset, const stance *to)
{
    return vec3_dot(vec3_sub(to->eye, from->eye), offset) >
           LEAST_PROGRESS_SHARE * vec3_dot(offset, offset);
}

/* At its new height the body may be pushed aside. If that takes it off the step, it stays. */
static bool take_step(const walk_body *body, vec3 start, stance *at)
{
    stance stepped = *at;
    stepped.feet = ground_at(body, at->eye, at->feet);
    if (isinf(stepped.feet) || fabs(stepped.feet - at->feet) <= LEVEL_METRES ||
        !push_clear(body, start, &stepped))
        return false;
    const double aside = vec3_distance(stepped.eye, at->eye);
    if (aside > 0 && fabs(ground_at(body, stepped.eye, at->feet) - stepped.feet) > 2 * aside)
        return false;
    *at = stepped;
    return true;
}

bool body_walk(walk_body *body, const stance *from, vec3 offset, stance *to)
{
    body_expect(body, from, 0);
    *to = *from;
    if (vec3_dot(offset, offset) == 0)
        return take_step(body, from->eye, to);
    to->eye = vec3_add(from->eye, offset);
    if (!push_clear(body, from->eye, to))
        return false;
    take_step(body, from->eye, to);
    return gains_ground(from, offset, to);
}

bool body_fall(walk_body *body, const stance *from, double distance, stance *to)
{
    body_expect(body, from, 0);
    const height_range way = {from->feet - lesser(distance, body->options.step_height), from->feet};
    *to = *from;
    to->feet = greater(highest_floor(body, from->eye, body->options.radius, way), way.low);
    if (!(to->feet < from->feet) || !push_clear(body, from->eye, to))
        return false;
    to->eye.y -= from->feet - to->feet;
    return true;
}

bool body_fly(walk_body *body, const stance *from, vec3 offset, stance *to)
{
    body_expect(body, from, 0);
    *to = *from;
    to->eye = vec3_add(from->eye, offset);
    return push_clear(body, from->eye, to) && gains_ground(from, offset, to);
}

/* An exit may stand against a wall, so the body comes out as far as it has to. */
static bool arrive(walk_body *body, vec3 onward, stance *at)
{
    const vec3 nudge = vec3_scale(onward, body_stride_length(body) / 2);
    for (uint32_t tries = 0; tries < ARRIVAL_TRIES; tries++) {
        if (body_is_clear(body, at))
            return true;
        at->eye = vec3_add(at->eye, nudge);
        at->feet += nudge.y;
    }
    return false;
}

bool body_follow(walk_body *body, const stance *from, stance *to, followed *way)
{
    const enf_scene *scene = body->around.scene;
    const bool is_ghost = body->options.mode == ENF_WALK_GHOST;
    *way = (is_ghost ? walk_follow : walk_follow_clear)(scene, from->cell, from->eye, to->eye);
    to->cell = way->cell;
    if (way->teleports == 0)
        return true;
    const double height = to->eye.y - to->feet;
    to->eye = affine_point(&way->map, to->eye);
    to->feet = to->eye.y - height;
    return vec3_is_finite(to->eye) && (is_ghost || arrive(body, way->onward, to));
}
