#include "walk/tour/trail.h"

#include "base/exact.h"

/* For a way that has to slide round something. */
enum { SPARE_STRIDES = 2 };

static const double ARRIVED_METRES = 1e-6;

static void keep_print(walk_body *body, trail *prints, footprint print)
{
    print.eye_limit = body_eye_limit(body, &print.at);
    body->around.failed |= !ARRAY_PUSH(prints, print);
}

void trail_begin(walk_body *body, const stance *at, trail *prints)
{
    keep_print(body, prints, (footprint){.at = *at, .reached = at->eye});
}

heading_result head_for(walk_body *body, stance *at, vec3 goal, trail *prints)
{
    const double stride = body_stride_length(body);
    const uint32_t strides = (uint32_t)ceil(level_distance(at->eye, goal) / stride) + SPARE_STRIDES;
    for (uint32_t i = 0; i < strides && level_distance(at->eye, goal) > ARRIVED_METRES; i++) {
        const vec3 rest = {goal.x - at->eye.x, 0, goal.z - at->eye.z};
        const double pieces = ceil((vec3_length(rest) - ARRIVED_METRES) / stride);
        stance to;
        if (!body_walk(body, at, vec3_scale(rest, 1 / pieces), &to))
            break;
        to.eye.y = lesser(to.feet + body->options.eye_height, body_eye_limit(body, &to));
        const vec3 reached = to.eye;
        followed way;
        if (!body_follow(body, at, &to, &way))
            break;
        if (isinf(body_ground(body, &to)) && body_has_ground_below(body, &to))
            return HEADING_FELL;
        *at = to;
        if (prints)
            keep_print(body, prints,
                       (footprint){.at = to,
                                   .reached = reached,
                                   .turn = exact_atan2(way.map.m[0][2], way.map.m[2][2]),
                                   .teleported = way.teleports > 0});
        if (way.teleports)
            return HEADING_TELEPORTED;
    }
    return HEADING_ENDED;
}
