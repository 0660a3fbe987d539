/* Files as wholes: reading one, replacing one, and finding one that another names. */
#ifndef FORMATS_FILE_H
#define FORMATS_FILE_H

#include "base/error.h"

#include <stdio.h>

/* Yields false, with "PATH: cannot VERB: " and the words for an errno. */
bool file_fail(enf_error *error, const char *path, const char *verb, int cause);

/* Fails, and says why, unless the path names a file or a pipe that may be read. */
bool file_check(const char *path, enf_error *error);

/* False also for a pipe, which would keep a reader waiting. */
bool file_is_regular(const char *path);

/* What tells one file from all others, whatever path or link leads to it. */
typedef struct {
    uint64_t device, number;
} file_identity;

/* All zero if there is no such file; that equals nothing, not even itself. */
file_identity file_identify(const char *path);

static inline bool file_is_same(file_identity a, file_identity b)
{
    return a.device == b.device && a.number == b.number && (a.device != 0 || a.number != 0);
}

/* The part of a path after its last slash. */
const char *file_name_of(const char *path);

/* Returns the bytes, to be freed, with a NUL after the last that `size` does not count. */
uint8_t *file_read(const char *path, size_t *size, enf_error *error);

/* Writes a file's content. False, with errno set, if that failed. */
typedef bool file_writer(FILE *stream, const void *data);

/* Makes or replaces a file, which appears whole or not at all. */
bool file_write(const char *path, file_writer *writer, const void *data, enf_error *error);

/* Whether a path ends in an extension such as ".png", in either letter case. */
bool file_has_extension(const char *path, const char *extension);

/* Finds the file that `name` means inside the file at `referrer`, though it was written on another
 * machine: with backslashes, in another letter case, or under folders that only its author had.
 * Returns the path of a regular file, to be freed, or NULL if there is none or if memory ran out:
 * then errno is ENOMEM. */
char *file_resolve(const char *referrer, const char *name);

/* The same, but it tries no other folder: for a name whose namesake would be the wrong file. */
char *file_resolve_strictly(const char *referrer, const char *name);

#endif
