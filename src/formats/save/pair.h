/* Replacing a text file and the binary file that it names, as one step.
 *
 * No system call replaces two files at once. But the binary's name holds its checksum, so a new one
 * never takes an old one's place. It is written first; then the text is replaced, which is the one
 * step that counts; and only then is the old binary removed. */
#ifndef SAVE_PAIR_H
#define SAVE_PAIR_H

#include "formats/bytes.h"

enum { PAIR_NAME_BYTES = 128 };

/* Judges a text whose binary is in place. */
typedef bool pair_check(const char *text, const char *path, enf_error *error);

typedef struct {
    const char *path; /* of the text */
    const byte_buffer *text, *binary;
    const char *binary_extension;
    pair_check *check; /* or NULL */
    char binary_name[PAIR_NAME_BYTES];
} file_pair;

/* Fills `binary_name`, for the text to put in double quotes. It needs no escapes, even as a URI. */
void pair_name_binary(file_pair *pair);

/* It also fails if memory ran out for either buffer. */
bool pair_write(const file_pair *pair, enf_error *error);

/* Makes or replaces one file, which appears whole or not at all. */
bool buffer_save(const byte_buffer *buffer, const char *path, enf_error *error);

#endif
