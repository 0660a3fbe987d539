/* Setting up both renderers, and comparing what they draw. */
#include "tests/bench/race.h"

#include "tests/bench/difference.h"

#include <stdio.h>

static const tactic IN_SCENE_ORDER = {"per mesh, in scene order", .scene_order = true};

bool race_open(race *contest, const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    *contest = (race){.walk = walk};
    return enf_image_create(&contest->image, asked->size.width, asked->size.height, error) &&
           model_load(&contest->flat, walk, error) &&
           mesa_open(&contest->gl, &contest->flat, asked->size, asked->renderer.threads, error);
}

void race_close(race *contest)
{
    mesa_close(&contest->gl);
    model_free(&contest->flat);
    enf_image_free(&contest->image);
}

void race_draw_llvmpipe(const race *contest, const painter *paint, size_t frame)
{
    const settings *asked = contest->walk->asked;
    const eye view =
        eye_from_camera(walkthrough_camera(contest->walk, frame), asked, contest->flat.bounds);
    painter_draw(paint, &view, asked->frame.background);
}

static bool draw_both(const race *contest, const painter *paint, size_t frame, enf_error *error)
{
    race_draw_llvmpipe(contest, paint, frame);
    return mesa_check(error) && walkthrough_draw(contest->walk, frame, &contest->image, error);
}

static bool save_picture(const race *contest, const char *name, const enf_image *image,
                         enf_error *error)
{
    char path[4096];
    const int length = snprintf(path, sizeof path, "%s-%s.png", contest->walk->asked->output, name);
    if ((size_t)length >= sizeof path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the output's name is too long");
    return enf_image_save(image, path, error);
}

static bool save_pictures(const race *contest, enf_error *error)
{
    const enf_image *ours = &contest->image, *theirs = &contest->gl.image;
    if (!save_picture(contest, "enfilade", ours, error) ||
        !save_picture(contest, "llvmpipe", theirs, error))
        return false;
    difference_draw(ours, theirs, theirs);
    return save_picture(contest, "difference", theirs, error);
}

static bool compare_views(const race *contest, const painter *paint, race_result *result,
                          enf_error *error)
{
    const walkthrough *walk = contest->walk;
    double total = 0;
    for (size_t frame = walk->frames.first; frame < walk->frames.end; frame++) {
        if (!draw_both(contest, paint, frame, error))
            return false;
        const double percent = difference_percent(&contest->image, &contest->gl.image);
        total += percent;
        if (frame == walk->frames.first || percent > result->worst_percent) {
            result->worst_percent = percent;
            result->worst_frame = frame;
        }
    }
    result->mean_percent = total / (double)walkthrough_length(walk);
    return !walk->asked->output ||
           (draw_both(contest, paint, result->worst_frame, error) && save_pictures(contest, error));
}

bool race_compare(race *contest, race_result *result, enf_error *error)
{
    painter paint;
    const bool compared =
        painter_create(&paint, &contest->gl, &contest->flat, IN_SCENE_ORDER, error) &&
        compare_views(contest, &paint, result, error);
    painter_free(&paint);
    return compared;
}
