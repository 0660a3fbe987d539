/* From the user's wishes to the library's walker, which does the walking. */
#include "app/view/motion.h"

#include "app/tour.h"
#include "app/view/document.h"
#include "app/view/insight.h"
#include "app/view/loading.h"
#include "app/words.h"

static void put_camera(viewer *view, enf_camera camera)
{
    view->camera = camera;
    view->motion.walker_is_behind = true;
    view->stale = true;
}

static void play(viewer *view, const enf_path *path, frame_range frames)
{
    view->motion.playing = path;
    view->motion.to_play = (frame_range){frames.first + 1, frames.end};
    enf_renderer_restart(view->walk->renderer);
}

void motion_restart(viewer *view)
{
    put_camera(view, walkthrough_camera(view->walk, view->walk->frames.first));
    play(view, view->walk->path, view->walk->frames);
}

void motion_jump(viewer *view, enf_camera camera)
{
    motion_stop_playing(view);
    put_camera(view, camera);
    enf_renderer_restart(view->walk->renderer);
}

typedef struct {
    enf_doors doors;
    enf_camera start;
    enf_path *found;
    tour_rooms rooms;
} tour_search;

static bool search_tour(walkthrough *walk, void *data, enf_error *error)
{
    tour_search *search = data;
    search->found = tour_find(walk, search->doors, search->start, &search->rooms, error);
    return search->found != NULL;
}

void motion_tour(viewer *view)
{
    tour_search search = {.doors = view->frame.doors, .start = view->camera};
    enf_error error;
    if (!loading_wait_for(view, document_name(view), search_tour, &search, &error)) {
        viewer_announce(view, "no tour: %s", error.message);
        return;
    }
    enf_path *tour = search.found;
    const tour_rooms rooms = search.rooms;
    enf_path_free(view->motion.tour);
    view->motion.tour = tour;
    put_camera(view, enf_path_camera(tour, 0));
    play(view, tour, (frame_range){0, enf_path_length(tour)});
    viewer_notify(view, "a tour of %u of %u rooms; move to end it", rooms.reached,
                  rooms.reached + rooms.missed);
}

void motion_stop_playing(viewer *view)
{
    view->motion.to_play.first = view->motion.to_play.end;
}

static void set_mode(viewer *view, enf_walk_mode mode)
{
    view->motion.mode = mode;
    viewer_notify(view, "%s", word_for(WALK_MODE_WORDS, (int)mode));
}

void motion_next_mode(viewer *view)
{
    set_mode(view, (enf_walk_mode)word_after(WALK_MODE_WORDS, (int)view->motion.mode));
}

static enf_walk_options walk_options(const viewer *view)
{
    enf_walk_options options = enf_walk_defaults();
    options.mode = view->motion.mode;
    options.doors = view->frame.doors;
    const double speed = view->walk->asked->speed;
    if (speed > 0) {
        options.fast_speed *= speed / options.speed;
        options.speed = speed;
    }
    return options;
}

/* Brings the walker to the camera, with the options of the moment. */
static bool prepare_walker(viewer *view, enf_error *error)
{
    motion_state *motion = &view->motion;
    const enf_walk_options options = walk_options(view);
    if (!motion->walker)
        motion->walker = enf_walker_create(view->walk->scene, &view->camera, &options, error);
    else if (motion->walker_is_behind && !enf_walker_jump(motion->walker, &view->camera, error))
        return false;
    motion->walker_is_behind = false;
    if (!motion->walker)
        return false;
    const enf_walk_options before = enf_walker_options(motion->walker);
    return (before.mode == options.mode && before.doors == options.doors) ||
           enf_walker_set_options(motion->walker, &options, error);
}

static bool complain(viewer *view, const enf_error *error)
{
    viewer_notify(view, "cannot walk: %s", error->message);
    motion_drop_walker(view);
    return false;
}

void motion_turn(viewer *view, double degrees_left, double degrees_up)
{
    enf_error error;
    motion_stop_playing(view);
    if (!prepare_walker(view, &error)) {
        complain(view, &error);
        return;
    }
    enf_walker_turn(view->motion.walker, degrees_left, degrees_up);
    view->camera = enf_walker_camera(view->motion.walker);
    view->stale = true;
}

static enf_walk_input input_of(uint32_t movements)
{
    enf_walk_input input = enf_walk_input_defaults();
    input.forward = movement_balance(movements, MOVE_FORWARD, MOVE_BACK);
    input.right = movement_balance(movements, MOVE_RIGHT, MOVE_LEFT);
    input.up = movement_balance(movements, MOVE_UP, MOVE_DOWN);
    input.turn_left = movement_balance(movements, TURN_LEFT, TURN_RIGHT);
    input.look_up = movement_balance(movements, LOOK_UP, LOOK_DOWN);
    input.fast = (movements & MOVE_FAST) != 0;
    return input;
}

bool motion_advance(viewer *view, uint32_t movements, double seconds)
{
    motion_state *motion = &view->motion;
    const uint32_t slowing = insight_slowing(view);
    if (motion->to_play.first < motion->to_play.end) {
        motion->waited = (motion->waited + 1) % slowing;
        if (motion->waited)
            return true;
        put_camera(view, enf_path_camera(motion->playing, motion->to_play.first++));
        return true;
    }
    const bool is_asked = (movements & ~(uint32_t)MOVE_FAST) != 0;
    if (!is_asked && (!motion->walker || motion->walker_is_behind))
        return false;
    /* Whoever asks to rise or sink wants to leave the floor. */
    if ((movements & (MOVE_UP | MOVE_DOWN)) && motion->mode == ENF_WALK_ON_FOOT)
        set_mode(view, ENF_WALK_FLYING);
    enf_error error;
    if (!prepare_walker(view, &error))
        return complain(view, &error);
    if (!is_asked && enf_walker_is_at_rest(motion->walker))
        return false;
    const enf_walk_input input = input_of(movements);
    if (!enf_walker_advance(motion->walker, &input, seconds / slowing, &error))
        return complain(view, &error);
    view->camera = enf_walker_camera(motion->walker);
    return true;
}

void motion_drop_walker(viewer *view)
{
    enf_walker_free(view->motion.walker);
    view->motion.walker = NULL;
}

void motion_free(viewer *view)
{
    motion_drop_walker(view);
    enf_path_free(view->motion.tour);
}
