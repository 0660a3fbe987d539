/* Verdicts in words. */
#include "compare/compare.h"

#include "base/array.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *enf_verdict_name(enf_verdict verdict)
{
    static const char *const NAMES[] = {
        [ENF_VERDICT_SAME] = "same",
        [ENF_VERDICT_TOLERATED] = "tolerated",
        [ENF_VERDICT_UPDATED] = "updated",
        [ENF_VERDICT_DIFFERENT] = "different",
        [ENF_VERDICT_OTHER_SIZE] = "other-size",
        [ENF_VERDICT_ONLY_A] = "only-in-a",
        [ENF_VERDICT_ONLY_B] = "only-in-b",
        [ENF_VERDICT_SKIPPED] = "skipped",
        [ENF_VERDICT_ERROR] = "error",
    };
    return NAMES[(size_t)verdict < COUNT_OF(NAMES) ? verdict : ENF_VERDICT_ERROR];
}

PRINTF_LIKE(2, 3)
static void say(enf_comparison *result, const char *format, ...)
{
    const size_t used = strlen(result->summary);
    va_list arguments;
    va_start(arguments, format);
    format_line(result->summary + used, sizeof result->summary - used, format, arguments);
    va_end(arguments);
}

enf_comparison verdict_alone(enf_verdict verdict, const char *remark)
{
    enf_comparison result = {.verdict = verdict, .psnr = NAN, .ssim = NAN};
    say(&result, "%s", enf_verdict_name(verdict));
    if (remark)
        say(&result, ": %s", remark);
    return result;
}

static void say_changes(enf_comparison *result, enf_buffer buffer)
{
    const enf_rectangle *bounds = &result->bounds;
    say(result, ": %" PRIu64 " of %" PRIu64 " pixels", result->different_pixels,
        result->compared_pixels);
    if (result->different_pixels)
        say(result, " within %d,%d,%d,%d", bounds->x, bounds->y, bounds->width, bounds->height);
    if (result->changed_pixels > result->different_pixels)
        say(result, ", and %" PRIu64 " near enough",
            result->changed_pixels - result->different_pixels);
    if (buffer == ENF_BUFFER_COLOR)
        say(result, "; off by up to %.3g of 255; PSNR %.2f dB", result->largest_difference,
            result->psnr);
    else if (result->largest_difference > 0)
        say(result, "; off by up to %.3f m", result->largest_difference);
    if (!isnan(result->ssim))
        say(result, ", SSIM %.6f", result->ssim);
}

void verdict_summarize(enf_comparison *result, enf_buffer buffer)
{
    result->summary[0] = '\0';
    say(result, "%s", enf_verdict_name(result->verdict));
    if (result->verdict == ENF_VERDICT_OTHER_SIZE)
        say(result, ": %dx%d and %dx%d", result->width_a, result->height_a, result->width_b,
            result->height_b);
    else if (result->verdict == ENF_VERDICT_TOLERATED || result->verdict == ENF_VERDICT_DIFFERENT)
        say_changes(result, buffer);
}

bool verdict_deliver(const enf_comparison *found, const enf_error *cause, enf_comparison *result,
                     enf_error *error)
{
    if (result)
        *result = cause ? verdict_alone(ENF_VERDICT_ERROR, cause->message) : *found;
    if (cause)
        return FAIL(error, cause->status, "%s", cause->message);
    return verdict_passes(found->verdict) || FAIL(error, ENF_ERROR_DIFFERENT, "%s", found->summary);
}
