/* Holding an image to a golden one. */
#include "compare/compare.h"
#include "compare/paths.h"
#include "formats/image.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const enf_golden_options *options;
    compared_picture actual;
    const char *golden;
    char *actual_path, *difference_path;
    enf_comparison found;
} golden_check;

enf_golden_options enf_golden_defaults(void)
{
    return (enf_golden_options){.compare = enf_compare_defaults()};
}

static bool name_files(golden_check *check, enf_error *error)
{
    if (!image_check_name(check->golden, error))
        return false;
    const char *folder = check->options->failure_folder;
    const char *name = folder ? file_name_of(check->golden) : check->golden;
    check->actual_path = path_tagged(folder ? folder : "", name, "actual");
    check->difference_path = path_tagged(folder ? folder : "", name, "diff");
    return (check->actual_path && check->difference_path) || fail_memory(error);
}

/* One that is missing has no pixels. Nor has a damaged one that is about to be replaced. */
static bool load_golden(const golden_check *check, compared_picture *golden, enf_error *error)
{
    if (access(check->golden, F_OK) != 0 && errno == ENOENT)
        return true;
    return compared_picture_load(golden, check->golden, &check->options->compare, error) ||
           (check->options->update && error->status == ENF_ERROR_FORMAT);
}

static bool remove_evidence(const golden_check *check, enf_error *error)
{
    return path_remove(check->actual_path, error) && path_remove(check->difference_path, error);
}

static bool accept_actual(golden_check *check, enf_error *error)
{
    check->found.verdict = ENF_VERDICT_UPDATED;
    verdict_summarize(&check->found, check->options->compare.buffer);
    return path_save_image(&check->actual.image, check->golden, error) &&
           remove_evidence(check, error);
}

static bool settle(golden_check *check, const enf_image *difference, enf_error *error)
{
    if (verdict_passes(check->found.verdict))
        return remove_evidence(check, error);
    if (check->options->update)
        return accept_actual(check, error);
    return path_save_image(&check->actual.image, check->actual_path, error) &&
           path_save_image(difference, check->difference_path, error);
}

static bool run_check(golden_check *check, enf_error *error)
{
    const enf_compare_options *options = &check->options->compare;
    compared_picture golden = {0};
    enf_image difference = {0};
    const bool done =
        compare_check_options(options, error) && image_check(&check->actual.image, error) &&
        name_files(check, error) && load_golden(check, &golden, error) &&
        compare_pictures(&golden, &check->actual, options, &check->found, &difference, error) &&
        settle(check, &difference, error);
    compared_picture_free(&golden);
    enf_image_free(&difference);
    return done;
}

bool enf_check_golden(const enf_image *image, const char *golden, const enf_golden_options *options,
                      enf_comparison *result, enf_error *error)
{
    const enf_golden_options chosen = options ? *options : enf_golden_defaults();
    golden_check check = {.options = &chosen,
                          .actual = {*image, NULL, color_from_bytes(0, 0, 0, UINT8_MAX)},
                          .golden = golden};
    enf_error cause;
    const bool done = run_check(&check, &cause);
    const bool passed = verdict_deliver(&check.found, done ? NULL : &cause, result, error);
    if (done && !passed)
        error_fill(error, ENF_ERROR_DIFFERENT, "%s: %s; see %s and %s", golden,
                   check.found.verdict == ENF_VERDICT_ONLY_B ? "the golden image is missing"
                                                             : check.found.summary,
                   check.actual_path, check.difference_path);
    free(check.actual_path);
    free(check.difference_path);
    return passed;
}
