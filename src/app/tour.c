/* The command line's side of a tour. */
#include "app/tour.h"

#include "app/console.h"
#include "app/progress.h"
#include "enfilade_walk.h"

#include <stdlib.h>

enum { MOST_ROOMS_NAMED = 20 };

static tour_rooms report(const enf_scene *scene, const enf_visit *visits, const enf_path *path)
{
    tour_rooms rooms = {0};
    const uint32_t cells = enf_scene_describe(scene).cells;
    for (uint32_t cell = 0; cell < cells; cell++) {
        rooms.reached += visits[cell] == ENF_VISIT_MADE;
        if (visits[cell] == ENF_VISIT_NO_WAY && ++rooms.missed <= MOST_ROOMS_NAMED)
            console_note("the tour finds no way to %s", enf_scene_cell(scene, cell).name);
    }
    if (rooms.missed > MOST_ROOMS_NAMED)
        console_note("nor to %u more", rooms.missed - MOST_ROOMS_NAMED);
    console_note("the tour reaches %u of %u rooms in %zu frames", rooms.reached,
                 rooms.reached + rooms.missed, enf_path_length(path));
    return rooms;
}

static enf_path *search(const walkthrough *walk, enf_tour_options options, enf_visit *visits,
                        enf_error *error)
{
    progress_bar bar;
    const progress_listener listener = progress_begin(&bar, walk->listener);
    options.progress = listener.tell;
    options.progress_data = listener.data;
    enf_path *path = enf_scene_tour(walk->scene, &options, visits, error);
    progress_end(&bar);
    return path;
}

enf_path *tour_find(const walkthrough *walk, enf_doors doors, enf_camera start, tour_rooms *rooms,
                    enf_error *error)
{
    const enf_scene *scene = walk->scene;
    const settings *asked = walk->asked;
    enf_tour_options options = enf_tour_defaults();
    options.start = &start;
    options.frames_per_second = asked->tour_rate;
    options.walk.doors = doors;
    if (asked->speed > 0)
        options.walk.speed = asked->speed;
    enf_visit *visits = calloc((size_t)enf_scene_describe(scene).cells + 1, sizeof *visits);
    if (!visits) {
        fail_memory(error);
        return NULL;
    }
    enf_path *path = search(walk, options, visits, error);
    const tour_rooms counted = path ? report(scene, visits, path) : (tour_rooms){0};
    if (rooms)
        *rooms = counted;
    free(visits);
    return path;
}
