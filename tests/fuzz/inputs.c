#include "tests/fuzz/inputs.h"

#include "formats/file.h"
#include "tests/fuzz/sandbox.h"
#include "tests/support/support.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>

size_t visit_inputs(const fuzz_target *target, const char *pattern, input_visitor *visit)
{
    char wanted[PATH_MAX];
    snprintf(wanted, sizeof wanted, "tests/fuzz/inputs/%s/%s", target->name, pattern);
    glob_t found = {0};
    glob(source_path(wanted), 0, NULL, &found);
    const size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        printf("%s/%s\n", target->name, file_name_of(found.gl_pathv[i]));
        fflush(stdout);
        size_t size;
        uint8_t *bytes = file_read(found.gl_pathv[i], &size, NULL);
        ck_assert_ptr_nonnull(bytes);
        visit(target, found.gl_pathv[i], (fuzz_input){bytes, size});
        free(bytes);
    }
    globfree(&found);
    return count;
}

bool run_target(fuzz_function *target, fuzz_input input)
{
    static char folder[PATH_MAX];
    if (!*folder)
        ck_assert_ptr_nonnull(realpath(scratch_path("sandbox/"), folder));
    uint8_t *copy = malloc(input.size ? input.size : 1);
    EXPECT(copy, "out of memory");
    memcpy(copy, input.bytes, input.size);
    const bool accepted = sandbox_run(folder, target, (fuzz_input){copy, input.size});
    free(copy);
    return accepted;
}
