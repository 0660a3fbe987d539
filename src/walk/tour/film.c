/* The camera looks at the trail some way ahead, and slows down while it is not yet facing there. At
 * a stop it looks where the room is deepest, and it leaves by turning across the room, not the
 * wall.
 */
#include "walk/tour/film.h"

#include "base/exact.h"
#include "scene/query.h"

#include <stdlib.h>

enum { BEARINGS = 24, BEARINGS_IN_HALF_A_VIEW = 2, LEAST_TICKS_PER_SECOND = 60 };

static const double LOOK_AHEAD_METRES = 1.4;
/* This near its stop, the camera begins to look into the room. */
static const double ARRIVING_METRES = 0.7;
/* The eye's height is averaged this far to either side, and dips for a ceiling at this slope. */
static const double LEVELLING_METRES = 0.7, DIP_SLOPE = 0.5;
static const double LONG_VIEW_METRES = 6;
static const double RESTING_PITCH_DEGREES = -8, PITCH_FOR_SLOPE = 0.7;
/* The camera stands still when it faces this far off its way, and has arrived within the second. */
static const double ASTRAY_DEGREES = 70, FACING_DEGREES = 4;
/* A turn of more than this may as well go the other way round. */
static const double ABOUT_TURN_DEGREES = 120;
static const double EASING_SECONDS = 0.5, PAUSE_SECONDS = 0.5;

/* A footprint, as it would lie if no teleport had moved or turned the trail. */
typedef struct {
    double distance; /* along the trail */
    vec3 feet;
    double floor, eye; /* smoothed heights */
    double lift;       /* add this for true heights */
    double turn;       /* and this for true yaws */
} station;

typedef struct {
    film *shot;
    const footprint *prints;
    station *stations;
    uint32_t count;
    uint32_t ticks_per_frame;
    double tick_seconds;
    double distance, speed;
} take;

/* ---- The trail, unfolded ---- */

static void unfold(const take *leg)
{
    const footprint *prints = leg->prints;
    leg->stations[0] = (station){.feet = {0, prints[0].at.feet, 0}};
    for (uint32_t i = 1; i < leg->count; i++) {
        station next = leg->stations[i - 1];
        const affine back = affine_rotation(-next.turn, 0, 0);
        const vec3 stride = vec3_sub(prints[i].reached, prints[i - 1].at.eye);
        next.distance += level_distance(prints[i].reached, prints[i - 1].at.eye);
        next.feet = vec3_add(next.feet, affine_direction(&back, stride));
        next.lift += prints[i].at.eye.y - prints[i].reached.y;
        next.feet.y = prints[i].at.feet - next.lift;
        next.turn += prints[i].turn;
        leg->stations[i] = next;
    }
}

static double trail_length(const take *leg)
{
    return leg->stations[leg->count - 1].distance;
}

/* The last station that is not beyond a distance, and the share of the way on to the next. */
static uint32_t station_before(const take *leg, double distance, double *share)
{
    uint32_t low = 0;
    for (uint32_t high = leg->count; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        *(leg->stations[middle].distance <= distance ? &low : &high) = middle;
    }
    const station *from = &leg->stations[low];
    *share = low + 1 == leg->count
                 ? 0
                 : clamped((distance - from->distance) / (from[1].distance - from->distance), 0, 1);
    return low;
}

static vec3 feet_at(const take *leg, double distance)
{
    double share;
    const station *from = &leg->stations[station_before(leg, distance, &share)];
    return share > 0 ? vec3_lerp(from->feet, from[1].feet, share) : from->feet;
}

/* Near heights weigh most, so that no riser enters the mean with a jolt. */
static double mean_floor(const take *leg, double distance, double reach)
{
    enum { SAMPLES = 19 }; /* to each side */
    double sum = 0;
    for (int32_t i = 1 - SAMPLES; i < SAMPLES; i++)
        sum += (SAMPLES - abs(i)) * feet_at(leg, distance + reach * i / SAMPLES).y;
    return sum / (SAMPLES * SAMPLES);
}

/* Lowers the eye at `next` so that it can come down to its neighbour, at a slope to the floor. */
static void dip_toward(station *next, const station *neighbour)
{
    next->eye = lesser(next->eye, neighbour->eye + fabs(next->floor - neighbour->floor) +
                                      DIP_SLOPE * fabs(next->distance - neighbour->distance));
}

/* The averaging narrows toward the ends, so that one leg ends at the height where the next begins.
 */
