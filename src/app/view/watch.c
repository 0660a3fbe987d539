/* Stamps tell whether a file has changed; inotify only tells when to look. It listens to folders,
 * since many editors save by renaming a new file over the old one. */
#include "app/view/watch.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/inotify.h>

static int start_listening(void)
{
    return inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
}

static bool listen_to(int descriptor, const char *folder)
{
    const uint32_t events = IN_CLOSE_WRITE | IN_MOVE | IN_CREATE | IN_DELETE | IN_ATTRIB |
                            IN_DELETE_SELF | IN_MOVE_SELF;
    return inotify_add_watch(descriptor, folder, events) >= 0;
}
#else
static int start_listening(void)
{
    return -1;
}

static bool listen_to(int descriptor, const char *folder)
{
    (void)descriptor, (void)folder;
    return false;
}
#endif

file_stamp file_stamp_of(const char *path)
{
    file_stamp stamp = {0};
    stamp.exists = stat(path, &stamp.status) == 0;
    return stamp;
}

static bool times_agree(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

bool file_stamps_agree(const file_stamp *a, const file_stamp *b)
{
    if (!a->exists || !b->exists)
        return a->exists == b->exists;
    return a->status.st_dev == b->status.st_dev && a->status.st_ino == b->status.st_ino &&
           a->status.st_size == b->status.st_size &&
           times_agree(a->status.st_mtim, b->status.st_mtim) &&
           times_agree(a->status.st_ctim, b->status.st_ctim);
}

/* Frees `path`. A folder that has gone, as under a version control system's hands, is heard in the
 * one above it when it comes back. */
static void listen_above(file_watch *watch, char *path)
{
    bool heard = false;
    for (char *folder = path; folder && !heard;) {
        folder = dirname(folder);
        heard = listen_to(watch->descriptor, folder);
        if (errno != ENOENT || strlen(folder) <= 1)
            break;
    }
    watch->is_deaf |= !heard;
    free(path);
}

/* Both ends of a symbolic link may change. */
static void listen_for(file_watch *watch, const char *path)
{
    listen_above(watch, strdup(path));
    struct stat status;
    const bool is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    char *target = is_link ? realpath(path, NULL) : NULL;
    if (target)
        listen_above(watch, target);
}

file_watch watch_open(void)
{
    return (file_watch){.descriptor = start_listening()};
}

void watch_close(file_watch *watch)
{
    for (uint32_t index = 0; index < watch->files.count; index++)
        free(watch->files.items[index].path);
    free(watch->files.items);
    if (watch->descriptor >= 0)
        close(watch->descriptor);
}

void watch_add(file_watch *watch, const char *path)
{
    for (uint32_t index = 0; index < watch->files.count; index++) {
        if (strcmp(watch->files.items[index].path, path) == 0) {
            watch->files.items[index].is_wanted = true;
            return;
        }
    }
    listen_for(watch, path);
    const watched_file file = {strdup(path), file_stamp_of(path), true};
    /* A pipe changes whenever it is read, and cannot be read twice. */
    const bool is_pipe = file.stamp.exists && S_ISFIFO(file.stamp.status.st_mode);
    if (!file.path || is_pipe || !ARRAY_PUSH(&watch->files, file))
        free(file.path);
}

void watch_drop_others(file_watch *watch)
{
    uint32_t kept = 0;
    for (uint32_t index = 0; index < watch->files.count; index++) {
        const watched_file file = watch->files.items[index];
        if (file.is_wanted)
            watch->files.items[kept++] = (watched_file){file.path, file.stamp, false};
        else
            free(file.path);
    }
    watch->files.count = kept;
}

bool watch_take_changes(file_watch *watch)
{
    bool changed = false;
    for (uint32_t index = 0; index < watch->files.count; index++) {
        watched_file *file = &watch->files.items[index];
        listen_for(watch, file->path); /* its folder may be a new one */
        const file_stamp now = file_stamp_of(file->path);
        changed |= !file_stamps_agree(&now, &file->stamp);
        file->stamp = now;
    }
    return changed;
}
