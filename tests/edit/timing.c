/* Times each kind of edit against a frame, in one run: timing CAMERAS [SCENE].
 *
 * At each camera of the path, a frame is drawn, and a piece of furniture in it is edited. An edit's
 * time includes the renderer's catching up with it. */
#include "app/measure.h"
#include "frame/follow.h"

#include <stdio.h>

enum { WIDTH = 1280, HEIGHT = 720, SAMPLES_ACROSS = 16 };
typedef enum { FRAME, NUDGE, MOVE_FAR, TURN, COPY, REMOVE, KINDS } timed_kind;

static const char *const NAMES[KINDS] = {"a frame", "move 10 cm", "move 5 m",
                                         "turn",    "copy",       "remove"};
static const double LARGEST_FURNITURE_METRES = 3;

typedef struct {
    double total_ms, longest_ms;
    uint32_t count;
} tally;

static enf_node furniture_in_view(const enf_scene *scene, const enf_camera *camera)
{
    for (uint32_t i = 0; i < SAMPLES_ACROSS; i++) {
        const enf_vec3 ray = enf_camera_ray(camera, NULL, SAMPLES_ACROSS, SAMPLES_ACROSS, i + 0.5,
                                            0.8 * SAMPLES_ACROSS);
        const enf_node node =
            enf_scene_pick(scene, camera->position, ray, ENF_DOORS_AS_MODELLED).node;
        enf_node_info info;
        if (enf_node_describe(scene, node, &info) && info.kind != ENF_NODE_PORTAL &&
            vec3_distance(info.min, info.max) < LARGEST_FURNITURE_METRES)
            return node;
    }
    return ENF_NO_NODE;
}

static bool edit(enf_scene *scene, enf_node node, timed_kind kind, enf_error *error)
{
    enf_node_info info;
    enf_node_describe(scene, node, &info);
    const vec3 inward = vec3_sub(box_centre(scene->box), info.min);
    const vec3 way = vec3_normalize((vec3){inward.x, 0, inward.z});
    switch (kind) {
    case NUDGE:
        return enf_node_move(scene, node, vec3_scale(way, 0.1), error);
    case MOVE_FAR:
        return enf_node_move(scene, node, vec3_scale(way, 5), error);
    case TURN:
        return enf_node_turn(scene, node, 15, error);
    case COPY:
        return enf_node_copy(scene, node, way, error) != ENF_NO_NODE;
    default:
        return enf_node_remove(scene, node, error);
    }
}

static void note(tally *times, double start_ms)
{
    const double spent_ms = clock_milliseconds() - start_ms;
    *times =
        (tally){times->total_ms + spent_ms, greater(times->longest_ms, spent_ms), times->count + 1};
}

static bool time_camera(enf_scene *scene, enf_renderer *renderer, const enf_camera *camera,
                        const enf_image *image, tally times[KINDS], enf_error *error)
{
    double start_ms = clock_milliseconds();
    if (!enf_render(renderer, camera, NULL, image, error))
        return false;
    note(&times[FRAME], start_ms);
    const enf_node node = furniture_in_view(scene, camera);
    for (timed_kind kind = NUDGE; node != ENF_NO_NODE && kind < KINDS; kind++) {
        start_ms = clock_milliseconds();
        if (!edit(scene, node, kind, error) || !renderer_follow_scene(renderer, error))
            return false;
        note(&times[kind], start_ms);
        if (!enf_scene_undo(scene, error) || !renderer_follow_scene(renderer, error))
            return false;
    }
    return true;
}

int main(int count, char **arguments)
{
    enf_error error = {.message = "usage: timing CAMERAS [SCENE]"};
    enf_path *path = count > 1 ? enf_path_load(arguments[1], &error) : NULL;
    enf_scene *scene = path ? enf_scene_load(arguments[2], NULL, &error) : NULL;
    enf_renderer *renderer = scene ? enf_renderer_create(scene, NULL, &error) : NULL;
    enf_image image = {0};
    tally times[KINDS] = {0};
    bool done = renderer && enf_image_create(&image, WIDTH, HEIGHT, &error);
    for (size_t i = 0; done && i < enf_path_length(path); i++) {
        const enf_camera camera = enf_path_camera(path, i);
        done = time_camera(scene, renderer, &camera, &image, times, &error);
    }
    for (timed_kind kind = FRAME; done && kind < KINDS && times[kind].count; kind++) {
        const double mean_ms = times[kind].total_ms / times[kind].count;
        printf("%-10s %4u times, mean %7.3f ms, longest %7.3f ms: %5.2f frames\n", NAMES[kind],
               times[kind].count, mean_ms, times[kind].longest_ms,
               mean_ms * times[FRAME].count / times[FRAME].total_ms);
    }
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    enf_image_free(&image);
    enf_renderer_free(renderer);
    enf_scene_free(scene);
    enf_path_free(path);
    return done ? 0 : 2;
}
