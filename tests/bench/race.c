/* Setting up both sides, and comparing what they draw. */
#include "tests/bench/race.h"

#include "tests/bench/difference.h"

#include <assert.h>
#include <stdio.h>

enum { SIDE_HEAT_VIEWS = 16 };

static const uint32_t SKY_COLOR = 0x87ceeb;
static const tactic IN_SCENE_ORDER = {.scene_order = true};

const value_kind PREFIX_VALUE = {read_text, .form = "PREFIX", .rule = "the start of a file name"};

bool race_load(walkthrough *walk, settings *shared, const settings *asked, enf_error *error)
{
    *walk = (walkthrough){0};
    if (asked->frame.wireframe || asked->frame.shading == ENF_SHADING_LIT)
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "the peer draws only filled, unlit triangles");
    if (asked->frame.aspect != 0 || asked->frame.textures == ENF_SWITCH_OFF)
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "the peer draws square pixels, with textures");
    *shared = *asked;
    shared->frame.shading = ENF_SHADING_UNLIT;
    if (shared->frame.background == ENF_BACKGROUND_AUTO)
        shared->frame.background = SKY_COLOR;
    if (!walkthrough_plan(walk, shared, error) || !walkthrough_load(walk, error))
        return false;
    /* The peer swings no doors for a tour. */
    if (!asked->doors.given)
        shared->frame.doors = ENF_DOORS_AS_MODELLED;
    model_leave_out_links(walk->scene);
    return true;
}

bool race_open(race *contest, const walkthrough *walk, view_list views, enf_error *error)
{
    const pixel_size size = walk->asked->size;
    *contest = (race){0};
    contest->heats[MAIN_HEAT].views = views;
    contest->heats[SIDE_HEAT].views = views_at_most(views, SIDE_HEAT_VIEWS);
    return enf_image_create(&contest->picture, size.width, size.height, error) &&
           rival_scene_make(&contest->scene, walk, error);
}

void race_close(race *contest)
{
    for (heat *each = contest->heats; each < contest->heats + HEATS; each++) {
        opponent_close(&each->theirs);
        for (size_t index = 0; index < each->runner_count; index++)
            runner_close(&each->runners[index]);
    }
    rival_scene_free(&contest->scene);
    enf_image_free(&contest->picture);
}

bool race_enter(race *contest, heat_kind kind, const settings *variant, enf_error *error)
{
    heat *entered = &contest->heats[kind];
    assert(entered->runner_count < MOST_RUNNERS);
    runner *ours = &entered->runners[entered->runner_count++];
    return runner_open(ours, contest->scene.walk, variant, error) &&
           (entered->runner_count > 1 ||
            opponent_open(&entered->theirs, &contest->scene, variant->renderer.threads, error));
}

static bool draw_both(race *contest, size_t view, enf_error *error)
{
    heat *both = &contest->heats[MAIN_HEAT];
    const stretch part = views_stretch(both->views, view, 1);
    return rival_draw(both->theirs.rivals, IN_SCENE_ORDER, part, NULL, &contest->picture, error) &&
           runner_draw_stretch(both->runners, part, NULL, error);
}

static bool save_picture(const char *prefix, const char *name, const enf_image *image,
                         enf_error *error)
{
    char path[4096];
    const int length = snprintf(path, sizeof path, "%s-%s.png", prefix, name);
    if ((size_t)length >= sizeof path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "the output's name is too long");
    return enf_image_save(image, path, error);
}

static bool save_pictures(const race *contest, const char *prefix, enf_error *error)
{
    const enf_image *ours = &contest->heats[MAIN_HEAT].runners[0].image,
                    *theirs = &contest->picture;
    if (!save_picture(prefix, "enfilade", ours, error) ||
        !save_picture(prefix, "llvmpipe", theirs, error))
        return false;
    difference_mark(ours, theirs, theirs);
    return save_picture(prefix, "difference", theirs, error);
}

bool race_compare(race *contest, enf_error *error)
{
    const heat *both = &contest->heats[MAIN_HEAT];
    agreement *found = &contest->pixels;
    size_t worst_view = 0;
    for (size_t view = 0; view < both->views.count; view++) {
        if (!draw_both(contest, view, error))
            return false;
        const double percent = difference_percent(&both->runners[0].image, &contest->picture);
        found->mean_percent += percent / (double)both->views.count;
        if (view == 0 || percent > found->worst_percent) {
            found->worst_frame = views_frame(both->views, view);
            found->worst_percent = percent;
            worst_view = view;
        }
    }
    const char *prefix = contest->scene.walk->asked->output;
    return !prefix ||
           (draw_both(contest, worst_view, error) && save_pictures(contest, prefix, error));
}
