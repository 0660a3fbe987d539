/* File names with a place for a frame's number. They look like printf formats, but never reach
 * printf: %d and %0Nd are the number, %% is a percent sign, and all else stands for itself. */
#ifndef APP_PATTERN_H
#define APP_PATTERN_H

#include "base/error.h"

typedef struct {
    char text[4096];
    uint32_t numbers; /* how many places for the number the pattern had */
} file_name;

/* False if the name would be too long. */
bool pattern_expand(const char *pattern, size_t frame, file_name *name, enf_error *error);

/* False if the name is too long. */
bool file_name_format(file_name *name, const char *format, ...) PRINTF_LIKE(2, 3);

/* The folder that holds a file, as "a/b/." or ".". */
file_name file_name_folder(const char *path);

#endif
