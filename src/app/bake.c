/* enfilade bake: works out a scene's light, and saves the scene with it. Nothing is written until
 * the light is done, so a bake may be ended at any time and in any way. */
#include "app/baking.h"
#include "app/console.h"
#include "app/measure.h"
#include "app/outputs.h"
#include "app/progress.h"
#include "app/walkthrough.h"
#include "formats/file.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

static bool check_name(const char *output, enf_error *error)
{
    if (!output)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "bake needs a file to write, as in: enfilade bake home.obj home.sce");
    return file_has_extension(output, ".sce") || file_has_extension(output, ".light") ||
           FAIL(error, ENF_ERROR_ARGUMENT, "%s: baked light is saved in a .sce file", output);
}

/* Before the slow steps, and again after them, since a file may have been edited meanwhile. */
static bool check_output(const settings *asked, const enf_scene *scene, enf_error *error)
{
    return check_name(asked->output, error) && output_check(asked->output, asked, scene, error) &&
           (access(asked->output, W_OK) == 0 || errno == ENOENT ||
            file_fail(error, asked->output, "write", errno));
}

static bool report_progress(void *bar, double done)
{
    progress_update(bar, "baking", done, clock_milliseconds());
    return true;
}

static bool bake(const walkthrough *walk, enf_error *error)
{
    progress_bar bar = progress_of_long_step();
    enf_bake_options options = baking_options(walk->asked, walk->scene);
    options.progress = report_progress;
    options.data = &bar;
    report_progress(&bar, 0);
    const bool baked = enf_scene_bake(walk->scene, &options, error);
    progress_end(&bar);
    return baked;
}

static bool bake_and_save(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    walkthrough_report(walk);
    const double start_ms = clock_milliseconds();
    if (!bake(walk, error) || !check_output(asked, walk->scene, error) ||
        !enf_scene_save(walk->scene, asked->output, error))
        return false;
    const enf_bake_info light = enf_scene_describe_bake(walk->scene);
    console_line("%s: baked %" PRIu64 " of %u cell%s in %s; quality %s, exposure %s", asked->output,
                 light.cells_baked, light.cells, light.cells == 1 ? "" : "s",
                 progress_duration(clock_milliseconds() - start_ms).text,
                 word_for(QUALITY_WORDS, (int)light.quality), baking_exposure_text(&light).text);
    return true;
}

static bool run_bake(const settings *asked, enf_error *error)
{
    walkthrough walk = {0};
    const bool done = check_output(asked, NULL, error) && walkthrough_plan(&walk, asked, error) &&
                      walkthrough_load(&walk, error) && check_output(asked, walk.scene, error) &&
                      bake_and_save(&walk, error);
    walkthrough_close(&walk);
    return done;
}

static const option BAKE_OPTIONS[] = {
    {"--quality", &QUALITY_VALUE, SETTING(quality),
     .help = "how finely (normal, or the scene's if higher)"},
    {"--output", &NEW_FILE_VALUE, SETTING(output),
     .help = "OUT.sce; then IN may be left out, for the house", .short_name = "-o"},
    {0},
};

const command BAKE_COMMAND = {
    .name = "bake",
    .usage = "enfilade bake IN OUT.sce",
    .summary = "Save a model with daylight, shadows and bounces",
    .details =
        "As convert, with the light that --shading baked draws. Of a scene that has light,\n"
        "only the cells are baked whose light is stale or of a lower quality. OUT may be IN,\n"
        "unless that was written by hand. --doors open lets light through shut doors.\n",
    .options = BAKE_OPTIONS,
    .output_follows = true,
    .run = run_bake,
};
