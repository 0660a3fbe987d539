/* enfilade experiment: runs a path under every method, and writes tables and plots of the results.
 * The work is in experiment/. */
#include "app/console.h"
#include "app/experiment/conduct.h"
#include "app/experiment/figures.h"
#include "app/experiment/tables.h"
#include "app/pattern.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_PASSES 99

static bool check_request(const settings *asked, enf_error *error)
{
    if (!(asked->path || asked->tour) || !asked->output)
        return FAIL(error, ENF_ERROR_ARGUMENT, "experiment needs --path FILE and -o FOLDER");
    return !asked->precompute ||
           FAIL(error, ENF_ERROR_ARGUMENT,
                "experiment takes no --precompute: each run is warm or cold by itself");
}

/* Before the measurements, so that a wrong name does not cost minutes. */
static bool make_folder(const char *folder, enf_error *error)
{
    struct stat status;
    if ((mkdir(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 && errno != EEXIST) ||
        stat(folder, &status) != 0)
        return FAIL(error, ENF_ERROR_FILE, "%s: cannot make the folder: %s", folder,
                    strerror(errno));
    if (!S_ISDIR(status.st_mode))
        return FAIL(error, ENF_ERROR_FILE, "%s: is a file, not a folder", folder);
    return access(folder, W_OK | X_OK) == 0 ||
           FAIL(error, ENF_ERROR_FILE, "%s: cannot write: %s", folder, strerror(errno));
}

static bool path_in_folder(const char *folder, const char *name, file_name *path, enf_error *error)
{
    return (size_t)snprintf(path->text, sizeof path->text, "%s/%s", folder, name) <
               sizeof path->text ||
           FAIL(error, ENF_ERROR_ARGUMENT, "-o: the name is too long");
}

static bool save_files(const experiment *results, const char *folder, enf_error *error)
{
    file_name path;
    file_batch batch;
    file_batch_begin(&batch);
    bool saved = path_in_folder(folder, "frames.csv", &path, error) &&
                 file_batch_add(&batch, path.text, tables_write_frames, results, error) &&
                 path_in_folder(folder, "summary.csv", &path, error) &&
                 file_batch_add(&batch, path.text, tables_write_summary, results, error);
    for (const figure *at = FIGURES; saved && at->file_name; at++)
        saved = path_in_folder(folder, at->file_name, &path, error) &&
                figure_save(at, results, &batch, path.text, error);
    return file_batch_end(&batch, saved, error);
}

static bool measure_and_report(const walkthrough *walk, enf_error *error)
{
    walkthrough_report_for_drawing(walk);
    experiment results;
    const bool done = experiment_conduct(&results, walk, error) &&
                      save_files(&results, walk->asked->output, error);
    if (done && walk->asked->json)
        tables_print_json(&results);
    else if (done)
        tables_print_text(&results);
    experiment_free(&results);
    return done;
}

static bool run_experiment(const settings *asked, enf_error *error)
{
    if (!check_request(asked, error))
        return false;
    walkthrough walk;
    const bool is_new = access(asked->output, F_OK) != 0;
    const bool done = walkthrough_plan(&walk, asked, error) && walkthrough_load(&walk, error) &&
                      make_folder(asked->output, error) && measure_and_report(&walk, error);
    walkthrough_close(&walk);
    if (!done && is_new)
        (void)rmdir(asked->output);
    return done;
}

static const value_kind FOLDER = {read_text, .form = "FOLDER", .rule = "a folder's name",
                                  .file = FILE_WRITTEN};
static const value_kind PASSES = COUNT_UP_TO(MOST_PASSES);

static const option EXPERIMENT_OPTIONS[] = {
    {"--output", &FOLDER, SETTING(output), .help = "where the tables and plots go",
     .short_name = "-o"},
    {"--passes", &PASSES, SETTING(passes), .help = "timed passes of each run (3)"},
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {0},
};

const command EXPERIMENT_COMMAND = {
    .name = "experiment",
    .usage = "enfilade experiment [SCENE]",
    .summary = "Compare the methods along a --path",
    .details = "Times the path under frustum, portals, texture, warp and ldi, warm and cold, and\n"
               "compares their pictures with those of portals. It prints a summary, and writes\n"
               "CSV tables and SVG plots into -o FOLDER. --method has no effect.\n",
    .options = EXPERIMENT_OPTIONS,
    .run = run_experiment,
};
