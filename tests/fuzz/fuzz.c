/* The list of targets, and what all of them expect of a reader. */
#include "config.h"

#include "tests/fuzz/sandbox.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const fuzz_target FUZZ_TARGETS[] = {
    {"raster", fuzz_raster, .reads_text = false}, {"pack", fuzz_pack, .reads_text = false},
    {"light", fuzz_light, .reads_text = false},   {"image", fuzz_image, .reads_text = false},
    {"path", fuzz_path, .reads_text = true},      {"obj", fuzz_obj, .reads_text = true},
    {"sce", fuzz_sce, .reads_text = true},        {"settings", fuzz_settings, .reads_text = true},
#ifdef HAVE_ASSIMP
    {"import", fuzz_import, .reads_text = true},
#endif
};
const int FUZZ_TARGET_COUNT = COUNT_OF(FUZZ_TARGETS);

void fuzz_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("fuzz target failed: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    sandbox_leave();
    abort();
}

void expect_one_line(const char *message)
{
    EXPECT(message && *message, "a message is empty");
    for (const char *at = message; *at; at++)
        EXPECT((uint8_t)*at >= ' ', "a message holds a control character: %s", message);
}

static bool is_for_lack_of_memory(const enf_error *error)
{
    return error->status == ENF_ERROR_MEMORY && sandbox_was_short_of_memory();
}

bool expect_refusal(const enf_error *error)
{
    expect_one_line(error->message);
    EXPECT(error->status != ENF_OK, "an error has no status: %s", error->message);
    if (is_for_lack_of_memory(error))
        return false;
    EXPECT(error->status != ENF_ERROR_MEMORY, "memory did not run out: %s", error->message);
    const char *file = strstr(error->message, sandbox_folder());
    EXPECT(file, "an error names no file: %s", error->message);
    const char *cause = strchr(file, ' ');
    EXPECT(cause && cause[1], "an error gives no cause: %s", error->message);
    return false;
}

bool expect_success(bool succeeded, const enf_error *error, const char *step)
{
    EXPECT(succeeded || is_for_lack_of_memory(error), "%s failed: %s", step, error->message);
    return succeeded;
}

fuzz_input take_part(fuzz_input *rest)
{
    static const char DIVIDER[] = "\n=====\n";
    const uint8_t *divider = memmem(rest->bytes, rest->size, DIVIDER, strlen(DIVIDER));
    const fuzz_input part = {rest->bytes, divider ? (size_t)(divider - rest->bytes) : rest->size};
    const size_t taken = part.size + (divider ? strlen(DIVIDER) : 0);
    *rest = (fuzz_input){rest->bytes + taken, rest->size - taken};
    return part;
}
