#include "tests/fuzz/sandbox.h"

#include "config.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file may ask for far more within its rights, but would then take seconds. */
enum { LARGEST_ALLOCATION = 2 << 20, ALL_ALLOCATIONS = 24 << 20, MOST_PATHS = 16 };

/* For one thread, since libFuzzer has another. Targets start none. */
static _Thread_local struct {
    const char *folder; /* NULL between runs */
    size_t allocated;
    bool was_short_of_memory;
    uint32_t path_count;
    const struct aiScene *model;
} sandbox;

/* ---- Runs ---- */

static void empty_folder(const char *folder)
{
    DIR *entries = opendir(folder);
    EXPECT(entries, "cannot list %s", folder);
    for (const struct dirent *entry; (entry = readdir(entries));)
        if (entry->d_name[0] != '.')
            unlinkat(dirfd(entries), entry->d_name, 0);
    closedir(entries);
}

bool sandbox_run(const char *folder, fuzz_function *target, fuzz_input input)
{
    memset(&sandbox, 0, sizeof sandbox);
    sandbox.folder = folder;
    const bool accepted = target(input);
    sandbox_leave();
    empty_folder(folder);
    return accepted;
}

void sandbox_leave(void)
{
    sandbox.folder = NULL;
}

const char *sandbox_folder(void)
{
    return sandbox.folder;
}

const char *sandbox_path(const char *name)
{
    static char paths[MOST_PATHS][PATH_MAX];
    EXPECT(sandbox.path_count < MOST_PATHS, "the target asks for too many paths");
    char *path = paths[sandbox.path_count++];
    snprintf(path, PATH_MAX, "%s/%s", sandbox.folder, name);
    return path;
}

const char *sandbox_write(const char *name, fuzz_input content)
{
    const char *path = sandbox_path(name);
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    EXPECT(file >= 0 && write(file, content.bytes, content.size) == (ssize_t)content.size &&
               close(file) == 0,
           "cannot write %s", path);
    return path;
}

const char *sandbox_write_text(const char *name, const char *text)
{
    return sandbox_write(name, (fuzz_input){(const uint8_t *)text, strlen(text)});
}

bool sandbox_was_short_of_memory(void)
{
    return sandbox.was_short_of_memory;
}

void sandbox_have_assimp_give(const struct aiScene *model)
{
    sandbox.model = model;
}

/* ---- The wrapped functions. local.am lists them for the linker. ---- */

/* The folder holds no links and no folders, so only ".." could lead out of it. */
static bool may_reach(const char *path)
{
    const size_t length = sandbox.folder ? strlen(sandbox.folder) : 0;
    if (!sandbox.folder || (strncmp(path, sandbox.folder, length) == 0 &&
                            strchr("/", path[length]) && !strstr(path + length, "/..")))
        return true;
    errno = ENOENT;
    return false;
}

static bool may_allocate(size_t count, size_t size)
{
    if (!sandbox.folder)
        return true;
    const bool is_small = size == 0 || count <= LARGEST_ALLOCATION / size;
    sandbox.allocated += is_small ? count * size : 0;
    if (is_small && sandbox.allocated <= ALL_ALLOCATIONS)
        return true;
    sandbox.was_short_of_memory = true;
    errno = ENOMEM;
    return false;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker's names */
#define WRAP(type, name, parameters, arguments, is_allowed, refusal) \
    type __real_##name parameters;                                   \
    type __wrap_##name parameters;                                   \
    type __wrap_##name parameters                                    \
    {                                                                \
        return (is_allowed) ? __real_##name arguments : (refusal);   \
    }

WRAP(void *, malloc, (size_t size), (size), may_allocate(1, size), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), may_allocate(count, size), NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), may_allocate(1, size), NULL)
WRAP(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size),
     may_allocate(1, size), NULL)
WRAP(int, stat, (const char *path, struct stat *status), (path, status), may_reach(path), -1)
WRAP(DIR *, opendir, (const char *path), (path), may_reach(path), NULL)
WRAP(FILE *, fopen, (const char *path, const char *mode), (path, mode), may_reach(path), NULL)
/* Waiting for the disk would take most of a run. */
WRAP(int, fsync, (int file), (file), !sandbox.folder, 0)

#ifdef HAVE_ASSIMP
/* Assimp's faults are not ours to find. */
struct aiFileIO;
struct aiPropertyStore;
WRAP(const struct aiScene *, aiImportFileExWithProperties,
     (const char *path, unsigned steps, struct aiFileIO *files,
      const struct aiPropertyStore *store),
     (path, steps, files, store), !sandbox.folder, sandbox.model)
WRAP(void, aiReleaseImport, (const struct aiScene *model), (model), !sandbox.folder, (void)0)
#endif

int __real_open(const char *path, int flags, ...);
int __wrap_open(const char *path, int flags, ...);
int __wrap_open(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return may_reach(path) ? __real_open(path, flags, mode) : -1;
}
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */
