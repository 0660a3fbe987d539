/* Where a fuzz target runs: one empty folder, a few megabytes, and no Assimp. The linker's --wrap
 * leads the library's calls through here, so the library itself is built as it always is. */
#ifndef TESTS_FUZZ_SANDBOX_H
#define TESTS_FUZZ_SANDBOX_H

#include "tests/fuzz/fuzz.h"

/* With large files on a 32-bit machine, the C library renames the functions that are wrapped. */
#if defined(_FILE_OFFSET_BITS) || defined(_TIME_BITS)
enum { SANDBOX_HIDES_FILES = false };
#else
enum { SANDBOX_HIDES_FILES = true };
#endif

/* Runs a target in `folder`, which is given in full and without links, and empties that again.
 * Meanwhile no file outside it exists or can be made, and large allocations fail. */
bool sandbox_run(const char *folder, fuzz_function *target, fuzz_input input);

/* Lifts the limits early, so that a crash can be reported. */
void sandbox_leave(void);

/* The rest is for the target. Paths last until the run ends. */

const char *sandbox_folder(void);
const char *sandbox_path(const char *name);
/* Makes a file, and returns its path. */
const char *sandbox_write(const char *name, fuzz_input content);
const char *sandbox_write_text(const char *name, const char *text);
/* Whether an allocation has been refused in this run. */
bool sandbox_was_short_of_memory(void);
/* For the rest of this run Assimp answers any file with this model, and not with a failure. */
struct aiScene;
void sandbox_have_assimp_give(const struct aiScene *model);

#endif
