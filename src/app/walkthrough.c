/* Turning settings into a loaded scene, a list of cameras and a renderer. */
#include "app/walkthrough.h"

#include "app/baking.h"
#include "app/console.h"
#include "app/measure.h"
#include "app/outputs.h"
#include "app/tour.h"
#include "app/words.h"
#include "enfilade_walk.h"
#include "formats/sce/spelling.h"

#include <string.h>

/* The paper's settings name this node by default, so it stands for any scene's own viewer. */
static const char USUAL_VIEWER[] = "viewer";

/* Without a path there is one, unless morphs are replayed. */
static size_t whole_length(const walkthrough *walk)
{
    const settings *asked = walk->asked;
    if (walk->path)
        return enf_path_length(walk->path);
    return asked->views.replays ? inspect_replay_frames(&asked->views, &asked->frame) : 1;
}

static bool choose_frames(walkthrough *walk, enf_error *error)
{
    const size_t length = whole_length(walk);
    walk->frames = walk->asked->frames;
    if (walk->frames.first >= length)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--frames starts at %zu, but the last frame is %zu",
                    walk->frames.first, length - 1);
    /* The last share of a film that is split evenly may reach past its end. */
    if (walk->frames.end > length)
        walk->frames.end = length;
    return true;
}

static bool check_side_outputs(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    return output_check(asked->path_output, asked, walk->scene, error) &&
           output_check(asked->plan, asked, walk->scene, error);
}

bool walkthrough_plan(walkthrough *walk, const settings *asked, enf_error *error)
{
    *walk = (walkthrough){.asked = asked, .frames = {0, 1}};
    if (!enf_isa_available(asked->renderer.isa))
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "--isa %s: this CPU or this build lacks it",
                    word_for(ISA_WORDS, (int)asked->renderer.isa));
    walk->inspector = inspector_create();
    if (!walk->inspector)
        return fail_memory(error);
    if (asked->path) {
        walk->path = enf_path_load(asked->path, error);
        if (!walk->path)
            return false;
    }
    if (asked->path_output && !asked->tour)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--write-path needs --tour");
    return check_side_outputs(walk, error) && (asked->tour || choose_frames(walk, error));
}

static bool precompute(const walkthrough *walk, enf_error *error)
{
    bool complete;
    if (walk->listener.tell)
        walk->listener.tell(walk->listener.data, "making portal images", 0);
    if (!enf_renderer_precompute(walk->renderer, &walk->asked->frame, &complete, error))
        return false;
    if (!complete)
        console_note("--precompute: --cache-size holds only %u images; the rest are made on demand",
                     enf_renderer_cache(walk->renderer).images);
    return true;
}

void walkthrough_adopt(walkthrough *walk, enf_scene *scene, enf_renderer *renderer)
{
    if (walk->inspector)
        inspector_forget_scene(walk->inspector);
    enf_renderer_free(walk->renderer);
    enf_scene_free(walk->scene);
    walk->scene = scene;
    walk->renderer = renderer;
}

bool walkthrough_replace(walkthrough *walk, const char *file, enf_load_options load,
                         enf_error *error)
{
    load.threads = walk->asked->renderer.threads;
    progress_bar bar;
    const progress_listener listener = progress_begin(&bar, walk->listener);
    load.progress = listener.tell;
    load.progress_data = listener.data;
    enf_scene *scene = enf_scene_load(file, &load, error);
    progress_end(&bar);
    enf_renderer *renderer = scene && baking_expose(scene, walk->asked->exposure, error)
                                 ? enf_renderer_create(scene, &walk->asked->renderer, error)
                                 : NULL;
    if (!renderer) {
        enf_scene_free(scene);
        return false;
    }
    walkthrough_adopt(walk, scene, renderer);
    return true;
}

static bool check_viewer(const walkthrough *walk, enf_error *error)
{
    const char *name = walk->asked->viewer;
    const char *origin = walk->asked->viewer_origin ? walk->asked->viewer_origin : "--viewer";
    const enf_node node = enf_scene_find(walk->scene, name);
    enf_camera camera;
    enf_error cause;
    if (node != ENF_NO_NODE)
        return enf_node_camera(walk->scene, node, &camera, &cause) ||
               FAIL(error, cause.status, "%s: %s", origin, cause.message);
    if (strcmp(name, USUAL_VIEWER) == 0)
        return true;
    spelling guess = spelling_of(name);
    for (enf_node other = 0; other < enf_scene_node_count(walk->scene); other++) {
        enf_node_info info;
        if (enf_node_describe(walk->scene, other, &info) && info.kind != ENF_NODE_CELL &&
            *info.name)
            spelling_consider(&guess, info.name);
    }
    return FAIL(error, ENF_ERROR_ARGUMENT, "%s: %s has no node '%s'%s", origin,
                walkthrough_name(walk), name, guess.advice);
}

