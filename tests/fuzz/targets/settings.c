/* A settings file that was found, not named: it may name no output, and what it sets must be in the
 * range that the library takes. */
#include "app/settings_file.h"
#include "tests/fuzz/sandbox.h"

/* The real commands belong to the program. These have an option of each kind that only they use. */
static const value_kind FRAMES = {read_frames, .form = "A:B", .rule = "a range"};
static const value_kind SHARE = {read_share, .form = "SHARE", .rule = "a share"};
static const value_kind PASSES = COUNT_UP_TO(100);

static const option RENDER_OPTIONS[] = {
    {.name = "--output", .kind = &NEW_FILE_VALUE, .field = SETTING(output)},
    {.name = "--frames", .kind = &FRAMES, .field = SETTING(frames)},
    {.name = "--prefetch", .kind = &SHARE, .field = SETTING(prefetch_share)},
    {.name = "--hash", .field = SETTING(hash)},
    {0},
};
static const option BENCH_OPTIONS[] = {
    {.name = "--passes", .kind = &PASSES, .field = SETTING(passes)},
    {.name = "--quality", .kind = &QUALITY_VALUE, .field = SETTING(quality)},
    {0},
};
static const command RENDER = {.name = "render", .options = RENDER_OPTIONS};
static const command BENCH = {.name = "bench", .options = BENCH_OPTIONS};
static const command *const COMMANDS[] = {&RENDER, &BENCH, NULL};

/* A renderer that lasts, since making one would take longer than all the rest of a run. */
static enf_renderer *lasting_renderer(void)
{
    static enf_renderer *renderer;
    if (renderer)
        return renderer;
    enf_load_options load = enf_load_defaults();
    enf_renderer_options options = enf_renderer_defaults();
    load.threads = options.threads = 1;
    const enf_scene *scene =
        enf_scene_load(sandbox_write_text("box.sce", "Box { size = 1 }"), &load, NULL);
    renderer = scene ? enf_renderer_create(scene, &options, NULL) : NULL;
    EXPECT(renderer, "cannot draw a box");
    return renderer;
}

static void expect_usable(const settings *asked)
{
    EXPECT(!asked->output && !asked->path_output && !asked->record, "it named a file to write");
    EXPECT(asked->size.width >= 1 && asked->size.width <= ENF_MAX_IMAGE_SIZE &&
               asked->size.height >= 1 && asked->size.height <= ENF_MAX_IMAGE_SIZE,
           "the size is out of range");
    uint32_t pixel;
    const enf_image image = {1, 1, 1, &pixel};
    enf_error error = {0};
    expect_success(
        enf_render(lasting_renderer(), &asked->camera.camera, &asked->frame, &image, &error),
        &error, "drawing");
}

bool fuzz_settings(fuzz_input input)
{
    settings_file file = {
        .path = sandbox_write("project.ini", input), .chosen = &RENDER, .commands = COMMANDS};
    settings asked = settings_defaults();
    enf_error error = {0};
    const bool read = settings_file_read(&file, &asked, &error) || expect_refusal(&error);
    const bool agreed = read && settings_finish(&asked, &error);
    if (agreed)
        expect_usable(&asked);
    else
        expect_one_line(error.message);
    settings_file_free(&file);
    return agreed;
}
