/* Places are tried on widening rings, and at rising heights, since an eye may have been put lower
 * than a walker carries it. Those in sight come first, so as not to get out through a wall. */
#include "walk/room_to_stand.h"

#include "base/exact.h"
#include "scene/locate.h"

enum { RINGS = 40, BEARINGS = 16, RINGS_FOR_A_STEP_UP = 4 };

/* A space is a cupboard if it reaches no further than this many radii to any side; further, if it
 * lies in no cell. */
static const double CUPBOARD_RADII = 5.5, HOLLOW_RADII = 20;

static vec3 bearing_direction(uint32_t bearing)
{
    const double degrees = 360.0 * bearing / BEARINGS;
    return (vec3){exact_cos(degrees), 0, exact_sin(degrees)};
}

static bool is_shut_in(walk_body *body, const stance *at)
{
    const enf_scene *scene = body->around.scene;
    const double reach =
        body->options.radius * (at->cell == NO_INDEX ? HOLLOW_RADII : CUPBOARD_RADII);
    for (uint32_t bearing = 0; bearing < BEARINGS; bearing++)
        if (!surface_is_within(scene, at->eye, bearing_direction(bearing), reach))
            return false;
    return true;
}

/* An eye just above a floor must not get a body that hangs beneath it. */
static bool holds_together(const walk_body *body, const stance *at)
{
    const double height = at->eye.y - at->feet - body->options.step_height;
    return body->options.mode != ENF_WALK_ON_FOOT || height <= 0 ||
           !surface_is_within(body->around.scene, at->eye, (vec3){0, -1, 0}, height);
}

static bool has_room(walk_body *body, stance *at)
{
    if (!body_is_clear(body, at) || !holds_together(body, at))
        return false;
    at->cell = scene_locate(body->around.scene, at->eye).cell;
    return !is_shut_in(body, at);
}

static bool search_ring(walk_body *body, stance *at, uint32_t ring, double rise, bool in_sight)
{
    const double distance = ring * body_stride_length(body);
    for (uint32_t bearing = 0; bearing < (ring ? BEARINGS : 1); bearing++) {
        const vec3 direction = bearing_direction(bearing);
        if (in_sight && surface_is_within(body->around.scene, at->eye, direction, distance))
            continue;
        stance place = {vec3_step(at->eye, direction, distance), at->feet + rise, NO_INDEX};
        if (has_room(body, &place)) {
            *at = place;
            return true;
        }
    }
    return false;
}

static bool search(walk_body *body, stance *at, bool in_sight)
{
    const double step = body->options.step_height;
    const double most_rise = body->options.mode == ENF_WALK_ON_FOOT ? at->eye.y - at->feet : 0;
    for (uint32_t effort = 0; effort < RINGS; effort++)
        for (uint32_t steps = 0; steps * RINGS_FOR_A_STEP_UP <= effort && steps * step <= most_rise;
             steps++)
            if (search_ring(body, at, effort - steps * RINGS_FOR_A_STEP_UP, steps * step, in_sight))
                return true;
    return false;
}

bool find_room_to_stand(walk_body *body, stance *at)
{
    return search(body, at, true) || search(body, at, false) ||
           (body_is_clear(body, at) && holds_together(body, at));
}
