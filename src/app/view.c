/* enfilade view: walks in a window. The work is in view/, which needs SDL2. */
#include "config.h"

#include "app/command.h"
#include "app/measure.h"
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

enum { SCREEN_FRAMES_PER_SECOND = 60, AUTO_CACHE_MEGABYTES = 24 };
/* No number of megabytes comes to this. */
static const size_t CACHE_NOT_GIVEN = SIZE_MAX - 1;

/* A walker has no hand to open a door with. */
static void suit_a_walker(settings *asked)
{
    asked->frame.doors = ENF_DOORS_NEAR;
    asked->frame.method = ENF_METHOD_AUTO;
    asked->frame_rate = SCREEN_FRAMES_PER_SECOND;
    asked->tour_rate = 0;
    asked->size = (pixel_size){0}; /* left to the screen */
    asked->renderer.cache_bytes = CACHE_NOT_GIVEN;
    asked->baking = asked->refining = asked->adapting = asked->minimap = true;
}

/* A path is played a line to a frame, so a tour is made for the frame rate. A walk under `auto`
 * needs only the images round the walker. */
static bool run_view(const settings *asked, enf_error *error)
{
    if (asked->measuring && !asked->path && !asked->tour)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--measure needs --path or --tour");
    settings chosen = *asked;
    if (asked->tour_rate == 0)
        chosen.tour_rate = asked->frame_rate;
    if (asked->renderer.cache_bytes == CACHE_NOT_GIVEN)
        chosen.renderer.cache_bytes = asked->frame.method == ENF_METHOD_AUTO && !asked->precompute
                                          ? (size_t)AUTO_CACHE_MEGABYTES * BYTES_PER_MEGABYTE
                                          : enf_renderer_defaults().cache_bytes;
    return viewer_run(&chosen, error);
}

static bool read_scene_name(const value_kind *kind, const char *text, void *field)
{
    return read_text(kind, text, field) && file_has_extension(text, ".sce");
}

static const value_kind SCENE_NAME = {read_scene_name, .form = "OUT.sce",
                                      .rule = "a file name that ends in .sce",
                                      .file = FILE_WRITTEN};

static const value_kind FRAME_RATE = {
    read_number, .form = "N",   .rule = "frames a second, from 5 to 1000",
    .above = 5,  .below = 1000, .ends_allowed = true};

static const option VIEW_OPTIONS[] = {
    {"--fps", &FRAME_RATE, SETTING(frame_rate), .help = "the frames a second to hold (60)"},
    {"--adapt", NULL, SETTING(adapting),
     .help = "by more images, then fewer pixels (on; or --no-adapt)"},
    {"--measure", NULL, SETTING(measuring), .help = "play the path, tell the frame rate, and quit"},
    {"--json", NULL, SETTING(json), .help = "tell it as one JSON object"},
    {"--fly", NULL, SETTING(fly), .help = "begin without gravity"},
    {"--ghost", NULL, SETTING(ghost), .help = "likewise, and pass through walls"},
    {"--record", &NEW_FILE_VALUE, SETTING(record), .help = "save the walk as a path file"},
    {"--edit", NULL, SETTING(editing), .help = "begin in edit mode"},
    {"--bake", NULL, SETTING(baking), .given = SETTING(baking_given),
     .help = "light in the background (if cheap; or --no-bake)"},
    {"--quality", &QUALITY_VALUE, SETTING(quality),
     .help = "of that light, at any cost (normal, or the scene's)"},
    {"--refine", NULL, SETTING(refining),
     .help = "draw a still picture better (on; or --no-refine)"},
    {"--minimap", NULL, SETTING(minimap),
     .help = "show a plan of the storey (on; or --no-minimap)"},
    {"--output", &SCENE_NAME, SETTING(output), .help = "where edits are saved (in or beside SCENE)",
     .short_name = "-o"},
    INSPECT_OPTIONS,
    {0},
};

const command VIEW_COMMAND = {
    .name = "view",
    .usage = "enfilade view [SCENE]",
    .summary = "Walk and edit in a window",
    .details =
        "Walk with the arrows or W A S D, and drag to look. Tab turns editing on and off.\n"
        "F1 shows and hides the list of keys; Esc quits. A --path or --tour is played until\n"
        "you move. The scene is read again whenever one of its files changes.\n" INSPECT_DETAILS,
    .options = VIEW_OPTIONS,
    .change_defaults = suit_a_walker,
    .usual_settings = "project.ini",
    .run = run_view,
};
