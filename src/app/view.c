/* enfilade view: walks in a window. The work is in view/, which needs SDL2. */
#include "config.h"

#include "app/command.h"
#include "app/view/loop.h"
#include "base/error.h"
#include "formats/file.h"

#ifndef HAVE_SDL2
bool viewer_run(const settings *asked, enf_error *error)
{
    (void)asked;
    return FAIL(error, ENF_ERROR_UNSUPPORTED,
                "this build has no viewer, since it was made without SDL2; 'render' needs none");
}
#endif

enum { SCREEN_FRAMES_PER_SECOND = 60 };

/* A walker has no hand to open a door with, and a path is played at the pace of the screen. */
static void suit_a_walker(settings *asked)
{
    asked->frame.doors = ENF_DOORS_NEAR;
    asked->tour_rate = SCREEN_FRAMES_PER_SECOND;
    asked->baking = asked->refining = true;
}

static bool read_scene_name(const value_kind *kind, const char *text, void *field)
{
    return read_text(kind, text, field) && file_has_extension(text, ".sce");
}

static const value_kind SCENE_NAME = {read_scene_name, .form = "OUT.sce",
                                      .rule = "a file name that ends in .sce",
                                      .file = FILE_WRITTEN};

static const option VIEW_OPTIONS[] = {
    {"--fly", NULL, SETTING(fly), .help = "begin without gravity"},
    {"--ghost", NULL, SETTING(ghost), .help = "likewise, and pass through walls"},
    {"--record", &NEW_FILE_VALUE, SETTING(record), .help = "save the walk as a path file"},
    {"--edit", NULL, SETTING(editing), .help = "begin in edit mode"},
    {"--bake", NULL, SETTING(baking), .help = "bake light in the background (on; or --no-bake)"},
    {"--quality", &QUALITY_VALUE, SETTING(quality),
     .help = "of that light (normal, or the scene's if higher)"},
    {"--refine", NULL, SETTING(refining),
     .help = "draw a still picture better (on; or --no-refine)"},
    {"--output", &SCENE_NAME, SETTING(output), .help = "where edits are saved (in or beside SCENE)",
     .short_name = "-o"},
    {0},
};

const command VIEW_COMMAND = {
    .name = "view",
    .usage = "enfilade view [SCENE]",
    .summary = "Walk and edit in a window",
    .details =
        "Walk with the arrows or W A S D, and drag to look. Tab turns editing on and off.\n"
        "F1 shows and hides the list of keys; Esc quits. A --path or --tour is played until\n"
        "you move. The scene is read again whenever one of its files changes.\n",
    .options = VIEW_OPTIONS,
    .change_defaults = suit_a_walker,
    .usual_settings = "project.ini",
    .run = viewer_run,
};
