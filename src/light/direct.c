#include "light/direct.h"

/* A window's gain sets in over this distance, so that its reveal has no edge and no glare. */
static const float GAIN_METRES = 1.2f;
static const float GREATEST_SUN_GAIN = 1.6f;
/* A window gets all its rays once it could give this much of the sky's light. */
static const float AMPLE_WINDOW_SHARE = 0.4f;
/* How far a lamp or a window may seem to lie beside a portal, and yet be tried. */
static const double LAMP_MARGIN_METRES = 0.4, WINDOW_MARGIN_METRES = 1;

/* At a shadow's edge, for each probe. */
enum { EDGE_RAYS = 4 };

/* Whether a neighbour's source lies about where its portal is seen. */
static bool may_be_seen(const rig_source *source, triple from, triple to, double margin)
{
    const stage_portal *portal = source->through;
    if (!portal || source->has_other_ways)
        return true;
    const float near = triple_dot(triple_sub(from, portal->corner), portal->normal),
                far = triple_dot(triple_sub(to, portal->corner), portal->normal);
    const triple crossing = triple_lerp(from, to, clamp_float(near / (near - far), 0, 1));
    return box_contains(box_grown(portal->box, margin), triple_widened(crossing));
}

float lamp_falloff(const light_rig *rig, const rig_source *source, const receiver *at)
{
    const ras_light *light = &rig->lamps.items[source->number].light;
    const triple axis = triple_of(light->direction), position = triple_of(light->position);
    if (light->kind == RAS_LIGHT_DIRECTIONAL)
        return max_float(-triple_dot(at->normal, axis), 0);
    const triple apart = triple_sub(position, at->position);
    if (triple_dot(at->normal, apart) <= 0 ||
        !may_be_seen(source, at->position, position, LAMP_MARGIN_METRES))
        return 0;
    const triple toward = triple_normalize(apart);
    const float range_squared = light->range * light->range;
    const float cone = light->kind != RAS_LIGHT_SPOT
                           ? 1
                           : clamp_float((-triple_dot(toward, axis) - light->cos_outer) /
                                             (light->cos_inner - light->cos_outer),
                                         0, 1);
    return max_float(cone * triple_dot(at->normal, toward) * range_squared /
                         (range_squared + triple_dot(apart, apart)),
                     0);
}

/* How far along a ray it goes out through a window; 0 if it does not. */
static float distance_to_window(const rig_window *window, triple origin, triple direction)
{
    const triple start = triple_sub(origin, window->corner);
    const float speed = triple_dot(direction, window->outward),
                depth = -triple_dot(start, window->outward);
    if (speed <= 0 || depth <= 0)
        return 0;
    const triple crossing = triple_step(start, direction, depth / speed);
    for (const triple *side = window->sides; side < window->sides + 2; side++) {
        const float place = triple_dot(crossing, *side);
        if (place < 0 || place > triple_dot(*side, *side))
            return 0;
    }
    return depth / speed;
}

static float gain_at(const rig_window *window, float distance)
{
    return 1 + (window->gain - 1) * min_float(distance / GAIN_METRES, 1);
}

static float sun_gain(const light_rig *rig, const receiver *at, triple direction)
{
    const source_list *windows = &rig->rooms[at->room].windows;
    float gain = 1;
    for (uint32_t i = 0; i < windows->count; i++) {
        const rig_window *window = &rig->windows.items[windows->items[i].number];
        gain =
            max_float(gain, gain_at(window, distance_to_window(window, at->position, direction)));
    }
    return min_float(gain, GREATEST_SUN_GAIN);
}

float lamp_visibility(const light_rig *rig, const rig_lamp *lamp, const receiver *at, uint32_t rays,
                      square_point shift)
{
    const bool is_sun = lamp->light.kind == RAS_LIGHT_DIRECTIONAL;
    const triple apart = is_sun ? triple_scale(triple_of(lamp->light.direction), -1)
                                : triple_sub(triple_of(lamp->light.position), at->position);
    const basis disc = basis_around(triple_normalize(apart));
    float arrived = 0;
    for (uint32_t i = 0; i < rays; i++) {
        const triple path =
            triple_add(apart, point_on_disc(&disc, lattice_point(i, rays, shift), lamp->radius));
        const triple direction = triple_normalize(path);
        /* A ray stops short, since a file's light may lie in a bulb or in the ceiling. */
        const float length = is_sun ? INFINITY : triple_length(path) - lamp->radius;
        if (ray_is_clear(rig->tracer, at->position, direction, length, STOPPED_UNLESS_GLOWING))
            arrived += is_sun ? sun_gain(rig, at, direction) : 1;
    }
    return arrived / (float)rays;
}

static float visibility_beside(const light_rig *rig, const rig_lamp *lamp, const receiver *at,
                               triple offset, square_point on_lamp)
{
    const receiver beside = {triple_add(at->position, offset), at->normal, at->room};
    return lamp_visibility(rig, lamp, &beside, 1, on_lamp);
}

/* A disc may reach beyond a wall, or under a rug. */
static bool is_in_reach(const light_rig *rig, const receiver *at, triple offset)
{
    const triple path = triple_step(offset, at->normal, -COVER_METRES);
    return ray_is_clear(rig->tracer, triple_step(at->position, at->normal, COVER_METRES),
                        triple_normalize(path), triple_length(path), STOPPED_BY_ALL);
}

/* Turned about, so that the place on the surface does not follow the place on the lamp. */
static triple offset_for(const basis *surface, square_point on_lamp, float radius)
{
    return point_on_disc(surface, (square_point){on_lamp.v, on_lamp.u}, radius);
}

