/* enfilade compare: two pictures, or two folders of them. */
#include "app/compare_options.h"
#include "app/console.h"
#include "app/json.h"
#include "formats/file.h"

static void print_lines(const enf_report *report)
{
    for (size_t i = 0; i < enf_report_length(report); i++) {
        const char *name = enf_report_name(report, i);
        console_line("%s%s%s", name ? name : "", name ? ": " : "",
                     enf_report_comparison(report, i)->summary);
    }
}

static void print_counts(json_writer *json, const char *key, const int32_t *counts, size_t length)
{
    json_begin_list(json, key);
    for (size_t i = 0; i < length; i++)
        json_count(json, NULL, (uint64_t)counts[i]);
    json_end_list(json);
}

static void print_comparison(json_writer *json, const enf_comparison *found)
{
    const enf_rectangle *bounds = &found->bounds;
    json_text(json, "verdict", enf_verdict_name(found->verdict));
    json_text(json, "summary", found->summary);
    print_counts(json, "size_a", (const int32_t[]){found->width_a, found->height_a}, 2);
    print_counts(json, "size_b", (const int32_t[]){found->width_b, found->height_b}, 2);
    json_count(json, "compared_pixels", found->compared_pixels);
    json_count(json, "changed_pixels", found->changed_pixels);
    json_count(json, "different_pixels", found->different_pixels);
    print_counts(json, "bounds",
                 (const int32_t[]){bounds->x, bounds->y, bounds->width, bounds->height}, 4);
    json_number(json, "largest_difference", found->largest_difference);
    json_number(json, "psnr", found->psnr);
    json_number(json, "ssim", found->ssim);
}

static void print_files(json_writer *json, const enf_report *report)
{
    json_begin_list(json, "files");
    for (size_t i = 0; i < enf_report_length(report); i++) {
        json_begin_object(json, NULL);
        json_text(json, "name", enf_report_name(report, i));
        print_comparison(json, enf_report_comparison(report, i));
        json_end_object(json);
    }
    json_end_list(json);
}

static void print_json(const settings *asked, const enf_report *report)
{
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "a", asked->scene);
    json_text(&json, "b", asked->output);
    json_bool(&json, "match", enf_report_check(report, NULL));
    if (enf_report_name(report, 0))
        print_files(&json, report);
    else
        print_comparison(&json, enf_report_comparison(report, 0));
    json_end_object(&json);
}

static bool is_page(const char *path)
{
    return file_has_extension(path, ".html") || file_has_extension(path, ".htm");
}

static bool choose_outputs(const settings *asked, enf_report_options *options, enf_error *error)
{
    const bool difference_is_page = asked->difference && is_page(asked->difference);
    if (asked->report && !is_page(asked->report))
        return FAIL(error, ENF_ERROR_ARGUMENT, "--report %s: the name must end in .html",
                    asked->report);
    if (asked->report && difference_is_page)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--diff and --report both name a page");
    options->page = difference_is_page ? asked->difference : asked->report;
    options->difference = difference_is_page ? NULL : asked->difference;
    return true;
}

static bool report_on(const settings *asked, const enf_compare_options *compare, enf_error *error)
{
    enf_report_options options = enf_report_defaults();
    options.compare = *compare;
    enf_report *report = choose_outputs(asked, &options, error)
                             ? enf_report_create(asked->scene, asked->output, &options, error)
                             : NULL;
    if (!report)
        return false;
    if (asked->json)
        print_json(asked, report);
    else
        print_lines(report);
    const bool passed = console_flush(error) && enf_report_check(report, error);
    enf_report_free(report);
    return passed;
}

/* The two operands come as the scene and the output. */
static bool run_compare(const settings *asked, enf_error *error)
{
    if (!asked->output)
        return FAIL(error, ENF_ERROR_ARGUMENT, "compare needs two pictures, or two folders");
    comparing comparison;
    const bool passed =
        comparing_begin(&comparison, asked, error) && report_on(asked, &comparison.options, error);
    comparing_end(&comparison);
    return passed;
}

static const value_kind OUTPUT = {read_text, .form = "OUT", .rule = "a file's or a folder's name",
                                  .file = FILE_WRITTEN};

static const option COMPARE_OPTIONS[] = {
    {"--diff", &OUTPUT, SETTING(difference),
     .help = "a picture of what differs, or a folder of them"},
    {"--report", &NEW_FILE_VALUE, SETTING(report), .help = "one HTML page with all the pictures"},
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {"--buffer", &BUFFER_VALUE, SETTING(compare.buffer), .help = "what the pixels hold (color)"},
    TOLERANCE_OPTIONS,
    {0},
};

const command COMPARE_COMMAND = {
    .name = "compare",
    .usage = "enfilade compare A B",
    .summary = "Compare two pictures, or two folders of them",
    .details = "Without options every pixel must be the same, in alpha too. Another size, or a\n"
               "picture in only one of the folders, is a difference: the exit status is 1.\n"
               "An OUT that ends in .html gets the report.\n",
    .options = COMPARE_OPTIONS,
    .output_follows = true,
    .reads_no_scene = true,
    .run = run_compare,
};
