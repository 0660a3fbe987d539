/* What lies behind file_write(), for outputs that are more than one file. */
#ifndef FORMATS_FILE_WRITE_H
#define FORMATS_FILE_WRITE_H

#include "base/array.h"
#include "formats/file.h"

#include <signal.h>

/* Files that replace their earlier selves together. Each is written under a temporary name, and
 * none gets its own until all are whole. */
typedef struct {
    ARRAY(struct staged_file) files;
    sigset_t signals_before;
} file_batch;

/* Holds back signals, as below, until the end. */
void file_batch_begin(file_batch *batch);
/* A pipe or a device is written at once. */
bool file_batch_add(file_batch *batch, const char *path, file_writer *writer, const void *data,
                    enf_error *error);
/* Puts the files in place if `is_whole`, and else removes them and yields false. */
bool file_batch_end(file_batch *batch, bool is_whole, enf_error *error);

/* Makes the signals that end a program, such as Ctrl-C's, wait until the calling thread releases
 * them, so that they leave no temporary file. The pool's threads never take them. */
sigset_t file_hold_signals(void);
void file_release_signals(const sigset_t *before);

/* The path at the far end of any symbolic links, where no file need be yet. It is to be freed.
 * NULL, with errno set, on failure. */
char *file_follow_links(const char *path);

/* Whether a path leads to what cannot be replaced: a pipe, a device or a standard stream. */
bool file_is_written_in_place(const char *path);

#endif