float lamp_visibility_around(const light_rig *rig, const rig_lamp *lamp, const receiver *at,
                             float radius, uint32_t probes, square_point shift)
{
    const basis surface = basis_around(at->normal);
    const float central = lamp_visibility(rig, lamp, at, 1, shift);
    bool agree = true;
    for (uint32_t i = 0; agree && i < probes; i++) {
        const square_point point = lattice_point(i, probes, shift);
        agree = (visibility_beside(rig, lamp, at, offset_for(&surface, point, radius), point) >
                 0) == (central > 0);
    }
    if (agree)
        return central;
    const uint32_t rays = EDGE_RAYS * probes;
    float sum = 0;
    for (uint32_t i = 0; i < rays; i++) {
        const square_point point = lattice_point(i, rays, shift);
        const triple offset = offset_for(&surface, point, radius);
        const bool is_free = is_in_reach(rig, at, offset);
        sum += visibility_beside(rig, lamp, at, triple_scale(offset, is_free ? 1 : 0), point);
    }
    return sum / (float)rays;
}

static triple window_point(const rig_window *window, float u, float v)
{
    return triple_step(triple_step(window->corner, window->sides[0], u), window->sides[1], v);
}

/* Roughly the form factor, but above 0 while any of the window may be over the horizon. */
static float window_share(const rig_window *window, const receiver *at)
{
    const triple apart = triple_sub(window_point(window, 0.5f, 0.5f), at->position);
    const float depth = triple_dot(apart, window->outward), squared = triple_dot(apart, apart);
    const float height =
        triple_dot(apart, at->normal) + (fabsf(triple_dot(window->sides[0], at->normal)) +
                                         fabsf(triple_dot(window->sides[1], at->normal))) /
                                            2;
    return depth > 0 && height > 0
               ? window->area * depth * height / (squared * (PI_FLOAT * squared + window->area))
               : 0;
}

/* A count that chance rounds is noise, and worth it only below one ray. */
static float whole_if_several(float rays)
{
    return rays > 1 ? ceilf(rays) : rays;
}

daylight_plan daylight_plan_for(const light_rig *rig, const receiver *at, uint32_t cosine_rays,
                                float most_rays)
{
    daylight_plan plan = {.cosine_rays = (float)cosine_rays};
    const source_list *windows = &rig->rooms[at->room].windows;
    for (uint32_t i = 0; i < windows->count; i++) {
        const rig_window *window = &rig->windows.items[windows->items[i].number];
        if (may_be_seen(&windows->items[i], at->position, window_point(window, 0.5f, 0.5f),
                        WINDOW_MARGIN_METRES))
            plan.window_rays[i] = whole_if_several(
                most_rays *
                sqrtf(clamp_float(window_share(window, at) * window->gain / AMPLE_WINDOW_SHARE, 0,
                                  1)));
    }
    return plan;
}

/* The horizon is soft, so that walls have no line of it. */
static triple sky_along(const light_rig *rig, triple direction)
{
    const float horizon_sharpness = 5;
    return triple_lerp(rig->ground, rig->sky,
                       clamp_float(1 + horizon_sharpness * direction.y, 0, 1));
}

triple daylight_along(const light_rig *rig, const receiver *at, const daylight_plan *plan,
                      triple direction, const ray_hit *hit)
{
    const bake_stage *stage = rig->tracer->stage;
    const float cosine_density = triple_dot(direction, at->normal) / PI_FLOAT;
    if (!(cosine_density > 0) || (hit && !stage->props.items[hit->point.prop].is_emissive) ||
        (hit && hit->is_back && !stage->props.items[hit->point.prop].is_two_sided))
        return (triple){0, 0, 0};
    const source_list *windows = &rig->rooms[at->room].windows;
    float density = plan->cosine_rays * cosine_density, gain = 1;
    for (uint32_t i = 0; i < windows->count; i++) {
        const rig_window *window = &rig->windows.items[windows->items[i].number];
        const float distance = distance_to_window(window, at->position, direction);
        if (distance <= 0)
            continue;
        density += plan->window_rays[i] * distance * distance /
                   (window->area * triple_dot(direction, window->outward));
        if (!hit || hit->distance > distance + GAIN_METRES)
            gain = max_float(gain, gain_at(window, distance));
    }
    const triple radiance =
        hit ? stage_finish(stage, hit->point).emission : sky_along(rig, direction);
    gain *= hit && hit_is_backdrop(stage, hit) ? (float)stage->options.sky : 1;
    return triple_scale(radiance, gain * cosine_density / density);
}

triple daylight_through_windows(const light_rig *rig, const receiver *at, const daylight_plan *plan,
                                square_point shift)
{
    const source_list *windows = &rig->rooms[at->room].windows;
    triple sum = {0, 0, 0};
    uint64_t seed = seed_of_place(at->position);
    for (uint32_t i = 0; i < windows->count; i++) {
        const rig_window *window = &rig->windows.items[windows->items[i].number];
        const uint32_t rays = (uint32_t)(plan->window_rays[i] + fraction_of(random_point(&seed).u));
        for (uint32_t ray = 0; ray < rays; ray++) {
            const square_point point = lattice_point(ray, rays, shift);
            const triple direction = triple_normalize(triple_sub(
                window_point(window, fraction_of(point.v), fraction_of(point.u)), at->position));
            ray_hit hit;
            if (triple_dot(direction, at->normal) > 0)
                sum = triple_add(
                    sum, daylight_along(
                             rig, at, plan, direction,
                             ray_cast(rig->tracer, at->position, direction, &hit) ? &hit : NULL));
        }
    }
    return sum;
}
