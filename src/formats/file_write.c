/* Making or replacing files, so that each appears whole or not at all. */
#include "formats/file_write.h"

#include "raster/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_TEMPORARY_NAMES = 1000, MOST_LINKS = 40 };

/* The umask takes from these, as it does for any new file. */
enum { NEW_FILE_MODE = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH };

typedef struct staged_file {
    char *target, *temporary;
} staged_file;

sigset_t file_hold_signals(void)
{
    sigset_t held = ending_signals(), before;
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

void file_release_signals(const sigset_t *before)
{
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

/* ---- Where a path leads ---- */

static int folder_length(const char *path)
{
    return (int)(file_name_of(path) - path);
}

char *file_follow_links(const char *path)
{
    char *at = strdup(path), link[PATH_MAX];
    for (uint32_t links = 0; at && links < MOST_LINKS; links++) {
        const ssize_t length = readlink(at, link, sizeof link);
        if (length <= 0)
            return at;
        char *next;
        if (asprintf(&next, "%.*s%.*s", link[0] == '/' ? 0 : folder_length(at), at, (int)length,
                     link) < 0)
            next = NULL;
        free(at);
        at = next;
    }
    const int cause = at ? ELOOP : ENOMEM;
    free(at);
    errno = cause;
    return NULL;
}

/* The standard stream that a link such as /dev/stdout leads to, or -1. To replace its file would
 * lose what is in it after `>>`, and all that is printed later. */
static int stream_behind(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISLNK(status.st_mode))
        return -1;
    const file_identity file = file_identify(path);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (fstat(stream, &status) == 0 &&
            file_is_same(file, (file_identity){status.st_dev, status.st_ino}))
            return stream;
    return -1;
}

/* As /dev/fd/5 may lead to a file that has been removed. */
static bool is_nameless(const char *path)
{
    char *target = file_follow_links(path);
    const bool nameless = target && !file_is_same(file_identify(path), file_identify(target));
    free(target);
    return nameless;
}

bool file_is_written_in_place(const char *path)
{
    return access(path, F_OK) == 0 &&
           (!file_is_regular(path) || stream_behind(path) >= 0 || is_nameless(path));
}

/* ---- Writing. These return 0, or the errno of what failed. ---- */

static int write_and_close(int descriptor, bool durable, file_writer *writer, const void *data)
{
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        const int cause = errno;
        close(descriptor);
        return cause;
    }
    errno = 0;
    const bool written = writer(stream, data) && fflush(stream) == 0 && !ferror(stream) &&
                         (!durable || fsync(descriptor) == 0);
    const int cause = written ? 0 : errno ? errno : EIO;
    return fclose(stream) == 0 || cause ? cause : errno;
}

/* A pipe may keep us waiting for ever, so Ctrl-C has to work meanwhile. */
static int write_in_place(const file_batch *batch, const char *path, file_writer *writer,
                          const void *data)
{
    file_release_signals(&batch->signals_before);
    const int stream = stream_behind(path);
    const int descriptor = stream >= 0 ? fcntl(stream, F_DUPFD_CLOEXEC, 0)
                                       : open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
    const int cause = descriptor < 0 ? errno : write_and_close(descriptor, false, writer, data);
    file_hold_signals();
    return cause;
}

/* Not mkstemp(): its file is private to the user, and only a process-wide call reads the umask.
 * The name leaves out the file's own, which may be as long as a name can be. */
static int create_temporary(staged_file *file, int *descriptor)
{
    int cause = EEXIST;
    for (uint32_t attempt = 0; cause == EEXIST && attempt < MOST_TEMPORARY_NAMES; attempt++) {
        char *name;
        if (asprintf(&name, "%.*senfilade-%ld-%u.part", folder_length(file->target), file->target,
                     (long)getpid(), attempt) < 0)
            return ENOMEM;
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (*descriptor >= 0) {
            file->temporary = name;
            return 0;
        }
        cause = errno;
        free(name);
    }
    return cause;
}

/* A private file stays private. Not every user or file system can do this, which is no failure. */
static void inherit_rights(int descriptor, const struct stat *earlier)
{
    if (fchown(descriptor, earlier->st_uid, earlier->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, earlier->st_gid);
    (void)fchmod(descriptor, earlier->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

static int stage(staged_file *file, file_writer *writer, const void *data)
{
    struct stat earlier;
    const bool exists = stat(file->target, &earlier) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    int descriptor = -1;
    const int cause = create_temporary(file, &descriptor);
    if (cause)
        return cause;
    if (exists)
        inherit_rights(descriptor, &earlier);
    return write_and_close(descriptor, true, writer, data);
}

static int add(file_batch *batch, const char *path, file_writer *writer, const void *data)
{
    if (file_is_written_in_place(path))
        return write_in_place(batch, path, writer, data);
    char *target = file_follow_links(path);
    if (!target)
        return errno;
    if (ARRAY_PUSH(&batch->files, (staged_file){.target = target}))
        return stage(&batch->files.items[batch->files.count - 1], writer, data);
    free(target);
    return ENOMEM;
}

/* ---- Batches ---- */

void file_batch_begin(file_batch *batch)
{
    *batch = (file_batch){.signals_before = file_hold_signals()};
}

bool file_batch_add(file_batch *batch, const char *path, file_writer *writer, const void *data,
                    enf_error *error)
{
    const int cause = add(batch, path, writer, data);
    return !cause || file_fail(error, path, "write", cause);
}

bool file_batch_end(file_batch *batch, bool is_whole, enf_error *error)
{
    for (uint32_t i = 0; i < batch->files.count; i++) {
        const staged_file *file = &batch->files.items[i];
        if (is_whole && rename(file->temporary, file->target) != 0)
            is_whole = file_fail(error, file->target, "write", errno);
        if (!is_whole && file->temporary)
            unlink(file->temporary);
        free(file->temporary);
        free(file->target);
    }
    free(batch->files.items);
    file_release_signals(&batch->signals_before);
    return is_whole;
}

bool file_write(const char *path, file_writer *writer, const void *data, enf_error *error)
{
    file_batch batch;
    file_batch_begin(&batch);
    return file_batch_end(&batch, file_batch_add(&batch, path, writer, data, error), error);
}
