/* enfilade convert: saves a model with its cells and portals. */
#include "app/console.h"
#include "app/outputs.h"
#include "app/walkthrough.h"
#include "formats/file.h"

/* Before the slow load, so that a slip of the finger costs no time. */
static bool check_files(const settings *asked, enf_error *error)
{
    if (!asked->output)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "convert needs a file to write, as in: enfilade convert home.obj home.sce");
    if (!file_has_extension(asked->output, ".sce") && !file_has_extension(asked->output, ".glb") &&
        !file_has_extension(asked->output, ".gltf"))
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a scene can be saved as .sce, .glb or .gltf",
                    asked->output);
    return output_check_writable(asked->output, error);
}

static bool run_convert(const settings *asked, enf_error *error)
{
    walkthrough walk = {0};
    const bool saved = check_files(asked, error) && walkthrough_plan(&walk, asked, error) &&
                       walkthrough_load(&walk, error) &&
                       output_keep_source(asked->output, asked, walk.scene, error) &&
                       enf_scene_save(walk.scene, asked->output, error);
    if (saved) {
        walkthrough_report(&walk);
        const enf_scene_info info = enf_scene_describe(walk.scene);
        console_line("%s: %u cell%s, %u portal%s", asked->output, info.cells,
                     info.cells == 1 ? "" : "s", info.portals, info.portals == 1 ? "" : "s");
    }
    walkthrough_close(&walk);
    return saved;
}

static const value_kind OUTPUT = {read_text, .form = "OUT", .rule = "a file name",
                                  .file = FILE_WRITTEN};

static const option CONVERT_OPTIONS[] = {
    {"--output", &OUTPUT, SETTING(output),
     .help = "OUT; then IN may be left out, for the built-in house", .short_name = "-o"},
    {0},
};

const command CONVERT_COMMAND = {
    .name = "convert",
    .usage = "enfilade convert IN OUT",
    .summary = "Save a model with its cells and portals",
    .details =
        "OUT.sce is text that you can edit, with a .pack file of meshes and textures beside\n"
        "it. It opens at once, needs no importer, and draws the same pixels.\n"
        "OUT.glb and OUT.gltf are glTF 2.0 for other engines, with rooms and portals named.\n",
    .options = CONVERT_OPTIONS,
    .output_follows = true,
    .run = run_convert,
};
