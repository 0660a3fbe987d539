#include "light/rig.h"

#include "base/exact.h"

#include <stdlib.h>

/* White in the shade is then brighter outside than in. The sky is far less blue than a real one, as
 * it is to an eye that has adapted. */
static const triple DAY_SKY = {0.78f, 0.83f, 0.91f}, DAY_GROUND = {0.52f, 0.5f, 0.47f},
                    DAY_SUN = {1.3f, 1.19f, 1.0f};
/* The sun's place, unless it is given: this far round from where it would enter most. Head on, it
 * would draw dull patches. */
static const double SUN_SLANT_DEGREES = 30, USUAL_SUN_DEGREES = 180;
enum { SUN_STEP_DEGREES = 15 };
/* The sun is some times wider than the real one: a sharper shadow would show the texels. */
static const float SUN_RADIUS = 0.025f, BULB_METRES = 0.06f;
/* A real room has a twentieth of the light outside, and no picture can show both. So, as
 * photographers do, we brighten what comes in: as if windows were this share of a room's surface.
 */
static const float AMPLE_GLAZING = 0.3f, GREATEST_GAIN = 6;
static const float SMALLEST_WINDOW_SQUARE_METRES = 0.02f;

typedef struct {
    light_rig *rig;
    bool *has_failed;
} room_jobs;

static void survey_room(void *data, uint32_t index)
{
    const room_jobs *jobs = data;
    const ray_tracer *tracer = jobs->rig->tracer;
    rig_room *room = &jobs->rig->rooms[index];
    jobs->has_failed[index] =
        !air_survey(tracer, index, &room->air) ||
        (tracer->stage->options.lamps > 0 && !rig_hang_lamps(tracer, index, room));
}

static bool survey_rooms(light_rig *rig, bake_crew *crew, double share)
{
    const uint32_t count = rig->tracer->stage->rooms.count;
    room_jobs jobs = {rig, calloc(count, sizeof(bool))};
    bool surveyed = jobs.has_failed && crew_run(crew, share, count, survey_room, &jobs);
    for (uint32_t i = 0; surveyed && i < count; i++)
        surveyed = !jobs.has_failed[i];
    free(jobs.has_failed);
    return surveyed;
}

static double sunniest_azimuth(const light_rig *rig)
{
    double best = USUAL_SUN_DEGREES, most = 0;
    for (int32_t degrees = 0; degrees < 360; degrees += SUN_STEP_DEGREES) {
        const triple toward = triple_from((vec3){exact_sin(degrees), 0, -exact_cos(degrees)});
        double entering = 0;
        for (uint32_t i = 0; i < rig->windows.count; i++)
            entering += rig->windows.items[i].area *
                        max_float(triple_dot(toward, rig->windows.items[i].outward), 0);
        if (entering > most) {
            most = entering;
            best = degrees;
        }
    }
    return best + SUN_SLANT_DEGREES;
}

static void aim_sun(const bake_options *options, double azimuth, ras_light *sun)
{
    const double level = exact_cos(options->sun_elevation);
    vec3_to_floats((vec3){-level * exact_sin(azimuth), -exact_sin(options->sun_elevation),
                          level * exact_cos(azimuth)},
                   sun->direction);
}

/* The file's own light in the grounds takes the place of our sky and sun. */
static bool add_daylight(light_rig *rig)
{
    const bake_stage *stage = rig->tracer->stage;
    const bake_options *options = &stage->options;
    const stage_room *lit = NULL;
    for (uint32_t i = 0; i < stage->rooms.count; i++)
        if (rig->rooms[i].air.is_grounds && stage->rooms.items[i].is_lit)
            lit = &stage->rooms.items[i];
    rig->sky = triple_scale(lit ? lit->sky : DAY_SKY, (float)options->sky);
    rig->ground = triple_scale(lit ? lit->ground : DAY_GROUND, (float)options->sky);
    if (lit || !(options->sun > 0))
        return true;
    rig_lamp sun = {
        .light = ras_light_defaults(), .room = NO_INDEX, .radius = SUN_RADIUS, .strength = 1};
    aim_sun(options, isfinite(options->sun_azimuth) ? options->sun_azimuth : sunniest_azimuth(rig),
            &sun.light);
    vec3_to_floats(vec3_scale(triple_widened(DAY_SUN), options->sun), sun.light.color);
    return ARRAY_PUSH(&rig->lamps, sun);
}

/* A directional light for the grounds is the sun, and the options for that apply to it. */
static rig_lamp lamp_from_file(const light_rig *rig, const stage_light *given)
{
    const bake_options *options = &rig->tracer->stage->options;
    const bool is_directional = given->light.kind == RAS_LIGHT_DIRECTIONAL;
    rig_lamp lamp = {.light = given->light,
                     .room = given->room,
                     .radius = is_directional ? SUN_RADIUS : BULB_METRES,
                     .counts_for_lit = true,
                     .strength = 1};
    if (!is_directional || (given->room != NO_INDEX && !rig->rooms[given->room].air.is_grounds))
        return lamp;
    lamp.room = NO_INDEX;
    lamp.counts_for_lit = given->room == NO_INDEX;
    lamp.strength = (float)options->sun;
    if (isfinite(options->sun_azimuth))
        aim_sun(options, options->sun_azimuth, &lamp.light);
    return lamp;
}

