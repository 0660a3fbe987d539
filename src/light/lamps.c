/* Hanging lamps in a room: under the ceiling, far from the walls, and wherever no other lamp is
 * near and shines on the walls. They are not drawn. */
#include "light/rig.h"

#include "light/spread.h"

#include <stdlib.h>

enum { MOST_LAMPS = 16, LEVEL_RAYS = 8, CLUTTER_RAYS = 40 };
static const float DROP_METRES = 0.75f, SPACING_METRES = 3.2f, RADIUS_METRES = 0.3f;
/* A lamp's range, as a share of their spacing. */
static const float RANGE_SHARE = 0.45f;
/* More room than the first is no better. With less than the second, only a first lamp is hung. */
static const float AMPLE_METRES = 1.6f, CRAMPED_METRES = 0.24f;
/* Likewise with less than this, or a lamp would be hung under each bed. */
static const float LEAST_HEADROOM_METRES = 1.4f;
/* A place is an alcove while this many of its level rays meet a near wall that no lamp shines on,
 * or only at a slant with less than this cosine. */
enum { ALCOVE_WALLS = 2 };
static const float GRAZING_COSINE = 0.15f;
/* A wide spot that points down: it sends a third as much straight up, so the ceiling has no glare.
 */
static const float COS_INNER = 0.3f, COS_OUTER = -1.7f;
static const triple WARM_WHITE = {1.02f, 0.997f, 0.97f};

typedef struct {
    triple position, normal;
} wall_point;

typedef struct {
    triple position;
    wall_point unlit[LEVEL_RAYS];
    uint32_t unlit_count;
    float clearance;
    bool is_cramped;
    float merit; /* 0 once it is of no use */
} hook;

static float distance_along(const ray_tracer *tracer, triple from, triple direction, float most)
{
    ray_hit hit;
    return ray_cast(tracer, from, direction, &hit) ? min_float(hit.distance, most) : most;
}

/* From 0 to 1. A lamp that is half hidden by a pendant puts the whole room in a noisy penumbra. */
static float freedom_at(const ray_tracer *tracer, triple point)
{
    float nearest = DROP_METRES;
    for (uint32_t i = 0; i < CLUTTER_RAYS; i++)
        nearest = distance_along(
            tracer, point, sphere_direction(lattice_point(i, CLUTTER_RAYS, (square_point){0, 0})),
            nearest);
    return nearest / DROP_METRES;
}

static hook hook_above(const ray_tracer *tracer, uint32_t room, triple point)
{
    const box3 box = tracer->stage->rooms.items[room].box;
    const float floor = (float)box.min.y,
                ceiling = point.y + distance_along(tracer, point, (triple){0, 1, 0},
                                                   max_float((float)box.max.y - point.y, 0));
    const float headroom =
        ceiling - point.y + distance_along(tracer, point, (triple){0, -1, 0}, 2 * DROP_METRES);
    hook found = {.position = {point.x, ceiling - min_float(DROP_METRES, headroom / 2), point.z},
                  .clearance = AMPLE_METRES};
    if (tracer->stage->atlas_rooms && stage_room_at(tracer->stage, found.position) != room)
        found.position = point;
    const basis upright = basis_around((triple){0, 1, 0});
    float crowding = 0;
    for (uint32_t i = 0; i < LEVEL_RAYS; i++) {
        const triple direction = around_normal(&upright, i * (UINT32_MAX / LEVEL_RAYS), 1);
        ray_hit hit;
        const float free = ray_cast(tracer, found.position, direction, &hit)
                               ? min_float(hit.distance, 2 * SPACING_METRES)
                               : 2 * SPACING_METRES;
        if (free < AMPLE_METRES)
            found.unlit[found.unlit_count++] =
                (wall_point){triple_step(hit.position, hit.normal, LIFT_METRES), hit.normal};
        found.clearance = min_float(found.clearance, free);
        crowding += 1 / (free + LIFT_METRES);
    }
    found.is_cramped = found.clearance < CRAMPED_METRES || headroom < LEAST_HEADROOM_METRES;
    /* A place under a table has room too, but is low. */
    const float height = clamp_float(found.position.y - floor, 0.1f, 2);
    found.merit = height * height * freedom_at(tracer, found.position) * LEVEL_RAYS / crowding;
    return found;
}

