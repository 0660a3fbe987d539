/* enfilade explain: one page that shows how a frame is made. */
#include "app/command.h"

#include "app/explain/page.h"
#include "app/outputs.h"
#include "formats/file.h"

static bool is_output(const char *input, const settings *asked)
{
    return input && file_is_same(file_identify(input), file_identify(asked->output));
}

static bool check_output(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    if (!asked->output)
        return FAIL(error, ENF_ERROR_ARGUMENT, "explain needs -o OUT.html");
    if (!file_has_extension(asked->output, ".html") && !file_has_extension(asked->output, ".htm"))
        return FAIL(error, ENF_ERROR_ARGUMENT, "-o %s: the name must end in .html", asked->output);
    if (is_output(asked->path, asked) || is_output(asked->settings_file, asked))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "%s: that file is read, and would be lost; name another file", asked->output);
    return output_check(asked->output, asked, walk->scene, error);
}

static bool run_explain(const settings *asked, enf_error *error)
{
    walkthrough walk;
    /* The scene's other files are known only once it is loaded. */
    bool done = walkthrough_plan(&walk, asked, error) && check_output(&walk, error) &&
                walkthrough_load(&walk, error) && check_output(&walk, error);
    if (done) {
        walkthrough_report_for_drawing(&walk);
        done = explain_save_page(&walk, asked->output, error);
    }
    walkthrough_close(&walk);
    return done;
}

static const value_kind PAGE = {read_text, .form = "OUT.html", .rule = "a file name",
                                .file = FILE_WRITTEN};
static const value_kind PORTAL = {read_text, .form = "NAME", .rule = "a portal's name"};

static const option EXPLAIN_OPTIONS[] = {
    {"--output", &PAGE, SETTING(output), .help = "where the page goes", .short_name = "-o"},
    {"--portal", &PORTAL, SETTING(portal), .help = "the one to show as images (the most telling)"},
    {0},
};

const command EXPLAIN_COMMAND = {
    .name = "explain",
    .usage = "enfilade explain [SCENE] -o OUT.html",
    .summary = "Show how a frame is made",
    .details = "The page steps through the portal search, the morph, warping and layers.\n"
               "It needs no other file and no network.\n"
               "With --path or --tour, it explains the first frame of --frames.\n",
    .options = EXPLAIN_OPTIONS,
    .run = run_explain,
};