static bool add_lamps(light_rig *rig)
{
    const bake_stage *stage = rig->tracer->stage;
    bool added = add_daylight(rig);
    for (uint32_t i = 0; added && i < stage->lights.count; i++)
        added = ARRAY_PUSH(&rig->lamps, lamp_from_file(rig, &stage->lights.items[i]));
    for (const rig_room *room = rig->rooms; room < rig->rooms + stage->rooms.count; room++)
        for (uint32_t i = 0; added && i < room->added.count; i++)
            added = ARRAY_PUSH(&rig->lamps, room->added.items[i]);
    for (uint32_t i = 0; added && i < rig->lamps.count; i++)
        for (uint32_t room = 0; added && room < stage->rooms.count; room++)
            if (rig->lamps.items[i].room == NO_INDEX || rig->lamps.items[i].room == room)
                added = ARRAY_PUSH(&rig->rooms[room].lamps, (rig_source){.number = i});
    return added;
}

/* A portal is a window if it leads from under a ceiling into the open. */
static bool add_window(light_rig *rig, const stage_portal *portal)
{
    const bool leads_out = rig->rooms[portal->to].air.is_open;
    const float area = triple_length(triple_cross(portal->sides[0], portal->sides[1]));
    source_list *own = &rig->rooms[leads_out ? portal->from : portal->to].windows;
    if (portal->is_shut || leads_out == rig->rooms[portal->from].air.is_open ||
        !(area >= SMALLEST_WINDOW_SQUARE_METRES) || own->count == MOST_WINDOWS)
        return true;
    const rig_window window = {portal->corner,
                               {portal->sides[0], portal->sides[1]},
                               triple_scale(portal->normal, leads_out ? 1 : -1),
                               area,
                               1};
    return ARRAY_PUSH(own, (rig_source){.number = rig->windows.count}) &&
           ARRAY_PUSH(&rig->windows, window);
}

static void set_gains(const light_rig *rig, const rig_room *room)
{
    float glazing = 0;
    for (uint32_t i = 0; i < room->windows.count; i++)
        glazing += rig->windows.items[room->windows.items[i].number].area;
    for (uint32_t i = 0; i < room->windows.count; i++)
        rig->windows.items[room->windows.items[i].number].gain =
            clamp_float(AMPLE_GLAZING * room->air.area / glazing, 1, GREATEST_GAIN);
}

/* One that comes through a second portal too is no longer held to the first. */
static bool borrow(source_list *list, uint32_t number, const stage_portal *through, uint32_t most)
{
    for (rig_source *source = list->items; source < list->items + list->count; source++)
        if (source->number == number) {
            source->has_other_ways = true;
            return true;
        }
    return list->count >= most || ARRAY_PUSH(list, (rig_source){number, through, false});
}

/* A room's directional light stands for its windows, and stays in it. */
static bool share_sources(const light_rig *rig, const stage_portal *portal, const rig_room *from,
                          rig_room *to)
{
    bool shared = true;
    for (uint32_t i = 0; shared && i < from->lamps.count && !from->lamps.items[i].through; i++) {
        const uint32_t number = from->lamps.items[i].number;
        const rig_lamp *lamp = &rig->lamps.items[number];
        if (lamp->room != NO_INDEX && lamp->light.kind != RAS_LIGHT_DIRECTIONAL)
            shared = borrow(&to->lamps, number, portal, UINT32_MAX);
    }
    for (uint32_t i = 0; shared && i < from->windows.count && !from->windows.items[i].through; i++)
        if (!to->air.is_open)
            shared = borrow(&to->windows, from->windows.items[i].number, portal, MOST_WINDOWS);
    return shared;
}

bool rig_build(light_rig *rig, const ray_tracer *tracer, bake_crew *crew, double share)
{
    const bake_stage *stage = tracer->stage;
    *rig = (light_rig){.tracer = tracer, .rooms = calloc(stage->rooms.count, sizeof(rig_room))};
    bool built = rig->rooms && survey_rooms(rig, crew, share);
    for (uint32_t i = 0; built && i < stage->portals.count; i++)
        built = add_window(rig, &stage->portals.items[i]);
    built = built && add_lamps(rig);
    for (uint32_t i = 0; built && i < stage->rooms.count; i++)
        set_gains(rig, &rig->rooms[i]);
    for (uint32_t i = 0; built && i < stage->portals.count; i++) {
        const stage_portal *portal = &stage->portals.items[i];
        rig_room *from = &rig->rooms[portal->from], *to = &rig->rooms[portal->to];
        built = portal->is_shut || from == to ||
                (share_sources(rig, portal, from, to) && share_sources(rig, portal, to, from));
    }
    return built;
}

void rig_free(light_rig *rig)
{
    for (uint32_t i = 0; rig->rooms && i < rig->tracer->stage->rooms.count; i++) {
        free(rig->rooms[i].air.points.items);
        free(rig->rooms[i].added.items);
        free(rig->rooms[i].lamps.items);
        free(rig->rooms[i].windows.items);
    }
    free(rig->rooms);
    free(rig->lamps.items);
    free(rig->windows.items);
    *rig = (light_rig){0};
}
