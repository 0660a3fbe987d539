/* Turning settings into a loaded scene, a list of cameras and a renderer. */
#include "app/walkthrough.h"

#include "app/console.h"
#include "app/measure.h"
#include "app/progress.h"
#include "app/words.h"

bool walkthrough_plan(walkthrough *walk, const settings *asked, enf_error *error)
{
    *walk = (walkthrough){.asked = asked, .frames = asked->frames};
    if (!enf_isa_available(asked->renderer.isa))
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "--isa %s: this CPU or this build lacks it",
                    word_for(ISA_WORDS, (int)asked->renderer.isa));
    if (asked->path) {
        walk->path = enf_path_load(asked->path, error);
        if (!walk->path)
            return false;
    }
    const size_t length = walk->path ? enf_path_length(walk->path) : 1;
    if (walk->frames.first >= length)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--frames starts at %zu, but the last frame is %zu",
                    walk->frames.first, length - 1);
    /* The last share of a film that is split evenly may reach past its end. */
    if (walk->frames.end > length)
        walk->frames.end = length;
    return true;
}

static bool precompute(const walkthrough *walk, enf_error *error)
{
    bool complete;
    if (!enf_renderer_precompute(walk->renderer, &walk->asked->frame, &complete, error))
        return false;
    if (!complete)
        console_note("--precompute: --cache-size holds only %u images; the rest are made on demand",
                     enf_renderer_cache(walk->renderer).images);
    return true;
}

bool walkthrough_load(walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    enf_load_options load = asked->load;
    load.threads = asked->renderer.threads;
    progress_bar bar;
    progress_begin(&bar, &load);
    walk->scene = enf_scene_load(asked->scene, &load, error);
    progress_end(&bar);
    if (!walk->scene)
        return false;
    walk->renderer = enf_renderer_create(walk->scene, &asked->renderer, error);
    return walk->renderer && (!asked->precompute || precompute(walk, error));
}

void walkthrough_close(walkthrough *walk)
{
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
    for (uint32_t warning = 0; warning < info.warnings; warning++)
        console_note("warning: %s", enf_scene_warning(walk->scene, warning));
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
    return walk->asked->camera.given ? walk->asked->camera.camera : enf_scene_start(walk->scene);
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
        if (!enf_renderer_skip(walk->renderer, &camera, &asked->frame, asked->size.width,
                               asked->size.height, error))
            return false;
    }
    return true;
}

bool walkthrough_draw(const walkthrough *walk, size_t frame, const enf_image *target,
                      enf_error *error)
{
    const enf_camera camera = walkthrough_camera(walk, frame);
    const double start = clock_milliseconds();
    if (!enf_render(walk->renderer, &camera, &walk->asked->frame, target, error))
        return false;
    const double share = walk->asked->prefetch_share.number;
    const double drawing_seconds = (clock_milliseconds() - start) / MILLISECONDS_PER_SECOND;
    return share == 0 || enf_renderer_prefetch(walk->renderer,
                                               drawing_seconds * share / (1 - share), NULL, error);
}