static void level_eye(const take *leg)
{
    station *stations = leg->stations;
    for (uint32_t i = 0; i < leg->count; i++) {
        const double distance = stations[i].distance;
        const double reach =
            lesser(LEVELLING_METRES, lesser(distance, trail_length(leg) - distance));
        stations[i].floor = mean_floor(leg, distance, reach);
        stations[i].eye = lesser(stations[i].floor + leg->shot->options->walk.eye_height,
                                 leg->prints[i].eye_limit - stations[i].lift);
    }
    for (uint32_t i = 1; i + 1 < leg->count; i++)
        dip_toward(&stations[i], &stations[i - 1]);
    for (uint32_t i = leg->count - 1; i > 1; i--)
        dip_toward(&stations[i - 1], &stations[i]);
}

/* Where the eye is now, and by how much teleports have turned it. */
static vec3 eye_now(const take *leg, double *turn)
{
    double share;
    const uint32_t before = station_before(leg, leg->distance, &share);
    const uint32_t after = before + (share > 0);
    const station *from = &leg->stations[before], *to = &leg->stations[after];
    const stance *start = &leg->prints[before].at;
    vec3 eye = vec3_lerp(start->eye, leg->prints[after].reached, share);
    eye.y = from->lift + from->eye + (to->eye - from->eye) * share;
    *turn = from->turn;
    if (share == 0 || !leg->prints[after].teleported)
        return eye;
    const followed way = walk_follow_clear(leg->shot->scene, start->cell, start->eye, eye);
    if (way.teleports == 0)
        return eye;
    *turn = to->turn;
    const footprint *arrived = &leg->prints[after];
    return vec3_add(arrived->at.eye, affine_direction(&way.map, vec3_sub(eye, arrived->reached)));
}

/* ---- Where to look ---- */

/* How much of its own room the eye sees that way. */
static double view_depth(const enf_scene *scene, const stance *at, double yaw)
{
    if (at->cell == NO_INDEX)
        return 0;
    const box3 box = scene->cells.items[at->cell].box;
    const vec3 ahead = {-exact_sin(yaw), 0, -exact_cos(yaw)};
    const vec3 wall = {ahead.x > 0 ? box.max.x : box.min.x, 0, ahead.z > 0 ? box.max.z : box.min.z};
    const double within = lesser(fabs((wall.x - at->eye.x) / ahead.x),
                                 lesser(fabs((wall.z - at->eye.z) / ahead.z), LONG_VIEW_METRES));
    return cell_cast_ray(scene, at->cell, at->eye, ahead, within);
}

/* Of equal views it takes the one nearest to `yaw`. */
static double best_view(const enf_scene *scene, const stance *at, double yaw)
{
    const double turning_loss = 0.2; /* of a view's worth, for an about-turn */
    double depths[BEARINGS], best = yaw, best_worth = 0;
    for (uint32_t i = 0; i < BEARINGS; i++)
        depths[i] = view_depth(scene, at, yaw + 360.0 * i / BEARINGS);
    for (uint32_t i = 0; i < BEARINGS; i++) {
        const double turn = remainder(360.0 * i / BEARINGS, 360);
        double worth = 0;
        for (uint32_t side = 0; side <= 2 * BEARINGS_IN_HALF_A_VIEW; side++)
            worth += depths[(i + BEARINGS - BEARINGS_IN_HALF_A_VIEW + side) % BEARINGS];
        worth *= 1 - turning_loss * fabs(turn) / 180;
        if (worth > best_worth) {
            best_worth = worth;
            best = yaw + turn;
        }
    }
    return best;
}

static double mean_depth(const enf_scene *scene, const stance *at, double yaw, double turn)
{
    double sum = 0;
    for (uint32_t i = 0; i < BEARINGS; i++)
        sum += view_depth(scene, at, yaw + turn * i / BEARINGS);
    return sum / BEARINGS;
}

/* The yaw that faces the same way as `yaw`, and is nearest to `near`. */
static double wound_near(double yaw, double near)
{
    return near + remainder(yaw - near, 360);
}

static double yaw_between(const take *leg, double from, double to)
{
    const vec3 way = vec3_sub(feet_at(leg, to), feet_at(leg, from));
    return exact_atan2(-way.x, -way.z);
}

/* The yaw in which to set out, wound so that the turn to it passes the better views. */
static double opening_yaw(const take *leg)
{
    const enf_scene *scene = leg->shot->scene;
    const double yaw = leg->shot->yaw.degrees;
    const double turn = wound_near(yaw_between(leg, 0, LOOK_AHEAD_METRES), yaw) - yaw;
    const double other = turn > 0 ? turn - 360 : turn + 360;
    const bool goes_round =
        fabs(turn) > ABOUT_TURN_DEGREES && mean_depth(scene, &leg->prints[0].at, yaw, other) >
                                               mean_depth(scene, &leg->prints[0].at, yaw, turn);
    return yaw + (goes_round ? other : turn);
}