/* A room that the file lights gets lamps of its ambient light's hue. */
static triple lamp_color(const stage_room *room)
{
    const triple ambient = triple_add(room->sky, room->ground);
    return luminance(ambient) > 0 ? triple_scale(ambient, 1 / luminance(ambient)) : WARM_WHITE;
}

static rig_lamp lamp_on(const hook *place, uint32_t room, triple color, float spacing)
{
    const triple at = place->position;
    return (rig_lamp){.light = {.kind = RAS_LIGHT_SPOT,
                                .color = {color.x, color.y, color.z},
                                .position = {at.x, at.y, at.z},
                                .direction = {0, -1, 0},
                                .range = RANGE_SHARE * spacing,
                                .cos_inner = COS_INNER,
                                .cos_outer = COS_OUTER},
                      .room = room,
                      .radius = min_float(RADIUS_METRES, place->clearance / 2),
                      .is_added = true};
}

static bool shines_on(const ray_tracer *tracer, triple lamp, const wall_point *wall)
{
    const triple apart = triple_sub(lamp, wall->position), toward = triple_normalize(apart);
    return triple_dot(toward, wall->normal) > GRAZING_COSINE &&
           ray_is_clear(tracer, wall->position, toward, triple_length(apart), STOPPED_BY_ALL);
}

static void light_walls(const ray_tracer *tracer, triple lamp, hook *place)
{
    uint32_t left = 0;
    for (uint32_t i = 0; i < place->unlit_count; i++)
        if (!shines_on(tracer, lamp, &place->unlit[i]))
            place->unlit[left++] = place->unlit[i];
    place->unlit_count = left;
}

static void strike_off_near(const ray_tracer *tracer, triple lamp, float spacing, hook *hooks,
                            uint32_t count)
{
    for (hook *other = hooks; other < hooks + count; other++) {
        const triple apart = triple_sub(other->position, lamp);
        const float distance = triple_length(apart);
        if (other->is_cramped || distance < spacing / 3)
            other->merit = 0;
        if (!(other->merit > 0 && distance < spacing))
            continue;
        light_walls(tracer, lamp, other);
        if (other->unlit_count < ALCOVE_WALLS &&
            ray_is_clear(tracer, lamp, triple_normalize(apart), distance, STOPPED_BY_ALL))
            other->merit = 0;
    }
}

bool rig_hang_lamps(const ray_tracer *tracer, uint32_t number, rig_room *room)
{
    const bake_stage *stage = tracer->stage;
    hook *hooks = calloc((size_t)room->air.points.count + 1, sizeof *hooks);
    uint32_t count = 0;
    for (uint32_t i = 0; hooks && i < room->air.points.count; i++)
        if (room->air.points.items[i].is_indoors)
            hooks[count++] = hook_above(tracer, number, room->air.points.items[i].position);
    const float spacing = max_float(SPACING_METRES, sqrtf(room->air.area / (2 * MOST_LAMPS)));
    bool hung = hooks != NULL;
    while (hung && room->added.count < MOST_LAMPS) {
        const hook *best = hooks;
        for (uint32_t i = 1; i < count; i++)
            best = hooks[i].merit > best->merit ? &hooks[i] : best;
        if (!(best->merit > 0))
            break;
        hung = ARRAY_PUSH(&room->added,
                          lamp_on(best, number, lamp_color(&stage->rooms.items[number]), spacing));
        strike_off_near(tracer, best->position, spacing, hooks, count);
    }
    free(hooks);
    return hung;
}
