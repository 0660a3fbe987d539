/* Comparing two folders, or two files, and writing what was asked for about them. */
#include "compare/report.h"

#include "compare/paths.h"
#include "formats/image.h"

#include <stdlib.h>
#include <string.h>

/* Browsers choke on a much larger page. Past this, comparisons get no pictures. */
static const size_t MOST_FIGURE_BYTES = (size_t)200 << 20;

typedef struct {
    enf_report *report;
    const char *a, *b;
    const enf_report_options *options;
    size_t figure_bytes;
} report_job;

/* One comparison's pictures. */
typedef struct {
    compared_picture a, b;
    enf_image difference;
} picture_set;

static void picture_set_free(picture_set *set)
{
    compared_picture_free(&set->a);
    compared_picture_free(&set->b);
    enf_image_free(&set->difference);
}

enf_report_options enf_report_defaults(void)
{
    return (enf_report_options){.compare = enf_compare_defaults()};
}

/* A NULL path is a file that is missing. */
static bool compare_paths(const report_job *job, const char *a, const char *b, picture_set *set,
                          enf_comparison *found, enf_error *error)
{
    const enf_report_options *options = job->options;
    const bool is_drawn = a && b && (options->page || options->difference);
    return (!a || compared_picture_load(&set->a, a, &options->compare, error)) &&
           (!b || compared_picture_load(&set->b, b, &options->compare, error)) &&
           compare_pictures(&set->a, &set->b, &options->compare, found,
                            is_drawn ? &set->difference : NULL, error);
}

static bool add_entry(report_job *job, const char *name, const enf_comparison *found,
                      const picture_set *set, enf_error *error)
{
    enf_report *report = job->report;
    if (!ARRAY_PUSH(&report->entries, (report_entry){.found = *found}))
        return fail_memory(error);
    report_entry *entry = &report->entries.items[report->entries.count - 1];
    entry->name = name ? strdup(name) : NULL;
    if (name && !entry->name)
        return fail_memory(error);
    if (found->verdict == ENF_VERDICT_SKIPPED)
        return true;
    report->pictures++;
    if (found->verdict == ENF_VERDICT_ERROR)
        report->errors++;
    else if (!verdict_passes(found->verdict))
        report->failures++;
    if (!job->options->page || !found->changed_pixels || job->figure_bytes > MOST_FIGURE_BYTES)
        return true;
    entry->figures = page_figures(&set->a.image, &set->b.image, &set->difference);
    job->figure_bytes += entry->figures ? strlen(entry->figures) : 0;
    return entry->figures || fail_memory(error);
}

static bool compare_two_files(report_job *job, enf_error *error)
{
    const char *difference = job->options->difference;
    picture_set set = {0};
    enf_comparison found;
    const bool done = (!difference || image_check_name(difference, error)) &&
                      compare_paths(job, job->a, job->b, &set, &found, error) &&
                      (!difference || path_save_image(&set.difference, difference, error)) &&
                      add_entry(job, NULL, &found, &set, error);
    picture_set_free(&set);
    return done;
}

/* ---- Folders ---- */

/* Formats that cannot be read are among them, so that they are errors and do not pass unseen. */
static bool is_picture_name(const char *name)
{
    static const char *const EXTENSIONS[] = {
        ".png", ".ppm", ".pgm",  ".pnm",  ".pbm", ".pam", ".jpg", ".jpeg", ".tga",  ".bmp",
        ".gif", ".tif", ".tiff", ".webp", ".exr", ".hdr", ".pfm", ".psd",  ".avif", ".jxl"};
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++)
        if (file_has_extension(name, EXTENSIONS[i]))
            return true;
    return false;
}

static bool keep_difference(const report_job *job, const char *name, enf_verdict verdict,
                            const enf_image *difference, enf_error *error)
{
    if (!job->options->difference)
        return true;
    char *path = path_tagged(job->options->difference, name, "diff");
    if (!path)
        return fail_memory(error);
    const bool kept = difference->pixels && !verdict_passes(verdict)
                          ? path_save_image(difference, path, error)
                          : path_remove(path, error);
    free(path);
    return kept;
}

/* Nobody writes to a pipe that happens to lie in a folder, so reading it would never end. */
static bool check_member(const char *path, enf_error *error)
{
    return !path || (file_check(path, error) &&
                     (file_is_regular(path) ||
                      FAIL(error, ENF_ERROR_FILE, "%s: is a pipe, not a file", path)));
}

