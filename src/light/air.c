#include "light/air.h"

#include "light/spread.h"

#include <stdlib.h>

enum { MOST_POINTS = 1500, SURVEY_RAYS = 24 };
static const double POINT_SPACING_METRES = 0.4;
/* The grounds are surveyed this far from the building, and this far beyond their own things. */
static const double GROUNDS_METRES = 6, MARGIN_METRES = 1;

/* Shares of a point's rays. */
static const float MOST_BACKS = 0.25f, LEAST_SHELTER = 0.85f;
/* A two-sided face may be wound either way, but many backs this near are the inside of a solid. */
static const float MOST_CLOSE_BACKS = 0.45f, SOLID_METRES = 1;
/* With no atlas, a point must see this much of its room, compared with the one that sees most. */
static const float LEAST_OWN = 0.6f;

typedef struct {
    air_point point;
    float own; /* the share of its rays that meet its room's props */
    bool sees_sky;
} candidate;

static bool meets_shelter(const ray_tracer *tracer, triple from, triple direction, ray_hit *hit)
{
    return ray_cast(tracer, from, direction, hit) && !hit_is_backdrop(tracer->stage, hit);
}

/* False if the point is within something solid. */
static bool look_round(const ray_tracer *tracer, uint32_t room, triple position, candidate *seen)
{
    const bake_stage *stage = tracer->stage;
    uint32_t met = 0, own = 0, backs = 0, close_backs = 0;
    ray_hit hit;
    for (uint32_t i = 0; i < SURVEY_RAYS; i++) {
        const triple direction =
            sphere_direction(lattice_point(i, SURVEY_RAYS, (square_point){UINT32_MAX / 2, 0}));
        if (!meets_shelter(tracer, position, direction, &hit))
            continue;
        const stage_prop *prop = &stage->props.items[hit.point.prop];
        met++;
        own += prop->room == room;
        backs += hit.is_back && !prop->is_two_sided;
        close_backs += hit.is_back && hit.distance < SOLID_METRES;
    }
    const bool sees_sky = !meets_shelter(tracer, position, (triple){0, 1, 0}, &hit);
    own += room == stage->outside || sees_sky ? SURVEY_RAYS - met : 0;
    *seen = (candidate){{position, !sees_sky && (float)met >= LEAST_SHELTER * SURVEY_RAYS},
                        stage->atlas_rooms ? 1 : (float)own / SURVEY_RAYS,
                        sees_sky};
    return stage->atlas_rooms || ((float)backs <= MOST_BACKS * SURVEY_RAYS &&
                                  (float)close_backs <= MOST_CLOSE_BACKS * SURVEY_RAYS);
}

/* Grounds may reach to the horizon, but their light matters most near the other rooms. */
static box3 surveyed_box(const bake_stage *stage, uint32_t room, bool *holds_others)
{
    box3 box = stage->rooms.items[room].box, building = box_empty();
    for (uint32_t i = 0; i < stage->rooms.count; i++)
        building = i == room ? building : box_union(building, stage->rooms.items[i].box);
    if (room == stage->outside)
        box = box_grown(box_union(box, building), MARGIN_METRES);
    *holds_others = !box_is_empty(building) && box_contains(box, box_centre(building)) &&
                    vec3_length(box_size(box)) > vec3_length(box_size(building));
    if (!*holds_others)
        return box;
    building = box_grown(building, GROUNDS_METRES);
    return (box3){vec3_max(box.min, building.min), vec3_min(box.max, building.max)};
}

static vec3 count_points(vec3 size)
{
    double spacing = POINT_SPACING_METRES;
    for (;; spacing *= 1.25) {
        const vec3 counts = {floor(size.x / spacing) + 1, floor(size.y / spacing) + 1,
                             floor(size.z / spacing) + 1};
        if (counts.x * counts.y * counts.z <= MOST_POINTS)
            return counts;
    }
}

static uint32_t find_candidates(const ray_tracer *tracer, uint32_t room, box3 box, candidate *found)
{
    const vec3 size = box_size(box), counts = count_points(size);
    const uint32_t columns = (uint32_t)counts.x, rows = (uint32_t)counts.z;
    uint32_t count = 0;
    for (uint32_t i = 0; i < columns * rows * (uint32_t)counts.y; i++) {
        const uint32_t column = i % columns, row = i / columns % rows, layer = i / columns / rows;
        const triple position = triple_from(vec3_add(
            box.min, (vec3){size.x * (column + 0.5) / counts.x, size.y * (layer + 0.5) / counts.y,
                            size.z * (row + 0.5) / counts.z}));
        if (!tracer->stage->atlas_rooms || stage_room_at(tracer->stage, position) == room)
            count += look_round(tracer, room, position, &found[count]);
    }
    return count;
}

bool air_survey(const ray_tracer *tracer, uint32_t room, room_air *air)
{
    bool holds_others;
    const box3 box = surveyed_box(tracer->stage, room, &holds_others);
    const vec3 size = box_size(box);
    *air = (room_air){.is_grounds = room == tracer->stage->outside};
    if (!vec3_is_finite(size) || size.x < 0 || size.y < 0 || size.z < 0)
        return true;
    air->area = (float)(2 * (size.x * size.y + size.y * size.z + size.z * size.x));
    candidate *found = calloc(MOST_POINTS, sizeof *found);
    const uint32_t count = found ? find_candidates(tracer, room, box, found) : 0;
    const bool has_room = found && ARRAY_RESERVE(&air->points, count);
    float most_own = 0;
    for (uint32_t i = 0; i < count; i++)
        most_own = max_float(most_own, found[i].own);
    uint32_t under_sky = 0;
    for (uint32_t i = 0; has_room && i < count; i++)
        if (found[i].own >= LEAST_OWN * most_own) {
            air->points.items[air->points.count++] = found[i].point;
            under_sky += found[i].sees_sky;
        }
    air->is_open = air->is_grounds || 2 * under_sky > air->points.count;
    air->is_grounds |= air->is_open && holds_others;
    for (uint32_t i = 0; i < air->points.count; i++)
        air->points.items[i].is_indoors |= !air->is_grounds;
    free(found);
    return has_room;
}
