/* Places are tried on widening rings, and on other levels, since an eye may have been put lower
 * than a walker carries it. Those in sight come first, so as not to get out through a wall. */
#include "walk/room_to_stand.h"

#include "base/exact.h"
#include "scene/locate.h"

enum { RINGS = 40, BEARINGS = 16, RINGS_FOR_A_LEVEL = 4 };

/* A space is a cupboard if it reaches no further than this many radii to any side; further, if it
 * lies in no cell. */
static const double CUPBOARD_RADII = 5.5, HOLLOW_RADII = 20;

static vec3 bearing_direction(uint32_t bearing)
{
    const double degrees = 360.0 * bearing / BEARINGS;
    return (vec3){exact_cos(degrees), 0, exact_sin(degrees)};
}

bool stance_is_shut_in(walk_body *body, const stance *at)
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

/* A walker that was in a cell stays in one. */
static bool has_room(walk_body *body, const stance *origin, stance *at)
{
    if (!body_is_clear(body, at) || !holds_together(body, at))
        return false;
    at->cell = scene_locate(body->around.scene, at->eye).cell;
    if (at->cell == NO_INDEX && vec3_distance(at->eye, origin->eye) == 0)
        at->cell = origin->cell;
    return (at->cell != NO_INDEX || origin->cell == NO_INDEX) && !stance_is_shut_in(body, at);
}

/* On foot, each level puts the feet a step higher. In flight, levels lie above and below by turns.
 */
static stance on_level(const walk_body *body, stance at, uint32_t level)
{
    const uint32_t strides = (level + 1) / 2;
    if (body->options.mode == ENF_WALK_ON_FOOT)
        at.feet += level * body->options.step_height;
    else
        at.eye.y += (level % 2 ? 1.0 : -1.0) * strides * body_stride_length(body);
    return at;
}

static bool search_ring(walk_body *body, stance *at, uint32_t ring, uint32_t level, bool in_sight)
{
    const stance middle = on_level(body, *at, level);
    if (body->options.mode == ENF_WALK_ON_FOOT && middle.feet > middle.eye.y)
        return false;
    for (uint32_t bearing = 0; bearing < (ring ? BEARINGS : 1); bearing++) {
        stance place = middle;
        place.eye =
            vec3_step(middle.eye, bearing_direction(bearing), ring * body_stride_length(body));
        const vec3 way = vec3_sub(place.eye, at->eye);
        if (in_sight &&
            surface_is_within(body->around.scene, at->eye, vec3_normalize(way), vec3_length(way)))
            continue;
        if (has_room(body, at, &place)) {
            *at = place;
            return true;
        }
    }
    return false;
}

static bool search(walk_body *body, stance *at, bool in_sight)
{
    for (uint32_t effort = 0; effort < RINGS; effort++)
        for (uint32_t level = 0; level * RINGS_FOR_A_LEVEL <= effort; level++)
            if (search_ring(body, at, effort - level * RINGS_FOR_A_LEVEL, level, in_sight))
                return true;
    return false;
}

bool find_room_to_stand(walk_body *body, stance *at)
{
    return search(body, at, true) || search(body, at, false) ||
           (body_is_clear(body, at) && holds_together(body, at));
}
