/* enfilade render: draws frames into files, onto standard output, or only for their hashes, and
 * holds them to golden images. */
#include "app/compare_options.h"
#include "app/console.h"
#include "app/object_list.h"
#include "app/pattern.h"
#include "app/walkthrough.h"
#include "formats/file.h"
#include "formats/image.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static bool is_stream(const char *output)
{
    return strcmp(output, "-") == 0;
}

static bool check_stream(const settings *asked, enf_error *error)
{
    if (asked->hash || asked->list_objects)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s and -o - both need standard output",
                    asked->hash ? "--hash" : "--list-objects");
    return !isatty(STDOUT_FILENO) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "-o - writes pixels: send it to a pipe or a file");
}

static bool check_pattern(const char *flag, const char *pattern, size_t frames, enf_error *error)
{
    file_name name;
    if (!pattern_expand(pattern, 0, &name, error))
        return false;
    if (!image_can_save(name.text))
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s %s: the name must end in .png or .ppm", flag,
                    pattern);
    if (frames > 1 && name.numbers == 0)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "%s %s names one file for %zu frames; use a pattern such as f%%04d.png", flag,
                    pattern, frames);
    return true;
}

static bool check_reference(const settings *asked, size_t frames, enf_error *error)
{
    if (!asked->reference)
        return !(asked->update || asked->failure_folder) ||
               FAIL(error, ENF_ERROR_ARGUMENT, "%s needs --reference GOLDEN",
                    asked->update ? "--update" : "--failures");
    file_name name;
    if (!check_pattern("--reference", asked->reference, frames, error) ||
        !pattern_expand(file_name_of(asked->reference), 0, &name, error))
        return false;
    return !asked->failure_folder || frames == 1 || name.numbers > 0 ||
           FAIL(error, ENF_ERROR_ARGUMENT,
                "--failures needs the frame's number in the last part of --reference");
}

static bool check_output(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    if (!check_reference(asked, walkthrough_length(walk), error))
        return false;
    if (asked->compare.buffer != ENF_BUFFER_COLOR && inspect_views_on(&asked->views))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "--show, --freeze, --slow-morph and --layer need --buffer color");
    if (asked->list_objects && asked->hash)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "--hash and --list-objects both need standard output");
    if (!asked->output)
        return asked->hash || asked->reference || asked->list_objects ||
               FAIL(error, ENF_ERROR_ARGUMENT,
                    "render needs -o OUT or --hash, or --reference GOLDEN");
    if (is_stream(asked->output))
        return check_stream(asked, error);
    return check_pattern("-o", asked->output, walkthrough_length(walk), error);
}

/* ---- Frames ---- */

typedef struct {
    walkthrough walk;
    enf_image image;
    comparing comparison;
    object_list objects;
    size_t failures; /* frames that did not match their golden images */
} render_job;

static bool write_image(const char *output, size_t frame, const enf_image *image, enf_error *error)
{
    if (is_stream(output))
        return image_write_ppm(image, stdout) ||
               FAIL(error, ENF_ERROR_FILE, "standard output: %s", strerror(errno));
    file_name name;
    return pattern_expand(output, frame, &name, error) && enf_image_save(image, name.text, error);
}

/* Whether two paths name one file, though it may not exist yet. */
static bool is_one_file(const char *a, const char *b)
{
    return file_is_same(file_identify(a), file_identify(b)) ||
           (strcmp(file_name_of(a), file_name_of(b)) == 0 &&
            file_is_same(file_identify(file_name_folder(a).text),
                         file_identify(file_name_folder(b).text)));
}

/* A frame that does not match is told of and counted; the others are still wanted. */
static bool hold_to_golden(render_job *job, size_t frame, enf_error *error)
{
    const settings *asked = job->walk.asked;
    file_name golden, output;
    if (!pattern_expand(asked->reference, frame, &golden, error) ||
        !pattern_expand(asked->output ? asked->output : "", frame, &output, error))
        return false;
    if (is_one_file(golden.text, output.text))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "-o would overwrite the golden image %s; --update accepts a picture",
                    golden.text);
    enf_golden_options options = enf_golden_defaults();
    options.compare = job->comparison.options;
    options.update = asked->update;
    options.failure_folder = asked->failure_folder;
    enf_comparison result;
    if (enf_check_golden(&job->image, golden.text, &options, &result, error)) {
        if (result.verdict == ENF_VERDICT_UPDATED)
            console_note("%s: updated", golden.text);
        return true;
    }
    if (error->status != ENF_ERROR_DIFFERENT)
        return false;
    console_note("%s", error->message);
    job->failures++;
    return true;
}

static bool draw_frame(const render_job *job, size_t frame, enf_error *error)
{
    const walkthrough *walk = &job->walk;
    const settings *asked = walk->asked;
    if (asked->compare.buffer == ENF_BUFFER_COLOR)
        return walkthrough_draw(walk, frame, &job->image, error);
    const enf_camera camera = walkthrough_camera(walk, frame);
    return enf_render_buffer(walk->renderer, &camera, &asked->frame, asked->compare.buffer,
                             &job->image, error);
}

