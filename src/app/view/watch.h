/* Noticing that files have changed. */
#ifndef APP_VIEW_WATCH_H
#define APP_VIEW_WATCH_H

#include "base/array.h"

#include <sys/stat.h>

/* What the file system says of a file. Any write, or another file under its name, changes it. */
typedef struct {
    bool exists;
    struct stat status;
} file_stamp;

file_stamp file_stamp_of(const char *path);
bool file_stamps_agree(const file_stamp *a, const file_stamp *b);

typedef struct {
    char *path;
    file_stamp stamp;
    bool is_wanted;
} watched_file;

typedef struct {
    ARRAY(watched_file) files;
    int descriptor; /* readable when a file may have changed; -1 if the system has no such thing */
    bool is_deaf;   /* to some file, so that only asking from time to time will tell */
} file_watch;

file_watch watch_open(void);
void watch_close(file_watch *watch);

/* A file that is watched already keeps its stamp. It need not exist. */
void watch_add(file_watch *watch, const char *path);

/* Drops the files that have not been added since the last call. */
void watch_drop_others(file_watch *watch);

/* Whether any file has changed since it was added, or since the last call. */
bool watch_take_changes(file_watch *watch);

#endif