/* ---- Time ---- */

/* A critically damped spring, with a greatest rate. */
static void ease(const take *leg, eased_angle *angle, double goal)
{
    const double fastest = leg->shot->options->walk.turn_speed;
    const double wanted = clamped((goal - angle->degrees) / EASING_SECONDS, -fastest, fastest);
    angle->rate += (wanted - angle->rate) * 4 * leg->tick_seconds / EASING_SECONDS;
    angle->degrees += angle->rate * leg->tick_seconds;
}

static bool tick(take *leg, double yaw, double pitch)
{
    film *shot = leg->shot;
    if (shot->ticks++ % leg->ticks_per_frame == 0) {
        double turn;
        const vec3 eye = eye_now(leg, &turn);
        const enf_camera camera = {eye, remainder(shot->yaw.degrees + turn, 360),
                                   shot->pitch.degrees};
        if (!enf_path_append(shot->path, &camera, NULL))
            return false;
    }
    ease(leg, &shot->yaw, yaw);
    ease(leg, &shot->pitch, pitch);
    return true;
}

/* The smoothed floor's slope over a stretch of the trail, from here on. */
static double slope_ahead(const take *leg, double stretch)
{
    double floors[2];
    for (uint32_t end = 0; end < 2; end++) {
        double share;
        const station *at =
            &leg->stations[station_before(leg, leg->distance + end * stretch, &share)];
        floors[end] = share > 0 ? at->floor + (at[1].floor - at->floor) * share : at->floor;
    }
    return (floors[1] - floors[0]) / stretch;
}

static void move_on(take *leg, double degrees_astray)
{
    const double slope = slope_ahead(leg, LEVELLING_METRES);
    const double full_speed = leg->shot->options->walk.speed;
    const double pace = full_speed / (1 + slope * slope);
    const double acceleration = full_speed / (2 * EASING_SECONDS);
    const double astray = lesser(fabs(degrees_astray) / ASTRAY_DEGREES, 1);
    const double change = acceleration * leg->tick_seconds;
    const double stoppable = sqrt(2 * acceleration * (trail_length(leg) - leg->distance));
    leg->speed =
        lesser(clamped(pace * (1 - astray * astray), leg->speed - 2 * change, leg->speed + change),
               stoppable);
    leg->distance = lesser(leg->distance + leg->speed * leg->tick_seconds, trail_length(leg));
}

static double pitch_ahead(const take *leg)
{
    return RESTING_PITCH_DEGREES +
           PITCH_FOR_SLOPE * exact_atan2(slope_ahead(leg, LOOK_AHEAD_METRES), 1);
}

static bool approach(take *leg)
{
    for (double yaw = opening_yaw(leg); leg->distance < trail_length(leg) - ARRIVING_METRES;) {
        yaw = wound_near(yaw_between(leg, leg->distance, leg->distance + LOOK_AHEAD_METRES), yaw);
        if (!tick(leg, yaw, pitch_ahead(leg)))
            return false;
        move_on(leg, yaw - leg->shot->yaw.degrees);
    }
    return true;
}

static bool look_into_room(take *leg)
{
    film *shot = leg->shot;
    const double turn = leg->stations[leg->count - 1].turn;
    const double yaw =
        best_view(shot->scene, &leg->prints[leg->count - 1].at, shot->yaw.degrees + turn) - turn;
    for (double paused = 0; paused < PAUSE_SECONDS;) {
        if (!tick(leg, yaw, RESTING_PITCH_DEGREES))
            return false;
        move_on(leg, 0);
        if (leg->distance == trail_length(leg) && fabs(yaw - shot->yaw.degrees) < FACING_DEGREES)
            paused += leg->tick_seconds;
    }
    shot->yaw.degrees += turn;
    return true;
}

bool film_leg(film *shot, const trail *prints)
{
    const double rate = shot->options->frames_per_second;
    const uint32_t ticks_per_frame = (uint32_t)ceil(LEAST_TICKS_PER_SECOND / rate);
    take leg = {.shot = shot,
                .prints = prints->items,
                .stations = calloc(prints->count, sizeof(station)),
                .count = prints->count,
                .ticks_per_frame = ticks_per_frame,
                .tick_seconds = 1 / (rate * ticks_per_frame)};
    if (!leg.stations)
        return false;
    unfold(&leg);
    level_eye(&leg);
    const bool filmed = approach(&leg) && look_into_room(&leg);
    free(leg.stations);
    return filmed;
}