static bool render_frame(render_job *job, size_t frame, enf_error *error)
{
    const settings *asked = job->walk.asked;
    if (!draw_frame(job, frame, error) ||
        (asked->reference && !hold_to_golden(job, frame, error)) ||
        (asked->output && !write_image(asked->output, frame, &job->image, error)) ||
        (asked->list_objects && !object_list_add(&job->objects, &job->walk, frame, error)))
        return false;
    if (asked->hash)
        console_line("%016" PRIx64, enf_image_hash(&job->image));
    /* A reader gets each frame when it is done, and one that has gone stops the work. */
    return console_flush(error);
}

static bool render_frames(render_job *job, enf_error *error)
{
    const walkthrough *walk = &job->walk;
    walkthrough_report_for_drawing(walk);
    /* Only now is the length of a tour known. */
    if (!check_output(walk, error) || !walkthrough_rewind(walk, error))
        return false;
    for (size_t frame = walk->frames.first; frame < walk->frames.end; frame++)
        if (!render_frame(job, frame, error))
            return false;
    if (walk->asked->list_objects)
        object_list_print(&job->objects, walk->scene);
    return console_flush(error) &&
           (!job->failures || FAIL(error, ENF_ERROR_DIFFERENT,
                                   "frames that do not match: %zu of %zu; --update accepts them",
                                   job->failures, walkthrough_length(walk)));
}

static bool names_one_file(const char *pattern)
{
    file_name name;
    return pattern && !is_stream(pattern) && pattern_expand(pattern, 0, &name, NULL) &&
           name.numbers == 0;
}

/* A camera that stands still meets no morph, so --slow-morph replays them as a film. One file gets
 * the middle of that. */
static settings with_replay(const settings *given)
{
    settings asked = *given;
    asked.views.replays = asked.views.slow_morph > 1 && !asked.path && !asked.tour;
    if (asked.views.replays && asked.frames.first == 0 && asked.frames.end == SIZE_MAX &&
        (names_one_file(asked.output) || names_one_file(asked.reference))) {
        const size_t middle = inspect_replay_frames(&asked.views, &asked.frame) / 2;
        asked.frames = (frame_range){middle, middle + 1};
    }
    return asked;
}

static bool run_render(const settings *given, enf_error *error)
{
    const settings replayed = with_replay(given), *asked = &replayed;
    render_job job = {0};
    const bool done = walkthrough_plan(&job.walk, asked, error) && check_output(&job.walk, error) &&
                      comparing_begin(&job.comparison, asked, error) &&
                      enf_image_create(&job.image, asked->size.width, asked->size.height, error) &&
                      walkthrough_load(&job.walk, error) && render_frames(&job, error);
    object_list_free(&job.objects);
    comparing_end(&job.comparison);
    enf_image_free(&job.image);
    walkthrough_close(&job.walk);
    return done;
}

static const value_kind GOLDEN = {read_text, .form = "GOLDEN", .rule = "a file name or a pattern",
                                  .file = FILE_WRITTEN};
static const value_kind FOLDER = {read_text, .form = "FOLDER", .rule = "a folder's name",
                                  .file = FILE_WRITTEN};
static const value_kind OUTPUT = {read_text, .form = "OUT", .rule = "a file name, or -",
                                  .file = FILE_WRITTEN};

static const option RENDER_OPTIONS[] = {
    {"--output", &OUTPUT, SETTING(output), .help = "where the frames go", .short_name = "-o"},
    {"--hash", NULL, SETTING(hash), .help = "print a hash of each frame; needs no -o"},
    {"--buffer", &BUFFER_VALUE, SETTING(compare.buffer), .help = "what the pixels hold (color)"},
    {"--list-objects", NULL, SETTING(list_objects),
     .help = "print the number, colour and name of those seen"},
    {"--reference", &GOLDEN, SETTING(reference),
     .help = "fail unless the frames match these files"},
    {"--update", NULL, SETTING(update), .help = "write those that are missing or do not match"},
    {"--failures", &FOLDER, SETTING(failure_folder),
     .help = "for what a mismatch leaves (beside GOLDEN)"},
    TOLERANCE_OPTIONS,
    INSPECT_OPTIONS,
    {0},
};

const command RENDER_COMMAND = {
    .name = "render",
    .usage = "enfilade render [SCENE] -o OUT",
    .summary = "Draw without a display",
    .details = "OUT is x.png, x.ppm, a pattern such as f%04d.png (frames count from 0),\n"
               "or - for a stream of PPM images on standard output.\n"
               "GOLDEN is such a file or pattern. If x.png is missing or does not match,\n"
               "x.actual.png and x.diff.png are left, and the exit status is 1.\n" INSPECT_DETAILS,
    .options = RENDER_OPTIONS,
    .run = run_render,
};