static bool take_tour(walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    const double start_ms = clock_milliseconds();
    const enf_camera start = walkthrough_camera(walk, 0);
    walk->path = tour_find(walk, asked->frame.doors, start, NULL, error);
    const bool taken =
        walk->path && choose_frames(walk, error) &&
        (!asked->path_output || enf_path_save(walk->path, asked->path_output, error));
    walk->tour_ms = clock_milliseconds() - start_ms;
    return taken;
}

bool walkthrough_load(walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    return walkthrough_replace(walk, asked->scene, asked->load, error) &&
           check_side_outputs(walk, error) && (!asked->viewer || check_viewer(walk, error)) &&
           (!asked->tour || take_tour(walk, error)) &&
           (!asked->precompute || precompute(walk, error));
}

void walkthrough_close(walkthrough *walk)
{
    inspector_free(walk->inspector);
    enf_renderer_free(walk->renderer);
    enf_scene_free(walk->scene);
    enf_path_free(walk->path);
    *walk = (walkthrough){0};
}

void walkthrough_report(const walkthrough *walk)
{
    const enf_scene_info info = enf_scene_describe(walk->scene);
    const char *units = word_for(UNITS_WORDS, (int)info.units);
    const char *up = word_for(UP_WORDS, (int)info.up);
    if (info.units_guessed && info.up_guessed)
        console_note("%s: guessed --units %s --up %s", walkthrough_name(walk), units, up);
    else if (info.units_guessed)
        console_note("%s: guessed --units %s", walkthrough_name(walk), units);
    else if (info.up_guessed)
        console_note("%s: guessed --up %s", walkthrough_name(walk), up);
    walkthrough_warn(walk);
}

void walkthrough_report_for_drawing(const walkthrough *walk)
{
    walkthrough_report(walk);
    baking_warn(walk->asked, walk->scene, walkthrough_name(walk));
}

uint32_t walkthrough_warn(const walkthrough *walk)
{
    const uint32_t warnings = enf_scene_describe(walk->scene).warnings;
    for (uint32_t warning = 0; warning < warnings; warning++)
        console_note("warning: %s", enf_scene_warning(walk->scene, warning));
    return warnings;
}

const char *walkthrough_name(const walkthrough *walk)
{
    return walk->asked->scene ? walk->asked->scene : "built-in house";
}

size_t walkthrough_length(const walkthrough *walk)
{
    return walk->frames.end - walk->frames.first;
}

enf_camera walkthrough_camera(const walkthrough *walk, size_t frame)
{
    if (walk->path)
        return enf_path_camera(walk->path, frame);
    enf_camera camera;
    const char *viewer = walk->asked->viewer;
    if (viewer && enf_node_camera(walk->scene, enf_scene_find(walk->scene, viewer), &camera, NULL))
        return camera;
    return walk->asked->camera.given ? walk->asked->camera.camera : enf_scene_start(walk->scene);
}

static inspect_request request_of(const walkthrough *walk)
{
    const settings *asked = walk->asked;
    return (inspect_request){walk->inspector, walk->renderer, &asked->frame, &asked->views};
}

bool walkthrough_rewind(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    enf_renderer_restart(walk->renderer);
    /* Under the other methods no frame depends on those before it. */
    if (!uses_portal_images(&asked->frame))
        return true;
    for (size_t frame = 0; frame < walk->frames.first; frame++) {
        const enf_camera camera = walkthrough_camera(walk, frame);
        if (!inspect_skip(request_of(walk), &camera, asked->size.width, asked->size.height, error))
            return false;
    }
    return true;
}

bool walkthrough_draw(const walkthrough *walk, size_t frame, const enf_image *target,
                      enf_error *error)
{
    const enf_camera camera = walkthrough_camera(walk, frame);
    const double start = clock_milliseconds();
    inspect_options views = walk->asked->views;
    if (views.replays)
        views.replay_share = 1 - (double)frame / (double)(whole_length(walk) - 1);
    inspect_request request = request_of(walk);
    request.views = &views;
    if (!inspect_render(request, &camera, target, error))
        return false;
    const double share = walk->asked->prefetch_share.number;
    const double drawing_seconds = (clock_milliseconds() - start) / MILLISECONDS_PER_SECOND;
    return share == 0 || enf_renderer_prefetch(walk->renderer,
                                               drawing_seconds * share / (1 - share), NULL, error);
}