static bool compare_members(report_job *job, const char *name, const char *a, const char *b,
                            enf_error *error)
{
    picture_set set = {0};
    enf_comparison found;
    enf_error cause = {0};
    if (!is_picture_name(name)) {
        found = verdict_alone(ENF_VERDICT_SKIPPED, "not named as a picture");
        return add_entry(job, name, &found, &set, error);
    }
    if (!check_member(a, &cause) || !check_member(b, &cause) ||
        !compare_paths(job, a, b, &set, &found, &cause))
        found = a && b ? verdict_alone(ENF_VERDICT_ERROR, cause.message)
                       : verdict_alone(a ? ENF_VERDICT_ONLY_A : ENF_VERDICT_ONLY_B, NULL);
    const bool done = (cause.status != ENF_ERROR_MEMORY || fail_memory(error)) &&
                      keep_difference(job, name, found.verdict, &set.difference, error) &&
                      add_entry(job, name, &found, &set, error);
    picture_set_free(&set);
    return done;
}

/* Goes through two sorted lists in step. */
static bool compare_lists(report_job *job, const name_list *in_a, const name_list *in_b,
                          enf_error *error)
{
    bool done = true;
    for (uint32_t i = 0, j = 0; done && (i < in_a->count || j < in_b->count);) {
        const int order = i == in_a->count   ? 1
                          : j == in_b->count ? -1
                                             : strcmp(in_a->items[i], in_b->items[j]);
        const char *name = order <= 0 ? in_a->items[i] : in_b->items[j];
        char *a = path_join(job->a, name), *b = path_join(job->b, name);
        done = a && b
                   ? compare_members(job, name, order <= 0 ? a : NULL, order >= 0 ? b : NULL, error)
                   : fail_memory(error);
        free(a);
        free(b);
        i += order <= 0;
        j += order >= 0;
    }
    return done;
}

static bool compare_two_folders(report_job *job, enf_error *error)
{
    const char *difference = job->options->difference;
    if (difference && image_can_save(difference))
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: the differences of two folders need a folder",
                    difference);
    const file_identity left_out = difference ? file_identify(difference) : (file_identity){0};
    name_list in_a = {0}, in_b = {0};
    const bool done = name_list_fill(&in_a, job->a, left_out, error) &&
                      name_list_fill(&in_b, job->b, left_out, error) &&
                      compare_lists(job, &in_a, &in_b, error);
    name_list_free(&in_a);
    name_list_free(&in_b);
    return done && (job->report->pictures ||
                    FAIL(error, ENF_ERROR_FILE, "%s and %s hold no pictures", job->a, job->b));
}

/* ---- The report ---- */

static bool check_output(const report_job *job, const char *path, enf_error *error)
{
    const file_identity output = path ? file_identify(path) : (file_identity){0};
    return !(file_is_same(output, file_identify(job->a)) ||
             file_is_same(output, file_identify(job->b))) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "%s is being compared, so it cannot be written", path);
}

static bool fill_report(report_job *job, enf_error *error)
{
    const enf_report_options *options = job->options;
    if (!compare_check_options(&options->compare, error) ||
        !check_output(job, options->difference, error) || !check_output(job, options->page, error))
        return false;
    const bool of_folders = path_is_folder(job->a);
    if (of_folders != path_is_folder(job->b))
        return file_check(of_folders ? job->b : job->a, error) &&
               FAIL(error, ENF_ERROR_ARGUMENT, "%s and %s must be two files or two folders", job->a,
                    job->b);
    return (of_folders ? compare_two_folders(job, error) : compare_two_files(job, error)) &&
           (!options->page || page_save(job->report, job->a, job->b, options->page, error));
}

enf_report *enf_report_create(const char *a, const char *b, const enf_report_options *options,
                              enf_error *error)
{
    const enf_report_options chosen = options ? *options : enf_report_defaults();
    report_job job = {calloc(1, sizeof(enf_report)), a, b, &chosen, 0};
    if (job.report ? fill_report(&job, error) : fail_memory(error))
        return job.report;
    enf_report_free(job.report);
    return NULL;
}

void enf_report_free(enf_report *report)
{
    if (!report)
        return;
    for (uint32_t i = 0; i < report->entries.count; i++) {
        free(report->entries.items[i].name);
        free(report->entries.items[i].figures);
    }
    free(report->entries.items);
    free(report);
}

bool enf_report_check(const enf_report *report, enf_error *error)
{
    for (uint32_t i = 0; i < report->entries.count; i++) {
        const report_entry *entry = &report->entries.items[i];
        if (entry->found.verdict == ENF_VERDICT_ERROR)
            return FAIL(error, ENF_ERROR_FILE,
                        "%u of %u pictures could not be compared; first %s: %s", report->errors,
                        report->pictures, entry->name, entry->found.summary);
    }
    if (!report->failures)
        return true;
    return report->entries.items[0].name
               ? FAIL(error, ENF_ERROR_DIFFERENT, "pictures that do not match: %u of %u",
                      report->failures, report->pictures)
               : FAIL(error, ENF_ERROR_DIFFERENT, "the pictures do not match");
}

size_t enf_report_length(const enf_report *report)
{
    return report->entries.count;
}

const char *enf_report_name(const enf_report *report, size_t index)
{
    return report->entries.items[index].name;
}

const enf_comparison *enf_report_comparison(const enf_report *report, size_t index)
{
    return &report->entries.items[index].found;
}
