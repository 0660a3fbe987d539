/* A tour: explore, survey, and then film one leg after another until no stop is left. */
#include "base/camera.h"
#include "scene/locate.h"
#include "walk/room_to_stand.h"
#include "walk/tour/film.h"
#include "walk/tour/route.h"

#include <stdlib.h>

/* A tour may go this far outside the rooms' bounds, to get from one to another; and this far beyond
 * the outermost portals, which spares it the whole of a park. */
static const double GROUNDS_METRES = 4, BEYOND_PORTALS_METRES = 12;
static const double SLOWEST_METRES_PER_SECOND = 0.01, SLOWEST_DEGREES_PER_SECOND = 1;
/* A start that is farther from the scene, or higher above its ground, is a mistake. */
static const double FARTHEST_START_METRES = 1000;
/* The share of the work that exploring is. */
static const double EXPLORING_SHARE = 0.8;

enf_tour_options enf_tour_defaults(void)
{
    enf_tour_options options = {.walk = enf_walk_defaults(), .frames_per_second = 30};
    options.walk.speed = 1.2;
    options.walk.turn_speed = 60;
    return options;
}

static bool check_options(const enf_tour_options *options, enf_error *error)
{
    if (!walk_options_check(&options->walk, error))
        return false;
    if (!(options->frames_per_second >= 1 && options->frames_per_second <= 1000))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a tour has 1 to 1000 frames a second, not %g",
                    options->frames_per_second);
    if (options->walk.speed < SLOWEST_METRES_PER_SECOND ||
        options->walk.turn_speed < SLOWEST_DEGREES_PER_SECOND)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "a tour must move at least %g m and turn at least %g degree a second",
                    SLOWEST_METRES_PER_SECOND, SLOWEST_DEGREES_PER_SECOND);
    return !options->start || camera_check(options->start, error);
}

static void report(const enf_tour_options *options, double done)
{
    if (options->progress)
        options->progress(options->progress_data, "finding a tour", done);
}

/* Puts the body on the ground, as a walker that set out from there would be. */
static bool find_start(walk_body *body, vec3 eye, stance *at)
{
    *at = (stance){eye, eye.y - body->options.eye_height, NO_INDEX};
    if (!find_room_to_stand(body, at))
        return false;
    const double lowest = at->feet - FARTHEST_START_METRES;
    for (stance lower; isinf(body_ground(body, at)) && body_has_ground_below(body, at) &&
                       body_fall(body, at, body_stride_length(body), &lower);) {
        if (!(lower.feet < at->feet && lower.feet > lowest))
            return false;
        *at = lower;
    }
    stance stepped;
    if (body_walk(body, at, (vec3){0, 0, 0}, &stepped))
        *at = stepped;
    at->eye.y = lesser(at->feet + body->options.eye_height, body_eye_limit(body, at));
    at->cell = scene_locate(body->around.scene, at->eye).cell;
    return true;
}

static box3 grounds(const walk_body *body, vec3 start)
{
    const enf_scene *scene = body->around.scene;
    box3 rooms = {start, start}, portals = rooms;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        if (cell_is_room(body, cell))
            rooms = box_union(rooms, scene->cells.items[cell].box);
    for (uint32_t i = 0; i < scene->portals.count; i++)
        portals = box_union(portals, scene->portals.items[i].box);
    for (uint32_t i = 0; i < scene->links.count; i++) {
        const scene_link *link = &scene->links.items[i];
        if (link_is_passable(link))
            portals = box_union(box_union(portals, link->face.box),
                                affine_box(&link->beyond, link->face.box));
    }
    rooms = box_grown(rooms, GROUNDS_METRES);
    portals = box_grown(portals, BEYOND_PORTALS_METRES);
    return (box3){vec3_max(rooms.min, portals.min), vec3_min(rooms.max, portals.max)};
}

/* After a one-way portal or a teleport, the only way on may be a cut back to the start. */
static bool film_legs(film *shot, survey *land, router *route, trail *prints)
{
    for (uint32_t at = 0;;) {
        if (!router_find_leg(route, at) || (route->leg.count == 0 && !router_find_leg(route, 0)))
            return false;
        if (route->leg.count == 0)
            return true;
        if (!router_walk_leg(route, prints) || !film_leg(shot, prints))
            return false;
        at = route->leg.items[route->leg.count - 1].spot;
        land->terraces.items[land->terrace_of[at]].wants_visit = false;
    }
}

/* With no room to go to, a tour is a look from the start. */
static bool film_tour(film *shot, const walkways *map)
{
    survey land;
    router route = {0};
    trail prints = {0};
    bool filmed = survey_make(&land, map) && router_make(&route, &land) &&
                  film_legs(shot, &land, &route, &prints);
    if (filmed && enf_path_length(shot->path) == 0) {
        trail_begin(map->body, &map->spots.items[0].at, &prints);
        filmed = !map->body->around.failed && film_leg(shot, &prints);
    }
    free(prints.items);
    router_free(&route);
    survey_free(&land);
    return filmed;
}

static void tell_visits(const walkways *map, enf_visit *visits)
{
    for (uint32_t cell = 0; cell < map->body->around.scene->cells.count; cell++)
        visits[cell] = cell_is_room(map->body, cell) ? ENF_VISIT_NO_WAY : ENF_VISIT_NOT_ROOM;
    for (uint32_t number = 0; number < map->spots.count; number++)
        if (cell_is_room(map->body, map->spots.items[number].at.cell))
            visits[map->spots.items[number].at.cell] = ENF_VISIT_MADE;
}

static bool make_tour(film *shot, walk_body *body, enf_visit *visits, enf_error *error)
{
    const enf_tour_options *options = shot->options;
    const enf_camera camera = options->start ? *options->start : enf_scene_start(shot->scene);
    if (!box_contains(box_grown(shot->scene->near_bulk, FARTHEST_START_METRES), camera.position))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a tour must start within %g m of the scene",
                    FARTHEST_START_METRES);
    stance start;
    if (!find_start(body, camera.position, &start))
        return body->around.failed
                   ? fail_memory(error)
                   : FAIL(error, ENF_ERROR_ARGUMENT, "there is no room to stand near %g, %g, %g",
                          camera.position.x, camera.position.y, camera.position.z);
    shot->yaw.degrees = remainder(camera.yaw, 360);
    shot->pitch.degrees = clamped(camera.pitch, -90, 90);
    walkways map;
    report(options, 0);
    bool made = walkways_explore(&map, body, &start, grounds(body, start.eye));
    report(options, EXPLORING_SHARE);
    made = made && film_tour(shot, &map);
    if (made && visits)
        tell_visits(&map, visits);
    walkways_free(&map);
    if (made)
        report(options, 1);
    return made || fail_memory(error);
}

enf_path *enf_scene_tour(const enf_scene *scene, const enf_tour_options *options, enf_visit *visits,
                         enf_error *error)
{
    enf_tour_options chosen = options ? *options : enf_tour_defaults();
    chosen.walk.mode = ENF_WALK_ON_FOOT;
    if (!check_options(&chosen, error))
        return NULL;
    film shot = {.scene = scene, .options = &chosen, .path = enf_path_create(error)};
    walk_body body = body_make(scene, &chosen.walk);
    const bool made = shot.path && make_tour(&shot, &body, visits, error);
    body_free(&body);
    if (made)
        return shot.path;
    enf_path_free(shot.path);
    return NULL;
}
