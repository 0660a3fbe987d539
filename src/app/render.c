/* enfilade render: draws frames into files, onto standard output, or only for their hashes. */
#include "app/console.h"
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
    if (asked->hash)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--hash and -o - both need standard output");
    return !isatty(STDOUT_FILENO) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "-o - writes pixels: send it to a pipe or a file");
}

static bool check_file_name(const char *pattern, size_t frames, enf_error *error)
{
    file_name name;
    if (!pattern_expand(pattern, 0, &name, error))
        return false;
    if (!file_has_extension(name.text, ".png") && !file_has_extension(name.text, ".ppm"))
        return FAIL(error, ENF_ERROR_ARGUMENT, "-o %s: the name must end in .png or .ppm", pattern);
    if (frames > 1 && name.numbers == 0)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "-o %s names one file for %zu frames; use a pattern such as f%%04d.png",
                    pattern, frames);
    return true;
}

static bool check_output(const walkthrough *walk, enf_error *error)
{
    const settings *asked = walk->asked;
    if (!asked->output)
        return asked->hash || FAIL(error, ENF_ERROR_ARGUMENT, "render needs -o OUT or --hash");
    if (is_stream(asked->output))
        return check_stream(asked, error);
    return check_file_name(asked->output, walkthrough_length(walk), error);
}

static bool write_image(const char *output, size_t frame, const enf_image *image, enf_error *error)
{
    if (is_stream(output))
        return image_write_ppm(image, stdout) ||
               FAIL(error, ENF_ERROR_FILE, "standard output: %s", strerror(errno));
    file_name name;
    return pattern_expand(output, frame, &name, error) && enf_image_save(image, name.text, error);
}

static bool render_frames(const walkthrough *walk, const enf_image *image, enf_error *error)
{
    const settings *asked = walk->asked;
    walkthrough_report_for_drawing(walk);
    /* Only now is the length of a tour known. */
    if (!check_output(walk, error) || !walkthrough_rewind(walk, error))
        return false;
    for (size_t frame = walk->frames.first; frame < walk->frames.end; frame++) {
        if (!walkthrough_draw(walk, frame, image, error))
            return false;
        if (asked->output && !write_image(asked->output, frame, image, error))
            return false;
        if (asked->hash)
            console_line("%016" PRIx64, enf_image_hash(image));
        /* A reader gets each frame when it is done, and one that has gone stops the work. */
        if (!console_flush(error))
            return false;
    }
    return true;
}

static bool run_render(const settings *asked, enf_error *error)
{
    walkthrough walk;
    enf_image image = {0};
    const bool done = walkthrough_plan(&walk, asked, error) && check_output(&walk, error) &&
                      enf_image_create(&image, asked->size.width, asked->size.height, error) &&
                      walkthrough_load(&walk, error) && render_frames(&walk, &image, error);
    enf_image_free(&image);
    walkthrough_close(&walk);
    return done;
}

static const value_kind OUTPUT = {read_text, .form = "OUT", .rule = "a file name, or -",
                                  .file = FILE_WRITTEN};

static const option RENDER_OPTIONS[] = {
    {"--output", &OUTPUT, SETTING(output), .help = "where the frames go", .short_name = "-o"},
    {"--hash", NULL, SETTING(hash), .help = "print a hash of each frame; needs no -o"},
    {0},
};

const command RENDER_COMMAND = {
    .name = "render",
    .usage = "enfilade render [SCENE] -o OUT",
    .summary = "Draw without a display",
    .details = "OUT is x.png, x.ppm, a pattern such as f%04d.png (frames count from 0),\n"
               "or - for a stream of PPM images on standard output.\n",
    .options = RENDER_OPTIONS,
    .run = run_render,
};
